use super::explain::scored;
use super::state::NiceStep;
use crate::decomposition::NodeKind;
use crate::engine::{Highlighter, Illustrate, Plan};
use crate::view::{Card, Subject};

impl Illustrate for NiceStep {
    /// The node's table, and then all that went into it.
    fn highlight(&self, highlighter: &mut Highlighter) {
        let Some(structure) = &highlighter.state.plan.structure else {
            return highlighter.overview();
        };
        let (node, tree) = (self.0.node, &structure.tree);
        highlighter.point_at(node, tree);
        let own = highlighter.table(node, tree);
        let below = tree[node]
            .children
            .iter()
            .filter_map(|&child| highlighter.table(child, tree));

        highlighter.highlight.cards = own.into_iter().chain(below).map(Card::Table).collect();
        match self.0.kind {
            NodeKind::Introduce(var) => {
                highlighter.highlight.var = Some(var);
                highlighter.constraint_cards(&self.0.applied);
            }
            NodeKind::Forget(var) => {
                highlighter.highlight.var = Some(var);
                highlighter.constraint_cards(&scored(var, structure, highlighter.state.narrator()));
            }
            NodeKind::Leaf | NodeKind::Join => {}
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        match self.0.kind {
            NodeKind::Introduce(var) | NodeKind::Forget(var) => Some(Subject::Var(var)),
            NodeKind::Leaf | NodeKind::Join => None,
        }
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        subject == Subject::Cluster(self.0.node)
    }
}
