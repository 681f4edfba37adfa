//! What a course needs on top of the runs: lessons, exercises, figures and handouts.

pub mod challenge;
mod figures;
mod handout;
mod lesson;
mod search_figure;

pub use figures::{FigureFormat, FigureView, Still};
pub use handout::Handout;
pub use lesson::{LESSONS, Lesson, Sight, StopNetwork, StopToSave};
