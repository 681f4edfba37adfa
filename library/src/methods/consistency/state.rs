use std::sync::Arc;

use derive_more::From;

use crate::base::{Edge, ValueId, VarId};
use crate::engine::{Apply, Plan, SMALL_TABLE_BYTES, StepKind};
use crate::inference::consistency::arc::Queue;
use crate::inference::consistency::directional::Picked;
use crate::inference::consistency::minimal::{Compared, Guarantee};
use crate::inference::consistency::{Narrowing, Pruned, Tightened};
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub enum ConsistencyStep {
    Queued(Arc<Queue>),
    /// An arc was revised.
    Pruned(Pruned),
    /// A pair's relation was revised through a third variable.
    Tightened(Tightened),
    /// A variable got its value after a sweep.
    Picked(Picked),
    /// Why the path-consistent network is minimal, if that is known.
    Classified(Option<Guarantee>),
    /// Part of the path-consistent network was compared with the minimal one.
    Compared(Compared),
}

impl ConsistencyStep {
    /// The values that it removes, and their variable.
    pub(super) fn lost_values(&self) -> Option<(VarId, &[ValueId])> {
        match self {
            Self::Pruned(pruned) => Some((pruned.check.var, &pruned.removed)),
            Self::Compared(Compared::Values { var, removed, .. }) => Some((*var, removed)),
            _ => None,
        }
    }

    /// The pairs that it removes, and their variables.
    pub(super) fn lost_pairs(&self) -> Option<([VarId; 2], &Arc<Narrowing>)> {
        match self {
            Self::Tightened(Tightened { ends, change, .. })
            | Self::Compared(Compared::Pair { ends, change }) => Some((*ends, change.as_ref()?)),
            _ => None,
        }
    }
}

impl Apply for ConsistencyStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        if let Some(([a, b], narrowing)) = self.lost_pairs() {
            scene.change(Change::Relation(
                Edge::new(a, b),
                Some((a, Arc::clone(narrowing))),
            ));
        }
        match self {
            Self::Queued(queue) => scene.change(Change::Queue(Some(Arc::clone(queue)))),
            Self::Pruned(pruned) => {
                scene.change(Change::Domain(
                    pruned.check.var,
                    Some(Arc::clone(&pruned.left)),
                ));
                scene.change(Change::Consistent(pruned.check, Some(())));
                if let Some((queue, put_back)) = &pruned.queue {
                    scene.change(Change::Queue(Some(Arc::clone(queue))));
                    for &check in put_back {
                        scene.change(Change::Consistent(check, None));
                    }
                }
            }
            Self::Tightened(Tightened {
                ends: [a, b],
                via,
                change: Some(_),
            }) => scene.change(Change::Fill(Edge::new(*a, *b), Some(*via))),
            Self::Picked(picked) => {
                scene.change(Change::Value(picked.var, picked.options.first().copied()))
            }
            Self::Compared(Compared::Values { var, left, .. }) => {
                scene.change(Change::Domain(*var, Some(Arc::clone(left))))
            }
            Self::Tightened(_) | Self::Classified(_) | Self::Compared(_) => {}
        }
    }

    fn kind(&self) -> StepKind {
        let is_idle = match self {
            Self::Pruned(pruned) => pruned.removed.is_empty(),
            Self::Tightened(Tightened { change, .. })
            | Self::Compared(Compared::Pair { change, .. }) => change.is_none(),
            Self::Queued(_) | Self::Picked(_) | Self::Classified(_) | Self::Compared(_) => false,
        };
        if is_idle {
            StepKind::Idle
        } else {
            StepKind::Ordinary
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Queued(_) => SMALL_TABLE_BYTES,
            Self::Pruned(pruned) => {
                let put_back = pruned
                    .queue
                    .as_ref()
                    .map_or(0, |(_, checks)| size_of_val(checks.as_slice()));
                SMALL_TABLE_BYTES
                    + put_back
                    + pruned.left.len() / 8
                    + size_of_val(pruned.removed.as_slice())
            }
            Self::Tightened(_) | Self::Compared(_) => self
                .lost_pairs()
                .map_or(0, |(_, narrowing)| 128 + 2 * narrowing.left.bytes()),
            Self::Picked(picked) => {
                size_of_val(picked.parents.as_slice()) + size_of_val(picked.options.as_slice())
            }
            Self::Classified(_) => 0,
        }
    }
}
