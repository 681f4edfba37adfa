//! The explorer's handle on a run: ask for a place in it, and look at where it stands.
//!
//! Nothing here blocks. A request sets a goal, and the cursor moves towards it as steps arrive.

use std::sync::Arc;

use super::background::{BackgroundTask, Waker};
use super::contract::{Answer, Failure, Narrator, RunState, Setup, Step};
use super::forecast::Forecast;
use super::instance::Instance;
use super::narration::Narrated;
use super::plan::Plan;
use super::playback::{Goal, Playback};
use super::step::START;
use super::width_search;
use super::widths::WidthBounds;
use crate::base::{Limits, Progress, VarId};
use crate::view::Subject;

const MOST_TIMELINE_BYTES: u64 = 64 << 20;

pub struct Engine {
    instance: Arc<Instance>,
    limits: Limits,
    timeline_cap: usize,
    wake: Waker,
    width_search: BackgroundTask<WidthBounds>,
    forecast: Option<Forecast>,
    run: Playback,
    /// Stays on screen until the newest run has something better to show.
    superseded: Option<Playback>,
}

/// Starting, and changing the setup.
impl Engine {
    pub fn new(instance: Arc<Instance>, setup: Setup, limits: Limits, wake: Waker) -> Self {
        let cap = (limits.memory / 4).clamp(1 << 20, MOST_TIMELINE_BYTES);
        Self::with_timeline_cap(instance, setup, limits, wake, cap as usize)
    }

    pub fn with_timeline_cap(
        instance: Arc<Instance>,
        setup: Setup,
        limits: Limits,
        wake: Waker,
        timeline_cap: usize,
    ) -> Self {
        let run = Playback::start(&instance, setup, limits, timeline_cap, &wake, Goal::Step(0));
        let width_search = width_search::start(Arc::clone(&instance), limits, Arc::clone(&wake));
        Self {
            instance,
            limits,
            timeline_cap,
            wake,
            width_search,
            forecast: None,
            run,
            superseded: None,
        }
    }

    /// An engine like this one, for another network.
    pub fn on(&self, instance: Arc<Instance>, setup: Setup) -> Self {
        Self::with_timeline_cap(
            instance,
            setup,
            self.limits,
            Arc::clone(&self.wake),
            self.timeline_cap,
        )
    }

    /// Starts over with another setup, and goes to the like place in the new run.
    /// A setup that only adds an update to a live query goes to the run that there is.
    pub fn configure(&mut self, setup: Setup) {
        let mut before = setup.clone();
        if let Some(update) = before.updates.pop()
            && before == self.run.setup
            && self.takes_updates()
        {
            self.run.worker.update(update);
            self.run.timeline.expect_update();
            self.run.phases = setup.phases(&self.instance);
            self.run.setup = setup;
            return self.go(Goal::End);
        }
        let phases = setup.phases(&self.instance);
        let goal = match self.place() {
            Goal::Within(phase, _) if phase != START && !phases.contains(&phase) => {
                let first_new = phases
                    .into_iter()
                    .find(|phase| !self.run.phases.contains(phase));
                Goal::Within(first_new.unwrap_or(START), 0)
            }
            goal => goal,
        };
        self.restart(setup, goal);
    }

    /// Whether the worker is, or will be, waiting for an update.
    fn takes_updates(&self) -> bool {
        let timeline = &self.run.timeline;
        let ends_query =
            |step: &Step| step.is_ending() && !matches!(step.answer(), Some(Answer::Marginals(_)));
        self.run.setup.is_live()
            && self.failure().is_none()
            && !timeline.get(timeline.last()).is_some_and(ends_query)
    }

    fn restart(&mut self, setup: Setup, goal: Goal) {
        let run = Playback::start(
            &self.instance,
            setup,
            self.limits,
            self.timeline_cap,
            &self.wake,
            goal,
        );
        let old = std::mem::replace(&mut self.run, run);
        if self.superseded.is_none() && old.plan().is_some() {
            old.worker.pace(old.timeline.cursor(), false);
            self.superseded = Some(old);
        }
    }

    /// Takes in what the background has produced. Returns whether the screen may have changed.
    pub fn receive(&mut self) -> bool {
        let delivery = self.run.worker.collect();
        let was_complete = self.run.timeline.is_complete();
        let has_news = self.width_search.receive()
            | self.forecast.as_mut().is_some_and(Forecast::receive)
            | delivery.plan.is_some()
            | self.is_busy();
        let searched = self.run.timeline.last();
        self.run.plan = delivery.plan.or(self.run.plan.take());
        self.run.progress = delivery.progress.or(self.run.progress);
        for step in delivery.steps {
            self.run.timeline.push(step);
        }
        self.advance(searched);
        has_news || self.run.timeline.is_complete() != was_complete
    }

    fn advance(&mut self, searched: usize) {
        if let Some(number) = self.run.advance(searched) {
            self.restart(self.run.setup.clone(), Goal::Step(number));
        }
        // A replay is shown only once it is back in place; a new setup, as soon as it has a plan.
        let is_replaying = self.replayed().is_some() && self.is_busy();
        if self.run.plan().is_some() && !is_replaying {
            self.superseded = None;
        }
    }

    /// The run on screen, if the newest is the same one over again.
    fn replayed(&self) -> Option<&Playback> {
        self.superseded
            .as_ref()
            .filter(|old| old.setup == self.run.setup)
    }

    /// Keeps a forecast of what moving `var` would do to the ordering on screen.
    pub fn look_ahead(&mut self, var: Option<VarId>) {
        let ordering = self.state().map(|state| Arc::clone(&state.plan.ordering));
        let known = self.forecast.take();
        self.forecast = var.zip(ordering).map(|(var, ordering)| match known {
            Some(known) if known.var == var && Arc::ptr_eq(&known.ordering, &ordering) => known,
            _ => Forecast::start(
                Arc::clone(self.shown()),
                ordering,
                var,
                Arc::clone(&self.wake),
            ),
        });
    }
}

/// Looking.
impl Engine {
    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    fn on_screen(&self) -> &Playback {
        self.superseded.as_ref().unwrap_or(&self.run)
    }

    /// The network on screen, if it is not the user's but one derived from it. Ids mean something
    /// else there.
    pub fn derived(&self) -> Option<&Arc<Instance>> {
        let run = self.on_screen();
        run.derived_at(run.timeline.cursor())
    }

    /// The network on screen.
    pub fn shown(&self) -> &Arc<Instance> {
        self.derived().unwrap_or(&self.instance)
    }

    /// The newest setup asked for, which the screen may not have caught up with.
    pub fn setup(&self) -> &Setup {
        &self.run.setup
    }

    /// The plan of the newest setup, where its cursor stands.
    pub fn plan(&self) -> Option<&Arc<Plan>> {
        Some(self.run.stage_at(self.run.timeline.cursor())?.1)
    }

    /// Why the newest setup has no plan, if it never will.
    pub fn failure(&self) -> Option<&Failure> {
        self.run.plan.as_ref()?.as_ref().err()
    }

    pub fn width_bounds(&self) -> &WidthBounds {
        &self.width_search.latest
    }

    pub fn forecast(&self) -> Option<&Forecast> {
        self.forecast.as_ref()
    }

    /// What is on screen. `None` until the first plan arrives.
    pub fn state(&self) -> Option<RunState<'_>> {
        let run = self.on_screen();
        let timeline = &run.timeline;
        let (setup, plan, phases) = run.stage_at(timeline.cursor())?;
        Some(RunState {
            instance: self.shown(),
            setup,
            plan,
            phases,
            scene: timeline.scene(),
            step: timeline.step(),
            phase: timeline.phase_at(timeline.cursor()).phase,
            number: timeline.cursor(),
            last: timeline.is_complete().then(|| timeline.last()),
        })
    }

    /// Whether the cursor is still on its way to where it was sent.
    pub fn is_busy(&self) -> bool {
        self.run.goal.is_some()
    }

    /// Set when being busy has lasted long enough to mention.
    pub fn progress(&self) -> Option<Progress> {
        self.run.progress
    }

    /// Where the cursor is or is going, in terms that carry over to another run.
    pub fn place(&self) -> Goal {
        let timeline = &self.run.timeline;
        let start = timeline.phase_at(timeline.cursor());
        match self.run.goal {
            Some(goal @ (Goal::Within(..) | Goal::End)) => goal,
            Some(Goal::NthPhase(index)) => self
                .run
                .phases
                .get(index - 1)
                .map_or(Goal::End, |phase| Goal::Within(phase, 0)),
            // Only an answer carries over as the end. Where this run met a limit, the new one may
            // go on to costly work that nobody has asked for.
            _ if timeline.step().answer().is_some() => Goal::End,
            _ => Goal::Within(start.phase, timeline.cursor() - start.number),
        }
    }

    /// The step on screen, by its phase and topic.
    pub fn bookmark(&self) -> Option<Goal> {
        let RunState {
            phase,
            step,
            plan,
            number,
            ..
        } = self.state()?;
        let topic = step.topic(plan);
        let earlier = self
            .run
            .steps_about(phase, topic)
            .take_while(|&other| other < number);
        Some(Goal::About(phase, topic, earlier.count()))
    }

    /// The steps up to the one on screen, as far as they are in memory.
    pub fn past(&self) -> impl Iterator<Item = Narrated<'_>> {
        let timeline = &self.run.timeline;
        (timeline.first()..=timeline.cursor()).filter_map(|number| {
            let (setup, plan, _) = self.run.stage_at(number)?;
            let narrator = Narrator::new(
                self.run.derived_at(number).unwrap_or(&self.instance),
                setup,
                plan,
            );
            Some(Narrated::new(
                number,
                timeline.phase_at(number).phase,
                timeline.get(number)?,
                narrator,
            ))
        })
    }

    /// The step after the one on screen, once the worker has made it.
    pub fn upcoming(&self) -> Option<&Step> {
        if self.is_busy() {
            return None;
        }
        self.run.timeline.get(self.run.timeline.cursor() + 1)
    }

    /// The number of the next step that is not idle, if the worker has got so far.
    pub fn next_change_number(&self) -> Option<usize> {
        self.run
            .timeline
            .find(self.run.timeline.cursor() + 1, |_, step| !step.is_idle())
    }

    /// The number of the step that accounts for `subject`, if it is in memory.
    pub fn origin(&self, subject: Subject) -> Option<usize> {
        self.run.origin(subject, 0)
    }
}

/// Moving.
impl Engine {
    pub fn go(&mut self, goal: Goal) {
        if matches!(goal, Goal::Origin(_)) && self.run.timeline.first() > 0 {
            return self.restart(self.run.setup.clone(), goal);
        }
        self.run.goal = Some(goal);
        self.advance(0);
    }

    /// Stops waiting, and stays at the step on screen. The work pauses, and can be taken up again.
    pub fn halt(&mut self) {
        if let Some(old) = self.superseded.take_if(|old| old.setup == self.run.setup) {
            self.run = old;
        }
        self.go(Goal::Step(self.run.timeline.cursor()));
    }

    /// The step that relative moves start from.
    fn position(&self, forward: bool) -> usize {
        match self.run.goal {
            // Going back from a wait for new steps starts from the screen, so that it answers at
            // once.
            Some(Goal::Step(number)) if forward || self.superseded.is_some() => number,
            _ => self.run.timeline.cursor(),
        }
    }

    pub fn step_forward(&mut self) {
        if matches!(self.run.goal, None | Some(Goal::Step(_))) {
            self.go(Goal::Step(self.position(true).saturating_add(1)));
        }
    }

    pub fn step_back(&mut self) {
        self.go(Goal::Step(self.position(false).saturating_sub(1)));
    }

    pub fn next_change(&mut self) {
        self.go(Goal::ChangeAfter(self.position(true)));
    }

    pub fn previous_change(&mut self) {
        let (timeline, from) = (&self.run.timeline, self.position(false));
        let before_window = timeline.first().min(from).saturating_sub(1);
        self.go(Goal::Step(
            timeline
                .find_back(from, |step| !step.is_idle())
                .unwrap_or(before_window),
        ));
    }

    pub fn next_phase(&mut self) {
        // The start is phase 0, and is not in the setup's list.
        let present = match self.run.goal {
            Some(Goal::NthPhase(index)) => index,
            Some(Goal::Within(phase, _)) => self
                .run
                .phases
                .iter()
                .position(|&other| other == phase)
                .map_or(0, |index| index + 1),
            _ => self.run.timeline.phase_index(self.run.timeline.cursor()),
        };
        self.go(Goal::NthPhase(present + 1));
    }

    /// To the start of this phase, or from there to the start of the one before.
    pub fn previous_phase(&mut self) {
        let timeline = &self.replayed().unwrap_or(&self.run).timeline;
        let start = timeline.phase_at(self.position(false).saturating_sub(1));
        self.go(Goal::Step(start.number));
    }
}

#[cfg(any(test, feature = "testing"))]
impl Engine {
    /// Whether nothing more will change until the user acts.
    pub fn is_at_rest(&self) -> bool {
        let has_ended = self.run.timeline.is_complete() || self.failure().is_some();
        !self.is_busy()
            && self.width_bounds().complete
            && self.forecast().is_none_or(Forecast::is_ready)
            && (has_ended || self.run.worker.is_resting())
    }

    /// Waits until nothing more will change.
    pub fn settle(&mut self) {
        while !self.is_at_rest() {
            self.receive();
            std::thread::yield_now();
        }
    }

    pub fn timeline(&self) -> &super::timeline::Timeline {
        &self.run.timeline
    }
}
