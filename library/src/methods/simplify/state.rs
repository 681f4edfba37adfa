use std::sync::Arc;

use itertools::Itertools;

use crate::base::{Edge, ValueId, VarId};
use crate::engine::{Apply, Plan, StepKind};
use crate::inference::simplify::Event;
use crate::network::ValueSet;
use crate::view::{Change, EdgeMark, SceneEditor, VertexMark};

#[derive(Debug)]
pub enum SimplifyStep {
    Applied(Box<Thinned>),
    /// Even one look at each constraint would cost too much beside the tables.
    NotWorthIt,
    NoGain,
    /// The network that is taken.
    Reached {
        variables: usize,
        helpers: usize,
        constraints: usize,
        width: Option<usize>,
    },
}

/// A rule has been applied.
#[derive(Debug)]
pub struct Thinned {
    pub event: Event,
    /// The domains that have lost values.
    pub domains: Vec<(VarId, Arc<ValueSet>)>,
    pub lost_values: Vec<ValueId>,
    pub gone: Vec<VarId>,
    pub new_edges: Vec<Edge>,
    pub lost_edges: Vec<Edge>,
    /// The induced width of what is left along min-fill, if this step has measured it.
    pub width: Option<usize>,
}

/// The induced width that was last measured.
pub struct WidthLeft(pub usize);

impl Apply for SimplifyStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        let width = match self {
            Self::Applied(thinned) => thinned.apply(scene),
            Self::Reached { width, .. } => *width,
            Self::NotWorthIt | Self::NoGain => None,
        };
        width
            .into_iter()
            .for_each(|width| scene.set_state(WidthLeft(width)));
    }

    fn kind(&self) -> StepKind {
        if matches!(self, Self::Applied(_)) {
            StepKind::Ordinary
        } else {
            StepKind::Summary
        }
    }

    fn heap_bytes(&self) -> usize {
        let Self::Applied(thinned) = self else {
            return 0;
        };
        let domains: usize = thinned
            .domains
            .iter()
            .map(|(_, domain)| 64 + domain.len() / 8)
            .sum();
        size_of::<Thinned>()
            + 64
            + domains
            + size_of::<Edge>() * (thinned.new_edges.len() + thinned.lost_edges.len())
    }
}

impl Thinned {
    fn apply(&self, scene: &mut SceneEditor) -> Option<usize> {
        for (var, domain) in &self.domains {
            scene.change(Change::Domain(*var, Some(Arc::clone(domain))));
            if let Ok(only) = domain.ones().exactly_one() {
                scene.change(Change::Value(*var, Some(ValueId::new(only))));
            }
        }
        self.gone
            .iter()
            .for_each(|&var| scene.mark(var, VertexMark::Removed));
        for &edge in &self.new_edges {
            scene.change(Change::Edge(edge, None));
            scene.change(Change::Fill(
                edge,
                Some(self.gone.first().copied().unwrap_or(edge.ends()[0])),
            ));
        }
        for &edge in &self.lost_edges {
            scene.change(Change::Edge(edge, Some(EdgeMark::Gone)));
        }
        self.width
    }
}
