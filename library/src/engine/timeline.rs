//! A window on a run's steps, with a cursor and the scene at that cursor.
//!
//! Moving forward applies a step and logs what undoes it; moving back plays the log in reverse. So
//! the scene at a step is the same however the cursor got there.
//!
//! The window has a memory cap, and the oldest steps fall out of it. Runs are deterministic, so
//! the `Engine` gets those back by running again.

use std::collections::VecDeque;
use std::sync::Arc;

use super::contract::{Answer, Phase, Stage, Step};
use super::plan::Plan;
use super::step::START;
use crate::view::{Change, Scene, SceneEditor};

struct Entry {
    step: Step,
    /// How many changes in the log undo it, once it is taken.
    changes: usize,
}

#[derive(Clone)]
pub struct PhaseStart {
    pub phase: Phase,
    /// Of its first step.
    pub number: usize,
    /// The stage that the phase is part of, if another method has taken over.
    pub stage: Option<Arc<Stage>>,
}

pub struct Timeline {
    /// Never empty: a run's first step is known without running.
    window: VecDeque<Entry>,
    /// The number of the window's first step.
    first: usize,
    cursor: usize,
    /// What undoes the steps from the window's start to the cursor.
    undo_log: VecDeque<Change>,
    scene: Scene,
    phase_starts: Vec<PhaseStart>,
    /// A live query answers once, and again after each update.
    answers_due: usize,
    step_bytes: usize,
    cap: usize,
}

impl Timeline {
    pub fn new(cap: usize, updates: usize) -> Self {
        let start = Step::Begin(START, None);
        Self {
            step_bytes: start.bytes(),
            window: [Entry {
                step: start,
                changes: 0,
            }]
            .into(),
            first: 0,
            cursor: 0,
            undo_log: VecDeque::new(),
            scene: Scene::default(),
            phase_starts: vec![PhaseStart {
                phase: START,
                number: 0,
                stage: None,
            }],
            answers_due: updates + 1,
            cap,
        }
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    /// The number of the oldest step kept.
    pub fn first(&self) -> usize {
        self.first
    }

    /// The number of the newest step received.
    pub fn last(&self) -> usize {
        self.first + self.window.len() - 1
    }

    pub fn is_complete(&self) -> bool {
        self.answers_due == 0
    }

    pub fn expect_update(&mut self) {
        self.answers_due += 1;
    }

    /// The step at the cursor.
    pub fn step(&self) -> &Step {
        &self.window[self.cursor - self.first].step
    }

    pub fn get(&self, number: usize) -> Option<&Step> {
        Some(&self.window.get(number.checked_sub(self.first)?)?.step)
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The phases that have begun.
    pub fn phase_starts(&self) -> &[PhaseStart] {
        &self.phase_starts
    }

    /// Among [`Self::phase_starts`], the one that step `number` belongs to.
    pub fn phase_index(&self, number: usize) -> usize {
        self.phase_starts
            .partition_point(|start| start.number <= number)
            - 1
    }

    pub fn phase_at(&self, number: usize) -> &PhaseStart {
        &self.phase_starts[self.phase_index(number)]
    }

    /// The first step in the window, from `from` on, that passes the test.
    pub fn find(&self, from: usize, test: impl Fn(usize, &Step) -> bool) -> Option<usize> {
        (from.max(self.first)..=self.last())
            .find(|&number| test(number, &self.window[number - self.first].step))
    }

    /// The last step in the window, before `end`, that passes the test.
    pub fn find_back(&self, end: usize, test: impl Fn(&Step) -> bool) -> Option<usize> {
        (self.first..end.min(self.last() + 1))
            .rfind(|number| test(&self.window[number - self.first].step))
    }

    pub fn push(&mut self, step: Step) {
        match &step {
            Step::Begin(phase, _) if *phase == START => return,
            Step::Begin(phase, stage) => {
                let stage = stage.clone().or(self.phase_at(self.last()).stage.clone());
                self.phase_starts.push(PhaseStart {
                    phase,
                    number: self.last() + 1,
                    stage,
                });
            }
            Step::Done(outcome) if matches!(**outcome, Ok(Answer::Marginals(_))) => {
                self.answers_due -= 1
            }
            Step::Done(_) => self.answers_due = 0,
            Step::Family(_) => {}
        }
        self.step_bytes += step.bytes();
        self.window.push_back(Entry { step, changes: 0 });
    }

    pub fn bytes(&self) -> usize {
        // A deque's capacity may be twice its length, and while it grows it holds the old buffer
        // too.
        self.step_bytes
            + 2 * self.window.len() * size_of::<Entry>()
            + 3 * self.undo_log.len() * size_of::<Change>()
    }

    /// Moves as near to step `number` as the window allows. `plan` is that of the run's own method.
    pub fn seek(&mut self, number: usize, plan: &Plan) {
        while self.cursor < number.min(self.last()) {
            self.cursor += 1;
            let stage = &self.phase_starts[self.phase_index(self.cursor)].stage;
            let plan = stage.as_ref().map_or(plan, |stage| &stage.plan);
            let entry = &mut self.window[self.cursor - self.first];
            let before = self.undo_log.len();
            entry.step.apply(
                &mut SceneEditor::new(&mut self.scene, &mut self.undo_log, self.cursor),
                plan,
            );
            entry.changes = self.undo_log.len() - before;
            self.forget_oldest();
        }
        while self.cursor > number.max(self.first) {
            let kept = self.undo_log.len() - self.window[self.cursor - self.first].changes;
            for change in self.undo_log.drain(kept..).rev() {
                self.scene.swap(change);
            }
            self.cursor -= 1;
        }
    }

    fn forget_oldest(&mut self) {
        while self.bytes() > self.cap
            && self.first < self.cursor
            && let Some(oldest) = self.window.pop_front()
        {
            self.step_bytes -= oldest.step.bytes();
            self.undo_log.drain(..oldest.changes);
            self.first += 1;
        }
    }
}
