use itertools::Itertools;

use super::state::ConsistencyStep;
use crate::base::{ConstraintId, Edge, ValueId, VarId};
use crate::engine::{Highlighter, Illustrate, Plan, RunState};
use crate::inference::consistency::directional::Picked;
use crate::inference::consistency::minimal::Compared;
use crate::inference::consistency::{Against, Check, Narrowing, Pruned, Tightened};
use crate::network::bit_matrix::full_set;
use crate::network::{BitMatrix, ValueSet};
use crate::view::{ArcState, Card, MatrixCard, Subject};

impl Illustrate for ConsistencyStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Pruned(step) => pruned(step, highlighter),
            Self::Tightened(Tightened {
                ends: [a, b],
                via,
                change,
            }) => show_composition(&[*a, *via, *b], change.as_deref(), None, highlighter),
            Self::Picked(step) => picked(step, highlighter),
            Self::Compared(Compared::Pair { ends, change }) => {
                show_composition(ends, change.as_deref(), None, highlighter)
            }
            Self::Compared(Compared::Values { var, removed, .. }) => {
                highlighter.var(*var);
                highlighter.removal(*var, removed);
            }
            Self::Queued(_) | Self::Classified(_) | Self::Compared(Compared::Unnecessary(_)) => {
                highlighter.overview()
            }
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        match self {
            Self::Pruned(pruned) => Some(Subject::Var(pruned.check.var)),
            Self::Picked(Picked { var, .. }) | Self::Compared(Compared::Values { var, .. }) => {
                Some(Subject::Var(*var))
            }
            Self::Tightened(Tightened { ends, .. })
            | Self::Compared(Compared::Pair { ends, .. }) => Some(Subject::edge(*ends)),
            Self::Queued(_) | Self::Classified(_) | Self::Compared(Compared::Unnecessary(_)) => {
                None
            }
        }
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        let removes_value = |(var, value): (VarId, ValueId)| {
            self.lost_values()
                .is_some_and(|(own, lost)| own == var && lost.contains(&value))
        };
        match subject {
            Subject::Edge(_) => match self {
                Self::Tightened(step) => {
                    step.change.is_some() && Subject::edge(step.ends) == subject
                }
                _ => false,
            },
            Subject::Value(var, value) => removes_value((var, value)),
            Subject::Pair(edge, values) => {
                removes_pair(self, edge, values)
                    || edge.ends().into_iter().zip(values).any(removes_value)
            }
            Subject::Var(_)
            | Subject::Cluster(_)
            | Subject::Separator(_)
            | Subject::Node(_)
            | Subject::Constraint(_) => false,
        }
    }
}

fn removes_pair(step: &ConsistencyStep, edge: Edge, [first, second]: [ValueId; 2]) -> bool {
    match step.lost_pairs() {
        Some(([a, b], narrowing)) if [a, b] == edge.ends() => {
            narrowing.removed.get(first.index(), second.index())
        }
        Some(([a, b], narrowing)) if [b, a] == edge.ends() => {
            narrowing.removed.get(second.index(), first.index())
        }
        _ => false,
    }
}

/// How the values of `var` stand against its neighbour `other`: against their relation, and against
/// each wider constraint on both.
pub(super) fn arc_state(var: VarId, other: VarId, state: RunState) -> ArcState {
    let constraints = state.instance.network().constraints();
    let check = |id: ConstraintId| Check {
        var,
        against: if constraints[id].is_pairwise() {
            Against::Var(other)
        } else {
            Against::Constraint(id)
        },
    };
    let checks = || {
        state
            .instance
            .constraints_on(Edge::new(var, other))
            .map(check)
    };

    if let Some(ConsistencyStep::Pruned(pruned)) = state.step.downcast()
        && checks().contains(&pruned.check)
    {
        ArcState::UnderRevision
    } else if checks().all(|check| state.scene.consistent.contains_key(&check)) {
        ArcState::Consistent
    } else {
        ArcState::Queued
    }
}

/// Lights up a path, and the edge between its ends.
fn show_path(path: &[VarId], highlighter: &mut Highlighter) {
    let edge = Edge::new(path[0], path[path.len() - 1]);
    highlighter.cycle(path);
    highlighter.highlight.edge = Some(edge);
    highlighter.topic(format!("on {}", highlighter.state.narrator().edge(edge)));
}

/// Shows the relation between a path's ends, beside the composition along it, and then its legs.
/// `change` is what the relation has just lost, and `marked` a pair to point at.
pub fn show_composition(
    path: &[VarId],
    change: Option<&Narrowing>,
    marked: Option<[ValueId; 2]>,
    highlighter: &mut Highlighter,
) {
    let (state, narrator) = (highlighter.state, highlighter.state.narrator());
    show_path(path, highlighter);
    let Some(direct) = highlighter.relation(path[0], path[path.len() - 1]) else {
        return;
    };
    let removed = change.map(|change| change.removed.clone());
    highlighter.card(Card::Matrix(MatrixCard {
        removed,
        marked,
        ..direct.clone()
    }));

    let title = match *path {
        [_, _] => return,
        [a, via, b] => format!(
            "{} ∘ {}",
            narrator.relation(a, via),
            narrator.relation(via, b)
        ),
        _ => format!("along {}", narrator.brief(6).path(path)),
    };
    let legs = path.iter().copied().tuple_windows::<(_, _)>();
    let composed = legs
        .clone()
        .map(|(a, b)| state.relation(a, b))
        .reduce(|left, right| Some(left?.compose(&right?)));
    if let Some(matrix) = composed.flatten() {
        highlighter.card(Card::Matrix(MatrixCard {
            title,
            matrix,
            marked,
            is_relation: false,
            ..direct
        }));
    }
    highlighter.relation_cards(legs);
}

fn pruned(Pruned { check, removed, .. }: &Pruned, highlighter: &mut Highlighter) {
    match check.against {
        Against::Constraint(id) => highlighter.constraint(id),
        Against::Var(other) => {
            show_path(&[check.var, other], highlighter);
            // Each lost value's row shows the partners it once had, which are gone.
            let sizes = &highlighter.state.instance.domain_sizes;
            let mut lost = ValueSet::with_capacity(sizes[check.var]);
            lost.extend(removed.iter().map(|value| value.index()));
            let lost_rows = |input: BitMatrix| {
                input.intersection(&BitMatrix::product(&lost, &full_set(sizes[other])))
            };
            let removed = highlighter
                .state
                .input_relation(check.var, other)
                .map(lost_rows);
            if let Some(card) = highlighter.relation(check.var, other) {
                highlighter.card(Card::Matrix(MatrixCard { removed, ..card }));
            }
        }
    }
    highlighter.removal(check.var, removed);
}

fn picked(Picked { var, parents, .. }: &Picked, highlighter: &mut Highlighter) {
    highlighter.highlight.var = Some(*var);
    highlighter.star(*var, parents);
    highlighter.topic(format!("on {}", highlighter.state.narrator().name(*var)));
    highlighter.relation_cards(parents.iter().map(|&parent| (parent, *var)));
    highlighter.card(Card::Assignment);
}
