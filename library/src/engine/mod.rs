//! Runs a method, and lets the explorer step through the run, forward and back.
//!
//! The engine knows no method. `contract.rs` says what one must provide, and is the place to start.

mod about;
mod answer;
mod background;
mod contract;
mod drawings;
mod facts;
mod failure;
mod forecast;
mod graph_facts;
mod highlighter;
mod instance;
mod known;
mod method;
mod moralise;
mod narration;
mod narrator;
mod options;
mod ordering_search;
mod picked_arcs;
mod plan;
mod playback;
mod player;
mod run;
mod run_state;
mod search_words;
mod setup;
mod sizes;
mod step;
mod timeline;
mod update;
mod width_search;
mod widths;
mod worker;

pub use background::Waker;
pub use contract::{
    Answer, Apply, Conclusion, Controls, Explain, Failure, Halt, Highlighter, Illustrate, Listing,
    Menu, MenuItem, Method, Narrator, Phase, PhaseInfo, Post, Predict, Run, RunState, Setup, Step,
    StepKind, Switch, Tone,
};
pub use drawings::GraphKind;
pub use facts::{Advice, Nodes, OrderingUse, Reasoning, Task};
pub use forecast::Forecast;
pub use instance::{Instance, SearchSettings};
pub use known::standing;
pub use narration::{Narrated, Replay, follow, narrate};
pub use narrator::edge_weight;
pub use options::{Options, SteppedInto};
pub use picked_arcs::PickedArcs;
pub use plan::{LeftOut, Plan, Structure};
pub use playback::Goal;
pub use player::Engine;
pub use run::{run, run_telling};
pub use step::{SMALL_TABLE_BYTES, START};
pub use update::Update;
pub use widths::{HypertreeBounds, WidthBounds, Widths};
