//! Methods as pipelines of phases, and the means to step through one, forward and back.
//! There is no terminal code here.

mod explain;
mod method;
mod pipeline;
mod plan;
mod player;
mod scene;
mod spotlight;
mod step;
mod study;
mod survey;
#[cfg(test)]
mod tests;
mod timeline;
mod worker;

pub use explain::Narrator;
pub use method::{Method, Phase, Setup, Task};
pub use pipeline::{Answer, Failure, run};
pub use plan::{Plan, Structure, Widths};
pub use player::{Engine, Goal, Moment};
pub use spotlight::{Card, Spotlight, TableCard};
pub use step::{Step, Subject};
pub use study::Study;
pub use survey::Findings;
pub use worker::{Waker, spawn};
