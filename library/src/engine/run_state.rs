//! What can be read off one place in a run.

use super::contract::{Highlighter, Narrator, RunState, Step};
use crate::base::{Budget, Edge, VarId};
use crate::network::bit_matrix::full_set;
use crate::network::{BitMatrix, ValueSet};
use crate::view::{Highlight, Presentation, Projections, Subject};

/// A relation with more pairs than this is not worked out just to be shown.
const MOST_PAIRS_SHOWN: u64 = 4096;

impl<'a> RunState<'a> {
    pub fn narrator(&self) -> Narrator<'a> {
        Narrator::new(self.instance, self.setup, self.plan)
    }

    pub fn presentation(&self) -> Presentation<'a> {
        let mut presentation = Presentation::default();
        presentation.network.counts_fill = self.setup.method.has_tree();
        presentation.network.previews_fill = self.setup.method.has_tree();
        (self.setup.method.present)(*self, &mut presentation);
        (self.phase.present)(*self, &mut presentation);
        presentation
    }

    /// What the present step draws attention to.
    pub fn highlight(&self) -> Highlight {
        let mut highlighter = Highlighter::new(*self);
        match self.step {
            Step::Begin(..) => highlighter.overview(),
            Step::Family(step) => step.highlight(&mut highlighter),
            Step::Done(outcome) => match &**outcome {
                Ok(answer) => answer.highlight(&mut highlighter),
                Err(failure) => failure.highlight(&mut highlighter),
            },
        }
        highlighter.highlight
    }

    /// What selecting something draws attention to.
    pub fn highlight_of(&self, subject: Subject) -> Highlight {
        let mut highlighter = Highlighter::new(*self);
        highlighter.subject(subject);
        highlighter.highlight
    }

    /// The values that are left.
    pub fn domain(&self, var: VarId) -> ValueSet {
        match (self.scene.domains.get(&var), &self.scene.projections) {
            (Some(domain), _) => (**domain).clone(),
            (None, Some(Projections(Some(projections)))) => projections.domain(var),
            (None, _) => full_set(self.instance.domain_sizes[var]),
        }
    }

    /// The pairs that the input allows, if there are few enough to show.
    pub fn input_relation(&self, a: VarId, b: VarId) -> Option<BitMatrix> {
        let network = self.instance.network();
        if network.combinations(&[a, b]).saturated() > MOST_PAIRS_SHOWN {
            return None;
        }
        if let Some(Projections(projections)) = &self.scene.projections {
            return Some(projections.as_ref()?.relation(a, b));
        }
        let constraints = self.instance.constraints_on(Edge::new(a, b));
        network
            .pair_relation(a, b, constraints, &Budget::default())
            .ok()
    }

    /// The pairs that are left, if there are few enough to show.
    pub fn relation(&self, a: VarId, b: VarId) -> Option<BitMatrix> {
        let input = self.input_relation(a, b)?;
        let narrowed = match self.scene.relations.get(&Edge::new(a, b)) {
            Some((rows, narrowing)) if *rows == a => narrowing.left.clone(),
            Some((_, narrowing)) => narrowing.left.transposed(),
            None => input,
        };
        Some(narrowed.intersection(&BitMatrix::product(&self.domain(a), &self.domain(b))))
    }

    /// For a value or a pair that the input allows, whether the run has removed it.
    pub fn was_removed(&self, subject: Subject) -> Option<bool> {
        match subject {
            Subject::Value(var, value) => Some(!self.scene.is_alive(var, value)),
            Subject::Pair(edge, [first, second]) => {
                let [a, b] = edge.ends();
                let has = |matrix: BitMatrix| matrix.get(first.index(), second.index());
                has(self.input_relation(a, b)?).then_some(!has(self.relation(a, b)?))
            }
            _ => None,
        }
    }
}
