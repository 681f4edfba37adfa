//! Lessons: TOML files of stops. docs/teaching.md describes the format.

mod course;
mod file;
mod open;
mod read;
mod stop;
mod write;

pub use course::LESSONS;
pub use stop::{Exercise, Lesson, Sight, Stop};
pub use write::{StopNetwork, StopToSave, Wording};
