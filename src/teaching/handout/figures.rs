//! The network, its dual, its induced graph and its tree as figures.

use itertools::Itertools;

use super::figure_kinds::{FigureFormat, FigureView};
use super::search_figure;
use crate::base::text::{counted, grouped};
use crate::base::{ClusterId, ConstraintId, Edge, VarId};
use crate::decomposition::dual;
use crate::engine::{GraphKind, Instance, Narrator, Nodes, Plan, RunState, Setup, Structure};
use crate::formats::figure::{Arrangement, Figure, Link, Node};
use crate::view::{Arrows, EdgeMark, Highlight, Scene};

/// A figure with more nodes or lines than this is refused.
const MOST_LINKS: u64 = 20_000;
/// A longer list of names is broken into lines.
const NAMES_A_LINE: usize = 6;

/// What a figure is taken from: one step of a run, or else the finished structure.
pub struct Still<'a> {
    instance: &'a Instance,
    setup: &'a Setup,
    plan: &'a Plan,
    scene: Option<&'a Scene>,
    light: Highlight,
    arrows: Arrows,
    /// Beyond this, a search tree is folded.
    most_search_nodes: usize,
}

impl<'a> Still<'a> {
    pub fn finished(instance: &'a Instance, setup: &'a Setup, plan: &'a Plan) -> Self {
        Self {
            instance,
            setup,
            plan,
            scene: None,
            light: Highlight::default(),
            arrows: Arrows::None,
            most_search_nodes: 1000,
        }
    }

    /// Small enough to be read when it is scaled to a page.
    pub fn for_a_slide(self) -> Self {
        Self {
            most_search_nodes: 24,
            ..self
        }
    }

    pub fn at(state: RunState<'a>) -> Self {
        Self {
            scene: Some(state.scene),
            light: state.highlight(),
            arrows: state.presentation().network.arrows,
            ..Self::finished(state.instance, state.setup, state.plan)
        }
    }

    /// With a scene, but nothing lit. A Bayesian network has its arrows.
    pub fn of_scene(
        Narrator {
            instance,
            setup,
            plan,
            ..
        }: Narrator<'a>,
        scene: &'a Scene,
    ) -> Self {
        Self {
            scene: Some(scene),
            arrows: Arrows::Alone,
            ..Self::finished(instance, setup, plan)
        }
    }

    /// An error says why there is no such figure, or why it would be too large.
    pub fn draw(&self, view: FigureView, format: FigureFormat) -> Result<String, String> {
        let (graph, network) = (&self.instance.graph, self.instance.network());
        let links = match view {
            FigureView::Network => graph.len().max(graph.edge_count()) as u64,
            FigureView::Dual => self
                .instance
                .mentions
                .iter()
                .map(|ids| (ids.len() * ids.len() / 2) as u64)
                .sum::<u64>()
                .max(network.constraints().len() as u64),
            FigureView::Induced => self.plan.profile.induced_edges.max(graph.len() as u64),
            FigureView::Tree => graph.len() as u64,
            FigureView::Search => {
                let narrator = Narrator::new(self.instance, self.setup, self.plan);
                let figure = self
                    .scene
                    .and_then(|scene| search_figure::draw(scene, narrator, self.most_search_nodes));
                return Ok(format.write(&figure.ok_or("there is no search tree at this step")?));
            }
        };
        let (Some(structure), ..=MOST_LINKS) = (&self.plan.structure, links) else {
            return Err(format!(
                "this figure is too large: the limit is {} nodes or lines",
                grouped(MOST_LINKS)
            ));
        };
        let figure = match view {
            FigureView::Network if self.arrows != Arrows::None && network.is_bayesian() => {
                self.bayesian()
            }
            FigureView::Network => self.network(),
            FigureView::Dual => self.dual(),
            FigureView::Induced => self.induced(structure),
            FigureView::Tree
                if self
                    .scene
                    .is_some_and(|scene| !scene.spanning_tree.is_empty()) =>
            {
                self.spanning_tree()
            }
            FigureView::Tree | FigureView::Search => self.tree(structure),
        };
        Ok(format.write(&figure))
    }

    fn names(&self, vars: &[VarId]) -> Vec<String> {
        let line = |vars: &[VarId]| {
            vars.iter()
                .map(|&var| self.instance.network().name(var))
                .join(", ")
        };
        if vars.is_empty() {
            vec!["∅".into()]
        } else {
            vars.chunks(NAMES_A_LINE).map(line).collect()
        }
    }

    fn variable(&self, var: VarId) -> Node {
        let network = self.instance.network();
        let value = self.scene.and_then(|scene| scene.values.get(&var));
        let name = network.name(var);
        Node {
            lines: vec![value.map_or(name.into(), |&value| {
                format!("{name} = {}", network.value(var, value))
            })],
            is_marked: self.light.var == Some(var),
        }
    }

    fn link(&self, edge: Edge, node: impl Fn(VarId) -> usize) -> Link {
        let ([a, b], is_marked) = (edge.ends(), self.light.edges.contains(&edge));
        let is_dropped = self
            .scene
            .is_some_and(|scene| scene.edges.get(&edge) == Some(&EdgeMark::Dropped));
        Link {
            ends: [node(a).min(node(b)), node(a).max(node(b))],
            label: String::new(),
            is_arrow: false,
            is_dashed: is_dropped || !self.instance.graph.adjacent(a, b),
            is_marked,
        }
    }

    fn as_laid_out(&self, kind: GraphKind) -> Arrangement {
        Arrangement::Free(self.instance.layout(kind).points.clone())
    }

    fn of_variables(&self, edges: impl Iterator<Item = Edge>) -> Figure {
        let nodes = self
            .instance
            .graph
            .vertices()
            .map(|var| self.variable(var))
            .collect();
        Figure {
            arrangement: self.as_laid_out(GraphKind::Primal),
            nodes,
            links: edges
                .sorted()
                .dedup()
                .map(|edge| self.link(edge, VarId::index))
                .collect(),
        }
    }

    fn bayesian(&self) -> Figure {
        let network = self.instance.network();
        let moral = network
            .moral_edges()
            .into_iter()
            .filter(|_| self.arrows == Arrows::WithMoralEdges);
        let mut figure = self.of_variables(moral);
        figure
            .links
            .iter_mut()
            .for_each(|link| link.is_dashed = true);

        figure
            .links
            .extend(network.arrows().map(|(cause, effect)| Link {
                ends: [cause.index(), effect.index()],
                is_arrow: true,
                ..self.link(Edge::new(cause, effect), VarId::index)
            }));
        figure
    }

    fn network(&self) -> Figure {
        let added = self
            .scene
            .iter()
            .flat_map(|scene| scene.fill.keys().copied().sorted())
            .take(MOST_LINKS as usize);
        self.of_variables(self.instance.graph.edges().chain(added))
    }

    fn spanning_tree(&self) -> Figure {
        self.of_variables(
            self.scene
                .iter()
                .flat_map(|scene| scene.spanning_tree.values().map(|link| link.edge())),
        )
    }

    fn dual(&self) -> Figure {
        let network = self.instance.network();
        let node = |id: ConstraintId| Node {
            lines: self.names(network.constraints()[id].scope()),
            is_marked: self.light.constraint == Some(id),
        };
        let link = |arc: dual::Arc| Link {
            ends: arc.map(|id| id.index()),
            label: self.names(&dual::label(network, arc)).join(", "),
            is_arrow: false,
            is_dashed: self
                .scene
                .is_some_and(|scene| scene.arcs.get(&arc) == Some(&false)),
            is_marked: self.light.arcs.first() == Some(&arc),
        };
        let nodes = network.constraint_ids().map(node).collect();
        Figure {
            arrangement: self.as_laid_out(GraphKind::Dual),
            nodes,
            links: dual::arcs(network).into_iter().map(link).collect(),
        }
    }

    fn induced(&self, structure: &Structure) -> Figure {
        let ordering = &self.plan.ordering;
        let is_there = |edge: &Edge| {
            let [a, b] = edge.ends();
            let is_triangulated = |scene: &Scene| scene.reached.examined > 0;
            self.instance.graph.adjacent(a, b)
                || self
                    .scene
                    .is_none_or(|scene| is_triangulated(scene) || scene.fill.contains_key(edge))
        };
        let edges = ordering.vars().iter().flat_map(|&var| {
            structure
                .induced
                .parents(var)
                .iter()
                .map(move |&parent| Edge::new(var, parent))
        });
        Figure {
            arrangement: Arrangement::Column,
            nodes: ordering
                .vars()
                .iter()
                .rev()
                .map(|&var| self.variable(var))
                .collect(),
            links: edges
                .filter(is_there)
                .map(|edge| self.link(edge, |var| ordering.len() - 1 - ordering.position(var)))
                .collect(),
        }
    }

    fn tree(&self, Structure { tree, .. }: &Structure) -> Figure {
        let node = |id: ClusterId| {
            let name = Narrator::new(self.instance, self.setup, self.plan).cluster(id);
            let title = match self.setup.method.nodes {
                Nodes::Nice => format!(
                    "{name}: {}",
                    tree.kind(id).describe(self.instance.network())
                ),
                _ => name,
            };
            let size = self
                .scene
                .and_then(|scene| scene.tables.get(&id))
                .map(|table| counted(table.len, "tuple"));
            Node {
                lines: [title]
                    .into_iter()
                    .chain(self.names(tree[id].vars()))
                    .chain(size)
                    .collect(),
                is_marked: self.light.cluster == Some(id),
            }
        };
        let link = |(parent, child): (ClusterId, ClusterId)| Link {
            ends: [parent.index(), child.index()],
            label: self.names(tree[child].separator()).join(", "),
            is_arrow: false,
            is_dashed: self.scene.is_some_and(|scene| {
                child.index() >= scene.reached.linked && !scene.messages.contains_key(&child)
            }),
            is_marked: self.light.link == Some(child),
        };
        Figure {
            arrangement: Arrangement::Tree,
            nodes: tree.ids().map(node).collect(),
            links: tree.edges().map(link).collect(),
        }
    }
}
