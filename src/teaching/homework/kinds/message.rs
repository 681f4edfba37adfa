//! The message of the second bucket to be processed, when counting.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::base::{Budget, Listener, VarId};
use crate::decomposition::Tree;
use crate::engine::Instance;
use crate::inference::elimination::{self, Sent};
use crate::inference::{Counting, Filters, Hard, Problem};
use crate::teaching::homework::answers::{self, Token};
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{self, Recipe, SMALL, letter, sequence};
use crate::view::Pane;

pub const KIND: &Kind = &Kind {
    name: "message",
    form: "Write each tuple with its count, as A=1 B=1: 2; A=1 B=2: 3. Those left out count 0.",
    beside_network: Some(Pane::Constraints),
    draw: |dice, variables| {
        let relations = &["X != Y", "X <= Y", "X >= Y", "X + Y <= 4", "X + Y >= 4"];
        Recipe {
            variables,
            edges: variables + 1,
            values: 3,
            relations,
            has_ordering: true,
        }
        .draw(dice)
    },
    difficulty,
    question,
    key,
    mark,
};

const UNFINISHED: &str = "each row needs two values, and then a count";

/// A count for each pair of values, which count from 1. Zeros are left out.
type Counts = BTreeMap<[usize; 2], usize>;

/// The two variables that are eliminated, and the two that the message is about.
#[derive(Clone, Copy)]
struct Buckets {
    first: VarId,
    second: VarId,
    scope: [VarId; 2],
}

impl Buckets {
    /// `None` unless the first sends to the second, and each message is on two variables. Those
    /// of the second's must share no constraint, so that tightening would give the same message.
    fn of(instance: &Instance) -> Option<Self> {
        let ordering = networks::given_ordering(instance);
        let (&[.., second, first], induced) = (
            ordering.vars(),
            networks::induced_graph(instance, &ordering),
        ) else {
            return None;
        };
        let (&[_, receiver], &[a, b]) = (induced.parents(first), induced.parents(second)) else {
            return None;
        };
        (receiver == second && !instance.graph.adjacent(a, b)).then_some(Self {
            first,
            second,
            scope: [a, b],
        })
    }

    fn message(self, instance: &Instance) -> Counts {
        let (network, budget) = (instance.network(), &Budget::default());
        let ordering = &*networks::given_ordering(instance);
        let tree = &Tree::of_buckets(&networks::induced_graph(instance, ordering), ordering);
        let filters = Filters::new(network, ordering, budget)
            .expect(SMALL)
            .without_tightening(network, ordering);
        let problem = Problem {
            network,
            ordering,
            tree,
            budget,
            given: &[],
        };

        let mut counts = Counts::new();
        let mut listen = Listener(|Sent { from, message, .. }| {
            let entry = |row| {
                let (tuple, count) = (message.row(row)?, message.weight(row, network)?);
                Some((
                    [tuple[0].index() + 1, tuple[1].index() + 1],
                    count.parse::<usize>().ok()?,
                ))
            };
            if from == tree.home(self.second) {
                counts.extend((0..message.len).filter_map(entry));
            }
        });
        elimination::total::<Counting>(problem, Hard::Constraints(&filters).into(), &mut listen)
            .expect(SMALL);
        counts
    }

    fn spelt(self, [first, second]: [usize; 2]) -> String {
        format!(
            "{}={first} {}={second}",
            letter(self.scope[0]),
            letter(self.scope[1])
        )
    }
}

/// With fewer than three different counts, the message could be guessed.
fn difficulty(instance: &Instance) -> Option<usize> {
    let counts = Buckets::of(instance)?.message(instance);
    (counts.values().unique().count() >= 3).then_some(counts.len())
}

fn question(instance: &Instance) -> String {
    let Some(Buckets {
        first,
        second,
        scope,
    }) = Buckets::of(instance)
    else {
        return String::new();
    };
    format!(
        "{} Count the solutions by eliminating {1}, and then {2}, with no tightening. What message N({3}) does \
         bucket {2} send?",
        networks::spelt_out(instance),
        letter(first),
        letter(second),
        sequence(&scope).replace(' ', "")
    )
}

fn key(instance: &Instance) -> String {
    let rows = |buckets: Buckets| {
        let row = |(tuple, count)| format!("{}: {count}", buckets.spelt(tuple));
        buckets.message(instance).into_iter().map(row).join("; ")
    };
    Buckets::of(instance).map(rows).unwrap_or_default()
}

/// Each three numbers make a row. Values without names are in the order of a heading such as
/// `(B,A):`, or else of the question.
fn read(answer: &str, scope: [VarId; 2], instance: &Instance) -> Result<Counts, String> {
    let (mut counts, mut tuple, mut named) = (Counts::new(), [None; 2], None);

    let tokens = answers::tokens(answer, instance)?;
    let is_reversed = tokens.starts_with(&[scope[1], scope[0]].map(Token::Var));
    let has_heading = is_reversed || tokens.starts_with(&scope.map(Token::Var));

    for token in tokens.into_iter().skip(if has_heading { 2 } else { 0 }) {
        match (token, tuple) {
            (Token::Var(var), _) => {
                let stranger = || {
                    format!(
                        "the message is on {}, and not on {}",
                        sequence(&scope),
                        letter(var)
                    )
                };
                named = Some(
                    scope
                        .iter()
                        .position(|&own| own == var)
                        .ok_or_else(stranger)?,
                );
            }
            (Token::Number(count), [Some(first), Some(second)]) if named.is_none() => {
                if counts.insert([first, second], count).is_some() {
                    return Err(format!("the tuple ({first}, {second}) is listed twice"));
                }
                tuple = [None; 2];
            }
            (Token::Number(value), _) => {
                let first = usize::from(is_reversed);
                let place = named.take().unwrap_or(if tuple[first].is_none() {
                    first
                } else {
                    1 - first
                });
                if !(1..=instance.domain_sizes[scope[place]]).contains(&value) {
                    return Err(format!("{} has no value {value}", letter(scope[place])));
                }
                if tuple[place].replace(value).is_some() {
                    return Err(UNFINISHED.into());
                }
            }
            (Token::UpTo, _) => {}
        }
    }
    if tuple != [None; 2] {
        return Err(UNFINISHED.into());
    }
    counts.retain(|_, count| *count > 0);
    Ok(counts)
}

fn mark(instance: &Instance, answer: &str) -> Result<Credit, String> {
    let buckets = Buckets::of(instance).ok_or("the exercise's network has been changed")?;
    let given = read(answer, buckets.scope, instance)?;
    let wanted = buckets.message(instance);
    let tuples = given.keys().chain(wanted.keys()).sorted().dedup();
    let (right, wrong): (Vec<_>, Vec<_>) =
        tuples.partition(|&tuple| given.get(tuple) == wanted.get(tuple));

    let reason = wrong.first().map(|&&tuple| {
        let [given, wanted] = [&given, &wanted].map(|counts| counts.get(&tuple).unwrap_or(&0));
        format!(
            "{} of the {} counts are right. {} counts {wanted}, and not {given}: that many pairs of values of {} and {} \
             satisfy the constraints of the two buckets.",
            right.len(),
            right.len() + wrong.len(),
            buckets.spelt(tuple),
            letter(buckets.first),
            letter(buckets.second)
        )
    });
    let share = right.len() as f64 / (right.len() + wrong.len()) as f64;
    Ok(reason.map_or_else(Credit::full, |reason| Credit::new(share, reason)))
}
