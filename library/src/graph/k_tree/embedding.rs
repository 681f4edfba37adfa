//! Embeds a graph of induced width at most k in a k-tree (Freuder 1990, theorem 5).
//!
//! The variables are taken first to last, and those taken so far always form a k-tree. A variable's
//! parents all lie in the clique of its latest parent, so that clique supplies the ones it lacks.

use itertools::Itertools;

use crate::base::{Budget, Observer, Stop, VarId};
use crate::graph::{InducedGraph, Ordering};

/// A variable's parents have been brought up to k.
#[derive(Clone, Debug)]
pub struct Padded {
    pub var: VarId,
    pub added: Vec<VarId>,
    /// The parent from whose own parents the added ones come. `None` if they are among the first k
    /// variables of the ordering.
    pub donor: Option<VarId>,
    /// All its parents, earliest first.
    pub parents: Vec<VarId>,
}

/// Adds edges to an induced graph of width at most k until it is a k-tree, or a clique if it has
/// too few variables. Returns each variable's parents, earliest first.
pub fn embed(
    induced: &InducedGraph,
    ordering: &Ordering,
    k: usize,
    budget: &Budget,
    observer: &mut impl Observer<Padded>,
) -> Result<Vec<Vec<VarId>>, Stop> {
    budget.admit_structure((ordering.len() * k.min(ordering.len()) * size_of::<VarId>()) as u64)?;
    let mut all: Vec<Vec<VarId>> = vec![Vec::new(); ordering.len()];
    for (place, &var) in ordering.vars().iter().enumerate() {
        let (own, wanted) = (induced.parents(var), k.min(place));
        budget.spend(8 * wanted + 1)?;
        let donor = own
            .last()
            .copied()
            .filter(|&latest| ordering.position(latest) >= k);
        let offered = donor
            .map_or(&ordering.vars()[..wanted], |donor| &all[donor])
            .iter()
            .copied();
        let added = offered
            .filter(|&other| !ordering.includes(own, &[other]))
            .take(wanted - own.len())
            .collect_vec();
        all[var] = [own, &added].concat();
        ordering.sort(&mut all[var]);
        observer.note(|| Padded {
            var,
            added,
            donor,
            parents: all[var].clone(),
        });
    }
    Ok(all)
}
