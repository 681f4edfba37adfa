//! An ordering of the variables, written first to last as Dechter writes it.
//!
//! A variable's parents are its earlier neighbours, and the last variable is eliminated first.

use crate::base::VarId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ordering {
    vars: Vec<VarId>,
    positions: Vec<u32>,
}

impl Ordering {
    /// `vars` must hold each id below its length once.
    pub fn new(vars: Vec<VarId>) -> Self {
        let mut positions = vec![u32::MAX; vars.len()];
        for (position, &var) in (0..).zip(&vars) {
            positions[var] = position;
        }
        debug_assert!(!positions.contains(&u32::MAX), "not a permutation");
        Self { vars, positions }
    }

    pub fn of_file(count: usize) -> Self {
        Self::new(VarId::all(count).collect())
    }

    pub fn vars(&self) -> &[VarId] {
        &self.vars
    }

    pub fn len(&self) -> usize {
        self.vars.len()
    }

    /// From 0.
    pub fn position(&self, var: VarId) -> usize {
        self.positions[var] as usize
    }

    pub fn precedes(&self, a: VarId, b: VarId) -> bool {
        self.positions[a] < self.positions[b]
    }

    pub fn sort(&self, vars: &mut [VarId]) {
        vars.sort_unstable_by_key(|&var| self.positions[var]);
    }

    /// Where `var` stands in a list sorted by this ordering.
    pub fn locate(&self, sorted: &[VarId], var: VarId) -> Option<usize> {
        sorted
            .binary_search_by_key(&self.positions[var], |&other| self.positions[other])
            .ok()
    }

    /// Whether a list sorted by this ordering holds all of `vars`.
    pub fn includes(&self, sorted: &[VarId], vars: &[VarId]) -> bool {
        vars.iter().all(|&var| self.locate(sorted, var).is_some())
    }

    /// The one of `vars` that is eliminated first.
    pub fn latest(&self, vars: &[VarId]) -> Option<VarId> {
        vars.iter().copied().max_by_key(|&var| self.positions[var])
    }

    /// The same ordering with `var` taken out and put back at `position`.
    pub fn with_moved(&self, var: VarId, position: usize) -> Self {
        let mut vars = self.vars.clone();
        vars.remove(self.position(var));
        vars.insert(position, var);
        Self::new(vars)
    }
}
