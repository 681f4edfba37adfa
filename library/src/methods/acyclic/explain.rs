use super::state::AcyclicStep;
use crate::base::text::listed;
use crate::decomposition::dual::{self, DualStep};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::graph::{Finding, Witness};

impl Explain for AcyclicStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Dual(step) => on_dual(step, narrator),
            Self::Primal(finding) => on_primal(finding, narrator),
            Self::Passed => "The network is chordal and conformal, and so acyclic. Its maximal \
                             scopes are the clusters of a join tree, and nothing has to be added."
                .into(),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Dual(DualStep::Examined { detour: None, .. } | DualStep::Joined(_))
            | Self::Primal(Finding::Chordal) => Some(1),
            Self::Dual(
                DualStep::Examined {
                    detour: Some(_), ..
                }
                | DualStep::Connected { .. },
            )
            | Self::Primal(Finding::Covered(..)) => Some(2),
            Self::Primal(Finding::Failed(_)) => Some(3),
            Self::Dual(DualStep::Skipped) | Self::Passed => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn on_dual(step: &DualStep, narrator: Narrator) -> String {
    let label = |arc: &dual::Arc| narrator.names(&dual::label(narrator.network(), *arc));
    let brief = narrator.at_most(4);
    match step {
        DualStep::Examined {
            arc,
            detour: Some(way),
        } => {
            let through = listed(
                way[1..way.len() - 1].iter().map(|&id| brief.constraint(id)),
                brief.limit,
            );
            format!(
                "The arc between {} is redundant: the way through {through} also carries {}. \
                 Remove it.",
                brief.constraints(arc),
                label(arc)
            )
        }
        DualStep::Examined { arc, detour: None } => format!(
            "The arc between {} stays: no other way between them carries {}.",
            brief.constraints(arc),
            label(arc)
        ),
        DualStep::Joined(arc) if dual::label(narrator.network(), *arc).is_empty() => format!(
            "Join {}, which share nothing: no arc leaves the tree so far.",
            brief.constraints(arc)
        ),
        DualStep::Joined(arc) => format!(
            "Join {}, which share {}. No arc that leaves the tree so far shares more.",
            brief.constraints(arc),
            label(arc)
        ),
        DualStep::Connected { var, split: None } => format!(
            "The constraints on {} are connected in the tree.",
            narrator.name(*var)
        ),
        DualStep::Connected {
            var,
            split: Some(ends),
        } => format!(
            "{} both have {}, but the tree's path between them drops it. So there is no join tree.",
            brief.constraints(ends),
            narrator.name(*var)
        ),
        DualStep::Skipped => format!(
            "This is shown only for up to {} constraints. The test on the primal graph decides \
             the same question.",
            dual::MOST_CONSTRAINTS
        ),
    }
}

fn on_primal(finding: &Finding, narrator: Narrator) -> String {
    match finding {
        Finding::Chordal => {
            "A max-cardinality ordering needs no fill edge, so the primal graph is chordal.".into()
        }
        Finding::Covered(clique, Some(id)) => format!(
            "The maximal clique {{{}}} is the scope of {}.",
            narrator.sequence(clique),
            narrator.constraint(*id)
        ),
        Finding::Covered(clique, None) => format!(
            "{} is in no constraint, so its domain serves as its scope.",
            narrator.names(clique)
        ),
        Finding::Failed(witness) => {
            let verdict = match witness {
                Witness::ChordlessCycle(_) => "The primal graph is not chordal",
                Witness::UncoveredClique(_) => "The network is not conformal",
            };
            format!("{verdict}: {}.", witness.explain(narrator.network()))
        }
    }
}
