//! A priority queue of variables whose keys change, kept as a tournament tree.

use crate::base::VarId;

const ABSENT: u128 = u128::MAX;

/// The least key wins, and among equals the earliest variable.
pub struct Ranking {
    /// Each entry has a key in its high half and a variable in its low half. The leaves fill the
    /// second half of the list, and every other node holds the lesser of its two children.
    nodes: Vec<u128>,
}

fn entry(var: VarId, key: u64) -> u128 {
    u128::from(key) << 64 | u128::from(var.0)
}

impl Ranking {
    pub fn new(keys: impl ExactSizeIterator<Item = u64>) -> Self {
        let count = keys.len();
        let mut nodes = vec![ABSENT; count];
        nodes.extend(
            VarId::all(count)
                .zip(keys)
                .map(|(var, key)| entry(var, key)),
        );
        (1..count)
            .rev()
            .for_each(|node| nodes[node] = nodes[2 * node].min(nodes[2 * node + 1]));
        Self { nodes }
    }

    pub fn contains(&self, var: VarId) -> bool {
        self.nodes[self.nodes.len() / 2 + var.index()] != ABSENT
    }

    /// Changes a variable's key, unless it has been popped.
    pub fn update(&mut self, var: VarId, key: u64) {
        if self.contains(var) {
            self.replay(var, entry(var, key));
        }
    }

    pub fn pop(&mut self) -> Option<VarId> {
        let var = VarId(*self.nodes.get(1).filter(|&&winner| winner != ABSENT)? as u32);
        self.replay(var, ABSENT);
        Some(var)
    }

    /// Sets a variable's leaf, and updates the nodes above it.
    fn replay(&mut self, var: VarId, mut winner: u128) {
        let mut node = self.nodes.len() / 2 + var.index();
        while node > 0 && self.nodes[node] != winner {
            self.nodes[node] = winner;
            winner = winner.min(self.nodes[node ^ 1]);
            node /= 2;
        }
    }
}
