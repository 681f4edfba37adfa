//! What a course needs on top of the runs: lessons, questions, pseudocode, figures and handouts.

pub mod challenge;
mod figures;
mod handout;
mod lesson;
pub mod pseudocode;
mod question;
mod topic;

pub use figures::{FigureFormat, FigureView, Still};
pub use handout::Handout;
pub use lesson::{LESSONS, Lesson, Sight, Stop, StopNetwork};
pub use question::{Mark, Question};
