//! Methods as pipelines of phases, and the means to step through one, forward and back.
//! There is no terminal code here.

mod comparison;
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
mod playback;
mod player;
mod scene;
mod searching;
mod setup;
mod spotlight;
mod step;
mod strategy;
mod study;
mod subject;
mod survey;
pub mod teaching;
#[cfg(test)]
mod tests;
mod thrift;
mod timeline;
mod tradeoff;
mod worker;

pub use comparison::Measured;
pub use explain::{Narrator, edge_weight};
pub use forecast::Forecast;
pub use method::{Board, Method, Task};
pub use moment::Moment;
pub use narration::{Told, narrate};
pub use outcome::{Answer, Failure, Merit, Relaxed};
pub use phase::Phase;
pub use pipeline::run;
pub use plan::{Plan, Structure, Widths};
pub use playback::Goal;
pub use player::Engine;
pub use scene::{Scene, Standing};
pub use setup::{Hand, Setup, Update};
pub use spotlight::{Card, MatrixCard, Spotlight, TableCard};
pub use step::Step;
pub use strategy::{for_each_solution, run_cheapest};
pub use study::Study;
pub use subject::Subject;
pub use survey::Findings;
pub use tradeoff::{Tradeoff, width_to_fit};
pub use worker::Waker;
