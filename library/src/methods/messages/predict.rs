use itertools::Itertools;

use super::state::{MessageStep, Multiplied};
use crate::base::{ClusterId, ValueId, VarId};
use crate::engine::{Predict, RunState, Task};
use crate::inference::elimination::Sent;
use crate::inference::{Assigned, Snapshot};
use crate::view::{AnswerChoice, Question};

/// More would not fit under the panes of a small screen.
const MOST_TICKED: usize = 9;

impl Predict for MessageStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match self {
            Self::Multiplied(step) => variables_of_product(step.cluster, before),
            Self::Sent(sent) if let Some(Self::Multiplied(step)) = before.step.downcast() => {
                content(sent, step, before)
            }
            Self::Sent(sent) => scope(sent.from, true, before),
            Self::Passed(passed) => scope(passed.child, passed.upward, before),
            Self::Assigned(step) => value(step, before),
            Self::Round(round) => Question::yes_or_no(
                format!("Will every message be final after round {}?", round.number),
                round.unsettled == 0,
                "News goes one link a round, and has to cross the longest path of the tree.",
            ),
            Self::Updated(_) => None,
        }
    }
}

/// Asks which variables the message on the edge above `child` is about.
pub fn scope(child: ClusterId, is_upward: bool, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator());
    tree[child].parent?;
    let [sender, receiver] = tree.sender_and_receiver(child, is_upward);

    let choice = |&var: &VarId| {
        let (name, is_shared) = (narrator.name(var), tree[child].separator().contains(&var));
        let why = match is_shared {
            true => format!(
                "{name} is also in {}, so the message must speak of it.",
                narrator.cluster(receiver)
            ),
            false => {
                format!("{name} occurs nowhere on the receiver's side, so it is eliminated here.")
            }
        };
        AnswerChoice::new(name, is_shared, why)
    };

    // A bucket's receiver is named after a variable of the message, which would give that away.
    let route = match before.setup.method.uses_buckets() && is_upward {
        true => String::new(),
        false => format!(" to {}", narrator.cluster(receiver)),
    };
    Question::tick_all(
        format!(
            "Next, {} sends{route}. Which variables does the message mention?",
            narrator.cluster(sender)
        ),
        tree[sender].vars().iter().sorted().map(choice),
    )
}

fn variables_of_product(id: ClusterId, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator());
    let choice = |var| {
        let (name, is_inside) = (narrator.name(var), tree[id].vars().contains(&var));
        let amount = if is_inside { "Something" } else { "Nothing" };
        AnswerChoice::new(
            name,
            is_inside,
            format!("{amount} that it holds mentions {name}."),
        )
    };
    Question::tick_all(
        format!(
            "Next, {} makes the {} of what it holds. On which variables?",
            narrator.cluster(id),
            narrator.product_word()
        ),
        narrator.network().vars().map(choice),
    )
    .filter(|_| before.setup.method.uses_buckets())
}

/// With the product on screen, asks what the message makes of it.
fn content(
    sent: &Sent,
    Multiplied { product, .. }: &Multiplied,
    before: RunState,
) -> Option<Question> {
    if before.setup.task != Task::Solve {
        return entry(sent, product, before);
    }

    let (tree, narrator) = (before.plan.tree()?, before.narrator());
    let shared = tree[sent.from].separator();
    let own = narrator.names(tree[sent.from].own());
    if shared.is_empty() || narrator.network().combinations(shared).saturated() > MOST_TICKED as u64
    {
        return None;
    }

    let mut choices = Vec::new();
    narrator.network().for_each_tuple(shared, |tuple| {
        let is_kept = sent.message.find(tuple).is_some();
        let amount = if is_kept { "Some" } else { "No" };
        let why = format!(
            "{amount} row of the join has {}.",
            narrator.assignment(shared, tuple)
        );
        choices.push(AnswerChoice::new(
            narrator.tuple(shared, tuple),
            is_kept,
            why,
        ));
    });
    Question::tick_all(
        format!(
            "Now eliminate {own}. What does the message allow for {}?",
            narrator.names(shared)
        ),
        choices.into_iter(),
    )
}

/// Asks for the message's number on the tuple that has the most rows in the product.
fn entry(sent: &Sent, product: &Snapshot, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator());
    let (network, cluster) = (narrator.network(), &tree[sent.from]);
    let (shared, own) = (cluster.separator(), narrator.names(cluster.own()));
    let weighed = |table: &Snapshot| {
        let row = |row| Some((table.row(row)?, table.weight(row, network)?));
        (0..table.len).filter_map(row).collect_vec()
    };
    let (terms, totals) = (weighed(product), weighed(&sent.message));
    let terms_of = |tuple: &[ValueId]| {
        terms
            .iter()
            .filter(|(row, _)| row.starts_with(tuple))
            .collect_vec()
    };
    let (tuple, total) = totals
        .iter()
        .rev()
        .max_by_key(|(tuple, _)| terms_of(tuple).len())?;

    let rule = match before.setup.task {
        Task::Optimize => "Take the best of",
        _ => "Add up",
    };
    let rows = match shared {
        [] => "all the rows".into(),
        _ => format!("the rows with {}", narrator.assignment(shared, tuple)),
    };
    let single = terms_of(tuple).into_iter().map(|(row, term)| {
        let values = narrator.assignment(cluster.own(), &row[shared.len()..]);
        AnswerChoice::new(
            term,
            false,
            format!("That is for {values} alone. {rule} {rows}."),
        )
    });
    let others = totals.iter().chain(&terms).map(|(_, number)| {
        AnswerChoice::new(number, false, format!("{rule} {rows}, and no others."))
    });
    let choices = [AnswerChoice::new(total, true, "")]
        .into_iter()
        .chain(single)
        .chain(others);
    let size = |choice: &AnswerChoice| choice.label.parse().unwrap_or(f64::MAX);

    let place = match shared {
        [] => "is left".into(),
        _ => format!(
            "does the message give {}",
            narrator.assignment(shared, tuple)
        ),
    };
    Question::pick_one(
        format!(
            "Now eliminate {own}. What {} {place}?",
            narrator.weight_word()
        ),
        choices
            .unique_by(|choice| choice.label.clone())
            .take(4)
            .sorted_by(|a, b| size(a).total_cmp(&size(b))),
    )
}

fn value(Assigned { cluster, options }: &Assigned, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator());
    let &[var] = tree[*cluster].own() else {
        return None;
    };

    let choice = |value| {
        let verdict = match before.setup.task {
            Task::Optimize => "leads to no best solution",
            _ => "is ruled out there, given the values so far",
        };
        let why = format!("{} {verdict}.", narrator.assignment(&[var], &[value]));
        let is_possible = options.iter().any(|tuple| tuple.last() == Some(&value));
        AnswerChoice::new(narrator.network().value(var, value), is_possible, why)
    };
    Question::pick_one(
        format!(
            "Which value may {} give {}?",
            narrator.cluster(*cluster),
            narrator.name(var)
        ),
        narrator.network().domain(var).ids().map(choice),
    )
}
