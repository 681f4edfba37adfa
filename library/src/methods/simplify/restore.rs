//! From the answer on a simplified network to that on the given one.

use std::sync::Arc;

use super::Smaller;
use super::phases::RESTORE;
use crate::base::ValueId;
use crate::engine::{Answer, Failure, Halt, Run, Setup, Task};
use crate::inference::{Finding, Merit, Share};
use crate::methods::focus::{Focus, Joint, Likeliest};

impl Smaller {
    /// The same question, in terms of this network.
    pub fn translate(&self, setup: &Setup) -> Setup {
        let kept = self
            .kept
            .iter()
            .filter_map(|&var| self.restoration.place_of(var));
        Setup {
            by_hand: Default::default(),
            ..setup.clone()
        }
        .with_choice(Focus(kept.collect()))
    }

    pub fn restore_finding(&self, finding: Finding) -> Finding {
        self.restoration.finding(finding)
    }

    pub fn restore(&self, outcome: Result<Answer, Failure>, run: &mut Run) -> Result<Answer, Halt> {
        let answer = outcome.map_err(|failure| failure.explained_for(self.instance.network()))?;
        run.take_back(&[RESTORE])?;
        run.begin(RESTORE);
        let back = &self.restoration;
        if let Some(joint) = answer.conclusion::<Joint>() {
            let share = |share: &Share| Share {
                count: share.count.clone().map(|count| back.count(count)),
                ..*share
            };
            return Ok(Answer::from(Joint {
                vars: self.kept.clone(),
                rows: joint
                    .rows
                    .iter()
                    .map(|(tuple, part)| (tuple.clone(), share(part)))
                    .collect(),
                count: joint.count.clone().map(|count| back.count(count)),
                weight: joint.weight.map(|weight| back.weight(weight)),
            }));
        }
        if let Some(likeliest) = answer.conclusion::<Likeliest>() {
            let weight = back.weight(likeliest.weight);
            return Ok(Likeliest {
                vars: self.kept.clone(),
                values: likeliest.values.clone(),
                weight,
            }
            .into());
        }
        Ok(match answer {
            Answer::Solution(Some(solution)) | Answer::Optimum(solution, _) => {
                judged(back.solution(&solution), run)
            }
            Answer::Count(count) => Answer::Count(back.count(count)),
            Answer::Weighed(count, weight) => Answer::Weighed(count, back.weight(weight)),
            Answer::Marginals(marginals) => Answer::Marginals(Arc::new(back.marginals(&marginals))),
            Answer::Solution(None) | Answer::Conclusion(_) => answer,
        })
    }

    /// Under a bound on the cost, there is a solution just if the cheapest assignment is one.
    pub fn task_for(task: Task, has_cost_bound: bool) -> Task {
        if task == Task::Solve && has_cost_bound {
            Task::Optimize
        } else {
            task
        }
    }
}

/// Scores a solution by the given network's own constraints.
fn judged(solution: Vec<ValueId>, run: &Run) -> Answer {
    let network = run.instance.network();
    let merit = Merit::of(&solution, network);
    match run.setup.task {
        _ if !merit.is_allowed(network) => Answer::Solution(None),
        Task::Optimize => Answer::Optimum(solution, merit),
        _ => Answer::Solution(Some(solution)),
    }
}
