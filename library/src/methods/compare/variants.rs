//! What is compared: the methods, and for backtracking its other choices of variable and value.

use crate::engine::{Method, Setup};
use crate::methods::acyclic::ACYCLIC;
use crate::methods::and_or::AND_OR;
use crate::methods::backtracking::{
    BACKJUMPING, BACKTRACKING, DOMAIN_SPLITTING, FORWARD_CHECKING, PLAIN_BACKTRACKING, RESTARTS,
};
use crate::methods::clustering::TREE_CLUSTERING;
use crate::methods::cutset::CUTSET;
use crate::methods::elimination::{ADAPTIVE_CONSISTENCY, CLUSTER_TREE};
use crate::search::{Pick, SearchOptions, ValueOrder};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    pub method: &'static Method,
    /// Its own option as the command line has it, and what that sets.
    pub flag: Option<(&'static str, SearchOptions)>,
}

const NONE: SearchOptions = SearchOptions {
    lookahead: None,
    pick: None,
    values: None,
};

const fn plain(method: &'static Method) -> Variant {
    Variant { method, flag: None }
}

const fn backtracking(flag: &'static str, options: SearchOptions) -> Variant {
    Variant {
        method: BACKTRACKING,
        flag: Some((flag, options)),
    }
}

pub const ALL: &[Variant] = &[
    plain(TREE_CLUSTERING),
    plain(ADAPTIVE_CONSISTENCY),
    plain(CLUSTER_TREE),
    plain(ACYCLIC),
    plain(CUTSET),
    plain(BACKTRACKING),
    plain(PLAIN_BACKTRACKING),
    plain(FORWARD_CHECKING),
    plain(BACKJUMPING),
    plain(DOMAIN_SPLITTING),
    plain(RESTARTS),
    plain(AND_OR),
    backtracking(
        "--pick order",
        SearchOptions {
            pick: Some(Pick::Order),
            ..NONE
        },
    ),
    backtracking(
        "--pick degree",
        SearchOptions {
            pick: Some(Pick::Degree),
            ..NONE
        },
    ),
    backtracking(
        "--pick conflicts",
        SearchOptions {
            pick: Some(Pick::Conflicts),
            ..NONE
        },
    ),
    backtracking(
        "--values least-constraining",
        SearchOptions {
            values: Some(ValueOrder::LeastConstraining),
            ..NONE
        },
    ),
];

impl Variant {
    /// With its flag.
    pub fn name(self) -> String {
        itertools::join(
            [self.method.name]
                .into_iter()
                .chain(self.flag.map(|(flag, _)| flag)),
            " ",
        )
    }

    /// The user's options hold wherever they do not undo what makes it this variant.
    pub fn setup(self, base: &Setup) -> Setup {
        let asked = base.options.get::<SearchOptions>();
        let own = self.flag.map_or(NONE, |(_, options)| options);
        let is_named_for_its_lookahead =
            [PLAIN_BACKTRACKING, FORWARD_CHECKING].contains(&self.method);
        let options = SearchOptions {
            lookahead: asked.lookahead.filter(|_| !is_named_for_its_lookahead),
            pick: own.pick.or(asked.pick),
            values: own.values.or(asked.values),
        };
        Setup {
            method: self.method,
            ..base.with_option(options)
        }
    }
}
