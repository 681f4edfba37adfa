#![doc = include_str!("../README.md")]
// Much of what is beneath the API is there for the explorer alone.
#![cfg_attr(not(feature = "internals"), allow(dead_code, unused_imports))]
// The lint takes the internals for an API, and would have them grow methods that nothing calls.
#![allow(clippy::len_without_is_empty)]

// From the bottom layer up; docs/architecture.md has the map.
mod base;

mod network;

mod graph;

mod decomposition;

mod treewidth;

mod layout;

mod inference;

mod search;

mod formats;

mod view;

mod engine;

mod methods;

#[warn(missing_docs)]
mod api;

#[cfg(any(test, feature = "testing"))]
mod testing;

pub use api::*;

/// The layers beneath the API, for `tdcsp-tui` alone. Any release may change them.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    macro_rules! layers {
        ($($layer:ident),*) => {
            $(pub mod $layer { pub use crate::$layer::*; })*
        };
    }

    layers!(base, network, graph, decomposition, treewidth, layout);
    layers!(inference, search, formats, view, engine, methods);
    #[cfg(feature = "testing")]
    layers!(testing);

    pub mod bridge {
        pub use crate::api::bridge::*;
    }
}
