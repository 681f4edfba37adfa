//! How the step, the selection and the run so far mark each variable, edge and cluster. Every pane
//! asks here, so that a thing looks the same in all of them.

use super::context::{EdgeKind, PaneContext};
use crate::base::{ClusterId, ConstraintId, Edge, VarId};
use crate::tui::pen::Pen;
use crate::tui::theme::Ink;
use crate::view::{EdgeMark, Subject, VertexMark};

impl PaneContext<'_> {
    pub fn var_ink(&self, var: VarId) -> Ink {
        let in_step = self.in_step.vars.contains(&var);
        let in_selection = self.in_selection.vars.contains(&var);
        if self.selection == Some(Subject::Var(var)) {
            Ink::Selected
        } else if self.step.var == Some(var) {
            Ink::Step
        } else if in_selection && (self.selection_leads || !in_step) {
            Ink::Accent
        } else if in_step {
            Ink::Involved
        } else {
            match self.state.scene.vertices.get(&var) {
                Some(VertexMark::Removed) => Ink::Faint,
                Some(VertexMark::Queued | VertexMark::Conditioned) => Ink::Fill,
                None => Ink::Plain,
            }
        }
    }

    /// The variable's ink, or `quiet` if nothing marks it.
    pub fn var_ink_or(&self, var: VarId, quiet: Ink) -> Ink {
        self.var_ink(var).or_if_plain(quiet)
    }

    /// Whether the run has taken the variable out of the graph.
    fn is_taken_out(&self, var: VarId) -> bool {
        matches!(
            self.state.scene.vertices.get(&var),
            Some(VertexMark::Removed | VertexMark::Conditioned)
        )
    }

    /// The ink of an edge's name.
    pub fn edge_ink(&self, edge: Edge) -> Ink {
        if self.selected.edge == Some(edge) {
            Ink::Selected
        } else if self.step.edge == Some(edge) {
            Ink::Step
        } else if self.in_step.edges.contains(&edge) {
            Ink::Involved
        } else if self.is_edge_selected(edge) {
            Ink::Accent
        } else if self.state.scene.is_in_spanning_tree(edge) {
            Ink::Good
        } else {
            Ink::Plain
        }
    }

    fn is_edge_selected(&self, edge: Edge) -> bool {
        self.in_selection.edges.contains(&edge)
            || matches!(self.selection, Some(Subject::Var(var)) if edge.touches(var))
    }

    /// Whether the rival lacks this edge.
    fn is_own_edge(&self, edge: Edge) -> bool {
        self.rival.is_some_and(|rival| {
            rival
                .structure
                .as_ref()
                .is_some_and(|theirs| !theirs.induced.adjacent(edge, &rival.ordering))
        })
    }

    pub fn edge_pen(&self, edge: Edge, kind: EdgeKind) -> Pen {
        let in_step = self.in_step.edges.contains(&edge);
        let in_selection = self.is_edge_selected(edge);
        let in_tree = self.state.scene.is_in_spanning_tree(edge);
        let standing = self.state.scene.edges.get(&edge);
        let is_cut = edge.ends().into_iter().any(|end| self.is_taken_out(end));
        let ink = match kind {
            _ if in_selection && (self.selection_leads || !in_step) => Ink::Accent,
            _ if in_step => Ink::Involved,
            _ if in_tree => Ink::Good,
            _ if is_cut => Ink::Faint,
            _ if standing == Some(&EdgeMark::Redundant) => Ink::Faint,
            _ if matches!(standing, Some(EdgeMark::Failed | EdgeMark::Dropped)) => Ink::Bad,
            EdgeKind::Constraint => Ink::Plain,
            EdgeKind::Fill => Ink::Fill,
            EdgeKind::FillToCome if self.is_own_edge(edge) => Ink::Involved,
            EdgeKind::FillToCome => Ink::Faint,
        };
        Pen {
            ink,
            heavy: in_step || in_tree || self.in_selection.edges.contains(&edge),
            dashed: is_cut
                || standing == Some(&EdgeMark::Dropped)
                || kind != EdgeKind::Constraint && !in_tree,
        }
    }

    /// The mark for an edge in a list or a grid.
    pub fn edge_mark(&self, edge: Edge, kind: EdgeKind) -> (&'static str, Ink) {
        let glyph = match kind {
            _ if self.state.scene.edges.get(&edge) == Some(&EdgeMark::Dropped) => "✗",
            EdgeKind::Constraint => "●",
            _ if self.is_own_edge(edge) => "◆",
            _ => "○",
        };
        let ink = match self.edge_pen(edge, kind).ink {
            _ if self.selection == Some(Subject::Edge(edge)) => Ink::Selected,
            Ink::Involved if self.step.edge == Some(edge) => Ink::Step,
            ink => ink,
        };
        (glyph, ink)
    }

    /// The pen for an arc of the dual graph.
    pub fn arc_pen(&self, arc: [ConstraintId; 2]) -> Pen {
        let in_tree = self.state.scene.arcs.get(&arc);
        let place = self.step.arcs.iter().position(|&other| other == arc);
        let ink = match (place, in_tree) {
            (Some(0), Some(false)) => Ink::Bad,
            (Some(_), _) => Ink::Involved,
            (_, Some(true)) => Ink::Good,
            (_, Some(false)) => Ink::Faint,
            _ => Ink::Plain,
        };
        Pen {
            ink,
            heavy: place.is_some() || in_tree == Some(&true),
            dashed: in_tree == Some(&false),
        }
    }

    pub fn cluster_ink(&self, id: ClusterId) -> Ink {
        let plan = self.state.plan;
        let vars = plan.tree().map_or(&[][..], |tree| tree[id].vars());
        let holds_selection = match self.selection {
            Some(Subject::Var(var)) => plan.ordering.includes(vars, &[var]),
            Some(Subject::Edge(edge)) => plan.ordering.includes(vars, &edge.ends()),
            Some(Subject::Separator(child)) => {
                child == id
                    || plan
                        .tree()
                        .is_some_and(|tree| tree[child].parent == Some(id))
            }
            _ => self.selected.cluster == Some(id),
        };
        if self.selection == Some(Subject::Cluster(id)) {
            Ink::Selected
        } else if self.step.cluster == Some(id) {
            Ink::Step
        } else if holds_selection {
            Ink::Accent
        } else if self.step.link == Some(id) || self.is_own_cluster(vars) {
            Ink::Involved
        } else if self.is_found(id) {
            Ink::Plain
        } else {
            Ink::Faint
        }
    }

    /// The pen for the tree edge above `child`.
    pub fn link_pen(&self, child: ClusterId) -> Pen {
        let (plan, scene) = (self.state.plan, self.state.scene);
        let exists = child.index() < scene.reached.linked || self.traffic(child) != (false, false);
        let carries_selection = match (self.selection, plan.tree()) {
            (Some(Subject::Var(var)), Some(tree)) => tree[child].separator().contains(&var),
            (selection, _) => selection == Some(Subject::Separator(child)),
        };
        let ink = if self.step.link == Some(child) || self.step.busy_links.contains(&child) {
            Ink::Involved
        } else if carries_selection {
            Ink::Accent
        } else if self.traffic(child) != (false, false) {
            Ink::Good
        } else if exists {
            Ink::Plain
        } else {
            Ink::Faint
        };
        Pen {
            ink,
            heavy: false,
            dashed: !exists,
        }
    }
}
