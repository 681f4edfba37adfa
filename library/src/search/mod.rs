//! Work on partial assignments: methods that try values and take them back.
//!
//! One core serves them all. A `Store` holds the domains and the trail. A `Space` adds what prunes:
//! the `propagators` of the hard constraints, and the soft arc consistency of the `costs`. A
//! `Searcher` adds the choice of branches and the reports. On that, `depth_first` and `and_or` are
//! the two shapes of search.

mod and_or;
mod branches;
mod checks;
mod chooser;
mod conflicts;
mod costs;
mod depth_first;
pub mod mini_buckets;
mod propagators;
mod reporter;
mod searcher;
mod space;
mod steps;
mod store;
mod strategy;

pub use and_or::{Parts, PseudoTree};
pub use costs::Units;
pub use searcher::Search;
pub use steps::{Consequences, Event, Moved, Offer, Pruning, Statistics, Worth};
pub use store::{Cause, DeadEnd};
pub use strategy::{
    Branching, Decision, HandPick, IBound, Lookahead, Pick, SearchOptions, Strategy, Test,
    ValueOrder,
};
