//! Choices that the user can take from an algorithm. The method says what they are.

use super::Explorer;
use crate::engine::{Menu, MenuItem, Setup};
use crate::tui::picker::Item;
use crate::tui::picker_kind::Request;

impl Explorer {
    /// What can be chosen by hand just now, or why nothing can.
    pub fn menu(&self) -> Result<&'static Menu, &'static str> {
        match self.engine.state() {
            // The screen may be another method's: one that is being replaced, or was handed over
            // to.
            Some(state) if state.setup.method == self.engine.setup().method => {
                (state.setup.method.controls.by_hand)(state)
            }
            _ => Err("There is nothing to choose by hand here."),
        }
    }

    /// The method's own options, or why it has none.
    pub fn options_menu(&self) -> Result<&'static Menu, &'static str> {
        self.engine.setup().method.controls.options
    }

    pub(super) fn menu_items(&self, menu: &Menu) -> Vec<Item> {
        let Some(state) = self.engine.state() else {
            return Vec::new();
        };
        let item =
            |MenuItem {
                 label,
                 detail,
                 is_chosen,
                 setup,
             }| Item::new(label, detail, request(menu, setup)).current(is_chosen);
        (menu.items)(state, self.engine.setup())
            .into_iter()
            .map(item)
            .collect()
    }

    /// `None` if the menu takes no typed choices.
    pub(super) fn typed_choice(&self, menu: &Menu, typed: &str) -> Option<Result<Request, String>> {
        let setup = (menu.parse?)(typed, self.engine.instance(), self.engine.setup());
        Some(setup.map(|setup| request(menu, setup)))
    }
}

fn request(menu: &Menu, setup: Setup) -> Request {
    if menu.takes_step {
        Request::ChangeAndStep(setup)
    } else {
        Request::Change(setup)
    }
}
