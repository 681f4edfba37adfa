use std::sync::Arc;

use derive_more::From;

use crate::base::ClusterId;
use crate::engine::{Apply, Plan, SMALL_TABLE_BYTES, StepKind};
use crate::inference::elimination::Sent;
use crate::inference::propagation::{Passed, Round};
use crate::inference::{Assigned, Snapshot};
use crate::network::Constraint;
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub enum MessageStep {
    Multiplied(Multiplied),
    /// A message of the one pass that solves, counts or optimises.
    Sent(Sent),
    Assigned(Assigned),
    /// A message of a query, in either direction.
    Passed(Passed),
    Round(Round),
    Updated(Updated),
}

/// A cluster has combined all that it holds, and has yet to sum anything out.
#[derive(Debug)]
pub struct Multiplied {
    pub cluster: ClusterId,
    pub product: Snapshot,
}

/// A constraint added to a compiled tree, or taken back.
#[derive(Debug)]
pub struct Updated {
    /// From 0.
    pub number: usize,
    pub constraint: Arc<Constraint>,
    pub cluster: ClusterId,
    pub is_retraction: bool,
}

impl Apply for MessageStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        let Some(tree) = plan.tree() else { return };
        match self {
            Self::Multiplied(_) => {}
            Self::Sent(sent) => scene.change(message(sent.from, true, Some(&sent.message))),
            Self::Assigned(assigned) => {
                // A tuple starts with the separator, and ends with the cluster's own variables.
                let own = tree[assigned.cluster].own();
                for (&var, &value) in own.iter().rev().zip(assigned.options[0].iter().rev()) {
                    scene.change(Change::Value(var, Some(value)));
                }
            }
            Self::Passed(passed) => {
                scene.change(message(passed.child, passed.upward, Some(&passed.message)))
            }
            Self::Round(round) => {
                for passed in &round.messages {
                    scene.change(message(passed.child, passed.upward, Some(&passed.message)));
                }
            }
            Self::Updated(updated) => {
                for (child, is_upward) in tree.ways_from(updated.cluster) {
                    scene.change(message(child, is_upward, None));
                }
            }
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Multiplied(_)
            | Self::Sent(_)
            | Self::Assigned(_)
            | Self::Passed(_)
            | Self::Round(_) => StepKind::Ordinary,
            Self::Updated(updated) => StepKind::Update(updated.number),
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Sent(_) => 2 * SMALL_TABLE_BYTES,
            Self::Multiplied(_) | Self::Passed(_) => SMALL_TABLE_BYTES,
            Self::Assigned(assigned) => assigned
                .options
                .iter()
                .map(|tuple| 32 + size_of_val(tuple.as_slice()))
                .sum(),
            Self::Round(round) => round.messages.len() * SMALL_TABLE_BYTES,
            Self::Updated(_) => 0,
        }
    }
}

/// Sets, or removes, a message on the edge above `child`.
fn message(child: ClusterId, is_upward: bool, table: Option<&Snapshot>) -> Change {
    if is_upward {
        Change::Message(child, table.cloned())
    } else {
        Change::Reply(child, table.cloned())
    }
}
