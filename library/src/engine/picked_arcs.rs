//! The option that has arc consistency revise arcs in the user's order.

use std::iter::once;

use super::instance::Instance;
use crate::base::{Edge, VarId};
use crate::inference::consistency::arc::Pick;
use crate::inference::consistency::{Against, Check};

/// The arcs that the user has taken out of turn.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PickedArcs(pub Vec<Pick>);

impl PickedArcs {
    /// These arcs first, in this order. A textbook starts from domains that satisfy the constraints
    /// on single variables, so those come before.
    pub fn first(arcs: &[[VarId; 2]], instance: &Instance) -> Result<Self, String> {
        let (network, mut checks) = (instance.network(), Vec::new());
        for (id, scope) in network.constraint_ids().zip(network.scopes()) {
            if let &[var] = scope {
                checks.push(Check {
                    var,
                    against: Against::Constraint(id),
                });
            }
        }

        for &[var, other] in arcs {
            let mut shared = instance.constraints_on(Edge::new(var, other));
            let against = match shared.next() {
                Some(id)
                    if !once(id)
                        .chain(shared)
                        .any(|id| network.constraints()[id].is_pairwise()) =>
                {
                    Against::Constraint(id)
                }
                Some(_) => Against::Var(other),
                None => {
                    let [var, other] = [var, other].map(|end| network.name(end));
                    return Err(format!(
                        "{var} and {other} share no constraint, so there is no such arc"
                    ));
                }
            };
            checks.push(Check { var, against });
        }
        Ok(Self(checks.into_iter().enumerate().collect()))
    }

    /// The arcs between two variables that were picked from the first revision on.
    pub fn opening(&self) -> impl Iterator<Item = [VarId; 2]> {
        let unbroken = (0..)
            .zip(&self.0)
            .take_while(|(place, pick)| *place == pick.0);
        unbroken.filter_map(|(_, &(_, Check { var, against }))| match against {
            Against::Var(other) => Some([var, other]),
            Against::Constraint(_) => None,
        })
    }
}
