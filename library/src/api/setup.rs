//! From the caller's options to the engine's setup. An option of one family of methods is refused
//! if another is named, and where none is named it calls for its own.

use itertools::Itertools;

use super::network::{find, find_all};
use super::{Error, Labeling, Options};
use crate::base::VarId;
use crate::engine::{Instance, Method, PickedArcs, Setup, SteppedInto, Task};
use crate::formats;
use crate::inference::Tightening;
use crate::methods::and_or::AND_OR;
use crate::methods::auto::{AUTO, KeepsOrdering, SkipsSimplifying};
use crate::methods::backtracking::{self, BACKTRACKING};
use crate::methods::consistency::{ARC_CONSISTENCY, ARCS};
use crate::methods::cutset::CUTSET;
use crate::methods::elimination::ADAPTIVE_CONSISTENCY;
use crate::methods::extraction::{ExtractionOptions, PickedEdges};
use crate::methods::focus::{self, Focus};
use crate::methods::mini_bucket::MINI_BUCKET;
use crate::methods::{self, COMPARISON};
use crate::search::{IBound, SearchOptions};

pub(super) const FOCUS_GOES_WITH: &str = "a focus goes with the tasks count, optimize and query";

/// The options for one call, in the engine's terms.
pub(super) struct Request<'a> {
    pub options: &'a Options,
    pub instance: &'a Instance,
    /// The method that was named.
    pub named: Option<&'static Method>,
    pub task: Option<Task>,
}

impl Request<'_> {
    /// As the explorer would open it.
    pub fn setup(&self) -> Result<Setup, Error> {
        let Self {
            options, instance, ..
        } = *self;
        let mut setup =
            methods::opening_setup(instance).with_method(self.named, self.task, instance);
        if let Some(order) = &options.order {
            setup.order = order.choice(instance.network()).map_err(Error::refused)?;
        }
        // No network is this wide, and the methods may add to it.
        setup.width = options.width.map(|width| width.min(u32::MAX as usize / 2));
        setup.options.set(KeepsOrdering(options.order.is_some()));
        setup.options.set(SkipsSimplifying(!options.simplify));
        if options.step_into {
            setup.options.set(SteppedInto::All);
        }

        let setup = self.with_focus(setup)?;
        let setup = self.with_search(setup)?;
        let setup = self.with_extraction(setup)?;
        self.as_in_a_textbook(setup)
    }

    /// The method for an answer, if none is named.
    pub fn implied_method(&self) -> &'static Method {
        let implied = (self.options.width.map(|_| CUTSET))
            .or(self.implied_search())
            .or((!self.options.tightening).then_some(ADAPTIVE_CONSISTENCY));
        implied
            .filter(|_| self.options.focus.is_empty())
            .unwrap_or(AUTO)
    }

    fn with_focus(&self, setup: Setup) -> Result<Setup, Error> {
        // Only a call with a task has a use for a focus.
        let (Some(task), [_, ..]) = (self.task, &self.options.focus[..]) else {
            return Ok(setup);
        };
        let vars = find_all(&self.options.focus, self.instance.network())?;
        let own = focus::method_for(task).ok_or_else(|| Error::input(FOCUS_GOES_WITH))?;
        let method = self.named.unwrap_or(own);
        if ![own, AUTO].contains(&method) {
            return Err(Error::input(format!(
                "to {} some of the variables, the method is {} or auto, and not {}",
                task.name(),
                own.name,
                method.name
            )));
        }
        let focus = Focus(vars.into_iter().unique().collect());
        Ok(Setup {
            method,
            task,
            ..setup.with_choice(focus)
        })
    }

    fn search_options(&self) -> SearchOptions {
        SearchOptions {
            lookahead: self.options.propagate.map(Into::into),
            pick: self.options.pick.map(Into::into),
            values: self.options.values.map(Into::into),
        }
    }

    fn has_search_options(&self) -> bool {
        self.search_options() != SearchOptions::default()
    }

    fn implied_search(&self) -> Option<&'static Method> {
        match (self.has_search_options(), self.options.i_bound) {
            (true, Some(_)) => Some(AND_OR),
            (true, None) => Some(BACKTRACKING),
            (false, Some(_)) => Some(MINI_BUCKET),
            (false, None) => None,
        }
    }

    fn with_search(&self, mut setup: Setup) -> Result<Setup, Error> {
        let (search, i_bound) = (self.search_options(), self.options.i_bound);
        setup.options.set(search);
        setup.options.set(IBound(i_bound.map(usize::from)));
        let Some(method) = self.named else {
            let is_served = i_bound.is_none() && methods::is_search(setup.method);
            return Ok(match self.implied_search() {
                Some(implied) if !is_served => {
                    setup.with_method(Some(implied), self.task, self.instance)
                }
                _ => setup,
            });
        };

        let is_overruled = |asked| {
            backtracking::is_one(method) && backtracking::strategy_of(&setup).lookahead != asked
        };
        let name = method.name;
        if self.has_search_options() && !methods::is_search(method) && method != COMPARISON {
            Err(Error::input(format!(
                "--propagate, --pick and --values go with a search, such as backtracking, and not \
                 with {name}"
            )))
        } else if i_bound.is_some() && ![MINI_BUCKET, AND_OR].contains(&method) {
            Err(Error::input(format!(
                "--i-bound goes with mini-bucket or and-or, and not with {name}"
            )))
        } else if search.lookahead.is_some_and(is_overruled) {
            Err(Error::input(format!("{name} needs --propagate arc")))
        } else {
            Ok(setup)
        }
    }

    fn with_extraction(&self, mut setup: Setup) -> Result<Setup, Error> {
        let Self {
            options, instance, ..
        } = *self;
        if options.labeling == Some(Labeling::Frequency) && !instance.is_table() {
            return Err(Error::input(
                "--labeling frequency counts rows, so it needs a CSV table",
            ));
        }
        setup.options.set(ExtractionOptions {
            is_complete: options.complete,
            weighting: options.labeling.map(Into::into),
        });
        let edges = formats::forest(&self.pairs(&options.tree)?, instance.network())
            .map_err(|error| Error::input(format!("--tree: {error}")))?;
        setup.by_hand.set(PickedEdges(edges));
        Ok(setup)
    }

    fn as_in_a_textbook(&self, mut setup: Setup) -> Result<Setup, Error> {
        let Self {
            options, instance, ..
        } = *self;
        let require = |setup: Setup, option, is_suited, usual: &'static Method| match self.named {
            _ if is_suited => Ok(setup),
            None => Ok(setup.with_method(Some(usual), self.task, instance)),
            Some(named) => Err(Error::input(format!(
                "{option} goes with {}, and not with {}",
                usual.name, named.name
            ))),
        };

        if !options.tightening {
            let is_suited = methods::takes_tightening(setup.method);
            setup = require(setup, "--no-tightening", is_suited, ADAPTIVE_CONSISTENCY)?;
            setup.options.set(Tightening::Off);
        }
        if !options.arcs.is_empty() {
            let is_suited = setup.phases(instance).contains(&ARCS);
            setup = require(setup, "--arcs", is_suited, ARC_CONSISTENCY)?;
            let picks = PickedArcs::first(&self.pairs(&options.arcs)?, instance)
                .map_err(|error| Error::input(format!("--arcs: {error}")))?;
            setup.by_hand.set(picks);
        }
        Ok(setup)
    }

    fn pairs(&self, names: &[[String; 2]]) -> Result<Vec<[VarId; 2]>, Error> {
        let network = self.instance.network();
        let pair = |[a, b]: &[String; 2]| match [find(a, network)?, find(b, network)?] {
            [first, second] if first == second => Err(Error::input(format!(
                "{a}-{b} is not two different variables"
            ))),
            ends => Ok(ends),
        };
        names.iter().map(pair).collect()
    }
}
