//! Methods as pipelines of phases, and the means to step through one, forward and back.
//! There is no terminal code here.

mod errand;
mod explain;
mod forecast;
mod method;
mod moment;
mod narration;
mod outcome;
mod phase;
mod pipeline;
mod plan;
mod player;
mod scene;
mod searching;
mod setup;
mod spotlight;
mod step;
mod strategy;
mod study;
mod survey;
pub mod teaching;
#[cfg(test)]
mod tests;
mod thrift;
mod timeline;
mod worker;

pub use explain::{Narrator, edge_weight};
pub use forecast::Forecast;
pub use method::{Board, Method, Task};
pub use moment::Moment;
pub use narration::{Told, narrate};
pub use outcome::{Answer, Failure, Merit, Relaxed};
pub use phase::Phase;
pub use pipeline::run;
pub use plan::{Plan, Structure, Widths};
pub use player::{Engine, Goal};
pub use scene::{Scene, Standing};
pub use setup::{Hand, Setup, Update};
pub use spotlight::{Card, MatrixCard, Spotlight, TableCard};
pub use step::{Step, Subject};
pub use strategy::{Measured, Tradeoff, for_each_solution, run_cheapest, width_to_fit};
pub use study::Study;
pub use survey::Findings;
pub use worker::Waker;
