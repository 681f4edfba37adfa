//! The arguments of `generate`.

use clap::{Args, Subcommand};
use tdcsp::Format;

use super::values::{Values, target};

#[derive(Args)]
pub struct Arguments {
    #[command(subcommand)]
    pub family: Kind,
    /// Values in each domain
    #[arg(long, global = true, default_value = "3", value_parser = |text: &str| text.parse().map(Values::Count))]
    pub values: Values,
    /// Random relations that forbid this share of pairs, around a planted solution [default:
    /// neighbours differ; for random 0.3, and for hidden-tree 0.5]
    #[arg(long, global = true, value_parser = share)]
    pub tightness: Option<f64>,
    /// The format [default: that of the output file, else toml]
    #[arg(long, global = true, value_parser = target())]
    pub to: Option<Format>,
}

#[derive(Subcommand)]
pub enum Kind {
    /// A grid
    Grid {
        /// The number of rows
        rows: usize,
        /// The number of columns [default: as many as rows]
        columns: Option<usize>,
    },
    /// A random tree
    Tree {
        /// The number of variables
        size: usize,
    },
    /// A random k-tree, or with --keep a partial one
    KTree {
        /// The number of variables
        size: usize,
        /// The number of earlier neighbours that each further variable has
        k: usize,
        /// The share of edges to keep
        #[arg(long, default_value_t = 1.0, value_parser = share)]
        keep: f64,
    },
    /// Queens, of which those at most REACH rows apart must not attack
    Queens {
        /// The number of variables
        size: usize,
        /// How many rows apart two queens still attack [default: the whole board]
        reach: Option<usize>,
    },
    /// A random binary network
    Random {
        /// The number of variables
        size: usize,
        /// The share of pairs with a constraint
        #[arg(long, default_value_t = 0.3, value_parser = share)]
        density: f64,
    },
    /// A tree, buried under the constraints that it implies
    HiddenTree {
        /// The number of variables
        size: usize,
        /// The share of the other pairs with a constraint
        #[arg(long, default_value_t = 1.0, value_parser = share)]
        density: f64,
    },
}

fn share(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("expected a number from 0 to 1")
}
