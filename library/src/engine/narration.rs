//! A run told as it happens, with nothing kept.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::contract::{Answer, Failure, Narrator, Phase, RunState, Setup, Stage, Step};
use super::instance::Instance;
use super::plan::Plan;
use super::run::run_with;
use super::step::START;
use crate::base::{Budget, Cancel};
use crate::view::{Scene, SceneEditor};

/// The most items that a sentence lists, when there is no screen to fit.
const LIST_LENGTH: usize = 40;

/// A step, with what it takes to put it into words.
#[derive(Clone, Copy)]
pub struct Narrated<'a> {
    /// From 0.
    pub number: usize,
    pub phase: Phase,
    pub step: &'a Step,
    pub narrator: Narrator<'a>,
}

impl<'a> Narrated<'a> {
    pub(super) fn new(number: usize, phase: Phase, step: &'a Step, narrator: Narrator<'a>) -> Self {
        Self {
            number,
            phase,
            step,
            narrator: narrator.brief(LIST_LENGTH),
        }
    }

    /// Brings a scene that has seen all the steps before up to this one, for good.
    pub fn apply(&self, scene: &mut Scene) {
        let undo_log = &mut std::collections::VecDeque::new();
        self.step.apply(
            &mut SceneEditor::new(scene, undo_log, self.number),
            self.narrator.plan,
        );
    }

    pub fn sentence(&self) -> String {
        self.step.sentence(self.narrator)
    }
}

/// The scene of a run that is told step by step.
#[derive(Default)]
pub struct Replay {
    scene: Scene,
    /// Those of the present stage. `None` unless the run has been told from its start.
    stage: Option<(Arc<Plan>, Vec<Phase>)>,
}

impl Replay {
    pub fn scene(&self) -> Option<&Scene> {
        self.stage.as_ref().map(|_| &self.scene)
    }

    /// Takes the next step.
    pub fn advance<'a>(&'a mut self, narrated: Narrated<'a>) -> Option<RunState<'a>> {
        let Narrated {
            number,
            phase,
            step,
            narrator:
                Narrator {
                    instance,
                    setup,
                    plan,
                    ..
                },
        } = narrated;
        if let Some(stage) = step.stage_begun() {
            self.stage = Some((Arc::clone(&stage.plan), stage.phases.clone()));
        } else if number == 0 {
            self.stage = Some((Arc::new(plan.clone()), setup.phases(instance)));
        }

        let (plan, phases) = self.stage.as_ref()?;
        narrated.apply(&mut self.scene);
        Some(RunState {
            instance,
            setup,
            plan,
            phases,
            scene: &self.scene,
            step,
            phase,
            number,
            last: None,
        })
    }
}

/// Runs the setup, whose plan is given, and tells every step.
pub fn follow(
    instance: &Instance,
    setup: &Setup,
    plan: &Plan,
    budget: &Budget,
    listen: &mut dyn FnMut(Narrated),
) -> Result<Answer, Failure> {
    let (mut number, mut phase) = (0, START);
    let mut stage: Option<Arc<Stage>> = None;
    let mut tell = |step: Step| {
        phase = step.phase_begun().unwrap_or(phase);
        if let Some(next) = step.stage_begun() {
            stage = Some(Arc::clone(next));
        }
        let narrator = match &stage {
            Some(stage) => Narrator::new(
                stage.derived.as_deref().unwrap_or(instance),
                &stage.setup,
                &stage.plan,
            ),
            None => Narrator::new(instance, setup, plan),
        };
        listen(Narrated::new(number, phase, &step, narrator));
        number += 1;
    };
    run_with(
        instance,
        setup,
        budget,
        Some(&mut tell),
        &mut std::iter::empty(),
        &|_| (),
    )
}

/// Tells every step until `listen` breaks off. A failure is returned, and is not told as a step.
pub fn narrate(
    instance: &Instance,
    setup: &Setup,
    plan: &Plan,
    budget: &Budget,
    listen: &mut dyn FnMut(Narrated) -> ControlFlow<()>,
) -> Result<(), Failure> {
    let cancel = Arc::new(Cancel::default());
    let budget = budget.watched_by(cancel.clone()).with_threads(1);
    let mut has_broken_off = false;
    let outcome = follow(instance, setup, plan, &budget, &mut |narrated| {
        let is_failure = narrated.step.is_ending() && narrated.step.answer().is_none();
        if !has_broken_off && !is_failure && listen(narrated).is_break() {
            has_broken_off = true;
            cancel.cancel();
        }
    });
    if has_broken_off {
        Ok(())
    } else {
        outcome.map(drop)
    }
}
