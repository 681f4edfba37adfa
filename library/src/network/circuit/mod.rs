//! A long constraint as a tree of short ones, joined by helper variables.
//!
//! A clause of 30 literals has a billion tuples, but all that matters of the first so many literals
//! is whether one of them holds. A *gate* works out such a state from a few inputs, which are
//! variables or other gates. Its state is a function of its inputs, so each solution of the
//! constraint extends to the helpers in just one way, and counts stay exact.

mod machines;
mod minimise;

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Network, Score};
use crate::base::{Budget, VarId, for_each_tuple};

/// A circuit with more cells than this would be no help.
const MOST_CELLS: usize = 1 << 23;
/// In place of a state: these inputs are ruled out.
const DEAD: u32 = u32::MAX;

/// What a gate reads: a variable's value, or another gate's state. No gate is read twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wire {
    Var(VarId),
    Gate(usize),
}

struct Gate {
    /// Distinct.
    inputs: Vec<Wire>,
    states: usize,
    /// The state for each tuple of the inputs, in sorted order.
    outputs: Vec<u32>,
}

/// A circuit under construction. Its functions return `None` once it is too large, or time is up.
pub struct Circuit<'a> {
    pub(super) network: &'a Network,
    budget: &'a Budget,
    /// Each comes after those that it reads.
    gates: Vec<Gate>,
    cells: usize,
}

/// What the constraint says of a tuple: its score, or `None` if a hard constraint allows it.
pub(super) type Verdict = Option<Score>;

impl<'a> Circuit<'a> {
    fn new(network: &'a Network, budget: &'a Budget) -> Self {
        Self {
            network,
            budget,
            gates: Vec::new(),
            cells: 0,
        }
    }

    pub(super) fn size_of(&self, wire: Wire) -> usize {
        match wire {
            Wire::Var(var) => self.network.domain(var).len(),
            Wire::Gate(gate) => self.gates[gate].states,
        }
    }

    pub(super) fn tuples_of(&self, wires: &[Wire]) -> usize {
        wires
            .iter()
            .fold(1, |tuples, &wire| tuples.saturating_mul(self.size_of(wire)))
    }

    /// Visits each tuple of the wires, in sorted order.
    pub(super) fn for_each_tuple(
        &mut self,
        wires: &[Wire],
        visit: impl FnMut(&[usize]),
    ) -> Option<()> {
        let tuples = self.tuples_of(wires);
        self.cells = self
            .cells
            .checked_add(tuples)
            .filter(|&cells| cells <= MOST_CELLS)?;
        self.budget.spend(16 * tuples).ok()?;
        for_each_tuple(
            &wires
                .iter()
                .map(|&wire| self.size_of(wire))
                .collect::<Vec<_>>(),
            visit,
        );
        Some(())
    }

    /// Adds a gate. `output` gives what a tuple of the inputs comes to, or `None` to rule it out.
    /// Returns the gate, and what each of its states stands for.
    pub(super) fn gate<V: Hash + Eq>(
        &mut self,
        inputs: Vec<Wire>,
        mut output: impl FnMut(&[usize]) -> Option<V>,
    ) -> Option<(Wire, Vec<V>)> {
        let (mut states, mut outputs) = (IndexSet::<V, FxBuildHasher>::default(), Vec::new());
        self.for_each_tuple(&inputs, |tuple| {
            outputs.push(output(tuple).map_or(DEAD, |value| states.insert_full(value).0 as u32));
        })?;
        self.gates.push(Gate {
            inputs,
            states: states.len(),
            outputs,
        });
        Some((
            Wire::Gate(self.gates.len() - 1),
            states.into_iter().collect(),
        ))
    }
}
