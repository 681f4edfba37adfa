//! What each kind of exercise provides.

use std::collections::BTreeSet;

use super::dice::Dice;
use crate::engine::Instance;
use crate::view::Pane;

pub struct Kind {
    /// As in a sheet.
    pub name: &'static str,
    /// How to write an answer.
    pub form: &'static str,
    /// The pane that a student needs beside the graph.
    pub beside_network: Option<Pane>,
    /// A random network of so many variables, as the text of its file.
    pub(super) draw: fn(&mut Dice, usize) -> String,
    /// Networks with the same figure are alike in difficulty. `None` for one that would make a
    /// poor exercise. It must follow from the network alone, and not from how a search broke a tie.
    pub(super) difficulty: fn(&Instance) -> Option<usize>,
    pub(super) question: fn(&Instance) -> String,
    /// One right answer.
    pub(super) key: fn(&Instance) -> String,
    /// An error says why the answer cannot be read.
    pub(super) mark: fn(&Instance, &str) -> Result<Credit, String>,
}

impl Kind {
    /// Says why an answer cannot be read, and nothing about whether it is right.
    pub fn check_form(&self, instance: &Instance, answer: &str) -> Result<(), String> {
        (self.mark)(instance, answer).map(drop)
    }
}

#[derive(Debug)]
pub struct Credit {
    /// Of the exercise's points, from 0 to 1.
    pub share: f64,
    pub reason: String,
}

impl Credit {
    pub fn new(share: f64, reason: impl Into<String>) -> Self {
        Self {
            share,
            reason: reason.into(),
        }
    }

    pub fn full() -> Self {
        Self::new(1.0, "Right.")
    }

    /// For an answer that is a set. Each item that does not belong cancels a right one, so listing
    /// everything earns little.
    pub fn for_set<T: Ord>(given: &BTreeSet<T>, wanted: &BTreeSet<T>, reason: String) -> Self {
        let net = given
            .intersection(wanted)
            .count()
            .saturating_sub(given.difference(wanted).count());
        match given == wanted {
            true => Self::full(),
            false => Self::new(net as f64 / wanted.len().max(1) as f64, reason),
        }
    }

    /// For an answer that is valid, and larger than the least by `excess`. On so few variables, a
    /// guess is often just one off.
    pub fn for_excess(excess: usize, reason: String) -> Self {
        match excess {
            0 => Self::full(),
            1 => Self::new(0.25, reason),
            _ => Self::new(0.0, reason),
        }
    }
}
