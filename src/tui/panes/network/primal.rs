//! The primal graph as a drawing, with all that the run and the selection have marked on it.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cover::Cover;
use super::cut::Cut;
use crate::base::text::counted;
use crate::base::{Edge, VarId};
use crate::graph::Graph;
use crate::tui::canvas::{fit, width};
use crate::tui::panes::PaneContext;
use crate::tui::panes::context::EdgeKind;
use crate::tui::panes::values::{WIDEST_VALUE, chosen_ink, what_is_left, widest_value};
use crate::tui::pen::Pen;
use crate::tui::picture::{Drawing, Link, Node, Note};
use crate::tui::theme::Ink;
use crate::view::{ArcState, Arrows, Subject, VertexMark};

/// More fill edges than this would hide the graph, so each waits for the step that adds it. Whoever
/// is changing the ordering wants to see more.
const MOST_FILL_PREVIEWED: u64 = 20;
const MOST_FILL_PREVIEWED_ON_REORDERING: u64 = 200;

pub(super) struct Primal<'a> {
    context: &'a PaneContext<'a>,
    cut: Option<Cut>,
    cover: Option<Cover<'a>>,
    /// The end that each arrow points at. Empty unless directions are shown.
    arrows: FxHashMap<Edge, VarId>,
}

impl<'a> Primal<'a> {
    pub fn new(context: &'a PaneContext<'a>) -> Self {
        let arrows = match context.presentation.network.arrows {
            Arrows::None => FxHashMap::default(),
            _ => context
                .network()
                .arrows()
                .map(|(parent, child)| (Edge::new(parent, child), child))
                .collect(),
        };
        Self {
            context,
            cut: Cut::of_selection(context),
            cover: Cover::of_selection(context),
            arrows,
        }
    }

    pub fn title(&self) -> &'static str {
        match self.context.presentation.network.arrows {
            _ if self.arrows.is_empty() => "primal",
            Arrows::WithMoralEdges => "moral graph",
            _ => "Bayesian",
        }
    }

    pub fn legend(&self) -> String {
        let (context, view) = (self.context, &self.context.presentation.network);
        let (scene, size) = (context.state.scene, context.state.narrator().graph_size());
        let has_added = !scene.fill.is_empty()
            || !scene.parents.is_empty()
            || self.previews_fill() && context.state.plan.profile.fill > 0;
        match view.arrows {
            _ if let Some(cover) = &self.cover => {
                let sides = self.cut.as_ref().map(|cut| format!(" · {}", cut.legend()));
                cover.legend(context) + &sides.unwrap_or_default()
            }
            _ if let Some(cut) = &self.cut => cut.legend(),
            Arrows::Alone if !self.arrows.is_empty() => format!(
                "▶ parent to child · {} · {}",
                counted(self.graph().len(), "variable"),
                counted(self.arrows.len(), "arrow")
            ),
            Arrows::WithMoralEdges if !self.arrows.is_empty() => {
                format!("╍╍ added by moralising · {size}")
            }
            _ if !scene.spanning_tree.is_empty() => "━━ in the tree · ╌╌ derived".into(),
            _ if let Some(legend) = &view.legend => legend.clone(),
            _ if view.arc_state.is_some() => "── consistent  ╌╌ queued · ━━ under revision".into(),
            _ if has_added => format!("── edge  ╌╌ {} · {size}", context.added_edge_word()),
            _ => size,
        }
    }

    fn previews_fill(&self) -> bool {
        let context = self.context;
        let most = if context.view.widths_before.is_some() {
            MOST_FILL_PREVIEWED_ON_REORDERING
        } else {
            MOST_FILL_PREVIEWED
        };
        context.presentation.network.previews_fill
            && !context.conceals
            && self.arrows.is_empty()
            && context.state.plan.profile.fill <= most
    }

    fn is_eliminated(&self, var: VarId) -> bool {
        let by_method = self.context.presentation.network.is_eliminated.as_ref();
        self.context.state.scene.has_mark(var, VertexMark::Removed)
            || by_method.is_some_and(|is_eliminated| is_eliminated(var))
    }

    /// For the half of an edge that is at `end`, where nothing has lit it.
    fn quiet_pen(&self, end: VarId, other: VarId, usual: Pen, kind: EdgeKind) -> Pen {
        let arc_state = self.context.presentation.network.arc_state.as_ref();
        let is_conditioned = |var| {
            self.context
                .state
                .scene
                .has_mark(var, VertexMark::Conditioned)
        };
        if self.cover.is_some() {
            return Pen::dashed(Ink::Faded);
        }
        if let Some(cut) = &self.cut {
            return match (cut.hue(end), cut.hue(other)) {
                (Some(hue), Some(_)) => Pen {
                    ink: Ink::Hue(hue),
                    ..usual
                },
                _ => Pen::dashed(Ink::Faded),
            };
        }
        match arc_state.and_then(|state| state(end, other)) {
            Some(ArcState::UnderRevision) => Pen::heavy(Ink::Involved),
            Some(ArcState::Consistent) if kind == EdgeKind::Constraint => Pen::solid(Ink::Good),
            Some(ArcState::Queued) if kind == EdgeKind::Constraint => Pen::dashed(Ink::Line),
            _ if [end, other]
                .into_iter()
                .any(|var| self.is_eliminated(var) || is_conditioned(var)) =>
            {
                Pen::dashed(Ink::Faded)
            }
            _ if kind == EdgeKind::FillToCome => Pen::dashed(Ink::Preview),
            _ if usual.ink == Ink::Plain => Pen {
                ink: Ink::Line,
                ..usual
            },
            _ => usual,
        }
    }

    /// How many values are left, and of how many.
    fn domain_sizes(&self, var: VarId) -> (usize, usize) {
        let all = self.context.instance.domain_sizes[var];
        (
            self.context
                .state
                .scene
                .domains
                .get(&var)
                .map_or(all, |left| left.count_ones(..)),
            all,
        )
    }
}

impl Drawing for Primal<'_> {
    fn graph(&self) -> &Graph {
        &self.context.instance.graph
    }

    fn name(&self, var: VarId) -> Cow<'_, str> {
        self.context.network().name(var).into()
    }

    fn node(&self, var: VarId) -> Node {
        let (context, scene) = (self.context, self.context.state.scene);
        let (left, all) = self.domain_sizes(var);
        let (dot, quiet) = match scene.values.get(&var) {
            _ if let Some(cut) = &self.cut => {
                (cut.dot(var), cut.hue(var).map_or(Ink::Accent, Ink::Hue))
            }
            _ if scene.has_mark(var, VertexMark::Conditioned) => ("◆", Ink::Fill),
            Some(&value) => ("●", chosen_ink(context.network().domain(var), value)),
            None if self.is_eliminated(var) => ("·", Ink::Faded),
            None if left == 0 && all > 0 => ("✗", Ink::Bad),
            None if left == 1 && all > 1 => ("○", Ink::Good),
            None if left < all => ("◐", Ink::Plain),
            None => ("•", Ink::Plain),
        };
        let ink = match context.var_ink(var) {
            Ink::Plain | Ink::Faint => quiet,
            Ink::Step | Ink::Involved if self.cut.is_some() => quiet,
            lit => lit,
        };
        Node {
            ink,
            dot,
            subject: Subject::Var(var),
        }
    }

    fn link(&self, edge: Edge) -> Option<Link> {
        let ([a, b], context) = (edge.ends(), self.context);
        let kind = context.edge_kind(a, b)?;
        let usual = context.edge_pen(edge, kind);
        let mut arrow_to = self.arrows.get(&edge).copied();
        let is_lit = match self.cut {
            _ if self.cover.is_some() => false,
            // A cluster is a clique, and all its fill would hide the sides.
            Some(_) => usual.ink == Ink::Accent && kind == EdgeKind::Constraint,
            None => usual.ink == Ink::Accent || usual.heavy,
        };
        let mut pens = if is_lit {
            [usual; 2]
        } else {
            [
                self.quiet_pen(a, b, usual, kind),
                self.quiet_pen(b, a, usual, kind),
            ]
        };

        if kind == EdgeKind::Fill && context.step.edge == Some(edge) && context.counts_fill() {
            pens = [Pen {
                ink: Ink::Fill,
                ..usual
            }; 2];
        }
        if !self.arrows.is_empty() && arrow_to.is_none() && kind == EdgeKind::Constraint {
            if context.presentation.network.arrows == Arrows::Alone {
                return None;
            }
            pens = [Pen {
                ink: Ink::Involved,
                heavy: true,
                dashed: true,
            }; 2];
        }
        if let Some(&hue) = self.cover.as_ref().and_then(|cover| cover.edges.get(&edge)) {
            pens = [Pen::heavy(Ink::Hue(hue)); 2];
        }
        if let Some(state) = &context.presentation.network.arc_state
            && context.step.edge == Some(edge)
        {
            let is_revised =
                |&(from, to): &(VarId, VarId)| state(from, to) == Some(ArcState::UnderRevision);
            arrow_to = [(a, b), (b, a)]
                .into_iter()
                .find(is_revised)
                .map(|(_, to)| to);
        }
        Some(Link {
            pens,
            arrow_to,
            subject: Some(Subject::Edge(edge)),
        })
    }

    fn added_edges(&self, wanted: &mut dyn FnMut(Edge) -> bool) -> Vec<Edge> {
        let context = self.context;
        let scene = self.context.state.scene;
        let plan = self.context.state.plan;
        let to_parents = |var: VarId, parents: &[VarId]| {
            parents
                .iter()
                .map(|&parent| Edge::new(var, parent))
                .collect_vec()
        };
        let mut edges = scene
            .fill
            .keys()
            .copied()
            .filter(|&edge| wanted(edge))
            .collect_vec();
        edges.extend(scene.relations.keys());
        edges.extend(scene.spanning_tree.values().map(|link| link.edge()));
        edges.extend(
            scene
                .parents
                .iter()
                .flat_map(|(&var, parents)| to_parents(var, parents)),
        );
        edges.extend(self.lit_edges());
        if self.previews_fill() && plan.profile.fill > 0 {
            edges.extend(
                context
                    .network()
                    .vars()
                    .flat_map(|var| to_parents(var, plan.parents(var))),
            );
        }
        // Hash maps come in no order, and which edges a crowded picture leaves out must not depend
        // on that.
        edges.sort_unstable();
        edges.dedup();
        edges.retain(|edge| {
            let [a, b] = edge.ends();
            context
                .edge_kind(a, b)
                .is_some_and(|kind| kind != EdgeKind::Constraint)
        });
        edges
    }

    fn lit_nodes(&self) -> Vec<VarId> {
        let context = self.context;
        let other = if context.selection_leads {
            &context.step
        } else {
            &context.selected
        };
        let lights = [context.lead(), other]
            .into_iter()
            .take(if self.cut.is_some() { 1 } else { 2 });
        lights
            .flat_map(|light| light.var.iter().chain(light.related.iter().rev()))
            .copied()
            .unique()
            .collect()
    }

    fn lit_edges(&self) -> Vec<Edge> {
        let (context, plan) = (self.context, self.context.state.plan);
        let mut edges = [&context.step.edges[..], &context.selected.edges].concat();
        edges.extend(
            self.cover
                .iter()
                .flat_map(|cover| cover.edges.keys().sorted()),
        );
        if let Some(Subject::Var(var)) = context.selection {
            edges.extend(
                self.graph()
                    .neighbours(var)
                    .iter()
                    .chain(plan.parents(var))
                    .map(|&other| Edge::new(var, other)),
            );
        }
        edges
    }

    fn has_domains(&self) -> bool {
        self.context.shows_domains() && self.context.instance.has_values()
    }

    fn note(&self, var: VarId) -> Option<Note> {
        let (scene, domain) = (self.context.state.scene, self.context.network().domain(var));
        let (left, all) = self.domain_sizes(var);
        if let Some(&value) = scene.values.get(&var) {
            let text = format!("={}", fit(&domain.value(value).to_string(), WIDEST_VALUE));
            return Some(Note::Value((text, chosen_ink(domain, value))));
        }
        let has_just_lost = self
            .context
            .step
            .removed
            .iter()
            .any(|&(loser, _)| loser == var);
        let ink = match left {
            _ if left == 0 || has_just_lost => Ink::Bad,
            1 => Ink::Good,
            _ if left < all => Ink::Plain,
            _ => Ink::Faint,
        };
        self.has_domains().then(|| {
            Note::Domain((
                what_is_left(domain, |value| scene.is_alive(var, value), left),
                ink,
            ))
        })
    }

    fn note_room(&self, var: VarId) -> i32 {
        let domain = self.context.network().domain(var);
        let value = if domain.len() == 0 {
            0
        } else {
            1 + widest_value(domain).min(WIDEST_VALUE)
        };
        if self.has_domains() {
            value.max(width(&what_is_left(domain, |_| true, domain.len())))
        } else {
            value
        }
    }
}
