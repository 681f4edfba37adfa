//! The four tasks, and listing every solution.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{
    Bounds, Count, Error, ErrorKind, Marginals, Network, Number, Optimum, Options, Solution, Work,
};
use crate::base::{ValueId, threads};
use crate::engine::{self, Answer, Task};
use crate::formats::Document;
use crate::inference::{self, Known, Merit};
use crate::methods;
use crate::methods::auto::AUTO;
use crate::methods::focus::{self, Focus, Likeliest};
use crate::methods::mini_bucket::Bounded;

impl Network {
    /// Finds a solution. `None` means that there is proved to be none.
    pub fn solve(&self, options: &Options) -> Result<Option<Solution>, Error> {
        let answer = threads::run(|| Work::for_answer(self, options, Task::Solve)?.run())?;
        Ok(solution_of(answer, &self.document))
    }

    /// Shows `visit` each solution once, until it breaks off. They come from the bucket tree, or
    /// from search if the method is a depth-first one, or if [`Method::Auto`](super::Method::Auto)
    /// finds that better.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use tdcsp::{Network, Options};
    ///
    /// let mut solutions = Vec::new();
    /// Network::open("four-queens")?.for_each_solution(&Options::default(), |solution| {
    ///     solutions.push(solution.clone());
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(solutions.len(), 2);
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn for_each_solution(
        &self,
        options: &Options,
        mut visit: impl FnMut(&Solution) -> ControlFlow<()> + Send,
    ) -> Result<(), Error> {
        threads::run(|| {
            let work = Work::for_answer(self, options, Task::Solve)?;
            // One solution differs little from the last, so only the changes are copied.
            let mut last: Option<(Vec<ValueId>, Solution)> = None;
            work.within(methods::for_each_solution(
                &work.instance,
                &work.setup,
                &work.budget,
                |values| {
                    let (held, solution) = last.get_or_insert_with(|| {
                        (values.to_vec(), Solution::new(&self.document, None, values))
                    });
                    for (place, (held, &value)) in held.iter_mut().zip(values).enumerate() {
                        if std::mem::replace(held, value) != value {
                            solution.set(place, value);
                        }
                    }
                    visit(solution)
                },
            ))
        })
    }

    /// Counts the solutions, over all declared variables, and adds up their weights if they have
    /// any. With a [focus](Options::focus), there is a weight only if all weights are on it.
    ///
    /// At a limit, the error has [bounds](Error::bounds).
    pub fn count(&self, options: &Options) -> Result<Count, Error> {
        threads::run(|| {
            let work = Work::for_answer(self, options, Task::Count)?.on_its_part(options)?;
            let Focus(kept) = work.setup.by_hand.get();
            let minds_weights = || {
                focus::minds_scores(self.inner(), Task::Count, &kept)
                    .map_err(|failure| work.failed(&failure))
            };
            let is_weight = self.has_weights() && (kept.is_empty() || minds_weights()?);
            Ok(count_of(work.run_for_bounds(is_weight)?, is_weight))
        })
    }

    /// Takes the [unconstrained](Self::unconstrained) variables out of a `count` that was made with
    /// these options. Each of them had multiplied it by its number of values.
    pub fn constrained_count(&self, count: &Count, options: &Options) -> Result<Count, Error> {
        let network = self.inner();
        let focus = FxHashSet::from_iter(options.focus.iter().map(String::as_str));
        let mut free = network.unconstrained();
        free.retain(|&var| focus.is_empty() || focus.contains(network.name(var)));
        let mut choices = inference::Count::Small(1);
        for &var in &free {
            choices *= &inference::Count::Small(network.domain(var).len() as u128);
        }
        if choices != inference::Count::ZERO {
            return Ok(Count::plain(count.solutions.over(&choices)));
        }
        // A variable without values has made the count 0, so the others must be counted again.
        let ordering = self.document.ordering.clone();
        let rest = Self::of(Document {
            ordering,
            ..network.with_single_values(&free).into()
        });
        Ok(Count::plain(rest.count(options)?.solutions))
    }

    /// Finds a solution of least cost, or of greatest weight. `None` means that there is proved to
    /// be no solution.
    ///
    /// At a limit, the error has [bounds](Error::bounds), and the best solution so far.
    ///
    /// ```
    /// use tdcsp::{NetworkBuilder, Options, Value};
    ///
    /// let mut builder = NetworkBuilder::default();
    /// builder.variable("A", 1..=3)?.variable("B", 1..=3)?.expression("A < B")?;
    /// builder.costs(&["B"], [([2], 5), ([3], 1)], Some(0))?;
    /// let best = builder.build().optimize(&Options::default())?.expect("there is one");
    /// assert_eq!((best.value.to_f64(), best.solution.get("B")), (1.0, Some(&Value::Int(3))));
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn optimize(&self, options: &Options) -> Result<Option<Optimum>, Error> {
        let answer = threads::run(|| {
            let work = Work::for_answer(self, options, Task::Optimize)?.on_its_part(options)?;
            work.run_for_bounds(self.has_weights() || !options.focus.is_empty())
        })?;
        Ok(optimum_of(&answer, &self.document))
    }

    /// Gives each value's number of solutions, or with weights its probability. For many queries
    /// under changing evidence, [compile](Self::compile) the network.
    pub fn query(&self, options: &Options) -> Result<Marginals, Error> {
        threads::run(|| {
            let work = Work::for_answer(self, options, Task::Query)?;
            let mut marginals = Marginals::of(work.run()?, None, &self.document);
            if options.details && self.has_weights() {
                marginals.counted_apart = Some(work.count_without_weights()?);
            }
            Ok(marginals)
        })
    }
}

impl Work {
    /// Over all the variables, by the same method if that can count.
    fn count_without_weights(mut self) -> Result<Count, Error> {
        self.instance = self.instance.without_scores();
        self.budget = self.budget.continued();
        self.setup.task = Task::Count;
        self.setup.by_hand.set(Focus::default());
        if focus::is_one(self.setup.method) || !self.setup.method.tasks.contains(&Task::Count) {
            self.setup.method = AUTO;
        }
        Ok(count_of(self.run()?, false))
    }

    /// Like [`Self::run`], and what is proved on the way goes to the listener and into any error.
    fn run_for_bounds(&self, is_weight: bool) -> Result<Answer, Error> {
        let bounds = |known: &Known| Bounds::new(known, is_weight, &self.instance.document);
        let tell = |known: &Known| self.watch.learn(known, is_weight);
        let answer = engine::run_telling(&self.instance, &self.setup, &self.budget, &tell)
            .map_err(|failure| {
                self.failed(&failure)
                    .with_bounds(|| bounds(failure.known().unwrap_or(&Known::default())))
            })?;
        if let Some(Bounded { i_bound, known }) = answer.conclusion() {
            let advice = format!(
                "An i-bound of {i_bound} gives only bounds. Raise --i-bound, or leave out --method."
            );
            return Err(Error::new(ErrorKind::Limit, advice).with_bounds(|| bounds(known)));
        }
        self.accept(answer)
    }
}

pub(super) fn solution_of(answer: Answer, document: &Arc<Document>) -> Option<Solution> {
    let Answer::Solution(values) = answer else {
        unreachable!("solving gives a solution")
    };
    values.map(|values| Solution::new(document, None, &values))
}

pub(super) fn count_of(answer: Answer, has_weight: bool) -> Count {
    let (solutions, weight) = match answer {
        Answer::Count(count) => (count, None),
        Answer::Weighed(Some(count), weight) => (count, Some(weight)),
        _ => unreachable!("counting gives a count"),
    };
    Count {
        solutions,
        weight: has_weight.then(|| Number::of_weight(weight)),
    }
}

pub(super) fn optimum_of(answer: &Answer, document: &Arc<Document>) -> Option<Optimum> {
    match (answer.conclusion(), answer) {
        (
            Some(Likeliest {
                vars,
                values,
                weight,
            }),
            _,
        ) => Some(Optimum::new(
            document,
            Some(vars),
            values,
            Merit::Weight(*weight),
        )),
        (_, Answer::Optimum(values, merit)) => Some(Optimum::new(document, None, values, *merit)),
        _ => None,
    }
}
