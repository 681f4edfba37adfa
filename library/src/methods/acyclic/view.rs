use itertools::Itertools;

use super::state::{AcyclicStep, Cyclic};
use crate::base::ConstraintId;
use crate::decomposition::dual::{self, DualStep};
use crate::engine::{Conclusion, Highlighter, Illustrate, Narrator, Plan, RunState, Tone};
use crate::graph::{Finding, Heuristic, Witness};
use crate::view::{Caption, Presentation, SceneEditor, Subject};

pub fn present(state: RunState, presentation: &mut Presentation) {
    // A chord would hide the very cycle that makes the test fail.
    presentation.network.previews_fill = false;
    presentation.ordering.label = Some(Heuristic::MaxCardinality.name());
    if state.scene.reached.examined == 0 {
        presentation.tree.withheld = Some(match state.step.answer() {
            Some(_) => Caption::new(
                "none",
                "There is no join tree on this network's own scopes.",
            ),
            None => Caption::new(
                "if there is one",
                "If the network passes the tests, its join tree appears here.",
            ),
        });
    }
}

impl Illustrate for AcyclicStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Dual(DualStep::Examined { arc, detour }) => {
                dual_arc(*arc, detour.as_deref().unwrap_or_default(), highlighter)
            }
            Self::Dual(DualStep::Joined(arc)) => dual_arc(*arc, &[], highlighter),
            Self::Dual(DualStep::Connected { var, split }) => {
                highlighter.var(*var);
                highlighter.highlight.constraint = split.map(|ends| ends[0]);
                highlighter.highlight.related_constraints =
                    highlighter.state.instance.mentions[*var].to_vec();
            }
            Self::Primal(Finding::Covered(_, Some(id))) => highlighter.constraint(*id),
            Self::Primal(Finding::Covered(lone, None)) => highlighter.var(lone[0]),
            Self::Primal(Finding::Failed(witness)) => show_witness(witness, highlighter),
            Self::Dual(DualStep::Skipped) | Self::Primal(Finding::Chordal) | Self::Passed => {
                highlighter.overview()
            }
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        None
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

fn dual_arc(arc: dual::Arc, detour: &[ConstraintId], highlighter: &mut Highlighter) {
    let along_detour = detour
        .iter()
        .tuple_windows()
        .map(|(&a, &b)| [a.min(b), a.max(b)]);
    highlighter.highlight.arcs = [arc].into_iter().chain(along_detour).collect();
    highlighter.highlight.constraint = Some(arc[0]);
    highlighter.highlight.related = dual::label(highlighter.state.instance.network(), arc);
    highlighter.topic("at the arc's ends");
    highlighter.constraint_cards(&arc);
}

fn show_witness(witness: &Witness, highlighter: &mut Highlighter) {
    match witness {
        Witness::UncoveredClique(clique) => highlighter.clique(clique),
        Witness::ChordlessCycle(cycle) => highlighter.cycle(cycle),
    }
    highlighter.topic("on the witness");
    let (instance, edges) = (highlighter.state.instance, &highlighter.highlight.edges);
    highlighter.constraint_cards(
        &edges
            .iter()
            .flat_map(|&edge| instance.constraints_on(edge))
            .unique()
            .collect_vec(),
    );
}

impl Conclusion for Cyclic {
    fn sentence(&self, narrator: Narrator) -> String {
        format!(
            "The network is not acyclic: {}. Tree clustering would make it acyclic, by forming \
             larger clusters.",
            self.0.explain(narrator.network())
        )
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        show_witness(&self.0, highlighter);
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        Tone::Impasse
    }
}
