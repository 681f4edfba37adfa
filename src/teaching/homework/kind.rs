//! What each kind of exercise provides.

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

    /// For an answer that is a set: what it has right, out of all that it has or should have.
    /// Listing everything then earns little.
    pub fn for_overlap(right: usize, mistakes: usize, reason: String) -> Self {
        match mistakes {
            0 => Self::full(),
            _ => Self::new(right as f64 / (right + mistakes) as f64, reason),
        }
    }

    /// For an answer that is valid, and larger than the least by `excess`.
    pub fn for_excess(excess: usize, reason: String) -> Self {
        match excess {
            0 => Self::full(),
            1 => Self::new(0.5, reason),
            _ => Self::new(0.0, reason),
        }
    }
}
