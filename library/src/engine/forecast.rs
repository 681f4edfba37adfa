//! What moving one variable would do to the induced width, worked out in the background.

use std::sync::Arc;

use super::background::{BackgroundTask, Waker};
use super::instance::Instance;
use crate::base::{Limits, VarId};
use crate::graph::{Ordering, Profile};

/// Each place costs a pass over the graph, so in a large one only the nearest are tried.
const MOST_EDGES_VISITED: usize = 2_000_000;

pub struct Forecast {
    pub var: VarId,
    pub ordering: Arc<Ordering>,
    /// The first place tried, and the induced width from there on.
    task: BackgroundTask<(usize, Vec<usize>)>,
}

impl Forecast {
    pub(super) fn start(
        instance: Arc<Instance>,
        ordering: Arc<Ordering>,
        var: VarId,
        wake: Waker,
    ) -> Self {
        let base = Arc::clone(&ordering);
        let task = BackgroundTask::start(Limits::default(), wake, move |budget, publish| {
            let (graph, place) = (&instance.graph, base.position(var));
            let reach = (MOST_EDGES_VISITED / (graph.len() + graph.edge_count()) / 2).clamp(1, 100);
            let places = place.saturating_sub(reach)..graph.len().min(place + reach + 1);
            let width_at = |place| {
                budget.check().ok()?;
                Some(
                    Profile::new(graph, &base.with_moved(var, place), &instance.domain_sizes)
                        .induced_width,
                )
            };
            publish((places.start, places.map_while(width_at).collect()));
        });
        Self {
            var,
            ordering,
            task,
        }
    }

    pub(super) fn receive(&mut self) -> bool {
        self.task.receive()
    }

    /// The induced width with the variable at this place, once it is known.
    pub fn width_at(&self, place: usize) -> Option<usize> {
        let (first, widths) = &self.task.latest;
        widths.get(place.checked_sub(*first)?).copied()
    }

    #[cfg(any(test, feature = "testing"))]
    pub fn is_ready(&self) -> bool {
        !self.task.latest.1.is_empty()
    }
}
