//! A maximum spanning tree of a complete graph, grown from the first variable (Prim 1957).

use crate::base::{Edge, Observer, VarId};

/// An edge that joins `new` to the tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grown {
    pub old: VarId,
    pub new: VarId,
    pub weight: f64,
    pub by_hand: bool,
}

impl Grown {
    pub fn edge(self) -> Edge {
        Edge::new(self.old, self.new)
    }
}

/// Edges in `by_hand` go before all others. Among edges of equal weight the `preferred` go first,
/// and then the file's order decides.
pub fn maximum(
    count: usize,
    weight: impl Fn(Edge) -> f64,
    by_hand: &[Edge],
    preferred: impl Fn(Edge) -> bool,
    observer: &mut impl Observer<Grown>,
) -> Vec<Grown> {
    let link = |old, new| Grown {
        old,
        new,
        weight: weight(Edge::new(old, new)),
        by_hand: by_hand.contains(&Edge::new(old, new)),
    };
    let beats = |a: Grown, b: Grown| {
        a.by_hand
            .cmp(&b.by_hand)
            .then(a.weight.total_cmp(&b.weight))
            .then_with(|| preferred(a.edge()).cmp(&preferred(b.edge())))
            .is_gt()
    };
    // For each variable outside the tree, its best link into it.
    let mut offers: Vec<Grown> = VarId::all(count)
        .skip(1)
        .map(|new| link(VarId(0), new))
        .collect();
    let mut tree = Vec::new();
    while let Some(best) = (0..offers.len()).reduce(|best, index| {
        if beats(offers[index], offers[best]) {
            index
        } else {
            best
        }
    }) {
        let taken = offers.remove(best);
        observer.note(|| taken);
        tree.push(taken);
        for offer in &mut offers {
            let rival = link(taken.new, offer.new);
            if beats(rival, *offer) {
                *offer = rival;
            }
        }
    }
    tree
}

/// The first edge that closes a cycle with those before it.
pub fn closes_cycle(count: usize, edges: &[Edge]) -> Option<Edge> {
    let mut components: Vec<VarId> = VarId::all(count).collect();
    edges.iter().copied().find(|edge| {
        let [a, b] = edge.ends().map(|end| components[end]);
        components
            .iter_mut()
            .filter(|component| **component == a)
            .for_each(|component| *component = b);
        a == b
    })
}
