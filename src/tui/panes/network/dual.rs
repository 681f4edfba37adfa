//! The dual graph as a drawing: a node for each constraint, and an arc where two share variables.

use std::borrow::Cow;

use itertools::Itertools;

use crate::base::{ConstraintId, Edge, VarId};
use crate::engine::GraphKind;
use crate::graph::Graph;
use crate::network::Network;
use crate::tui::panes::PaneContext;
use crate::tui::pen::Pen;
use crate::tui::picture::{Drawing, Link, Node};
use crate::tui::theme::Ink;
use crate::view::Subject;

/// With more arcs than this, only those in question say what they share.
const MOST_LABELLED_ARCS: usize = 48;

pub(super) struct Dual<'a>(&'a PaneContext<'a>);

impl<'a> Dual<'a> {
    pub fn new(context: &'a PaneContext<'a>) -> Self {
        Self(context)
    }

    fn scope(&self, node: VarId) -> &[VarId] {
        self.0.network().constraints()[node.index()].scope()
    }

    fn pen(&self, edge: Edge) -> Pen {
        self.0.arc_pen(edge.ends().map(|node| ConstraintId(node.0)))
    }
}

impl Drawing for Dual<'_> {
    fn graph(&self) -> &Graph {
        self.0.instance.graph_of(GraphKind::Dual)
    }

    fn name(&self, node: VarId) -> Cow<'_, str> {
        match self.scope(node) {
            [] => "∅".into(),
            scope => shared_names(self.0.network(), scope, scope).into(),
        }
    }

    fn node(&self, node: VarId) -> Node {
        let id = ConstraintId(node.0);
        Node {
            ink: constraint_ink(self.0, id),
            dot: "•",
            subject: Subject::Constraint(id),
        }
    }

    fn link(&self, edge: Edge) -> Option<Link> {
        let pen = self.pen(edge);
        let ink = pen.ink.or_if_plain(Ink::Line);
        Some(Link::plain(Pen { ink, ..pen }))
    }

    fn lit_nodes(&self) -> Vec<VarId> {
        let (lead, step) = (self.0.lead(), &self.0.step);
        let on_selection = match self.0.selection {
            Some(Subject::Var(var)) => &self.0.instance.mentions[var],
            _ => &[],
        };
        let ids = lead
            .constraint
            .iter()
            .chain(step.arcs.iter().flatten())
            .chain(&step.related_constraints)
            .chain(on_selection);
        ids.map(|id| VarId(id.0)).unique().collect()
    }

    fn edge_label(&self, edge: Edge) -> Option<String> {
        let [a, b] = edge.ends().map(|node| self.scope(node));
        (self.graph().edge_count() <= MOST_LABELLED_ARCS || self.pen(edge).heavy)
            .then(|| shared_names(self.0.network(), a, b))
    }
}

pub(super) fn legend(context: &PaneContext) -> &'static str {
    context
        .presentation
        .network
        .dual_legend
        .unwrap_or("scopes, joined by what they share")
}

pub(super) fn shared_names(network: &Network, a: &[VarId], b: &[VarId]) -> String {
    a.iter()
        .filter(|var| b.contains(var))
        .take(40)
        .map(|&var| network.name(var))
        .join(" ")
}

pub fn constraint_ink(context: &PaneContext, id: ConstraintId) -> Ink {
    let scope = context.network().constraints()[id].scope();
    match context.selection {
        Some(Subject::Constraint(selected)) if selected == id => Ink::Selected,
        _ if context
            .step
            .arcs
            .first()
            .is_some_and(|arc| arc.contains(&id)) =>
        {
            Ink::Involved
        }
        _ if context.step.constraint == Some(id) => Ink::Step,
        _ if context.step.related_constraints.contains(&id) => Ink::Involved,
        _ if context.selected.cover.contains(&id) => Ink::Accent,
        Some(Subject::Var(var)) if scope.contains(&var) => Ink::Accent,
        _ => Ink::Plain,
    }
}
