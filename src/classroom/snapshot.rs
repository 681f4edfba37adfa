//! The teacher's screen at one moment, as data that any thread can draw.

use std::sync::Arc;

use crate::engine::{Goal, Instance, Phase, Plan, RunState, Setup, Step, WidthBounds};
use crate::teaching::Lesson;
use crate::tui::explorer::Explorer;
use crate::tui::explorer_screen::ExplorerScreen;
use crate::tui::panes::{PaneState, Tried};
use crate::tui::quiz::Panel;
use crate::tui::view_options::ViewOptions;
use crate::view::Scene;

pub struct Snapshot {
    pub instance: Arc<Instance>,
    /// The network on screen, which may be derived from that one.
    shown: Arc<Instance>,
    pub setup: Setup,
    /// That of the method on screen, to which the setup's own may have handed over.
    stage_setup: Setup,
    plan: Arc<Plan>,
    phases: Vec<Phase>,
    scene: Scene,
    step: Step,
    phase: Phase,
    number: usize,
    last: Option<usize>,
    width_bounds: WidthBounds,
    tried: Vec<Tried>,
    pub view: ViewOptions,
    pub pane_states: [PaneState; 4],
    pub panel: Option<Panel>,
    lesson: Option<(Arc<Lesson>, usize)>,
    pub is_challenge: bool,
}

impl Snapshot {
    /// The teacher's alerts stay out of it, since they speak of the teacher's files.
    pub fn of(explorer: &Explorer) -> Option<Self> {
        let show = explorer.show();
        let RunState {
            setup,
            plan,
            phases,
            scene,
            step,
            phase,
            number,
            last,
            ..
        } = show.state?;
        Some(Self {
            instance: Arc::clone(explorer.engine.instance()),
            shown: Arc::clone(show.instance),
            setup: show.setup.clone(),
            stage_setup: setup.clone(),
            phases: phases.to_vec(),
            plan: Arc::clone(plan),
            scene: scene.clone(),
            step: step.clone(),
            phase,
            number,
            last,
            width_bounds: show.width_bounds.clone(),
            tried: show.tried.to_vec(),
            view: show.view.clone(),
            pane_states: explorer.panes.states,
            panel: show.panel.map(|panel| Panel {
                tally: Vec::new(),
                ..panel
            }),
            lesson: explorer.coach.lesson.clone(),
            is_challenge: explorer.coach.challenge.is_some(),
        })
    }

    pub fn show<'a>(&'a self, view: &'a ViewOptions, panel: Option<Panel>) -> ExplorerScreen<'a> {
        let Self {
            shown: instance,
            setup,
            plan,
            scene,
            step,
            width_bounds,
            tried,
            ..
        } = self;
        let state = RunState {
            instance,
            setup: &self.stage_setup,
            phases: &self.phases,
            plan,
            scene,
            step,
            phase: self.phase,
            number: self.number,
            last: self.last,
        };
        ExplorerScreen {
            instance,
            setup,
            state: Some(state),
            alert: None,
            width_bounds,
            forecast: None,
            tried,
            view,
            panel,
            is_edited: false,
        }
    }

    /// Brings another explorer to the same place.
    pub fn restore(&self, explorer: &mut Explorer) {
        if let Some((lesson, stop)) = self.lesson.clone() {
            explorer.open_stop(lesson, stop);
        }
        explorer.baseline = Arc::clone(&self.instance);
        explorer.apply(Arc::clone(&self.instance), self.setup.clone());
        explorer.go(Goal::Step(self.number));
        (explorer.view, explorer.coach.challenge) =
            (self.view.clone(), self.is_challenge.then(Default::default));
        explorer.view.asked_about.clear();
        if !Arc::ptr_eq(&self.shown, &explorer.selected_in) {
            explorer.view.selection = None;
        }
    }
}
