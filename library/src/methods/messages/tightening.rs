//! What the option of tightening does to a run, and its menu.

use super::state::{MessageStep, Multiplied};
use crate::base::Observer;
use crate::engine::{Menu, MenuItem, Method, Run, RunState, Setup};
use crate::inference::Tightening;
use crate::inference::elimination::Sent;

pub const OPTIONS: &Menu = &Menu {
    title: "Elimination options",
    advice: "Tightening applies every constraint that lies inside a node, wherever it was placed. \
             Messages get smaller, and the answer is the same.",
    items,
    parse: None,
    takes_step: false,
};

/// Whether the method can be run without tightening.
pub fn takes_tightening(method: &Method) -> bool {
    method.controls.options == Ok(OPTIONS)
}

pub fn tightens(setup: &Setup) -> bool {
    !takes_tightening(setup.method) || setup.options.get::<Tightening>() == Tightening::On
}

fn items(_: RunState, setup: &Setup) -> Vec<MenuItem> {
    let item = |(label, detail, choice): (&str, &str, Tightening)| MenuItem {
        label: label.into(),
        detail: detail.into(),
        is_chosen: setup.options.get::<Tightening>() == choice,
        setup: setup.with_option(choice),
    };
    [
        ("tightening", "smaller messages", Tightening::On),
        (
            "no tightening",
            "as in a textbook: multiply, then sum out",
            Tightening::Off,
        ),
    ]
    .map(item)
    .into()
}

/// Reports each message. Without tightening, its product comes first, as a step of its own.
pub struct Messages<'r, 'a>(pub &'r mut Run<'a>);

impl Observer<Sent> for Messages<'_, '_> {
    fn is_watching(&self) -> bool {
        self.0.is_watched()
    }

    fn note(&mut self, step: impl FnOnce() -> Sent) {
        if !self.is_watching() {
            return;
        }
        let (mut sent, is_off) = (step(), !tightens(self.0.setup));
        if let Some(product) = sent.product.take_if(|_| is_off) {
            let cluster = sent.from;
            self.0
                .report(|| MessageStep::from(Multiplied { cluster, product }));
        }
        self.0.report(|| MessageStep::Sent(sent));
    }
}
