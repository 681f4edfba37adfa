//! The methods that work on a tree decomposition.

use super::Run;
use crate::base::{Observer, Stop};
use crate::engine::{Answer, Failure, Phase, Plan, Step, Structure, Task};
use crate::inference::{self, Count, Counting, Filters, Knowledge, Possible, Problem, clustering, elimination};

impl<O: Observer<Step>> Run<'_, O> {
    /// Builds the tree in the open, and then hands it to `method`.
    pub(super) fn on_tree(
        &mut self,
        method: fn(&mut Self, Problem) -> Result<Answer, Stop>,
    ) -> Result<Answer, Failure> {
        let (study, budget) = (self.study, self.budget);
        let plan =
            Plan::observed(study, &self.setup.order, budget, &mut self.observer).map_err(|stop| self.stopped(stop))?;
        let tree = Structure::observed(study, &plan, self.setup.method, budget, &mut self.observer)
            .map_err(|stop| self.stopped(stop))?
            .tree;
        let problem = Problem { network: study.network(), ordering: &plan.ordering, tree: &tree, budget };
        method(self, problem).map_err(|stop| self.stopped_in(stop, problem))
    }

    pub(super) fn tree_clustering(&mut self, problem: Problem) -> Result<Answer, Stop> {
        self.observer.begin(Phase::SolveClusters);
        let filters = Filters::new(problem.network, problem.ordering, problem.budget)?;
        let Some(mut tables) = clustering::solve_clusters(problem, &filters, &mut self.observer)? else {
            return Ok(Answer::none(self.setup.task));
        };
        if self.setup.task == Task::Count {
            return self.count(problem, Knowledge::Solutions(&tables));
        }
        self.observer.begin(Phase::Propagate);
        if !clustering::propagate(problem, &mut tables, &mut self.observer)? {
            return Ok(Answer::Solution(None));
        }
        self.observer.begin(Phase::Assign);
        Ok(Answer::Solution(Some(inference::assign(problem, Knowledge::Solutions(&tables), &[], &mut self.observer)?)))
    }

    pub(super) fn adaptive_consistency(&mut self, problem: Problem) -> Result<Answer, Stop> {
        let filters = Filters::new(problem.network, problem.ordering, problem.budget)?;
        let knowledge = Knowledge::Constraints(&filters);
        if self.setup.task == Task::Count {
            return self.count(problem, knowledge);
        }
        self.observer.begin(Phase::Eliminate);
        let Some(recorded) = elimination::messages::<Possible>(problem, knowledge, &mut self.observer)? else {
            return Ok(Answer::Solution(None));
        };
        self.observer.begin(Phase::Assign);
        Ok(Answer::Solution(Some(inference::assign(problem, knowledge, &recorded, &mut self.observer)?)))
    }

    fn count(&mut self, problem: Problem, knowledge: Knowledge) -> Result<Answer, Stop> {
        self.observer.begin(Phase::Count);
        Ok(Answer::Count(
            elimination::total::<Counting>(problem, knowledge, &mut self.observer)?.unwrap_or(Count::ZERO),
        ))
    }
}
