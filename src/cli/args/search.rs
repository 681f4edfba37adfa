//! The options of the searches, and of mini-buckets.

use clap::Args;
use clap::builder::TypedValueParser;

use super::values::{Values, one_of};
use crate::engine::{Instance, Method, Setup, SteppedInto, Task};
use crate::methods::and_or::AND_OR;
use crate::methods::backtracking::{self, BACKTRACKING};
use crate::methods::mini_bucket::MINI_BUCKET;
use crate::methods::{self, COMPARISON};
use crate::search::{IBound, Lookahead, Pick, SearchOptions, ValueOrder};

#[derive(Args)]
pub struct SearchArguments {
    /// What a search works out after each choice [default: the method's; for backtracking, arc]
    #[arg(long, global = true, help_heading = "Search and bounds", value_parser = one_of(&Lookahead::ALL, Lookahead::name))]
    propagate: Option<Lookahead>,
    /// Which variable it takes next [default: the method's; for backtracking, fewest]
    #[arg(long, global = true, help_heading = "Search and bounds", value_parser = one_of(&Pick::ALL, Pick::name))]
    pick: Option<Pick>,
    /// Which value it tries first [default: first]
    #[arg(long, global = true, help_heading = "Search and bounds", value_parser = one_of(&ValueOrder::ALL, ValueOrder::name).map(Values::Order))]
    values: Option<Values>,
    /// The most variables in a mini-bucket
    #[arg(long, global = true, help_heading = "Search and bounds", value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    i_bound: Option<u16>,
    /// Show each pruning of a search, and each message under a cutset's assignment
    #[arg(long, global = true, help_heading = "Steps")]
    pub step_into: bool,
}

impl SearchArguments {
    fn options(&self) -> SearchOptions {
        SearchOptions {
            lookahead: self.propagate,
            pick: self.pick,
            values: if let Some(Values::Order(order)) = self.values {
                Some(order)
            } else {
                None
            },
        }
    }

    fn has_search_options(&self) -> bool {
        self.options() != SearchOptions::default()
    }

    /// The method that these options ask for, where none is named.
    pub fn implied_method(&self) -> Option<&'static Method> {
        match (self.has_search_options(), self.i_bound) {
            (true, Some(_)) => Some(AND_OR),
            (true, None) => Some(BACKTRACKING),
            (false, Some(_)) => Some(MINI_BUCKET),
            (false, None) => None,
        }
    }

    /// Refuses an option that the method which is named would ignore.
    pub fn apply_to(
        &self,
        setup: &mut Setup,
        named: Option<&Method>,
        task: Option<Task>,
        instance: &Instance,
    ) -> Result<(), String> {
        setup.options.set(self.options());
        setup.options.set(IBound(self.i_bound.map(usize::from)));
        setup.options.set(if self.step_into {
            SteppedInto::All
        } else {
            SteppedInto::None
        });
        let Some(method) = named else {
            if self.implied_method().is_some()
                && (self.i_bound.is_some() || !methods::is_search(setup.method))
            {
                *setup = setup
                    .clone()
                    .with_method(self.implied_method(), task, instance);
            }
            return Ok(());
        };
        let is_overruled = |asked| {
            backtracking::is_one(method) && backtracking::strategy_of(setup).lookahead != asked
        };
        if self.has_search_options() && !methods::is_search(method) && method != COMPARISON {
            Err(format!(
                "--propagate, --pick and --values go with a search, such as backtracking, and not with {}",
                method.name
            ))
        } else if self.i_bound.is_some() && ![MINI_BUCKET, AND_OR].contains(&method) {
            Err(format!(
                "--i-bound goes with mini-bucket or and-or, and not with {}",
                method.name
            ))
        } else if self.propagate.is_some_and(is_overruled) {
            Err(format!("{} needs --propagate arc", method.name))
        } else {
            Ok(())
        }
    }
}
