//! Homework: a lecturer's sheet becomes a paper for each student, and their answers become marks.
//!
//! Nothing that a student returns is trusted but the answers. Marking draws each question again,
//! from the sheet and the student's name, and checks the answer against the definition, so any
//! valid one counts.

mod answers;
mod dice;
mod gradebook;
mod key;
mod kind;
mod kinds;
mod marking;
mod networks;
mod owners;
mod paper;
mod setting;
mod sheet;
mod submissions;
#[cfg(test)]
mod tests;

pub use gradebook::gradebook;
pub use kind::Kind;
pub use marking::mark;
pub use paper::{Paper, Posed, is_part_of_one, with_answer};
pub use setting::files_for;
pub use sheet::{SHEETS, Sheet};
