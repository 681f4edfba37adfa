//! A live query: constraints come and go on a compiled tree, and after each change only the
//! messages that lead away from it are sent again.

use std::sync::Arc;

use super::phases::UPDATES;
use super::state::{MessageStep, Updated};
use crate::base::text::shortened;
use crate::engine::{Answer, Failure, Halt, Run, Update};
use crate::inference::propagation::Propagation;
use crate::inference::{Marginals, Problem, Semiring, Tallies};
use crate::network::Constraint;

/// Returns the last answer, once there are no more updates.
pub fn answer_after_each_update<S: Semiring>(
    run: &mut Run,
    problem: Problem,
    mut messages: Propagation<S>,
) -> Result<Answer, Halt>
where
    Marginals: From<Tallies<S>>,
{
    // For each update so far, its constraint and the means to take that back.
    let mut made: Vec<(Arc<Constraint>, _)> = Vec::new();
    loop {
        let answer = Answer::Marginals(Arc::new(messages.tallies()?.into()));
        let Some(update) = run.next_update(&answer) else {
            return Ok(answer);
        };
        if made.is_empty() {
            run.begin(UPDATES);
        }
        let (constraint, restriction) = match &update {
            Update::Add(constraint) => {
                require_cluster(constraint, problem)?;
                (Arc::clone(constraint), messages.restrict(constraint)?)
            }
            Update::Retract(index) => {
                let (constraint, restriction) = made[*index].clone();
                messages.retract(restriction);
                (constraint, restriction)
            }
        };
        run.report(|| {
            MessageStep::Updated(Updated {
                number: made.len(),
                constraint: Arc::clone(&constraint),
                cluster: restriction.0,
                is_retraction: matches!(update, Update::Retract(_)),
            })
        });
        made.push((constraint, restriction));
        messages.collect(&mut run.observer::<MessageStep>())?;
        messages.distribute(&mut run.observer::<MessageStep>())?;
    }
}

fn require_cluster(constraint: &Constraint, problem: Problem) -> Result<(), Failure> {
    if problem.tree.holds(constraint.scope(), problem.ordering) {
        return Ok(());
    }
    let label = shortened(&constraint.label(problem.network), 40);
    Err(Failure::unsuitable(format!(
        "No cluster of this tree holds all the variables of {label}. Undo, or merge clusters \
         until one does."
    )))
}
