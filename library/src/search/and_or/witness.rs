//! Solutions of parts, which share what they have in common.

use std::rc::Rc;

use crate::base::{ValueId, VarId};

/// A solution of a part: the values that one decision closed, and solutions of the parts below.
pub struct Witness {
    pub values: Vec<(VarId, ValueId)>,
    pub below: Vec<Rc<Witness>>,
}

impl Witness {
    pub fn write(&self, solution: &mut [ValueId]) {
        let mut pending = vec![self];
        while let Some(witness) = pending.pop() {
            witness
                .values
                .iter()
                .for_each(|&(var, value)| solution[var] = value);
            pending.extend(witness.below.iter().map(|below| &**below));
        }
    }
}

/// Without recursion, since it may be as deep as there are variables.
impl Drop for Witness {
    fn drop(&mut self) {
        while let Some(below) = self.below.pop() {
            if let Some(mut below) = Rc::into_inner(below) {
                self.below.append(&mut below.below);
            }
        }
    }
}
