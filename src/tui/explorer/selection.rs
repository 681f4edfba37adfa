//! Moving the selection with keys.

use itertools::Itertools;

use super::Explorer;
use crate::base::{Edge, ValueId, VarId};
use crate::decomposition::Tree;
use crate::inference::extraction::all_edges;
use crate::tui::panes::PaneContext;
use crate::view::{Pane, StandIn, Subject, WorkView};

impl Explorer {
    /// The selected variable, or else the one that the screen is about, or else the one on top.
    pub(super) fn var_at_hand(&self) -> Option<VarId> {
        match self.view.selection {
            Some(Subject::Var(var)) => Some(var),
            _ if !self.engine.setup().method.has_ordering() => {
                self.context()?
                    .lead_var()
                    .or(self.engine.shown().graph.vertices().next())
            }
            _ => self
                .context()?
                .lead_var()
                .or(self.ordering()?.vars().last().copied()),
        }
    }

    /// Moves the selection `rows` down the focused pane.
    pub(super) fn select_next(&mut self, rows: isize) {
        let (method, count) = (self.engine.setup().method, self.engine.shown().graph.len());
        let lists_domains = |pane| {
            self.context().is_some_and(|context| match pane {
                Some(Pane::Tree) => matches!(context.presentation.work, WorkView::Domains),
                Some(Pane::Constraints) => false,
                _ => matches!(
                    context.stand_in(&self.panes.states[Pane::Ordering as usize]),
                    Some(StandIn::Domains(_))
                ),
            })
        };
        let shows_domains = lists_domains(self.view.focus);
        let has_search_tree = self
            .engine
            .state()
            .is_some_and(|state| state.scene.search_depth > 0);
        let next = match (self.view.focus, self.view.selection) {
            (Some(Pane::Tree), selection) if has_search_tree => {
                let selected = if let Some(Subject::Node(step)) = selection {
                    Some(step)
                } else {
                    None
                };
                self.panes
                    .search_tree
                    .neighbour(selected, rows)
                    .map(Subject::Node)
            }
            (Some(Pane::Ordering), selection) if !method.has_ordering() => {
                let index =
                    all_edges(count).position(|edge| Some(Subject::Edge(edge)) == selection);
                all_edges(count)
                    .nth(index.map_or(0, |index| index.saturating_add_signed(rows)))
                    .map(Subject::Edge)
                    .or(selection)
            }
            // Where variables are listed in the file's order, the selection follows that.
            (focus, Some(Subject::Var(var)))
                if focus != Some(Pane::Constraints)
                    && (!method.has_ordering() || shows_domains) =>
            {
                Some(Subject::Var(VarId::new(
                    var.index().saturating_add_signed(rows).min(count - 1),
                )))
            }
            (Some(Pane::Constraints), _) => {
                return self.panes.states[Pane::Constraints as usize]
                    .scroll
                    .by(rows);
            }
            (Some(Pane::Tree), selection) if method.has_tree() => {
                self.engine.state().and_then(|state| {
                    let (outline, _) = self.panes.tree.of(state, state.plan.tree()?);
                    let selected = match selection {
                        Some(Subject::Cluster(id) | Subject::Separator(id)) => Some(id),
                        _ => None,
                    };
                    outline.neighbour(selected, rows).map(Subject::Cluster)
                })
            }
            (_, Some(Subject::Var(var))) => self.ordering().map(|ordering| {
                Subject::Var(
                    ordering.vars()[ordering
                        .position(var)
                        .saturating_add_signed(-rows)
                        .min(ordering.len() - 1)],
                )
            }),
            _ => self.var_at_hand().map(Subject::Var),
        };
        self.select(next);
    }

    /// Goes round the edges at a variable, fill edges included, and then back to the variable.
    /// From a cluster it goes to its separator, and back.
    pub(super) fn select_next_edge(&mut self) {
        match self.view.selection {
            Some(Subject::Cluster(Tree::ROOT)) => return self.tell("The root has no separator."),
            Some(Subject::Cluster(id)) => return self.select(Some(Subject::Separator(id))),
            Some(Subject::Separator(id)) => return self.select(Some(Subject::Cluster(id))),
            _ => {}
        }
        let var = self.edge_pivot.filter(
            |&var| matches!(self.view.selection, Some(Subject::Edge(edge)) if edge.touches(var)),
        );
        let (Some(var), Some(context)) = (var.or_else(|| self.var_at_hand()), self.context())
        else {
            return;
        };
        let edges = context
            .network()
            .vars()
            .filter(|&other| context.edge_kind(var, other).is_some())
            .map(|other| Subject::Edge(Edge::new(var, other)))
            .collect_vec();
        drop(context);
        let next = edges
            .iter()
            .position(|&edge| Some(edge) == self.view.selection)
            .map_or(0, |index| index + 1);
        self.edge_pivot = Some(var);
        self.select(Some(edges.get(next).copied().unwrap_or(Subject::Var(var))));
    }

    /// Goes round the pairs that an edge has lost, or the values that a variable has lost.
    pub(super) fn select_next_removed(&mut self) {
        let lost = self
            .context()
            .map(|context| losses(&context))
            .unwrap_or_default();
        match next_after(lost.iter().copied(), self.view.selection) {
            Some(subject) => self.select(Some(subject)),
            None => {
                self.tell("Select a variable that has lost values, or an edge that has lost pairs.")
            }
        }
    }

    /// Selects the next of the variables that have the most parents, in the order of elimination.
    pub(super) fn select_peak(&mut self) {
        let Some(plan) = self
            .engine
            .state()
            .filter(|state| state.setup.method.has_ordering())
            .map(|state| state.plan)
        else {
            return self.tell("This method has no ordering.");
        };
        let peaks = plan
            .ordering
            .vars()
            .iter()
            .rev()
            .filter(|&&var| plan.profile.width_of(var) == plan.profile.induced_width);
        let next = next_after(peaks.map(|&var| Subject::Var(var)), self.view.selection);
        self.select(next);
    }

    /// Selects the cluster with the next largest table.
    pub(super) fn select_costliest(&mut self) {
        let state = self
            .engine
            .state()
            .filter(|state| state.setup.method.has_tree());
        let Some((state, tree)) = state.and_then(|state| Some((state, state.plan.tree()?))) else {
            return self.tell("There is no tree here.");
        };
        let (_, measures) = self.panes.tree.of(state, tree);
        let next = next_after(
            measures.costliest.iter().map(|&id| Subject::Cluster(id)),
            self.view.selection,
        );
        self.view.focus = Some(Pane::Tree);
        self.select(next);
    }
}

/// The subject after the selection, or the first if the selection is the last or none of them.
fn next_after(
    mut subjects: impl Iterator<Item = Subject> + Clone,
    selection: Option<Subject>,
) -> Option<Subject> {
    subjects
        .clone()
        .skip_while(|&subject| Some(subject) != selection)
        .nth(1)
        .or_else(|| subjects.next())
}

/// What the selection has lost, or with none the step's variable or edge.
fn losses(context: &PaneContext) -> Vec<Subject> {
    let state = context.state;
    let lead = if context.selection.is_some() {
        &context.selected
    } else {
        &context.step
    };
    if let Some(var) = lead.var {
        return state
            .domain(var)
            .zeroes()
            .map(|value| Subject::Value(var, ValueId::new(value)))
            .collect();
    }
    let Some([a, b]) = lead.edge.map(Edge::ends) else {
        return Vec::new();
    };
    let Some((input, left)) = state.input_relation(a, b).zip(state.relation(a, b)) else {
        return Vec::new();
    };
    input
        .difference(&left)
        .pairs()
        .map(|(first, second)| Subject::pair([a, b], [first, second].map(ValueId::new)))
        .collect()
}
