use std::fmt;
use std::sync::Arc;

use super::evidence::{likelihood, on_value};
use super::network::find;
use super::solving::{count_of, optimum_of, solution_of};
use super::{Count, Error, Marginals, Network, Optimum, Options, Solution, Value, Work};
use crate::base::{Budget, VarId, threads};
use crate::engine::{Answer, Failure, Task};
use crate::formats::Document;
use crate::methods::Compiled;
use crate::methods::elimination::CLUSTER_TREE;
use crate::network::{self, Constraint, Scoring};

/// A network's join tree, which keeps its messages and so answers many questions quickly.
///
/// Evidence comes and goes between questions. After a change, only the messages that lead away
/// from it are sent again, and only when a question needs them. The limits are those that it was
/// compiled with: each question has the whole time, and all that is kept shares the memory.
///
/// ```
/// use tdcsp::{Network, Options};
///
/// let mut tree = Network::open("four-queens")?.compile(&Options::default())?;
/// let mut counts = Vec::new();
/// for column in 1..=4 {
///     counts.push(tree.fix("Q1", column)?.count()?.to_string());
/// }
/// assert_eq!(counts, ["0", "1", "1", "0"]);
/// assert_eq!(tree.release("Q1")?.count()?.to_u128(), Some(2));
/// # Ok::<(), tdcsp::Error>(())
/// ```
pub struct CompiledTree {
    compiled: Compiled,
    budget: Budget,
}

impl Network {
    /// Builds the join tree along the ordering, for the network as it is: nothing is simplified,
    /// since any variable may yet get evidence. The first question of each kind sends its messages.
    pub fn compile(&self, options: &Options) -> Result<CompiledTree, Error> {
        threads::run(|| {
            let mut work = Work::for_whole(self, options)?;
            work.require_values()?;
            work.setup.method = CLUSTER_TREE;
            let Work {
                instance,
                setup,
                budget,
                ..
            } = work;
            match Compiled::new(instance, setup, &budget) {
                Ok(compiled) => Ok(CompiledTree { compiled, budget }),
                Err(stop) => Err(Error::failed(
                    &Failure::limit(stop, &budget, CLUSTER_TREE),
                    self.inner(),
                )),
            }
        })
    }
}

impl CompiledTree {
    /// Gives a variable this value, in place of any evidence that it had.
    pub fn fix(&mut self, name: &str, value: impl Into<Value>) -> Result<&mut Self, Error> {
        let evidence = on_value(name, &value.into(), true, self.network())?;
        Ok(self.release(name)?.add(evidence))
    }

    /// Rules out one of a variable's values, on top of any evidence that it has.
    pub fn forbid(&mut self, name: &str, value: impl Into<Value>) -> Result<&mut Self, Error> {
        Ok(self.add(on_value(name, &value.into(), false, self.network())?))
    }

    /// Gives each of a variable's values a weight, in place of any evidence that it had. The
    /// network must have weights of its own.
    pub fn weigh(&mut self, name: &str, weights: &[f64]) -> Result<&mut Self, Error> {
        let evidence = likelihood(name, weights, self.network())?;
        if !self.has_weights() {
            return Err(Error::input(
                "this network has no weights; weigh some variable before compiling it",
            ));
        }
        Ok(self.release(name)?.add(evidence))
    }

    /// Takes back the evidence on one variable.
    pub fn release(&mut self, name: &str) -> Result<&mut Self, Error> {
        let var = find(name, self.network())?;
        self.compiled
            .evidence
            .retain(|evidence| evidence.scope() != [var]);
        Ok(self)
    }

    /// Takes back all the evidence.
    pub fn clear(&mut self) -> &mut Self {
        self.compiled.evidence.clear();
        self
    }

    /// As [`Network::solve`], under the evidence.
    pub fn solve(&self) -> Result<Option<Solution>, Error> {
        Ok(solution_of(
            self.answer(Task::Solve, None)?,
            self.document(),
        ))
    }

    /// As [`Network::count`], under the evidence. If only the weight is wanted,
    /// [`Self::marginal`] gives it for less.
    pub fn count(&self) -> Result<Count, Error> {
        Ok(count_of(
            self.answer(Task::Count, None)?,
            self.has_weights(),
        ))
    }

    /// As [`Network::optimize`], under the evidence.
    pub fn optimize(&self) -> Result<Option<Optimum>, Error> {
        Ok(optimum_of(
            &self.answer(Task::Optimize, None)?,
            self.document(),
        ))
    }

    /// As [`Network::query`], under the evidence.
    pub fn query(&self) -> Result<Marginals, Error> {
        Ok(Marginals::of(
            self.answer(Task::Query, None)?,
            None,
            self.document(),
        ))
    }

    /// The same for one variable, which needs far fewer messages.
    pub fn marginal(&self, name: &str) -> Result<Marginals, Error> {
        let only = Some(find(name, self.network())?);
        Ok(Marginals::of(
            self.answer(Task::Query, only)?,
            only,
            self.document(),
        ))
    }

    /// One less than the size of its largest cluster.
    pub fn width(&self) -> usize {
        self.compiled.tree.width()
    }

    fn answer(&self, task: Task, only: Option<VarId>) -> Result<Answer, Error> {
        threads::run(|| self.compiled.answer(task, only, &self.budget.renewed()))
            .map_err(|failure| Error::failed(&failure, self.network()))
    }

    fn add(&mut self, evidence: Constraint) -> &mut Self {
        self.compiled.evidence.push(Arc::new(evidence));
        self
    }

    fn document(&self) -> &Arc<Document> {
        &self.compiled.instance.document
    }

    fn network(&self) -> &network::Network {
        self.compiled.instance.network()
    }

    fn has_weights(&self) -> bool {
        self.network().scoring() == Some(Scoring::Weights)
    }
}

impl fmt::Debug for CompiledTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CompiledTree")
            .field("clusters", &self.compiled.tree.len())
            .field("width", &self.width())
            .finish_non_exhaustive()
    }
}
