use itertools::Itertools;

use super::phases::UPDATES;
use super::state::{MessageStep, Multiplied, Updated};
use crate::base::ClusterId;
use crate::base::text::{capitalised, counted, grouped, listed, shortened};
use crate::decomposition::Tree;
use crate::engine::{Explain, Listing, Narrator, Phase, Plan, Structure, Task};
use crate::inference::Assigned;
use crate::inference::elimination::Sent;
use crate::inference::propagation::{Passed, Round};

impl Explain for MessageStep {
    fn sentence(&self, narrator: Narrator) -> String {
        let Some(structure) = &narrator.plan.structure else {
            return String::new();
        };
        match self {
            Self::Multiplied(Multiplied { cluster, product }) => format!(
                "{}. The {} of that has {} of {}.",
                sender(*cluster, structure, narrator),
                narrator.product_word(),
                narrator.share(product.len, structure.tree[*cluster].vars()),
                narrator.names(structure.tree[*cluster].vars())
            ),
            Self::Sent(step) => format!(
                "{}. {}",
                sender(step.from, structure, narrator),
                sent(step, structure, narrator)
            ),
            Self::Assigned(step) => assigned(step, &structure.tree, narrator),
            Self::Passed(step) => passed(step, &structure.tree, narrator),
            Self::Round(step) => round(step),
            Self::Updated(step) => updated(step, &structure.tree, narrator),
        }
    }

    fn pseudocode_line(&self, phase: Phase) -> Option<usize> {
        match self {
            Self::Passed(_) if phase == UPDATES => Some(2),
            Self::Multiplied(_)
            | Self::Sent(_)
            | Self::Assigned(_)
            | Self::Passed(_)
            | Self::Round(_)
            | Self::Updated(_) => Some(1),
        }
    }

    fn listing<'a>(&'a self, plan: &'a Plan) -> Option<Listing<'a>> {
        match self {
            Self::Multiplied(Multiplied { cluster, product }) => {
                Some(Listing::Table(plan.tree()?[*cluster].vars(), product))
            }
            Self::Sent(Sent {
                from,
                message,
                product: Some(product),
                ..
            }) => {
                let cluster = &plan.tree()?[*from];
                Some(Listing::Elimination([
                    (cluster.vars(), product),
                    (cluster.separator(), message),
                ]))
            }
            Self::Sent(Sent {
                from: child,
                message,
                ..
            })
            | Self::Passed(Passed { child, message, .. }) => {
                Some(Listing::Table(plan.tree()?[*child].separator(), message))
            }
            Self::Assigned(_) | Self::Round(_) | Self::Updated(_) => None,
        }
    }
}

/// What a cluster has to go by: `Bucket A holds A < B and R(A,C) from bucket D`.
fn sender(id: ClusterId, Structure { tree, placed, .. }: &Structure, narrator: Narrator) -> String {
    let (name, children) = (capitalised(narrator.cluster(id)), &tree[id].children);
    if narrator.setup.method.solves_clusters() && narrator.weight_word() == "count" {
        return match children.len() {
            0 => format!("{name} is a leaf, so each of its tuples counts once"),
            count => format!(
                "{name} weighs each of its tuples by the counts in {}",
                counted(count, "message")
            ),
        };
    }
    let own = placed[id]
        .iter()
        .take(narrator.limit)
        .map(|&constraint| narrator.constraint(constraint));
    let heard = children
        .iter()
        .take(narrator.limit)
        .map(|&child| match narrator.limit {
            ..=3 => narrator.message(child, tree),
            _ => format!(
                "{} from {}",
                narrator.message(child, tree),
                narrator.cluster(child)
            ),
        });
    let mut items = own.chain(heard).collect_vec();
    // Those past the limit are only counted, so they need no text.
    items.resize(placed[id].len() + children.len(), String::new());
    if items.is_empty() {
        format!("{name} is empty")
    } else {
        format!(
            "{name} holds {}",
            listed(items.iter(), narrator.limit.min(4))
        )
    }
}

fn sent(sent: &Sent, Structure { tree, placed, .. }: &Structure, narrator: Narrator) -> String {
    let cluster = &tree[sent.from];
    let (own, word) = (narrator.names(cluster.own()), narrator.weight_word());
    if sent.message.len == 0 {
        return format!("Nothing that is allowed there leaves a value for {own}.");
    }
    let parent = match cluster.parent {
        None => return total(sent, &own, "the network", narrator),
        Some(_) if cluster.separator().is_empty() => {
            return total(sent, &own, "this component", narrator);
        }
        Some(parent) => narrator.cluster(parent),
    };
    let message = narrator.message(sent.from, tree);
    let mut share = narrator.share(sent.message.len, cluster.separator());
    let borrowed = sent
        .applied
        .iter()
        .copied()
        .filter(|id| placed[sent.from].binary_search(id).is_err())
        .collect_vec();
    if !borrowed.is_empty() {
        share += &format!(", pruned also by {}", narrator.constraints(&borrowed));
    }
    match narrator.setup.task {
        Task::Count | Task::Query => {
            format!("Summing over {own} gives {message} for {parent}: a {word} for {share}.")
        }
        Task::Optimize => {
            format!("The best over {own} gives {message} for {parent}: a {word} for {share}.")
        }
        Task::Solve => format!("Eliminating {own} records {message} in {parent}: {share}."),
    }
}

/// For a message on no variables, which says all that there is to say about `part`.
fn total(sent: &Sent, own: &str, part: &str, narrator: Narrator) -> String {
    let word = narrator.weight_word();
    match sent.message.weight(0, narrator.network()) {
        Some(best) if narrator.setup.task == Task::Optimize => {
            format!("The best over {own} leaves one number: {part} has a best {word} of {best}.")
        }
        Some(total) if word != "count" => {
            format!("Summing over {own} leaves one number: {part} has a total weight of {total}.")
        }
        Some(total) => format!(
            "Summing over {own} leaves one number: {part} has {}.",
            narrator.quantity(&total, "solution")
        ),
        None => format!(
            "Some choice is left for {own}, and nothing else depends on it, so {part} has a \
             solution."
        ),
    }
}

fn assigned(assigned: &Assigned, tree: &Tree, narrator: Narrator) -> String {
    let cluster = &tree[assigned.cluster];
    let (given, chosen) = assigned.options[0].split_at(cluster.separator().len());
    let choice = narrator.assignment(cluster.own(), chosen);
    let premise = match cluster.separator() {
        [] => "With nothing to agree with".into(),
        shared => format!("Given {}", narrator.assignment(shared, given)),
    };
    let place = narrator.cluster(assigned.cluster);
    let all_listed = assigned.options.len() < Assigned::MOST_OPTIONS;
    match (cluster.own(), assigned.options.len()) {
        ([], _) => "There is no variable to assign.".into(),
        _ if narrator.setup.task == Task::Optimize => format!(
            "{premise}, the best choice in {place}, counting all that lies below it, is {choice}."
        ),
        ([_], 1) => format!("{premise}, {place} allows one value: {choice}."),
        (_, 1) => format!("{premise}, {place} allows one tuple: {choice}."),
        (&[var], _) if all_listed => {
            let values = assigned
                .options
                .iter()
                .map(|tuple| narrator.network().value(var, tuple[given.len()]));
            format!(
                "{premise}, {place} allows {} for {}. Any would do; take {choice}.",
                listed(values, narrator.limit.min(6)),
                narrator.name(var)
            )
        }
        (_, count) => {
            let count = if all_listed {
                count.to_string()
            } else {
                "many".into()
            };
            format!(
                "{premise}, {place} allows {count} tuples. Any would do; take the first: {choice}."
            )
        }
    }
}

fn passed(passed: &Passed, tree: &Tree, narrator: Narrator) -> String {
    let Passed {
        child,
        upward,
        ref message,
    } = *passed;
    let [sender, receiver] = tree
        .sender_and_receiver(child, upward)
        .map(|id| narrator.cluster(id));
    let shared = tree[child].separator();
    let (what, content) = if message.len == 0 {
        (
            "an empty table".into(),
            "its side of the tree has no solution".into(),
        )
    } else if shared.is_empty() {
        ("one number".into(), "they share no variable".into())
    } else {
        (
            narrator.message(child, tree),
            format!(
                "a {} for {}",
                narrator.weight_word(),
                narrator.share(message.len, shared)
            ),
        )
    };
    let source = match (upward, tree[child].children.is_empty()) {
        (true, true) => "A leaf has only its own constraints to go by.".into(),
        (true, false) => "It joins its own constraints with the messages from below.".into(),
        (false, _) => format!("It joins all that it knows, except what {receiver} told it."),
    };
    format!(
        "{} sends {what} to {receiver}: {content}. {source}",
        capitalised(sender)
    )
}

fn round(
    Round {
        number,
        messages,
        unsettled,
    }: &Round,
) -> String {
    let opening = format!(
        "Round {number}: {} go out at once.",
        counted(messages.len(), "message")
    );
    match unsettled {
        0 => format!(
            "{opening} All are final: news has crossed the tree's diameter, which is {number}."
        ),
        _ => format!(
            "{opening} Of these, {} must be sent again, since not all that lies behind them has \
             been heard.",
            grouped(unsettled)
        ),
    }
}

fn updated(updated: &Updated, tree: &Tree, narrator: Narrator) -> String {
    let label = shortened(&updated.constraint.label(narrator.network()), 60);
    let place = narrator.cluster(updated.cluster);
    let opening = if updated.is_retraction {
        format!("Retract {label} from {place}.")
    } else {
        format!("Add {label} to {place}.")
    };
    match tree.len() - 1 {
        0 => format!("{opening} There is no other cluster to tell."),
        edges => format!(
            "{opening} Only the messages that lead away from it are out of date: {} of the {}.",
            grouped(edges),
            grouped(2 * edges)
        ),
    }
}
