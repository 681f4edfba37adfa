//! Turns a run, or a lesson, into slides.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::figure_kinds::{FigureFormat, FigureView};
use super::figures::Still;
use super::html::{self, Slide};
use super::{run, tables};
use crate::base::Limits;
use crate::base::text::grouped;
use crate::engine::{Engine, Instance, Narrated, Replay, RunState, START, Setup, Tone};
use crate::teaching::lesson::{Exercise, Lesson, Sight, Stop};
use crate::view::{Card, Pane, Question, WorkView};

/// Past either of these, only the phases and the answer get slides.
const MOST_STEPS: usize = 1000;
const MOST_BYTES: usize = 8 << 20;

/// A larger network has no figures for single steps.
const MOST_VARIABLES_EACH_STEP: usize = 60;
/// A larger one has none at all.
const MOST_VARIABLES_DRAWN: usize = 400;

/// What fits beside the figures.
const MOST_TABLES: usize = 4;
const MOST_CELLS: usize = 80;

pub struct Slides {
    title: String,
    sections: String,
    steps: usize,
    has_left_out: bool,
    replay: Replay,
}

impl Slides {
    fn new(title: String) -> Self {
        Self {
            title,
            sections: String::new(),
            steps: 0,
            has_left_out: false,
            replay: Replay::default(),
        }
    }

    /// With no slide yet. Each step of the run is to be added.
    pub fn of_run(instance: &Instance, setup: &Setup) -> Self {
        Self::new(format!("{}: {}", run::title(instance), setup.method.title))
    }

    pub fn add(&mut self, narrated: Narrated) {
        let (sentence, step) = (narrated.sentence(), narrated.step);
        let is_single = run::is_single(step);
        let state = self.replay.advance(narrated);
        let heading = match step.tone() {
            None => narrated.phase.title,
            Some(Tone::Failure) => "No answer",
            Some(_) => "Answer",
        };

        if is_single && (self.steps >= MOST_STEPS || self.sections.len() > MOST_BYTES) {
            if !std::mem::replace(&mut self.has_left_out, true) {
                let sentence = format!(
                    "Single steps after the first {} are left out.",
                    grouped(self.steps)
                );
                self.sections += &html::section(&Slide {
                    heading: heading.into(),
                    sentence,
                    ..Slide::default()
                });
            }
            return;
        }
        self.steps += usize::from(is_single);

        let most = if is_single {
            MOST_VARIABLES_EACH_STEP
        } else {
            MOST_VARIABLES_DRAWN
        };
        let drawn = state.filter(|state| state.instance.graph.len() <= most);
        let mut slide = drawn.map_or_else(Slide::default, |state| {
            illustrated(state, &state.phase.panes, true)
        });
        slide
            .tables
            .extend(state.into_iter().flat_map(tables::result));
        self.sections += &html::section(&Slide {
            heading: heading.into(),
            begins_part: step.family().is_none(),
            sentence,
            ..slide
        });
    }

    /// A slide for each stop, and one more for each answer. `with_keys` spells the keys that the
    /// lesson names.
    pub fn of_lesson(lesson: &Lesson, limits: Limits, with_keys: impl Fn(&str) -> String) -> Self {
        let mut slides = Self::new(lesson.title.clone());
        for (number, stop) in (1..).zip(&lesson.stops) {
            let heading = format!("Stop {number} of {}", lesson.stops.len());
            for (index, slide) in of_stop(stop, limits).into_iter().enumerate() {
                let slide = Slide {
                    heading: heading.clone(),
                    begins_part: index == 0,
                    ..slide
                };
                slides.sections += &html::section(&slide.reworded(&with_keys));
            }
        }
        slides
    }

    pub fn has_steps(&self) -> bool {
        !self.sections.is_empty()
    }

    pub fn finish(self) -> String {
        html::page(&self.title, &self.sections)
    }
}

/// The figures and tables that stand for these panes.
fn illustrated(state: RunState, panes: &[Pane], previews: bool) -> Slide {
    let (scene, method, presentation) = (state.scene, state.setup.method, state.presentation());
    let is_tree_known =
        previews && state.plan.tree().is_some() || run::is_tree_linked(state.plan, scene);

    let graph = match presentation.network.dual_legend {
        Some(_) => FigureView::Dual,
        None => FigureView::Network,
    };
    let beside = if scene.search_depth > 0 {
        Some(FigureView::Search)
    } else if panes.contains(&Pane::Tree)
        && (method.has_tree() && is_tree_known || !scene.spanning_tree.is_empty())
    {
        Some(FigureView::Tree)
    } else {
        (panes.contains(&Pane::Ordering) && method.has_ordering()).then_some(FigureView::Induced)
    };
    let still = Still::at(state).for_a_slide();
    let draw = |view| Some((view, still.draw(view, FigureFormat::Svg).ok()?));

    let mut tables = Vec::new();
    let shows_domains = matches!(presentation.work, WorkView::Domains | WorkView::Search(..));
    if shows_domains && state.instance.has_values() && !state.step.is_ending() {
        tables.extend(tables::domains_left(state).if_short());
    }
    if panes.contains(&Pane::Constraints) && !state.step.is_ending() {
        // What a run has made matters more than what the file says.
        let cards = state.highlight().cards;
        let made_first = cards
            .iter()
            .sorted_by_key(|card| matches!(card, Card::Constraint(_)));
        tables.extend(
            made_first
                .filter_map(|card| tables::of_card(card, state.narrator()))
                .take(MOST_TABLES),
        );
        while tables.len() > 1
            && tables
                .iter()
                .map(|table| table.rows.len() * table.headings.len())
                .sum::<usize>()
                > MOST_CELLS
        {
            tables.pop();
        }
    }
    Slide {
        figures: [graph].into_iter().chain(beside).filter_map(draw).collect(),
        tables,
        ..Slide::default()
    }
}

/// Until the engine is idle and `is_ready`, or has failed.
fn wait(engine: &mut Engine, is_ready: impl Fn(&Engine) -> bool) {
    while engine.failure().is_none() && (engine.is_busy() || !is_ready(engine)) {
        engine.receive();
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// The stop as it opens and then, if it asks something, with the answer.
fn of_stop(stop: &Stop, limits: Limits) -> Vec<Slide> {
    let mut engine = Engine::new(
        Arc::clone(&stop.instance),
        stop.setup.clone(),
        limits,
        Arc::new(|| ()),
    );
    engine.go(stop.goal);
    wait(&mut engine, |engine| engine.state().is_some());

    let mut slides = vec![Slide {
        text: stop.text.clone(),
        ..on_screen(&engine, stop)
    }];
    let question = match (&stop.question, &stop.exercise) {
        (Some(question), _) => Some(Question::clone(question)),
        (None, Some(Exercise::Prediction)) => {
            let has_ended = |engine: &Engine| {
                engine
                    .state()
                    .is_some_and(|state| state.last == Some(state.number))
            };
            wait(&mut engine, |engine| {
                engine.upcoming().is_some() || has_ended(engine)
            });
            let question = engine
                .upcoming()
                .zip(engine.state())
                .and_then(|(next, state)| next.question(state));
            engine.step_forward();
            wait(&mut engine, |_| true);
            question
        }
        _ => None,
    };
    if question.is_some() {
        slides[0].question = question.clone();
        slides.push(Slide {
            question,
            gives_answer: true,
            ..on_screen(&engine, stop)
        });
    }
    slides
}

fn on_screen(engine: &Engine, stop: &Stop) -> Slide {
    let Some(state) = engine.state() else {
        let failure = engine
            .failure()
            .map(|failure| failure.explain(stop.instance.network()));
        return Slide {
            sentence: failure.unwrap_or_default(),
            ..Slide::default()
        };
    };

    let panes = match &stop.sights[..] {
        [] => state.phase.panes.to_vec(),
        sights => sights.iter().copied().map(Sight::pane).collect(),
    };
    let mut slide = illustrated(state, &panes, stop.previews);
    slide.tables.extend(tables::result(state));
    if state.phase != START && (stop.previews || state.step.phase_begun().is_none()) {
        slide.sentence = state.step.sentence(state.narrator());
    }
    slide
}
