//! What a course needs on top of the runs: lessons, exercises, homework, figures and handouts.

pub mod challenge;
pub mod glossary;
mod handout;
pub mod homework;
mod lesson;
mod progress;

pub use handout::{FigureFormat, FigureView, Handout, Slides, Still};
pub use lesson::{Exercise, LESSONS, Lesson, Sight, Stop, StopNetwork, StopToSave, Wording};
pub use progress::{Progress, Standing};
