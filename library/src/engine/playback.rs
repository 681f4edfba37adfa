//! One run as the explorer holds it: its worker, the steps received, and where the cursor is going.

use std::sync::Arc;

use super::background::Waker;
use super::contract::{Failure, Phase, Setup, Step, StepKind};
use super::instance::Instance;
use super::plan::Plan;
use super::timeline::Timeline;
use super::worker::Worker;
use crate::base::{Limits, Progress};
use crate::view::Subject;

/// A place in a run, which the worker may not have come to yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Step(usize),
    /// So many steps into a phase, or its last step if it is shorter.
    Within(Phase, usize),
    /// The first step of the phase that begins after so many others.
    NthPhase(usize),
    /// The step of a phase with this topic, after so many others with it; or else the phase's last.
    About(Phase, Option<Subject>, usize),
    /// The step that accounts for something.
    Origin(Subject),
    /// The step that makes a live query's update of this index.
    Update(usize),
    /// The first step after this one that is not idle.
    ChangeAfter(usize),
    End,
}

pub(super) struct Playback {
    pub setup: Setup,
    pub phases: Vec<Phase>,
    pub worker: Worker,
    pub plan: Option<Result<Arc<Plan>, Failure>>,
    pub timeline: Timeline,
    /// `None` once it is reached.
    pub goal: Option<Goal>,
    pub progress: Option<Progress>,
}

impl Playback {
    pub fn start(
        instance: &Arc<Instance>,
        setup: Setup,
        limits: Limits,
        cap: usize,
        wake: &Waker,
        goal: Goal,
    ) -> Self {
        Self {
            worker: Worker::start(
                Arc::clone(instance),
                setup.clone(),
                limits,
                Arc::clone(wake),
            ),
            timeline: Timeline::new(cap, setup.live_updates().len()),
            phases: setup.phases(instance),
            setup,
            plan: None,
            goal: Some(goal),
            progress: None,
        }
    }

    /// The plan of the run's own method.
    pub fn plan(&self) -> Option<&Arc<Plan>> {
        self.plan.as_ref()?.as_ref().ok()
    }

    /// The setup, plan and phases that hold at step `number`.
    pub fn stage_at(&self, number: usize) -> Option<(&Setup, &Arc<Plan>, &[Phase])> {
        match &self.timeline.phase_at(number).stage {
            Some(stage) => Some((&stage.setup, &stage.plan, &stage.phases)),
            None => Some((&self.setup, self.plan()?, &self.phases)),
        }
    }

    /// The network at step `number`, if it is not the user's but one derived from it.
    pub fn derived_at(&self, number: usize) -> Option<&Arc<Instance>> {
        self.timeline
            .phase_at(number)
            .stage
            .as_ref()?
            .derived
            .as_ref()
    }

    fn find(&self, from: usize, test: impl Fn(&Step, &Plan) -> bool) -> Option<usize> {
        self.timeline.find(from, |number, step| {
            self.stage_at(number)
                .is_some_and(|(_, plan, _)| test(step, plan))
        })
    }

    /// The step, from `from` on, that accounts for `subject`.
    pub fn origin(&self, subject: Subject, from: usize) -> Option<usize> {
        // A subject means something else in another network.
        let network_at = |number| self.derived_at(number).map(Arc::as_ptr);
        let here = network_at(self.timeline.cursor());
        self.timeline.find(from, |number, step| {
            network_at(number) == here
                && self
                    .stage_at(number)
                    .is_some_and(|(_, plan, _)| step.accounts_for(subject, plan))
        })
    }

    /// The steps with this topic, from the start of a phase on.
    pub fn steps_about(&self, phase: Phase, topic: Option<Subject>) -> impl Iterator<Item = usize> {
        let next = move |from| self.find(from, |step, plan| step.topic(plan) == topic);
        let first = self.within(phase, 0).and_then(next);
        std::iter::successors(first, move |number| next(number + 1))
    }

    fn within(&self, phase: Phase, offset: usize) -> Option<usize> {
        let starts = self.timeline.phase_starts();
        let index = starts.iter().position(|start| start.phase == phase)?;
        let last = starts
            .get(index + 1)
            .map_or(usize::MAX, |next| next.number - 1);
        Some(starts[index].number.saturating_add(offset).min(last))
    }

    /// The goal's step number, if the steps received so far settle it. Those before `searched`
    /// have been looked through already.
    fn locate(&self, goal: Goal, searched: usize) -> Option<usize> {
        let timeline = &self.timeline;
        let found = match goal {
            Goal::Step(number) => Some(number),
            Goal::Within(phase, offset) => self.within(phase, offset),
            Goal::NthPhase(index) => timeline.phase_starts().get(index).map(|start| start.number),
            Goal::About(phase, topic, earlier) => {
                let end = self.locate(Goal::Within(phase, usize::MAX), 0);
                let is_in_phase = |&number: &usize| end.is_none_or(|end| number <= end);
                self.steps_about(phase, topic)
                    .take_while(is_in_phase)
                    .nth(earlier)
                    .or(end)
            }
            Goal::Origin(subject) => self.origin(subject, searched),
            Goal::ChangeAfter(number) => {
                timeline.find(searched.max(number + 1), |_, step| !step.is_idle())
            }
            Goal::Update(index) => {
                timeline.find(searched, |_, step| step.kind() == StepKind::Update(index))
            }
            Goal::End => None,
        };
        match found {
            Some(number) if number <= timeline.last() => Some(number),
            _ => timeline.is_complete().then(|| timeline.last()),
        }
    }

    /// Moves towards the goal. Returns the step wanted, if it has fallen out of the window.
    pub fn advance(&mut self, searched: usize) -> Option<usize> {
        let mut forgotten = None;
        if let (Some(goal), Some(plan)) = (self.goal, self.plan().cloned()) {
            match self.locate(goal, searched) {
                Some(number) if number < self.timeline.first() => forgotten = Some(number),
                Some(number) => {
                    self.timeline.seek(number, &plan);
                    self.goal = None;
                }
                None => self.timeline.seek(usize::MAX, &plan),
            }
        }
        if matches!(self.plan, Some(Err(_))) {
            self.goal = None;
        }
        if self.goal.is_none() {
            self.progress = None;
        }
        self.worker
            .pace(self.timeline.cursor(), self.goal.is_some());
        forgotten
    }
}
