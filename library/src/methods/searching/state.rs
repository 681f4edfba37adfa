use std::sync::Arc;

use derive_more::From;

use super::bounds::{lower_and_upper, sample};
use crate::engine::{Apply, Plan, StepKind};
use crate::search::{Event, Moved, Strategy};
use crate::view::{Change, Fate, History, Label, SceneEditor, SearchNode, VertexMark};

#[derive(Debug, From)]
pub struct SearchStep(pub Moved);

/// The plan of every search holds its strategy.
pub fn strategy_in(plan: &Plan) -> Strategy {
    plan.details().copied().unwrap_or(Strategy::USUAL)
}

/// Plants the search tree.
pub fn begin(scene: &mut SceneEditor, _: &Plan) {
    scene.open_node(0, SearchNode::new(Label::Root, scene.step));
}

impl Apply for SearchStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        let Moved {
            statistics,
            changes,
            ..
        } = &self.0;
        scene.set_state(*statistics);
        for (var, value, domain) in changes {
            scene.change(Change::Value(*var, *value));
            if domain.is_some() {
                scene.change(Change::Domain(*var, domain.as_ref().map(Arc::clone)));
            }
        }
        self.grow_tree(scene);
        History::record(
            scene,
            sample(
                statistics.tried,
                lower_and_upper(statistics.best, statistics.bound),
            ),
        );
    }

    fn kind(&self) -> StepKind {
        match self.0.event {
            Event::Exhausted {
                is_dead_end: false, ..
            }
            | Event::Solved {
                is_cached: false, ..
            } => StepKind::Idle,
            _ => StepKind::Ordinary,
        }
    }

    fn heap_bytes(&self) -> usize {
        /// The statistics, a node, and a copy of its parent.
        const SCENE: usize = 500;
        let domains =
            self.0.changes.iter().map(|(_, _, domain)| {
                24 + domain.as_ref().map_or(0, |domain| 80 + domain.len() / 8)
            });
        let named = match &self.0.event {
            Event::Decided(_, consequences) => consequences
                .pruned
                .iter()
                .map(|(_, values)| 8 + values.len())
                .sum(),
            Event::Split(parts, _) => parts.iter().map(|part| 8 + part.len()).sum(),
            Event::Recalled { part, context, .. } | Event::Solved { part, context, .. } => {
                16 + part.len() + context.len()
            }
            Event::Entered(vars) | Event::Reduced(vars) | Event::Jumped { culprits: vars, .. } => {
                vars.len()
            }
            Event::Pruned(pruning) => pruning.values.len(),
            _ => 0,
        };
        SCENE + 4 * named + domains.sum::<usize>()
    }
}

impl SearchStep {
    fn grow_tree(&self, scene: &mut SceneEditor) {
        let (depth, step) = (self.0.depth, scene.step);
        let node = |label| SearchNode::new(label, step);
        let seal = |scene: &mut SceneEditor, fate| scene.amend_node(depth, |node| node.fate = fate);
        match &self.0.event {
            Event::Deciding(Some(decision)) => {
                scene.open_node(depth, node(Label::Decision(*decision)))
            }
            Event::Decided(decision, consequences) => {
                if let Some(decision) = decision.filter(|_| !consequences.was_stepped_through) {
                    scene.open_node(depth, node(Label::Decision(decision)));
                }
                if let Some(dead_end) = consequences.dead_end {
                    seal(scene, Fate::Failed(dead_end));
                }
            }
            Event::Exhausted { .. } | Event::Surpassed(_) | Event::Restarted(_) => {
                scene.finish_nodes_from(depth + 1)
            }
            Event::Jumped {
                culprits, skipped, ..
            } => {
                if !skipped.is_empty() {
                    seal(scene, Fate::JumpedFrom(culprits.last().copied()));
                }
                scene.finish_nodes_from(depth + 1 - skipped.len());
            }
            Event::Found => seal(scene, Fate::Solution),
            Event::Outdone => {
                scene.finish_nodes_from(depth + 1);
                seal(scene, Fate::Outdone);
            }
            Event::Entered(part) => scene.open_node(depth, node(Label::Part(part[0]))),
            Event::Recalled { part, worth, .. } => {
                scene.open_node(depth, node(Label::Recalled(part[0])));
                scene.amend_node(depth, |node| node.worth = Some(worth.clone()));
                let (cached, recalled) = scene.cache_use.get(&part[0]).copied().unwrap_or_default();
                scene.change(Change::CacheUse(part[0], Some((cached, recalled + 1))));
            }
            Event::Solved {
                part,
                worth,
                is_cached,
                ..
            } => {
                scene.finish_nodes_from(depth + 1);
                scene.amend_node(depth, |node| node.worth = Some(worth.clone()));
                let (cached, recalled) = scene.cache_use.get(&part[0]).copied().unwrap_or_default();
                scene.change(Change::CacheUse(
                    part[0],
                    Some((cached + u64::from(*is_cached), recalled)),
                ));
            }
            Event::Reduced(vars) => vars
                .iter()
                .for_each(|&var| scene.mark(var, VertexMark::Removed)),
            Event::Deciding(None) | Event::Pruned(_) | Event::Split(..) => {}
        }
    }
}
