//! What the panes are asked to show: the run, the selection, and what follows from them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Tried;
use super::frame::PaneState;
use crate::base::{ClusterId, Edge, VarId};
use crate::engine::{Forecast, Instance, Plan, RunState, WidthBounds};
use crate::network::Network;
use crate::tui::view_options::ViewOptions;
use crate::view::{EdgeMark, Highlight, Pane, Presentation, StandIn, Subject, WorkView};

/// How many views pane 3 has of the ordering itself.
pub(super) const ORDERING_VIEWS: usize = 3;

pub struct PaneContext<'a> {
    pub instance: &'a Arc<Instance>,
    pub state: RunState<'a>,
    pub presentation: Presentation<'a>,
    pub step: Highlight,
    pub selection: Option<Subject>,
    pub selected: Highlight,
    /// The user selected more recently than they stepped.
    pub selection_leads: bool,
    pub tried: &'a [Tried],
    pub width_bounds: &'a WidthBounds,
    pub forecast: Option<&'a Forecast>,
    pub view: &'a ViewOptions,
    pub conceals: bool,
    /// The ordering that this one is compared with.
    pub rival: Option<&'a Plan>,
    pub(super) in_step: Members,
    pub(super) in_selection: Members,
}

/// A highlight's variables and edges as sets, since a picture asks about thousands.
#[derive(Default)]
pub(super) struct Members {
    pub vars: FxHashSet<VarId>,
    pub edges: FxHashSet<Edge>,
}

impl From<&Highlight> for Members {
    fn from(highlight: &Highlight) -> Self {
        Self {
            vars: highlight.related.iter().copied().collect(),
            edges: highlight.edges.iter().copied().collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKind {
    Constraint,
    Fill,
    /// A fill edge that the run has yet to add.
    FillToCome,
}

impl<'a> PaneContext<'a> {
    pub fn new(
        instance: &'a Arc<Instance>,
        state: RunState<'a>,
        view: &'a ViewOptions,
        width_bounds: &'a WidthBounds,
    ) -> Self {
        let step = state.highlight();
        let selected = view
            .selection
            .map(|subject| state.highlight_of(subject))
            .unwrap_or_default();
        Self {
            instance,
            state,
            presentation: state.presentation(),
            in_step: Members::from(&step),
            in_selection: Members::from(&selected),
            step,
            selection: view.selection,
            selected,
            selection_leads: view.selection_leads && view.selection.is_some(),
            tried: &[],
            width_bounds,
            forecast: None,
            view,
            conceals: view.conceals,
            rival: None,
        }
    }

    pub fn network(&self) -> &'a Network {
        self.state.instance.network()
    }

    /// What pane 3 shows in place of the ordering, whose own views come after those.
    pub fn stand_in(&self, pane_state: &PaneState) -> Option<&StandIn> {
        let stand_ins = &self.presentation.ordering.stand_ins;
        stand_ins.get(pane_state.view % (stand_ins.len() + ORDERING_VIEWS))
    }

    /// Whether the run removes values, and shows what is left of the domains.
    pub fn shows_domains(&self) -> bool {
        matches!(
            self.presentation.work,
            WorkView::Domains | WorkView::Search(..)
        )
    }

    /// Whichever of the step and the selection the panes should scroll to.
    pub fn lead(&self) -> &Highlight {
        if self.selection_leads {
            &self.selected
        } else {
            &self.step
        }
    }

    /// The one variable that best stands for the lead.
    pub fn lead_var(&self) -> Option<VarId> {
        self.lead()
            .var
            .or_else(|| self.state.plan.ordering.latest(&self.lead().related))
    }

    /// The one cluster that best stands for the lead.
    pub fn lead_cluster(&self) -> Option<ClusterId> {
        let tree = self.state.plan.tree()?;
        self.lead()
            .cluster
            .or(self.lead().link)
            .or(self.lead_var().map(|var| tree.home(var)))
    }

    /// Whether the network's pane shows the file's board, and not its graph, until it is told to.
    pub fn opens_on_board(&self) -> bool {
        let has_board = self
            .instance
            .document
            .places
            .as_ref()
            .is_some_and(|places| places.board.is_some());
        let is_suited =
            self.presentation.network.opens_on_board && !self.view.wanted.contains(&Pane::Network);
        // Whoever has moved a variable, or looks at a cluster or the bounds, thinks of the graph.
        let minds_graph = self.view.widths_before.is_some()
            || self.view.shows_treewidth
            || self.selection_leads
                && matches!(
                    self.selection,
                    Some(Subject::Cluster(_) | Subject::Separator(_) | Subject::Edge(_))
                );
        has_board && (is_suited || self.view.shows_board) && !minds_graph
    }

    /// Whether parents and widths count fill edges.
    pub fn counts_fill(&self) -> bool {
        self.presentation.network.counts_fill
    }

    /// Earliest first: those in the induced graph, unless the run has given it others.
    pub fn parents(&self, var: VarId) -> Vec<VarId> {
        let induced = self.state.plan.parents(var);
        let all = self
            .state
            .scene
            .parents
            .get(&var)
            .map_or(induced, |parents| parents);
        let shows_all = self.counts_fill() && !self.conceals;
        all.iter()
            .copied()
            .filter(|&parent| shows_all || self.edge_kind(var, parent).is_some())
            .collect()
    }

    /// Whether the rival lacks this cluster.
    pub fn is_own_cluster(&self, vars: &[VarId]) -> bool {
        let has_it = |rival: &Plan| {
            rival.tree().is_none_or(|tree| {
                let theirs = tree[tree.holder(vars)].vars();
                theirs.len() == vars.len() && rival.ordering.includes(theirs, vars)
            })
        };
        !self.rival.is_none_or(has_it)
    }

    /// Whether the run has come to the clique that forms this cluster.
    pub fn is_found(&self, id: ClusterId) -> bool {
        let (plan, examined) = (self.state.plan, self.state.scene.reached.examined);
        let last = plan.tree().and_then(|tree| tree[id].vars().last());
        last.is_none_or(|&last| plan.ordering.position(last) + examined >= plan.ordering.len())
    }

    /// `A`, or `A=red` once it has a value.
    pub fn name_with_value(&self, var: VarId) -> String {
        let name = self.network().name(var);
        self.state
            .scene
            .values
            .get(&var)
            .map_or(name.into(), |&value| {
                format!("{name}={}", self.network().value(var, value))
            })
    }

    pub fn edge_kind(&self, a: VarId, b: VarId) -> Option<EdgeKind> {
        let (
            RunState {
                instance,
                plan,
                scene,
                ..
            },
            edge,
        ) = (self.state, Edge::new(a, b));
        match &plan.structure {
            _ if scene.edges.get(&edge) == Some(&EdgeMark::Gone) => None,
            _ if instance.graph.adjacent(a, b) => Some(EdgeKind::Constraint),
            _ if scene.fill.contains_key(&edge)
                || scene.relations.contains_key(&edge)
                || scene.is_in_spanning_tree(edge)
                || scene.is_parent_edge(a, b) =>
            {
                Some(EdgeKind::Fill)
            }
            _ if self.conceals || !self.presentation.network.previews_fill => None,
            Some(structure) if structure.induced.adjacent(edge, &plan.ordering) => {
                Some(EdgeKind::FillToCome)
            }
            _ => None,
        }
    }

    /// What edges that the input lacks are called.
    pub fn added_edge_word(&self) -> &'static str {
        let usual = if self.counts_fill() {
            "fill"
        } else {
            "derived"
        };
        self.presentation.network.added_edge_word.unwrap_or(usual)
    }

    /// Whether messages have gone up, and down, the tree edge above `child`.
    pub fn traffic(&self, child: ClusterId) -> (bool, bool) {
        (
            self.state.scene.messages.contains_key(&child),
            self.state.scene.replies.contains_key(&child),
        )
    }
}
