//! The options of the searches, and of mini-buckets.

use std::num::NonZeroUsize;

use clap::Args;
use clap::builder::TypedValueParser;
use tdcsp::{Options, Pick, Propagate, ValueOrder};

use super::values::{Values, one_of};

#[derive(Args)]
pub struct SearchFlags {
    /// What a search works out after each choice [default: the method's; for backtracking, arc]
    #[arg(long, global = true, help_heading = "Search and bounds")]
    #[arg(value_parser = one_of(Propagate::ALL, Propagate::name))]
    propagate: Option<Propagate>,
    /// Which variable it takes next [default: the method's; for backtracking, fewest]
    #[arg(long, global = true, help_heading = "Search and bounds")]
    #[arg(value_parser = one_of(Pick::ALL, Pick::name))]
    pick: Option<Pick>,
    /// Which value it tries first [default: first]
    #[arg(long, global = true, help_heading = "Search and bounds")]
    #[arg(value_parser = one_of(ValueOrder::ALL, ValueOrder::name).map(Values::Order))]
    values: Option<Values>,
    /// The most variables in a mini-bucket
    #[arg(long, global = true, help_heading = "Search and bounds")]
    #[arg(value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    i_bound: Option<u16>,
}

impl SearchFlags {
    pub fn apply_to(&self, options: &mut Options) {
        options.propagate = self.propagate;
        options.pick = self.pick;
        options.i_bound = self.i_bound.and_then(|most| NonZeroUsize::new(most.into()));
        if let Some(Values::Order(order)) = self.values {
            options.values = Some(order);
        }
    }
}
