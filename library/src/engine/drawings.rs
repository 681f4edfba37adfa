//! The layouts of an instance's graphs. Each is made once, by whoever asks first.

use super::instance::Instance;
use crate::base::VarId;
use crate::decomposition::dual;
use crate::graph::Graph;
use crate::layout::Layout;

/// The constraints on one variable are all joined, so a dual graph can be far larger than its file.
const MOST_DUAL_ARCS: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphKind {
    Primal,
    /// Vertex i is constraint i.
    Dual,
}

impl Instance {
    pub fn can_lay_out_dual(&self) -> bool {
        self.mentions
            .iter()
            .map(|ids| ids.len() * ids.len() / 2)
            .sum::<usize>()
            <= MOST_DUAL_ARCS
    }

    pub fn graph_of(&self, kind: GraphKind) -> &Graph {
        match kind {
            GraphKind::Primal => &self.graph,
            GraphKind::Dual => self.derived.dual_graph.get_or_init(|| {
                let arcs = dual::arcs(self.network())
                    .into_iter()
                    .map(|arc| arc.map(|id| VarId(id.0)).into());
                Graph::from_edges(self.network().constraints().len(), arcs)
            }),
        }
    }

    /// For a large graph, the first call takes seconds.
    pub fn layout(&self, kind: GraphKind) -> &Layout {
        self.derived.layouts[kind as usize].get_or_init(|| match (kind, &self.document.places) {
            (GraphKind::Primal, Some(places)) if places.suit_graph() => {
                Layout::given(&self.graph, &places.middles())
            }
            _ => Layout::of(self.graph_of(kind)),
        })
    }

    pub fn layout_if_ready(&self, kind: GraphKind) -> Option<&Layout> {
        self.derived.layouts[kind as usize].get()
    }
}
