//! Keys that move one of the setup's choices on to its next value.

use super::Explorer;
use crate::engine::{Setup, SteppedInto, Switch};

impl Explorer {
    pub(super) fn next_task(&mut self) {
        let setup = self.engine.setup();
        let tasks = setup.method.tasks;
        if tasks.len() < 2 {
            return self.tell("This method has no other task.");
        }
        let next = tasks
            .iter()
            .position(|&task| task == setup.task)
            .map_or(0, |index| index + 1);
        self.change(Setup {
            task: tasks[next % tasks.len()],
            ..setup.clone()
        });
    }

    pub(super) fn next_width(&mut self) {
        match (self.engine.setup().method.controls.next_width)(self.switch()) {
            Ok(setup) => self.change(setup),
            Err(reason) => self.tell(reason),
        }
    }

    /// Runs again with the inner steps of this one. They come just before it, so the same place in
    /// the new run is the first of them.
    pub(super) fn step_into(&mut self) {
        let setup = self.engine.setup();
        match self
            .engine
            .state()
            .and_then(|state| state.presentation().inside)
        {
            Some(number) => {
                self.change(setup.with_option(setup.options.get::<SteppedInto>().and(number)))
            }
            None => {
                self.tell("Only a search's pruning, or a cutset's assignment, has steps inside it.")
            }
        }
    }

    pub(super) fn toggle_settling(&mut self) {
        match (self.engine.setup().method.controls.settle)(self.switch()) {
            Ok((setup, notice)) => {
                self.tell(notice);
                self.change(setup);
            }
            Err(reason) => self.tell(reason),
        }
    }

    fn switch(&self) -> Switch<'_> {
        Switch {
            instance: self.engine.instance(),
            setup: self.engine.setup(),
            plan: self.engine.plan().map(|plan| &**plan),
            best_width: self.engine.width_bounds().upper_bound(),
        }
    }
}
