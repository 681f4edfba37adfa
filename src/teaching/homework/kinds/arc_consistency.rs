//! The domains after arc consistency.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::base::text::counted;
use crate::base::{Budget, Edge, Silent, VarId};
use crate::engine::Instance;
use crate::inference::consistency::{Pairwise, arc};
use crate::teaching::homework::answers::{self, Token};
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{self, Recipe, SMALL, letter, sequence};
use crate::view::Pane;

pub const KIND: &Kind = &Kind {
    name: "arc-consistency",
    form: "Write each domain, as A = 1 2; B = 2 3 4.",
    beside_network: Some(Pane::Constraints),
    draw: |dice, variables| {
        let relations = &[
            "X < Y",
            "X > Y",
            "X <= Y",
            "X != Y",
            "X + Y <= 4",
            "X + Y >= 6",
        ];
        Recipe {
            variables,
            edges: variables,
            values: 4,
            relations,
            has_ordering: false,
        }
        .draw(dice)
    },
    difficulty,
    question: |instance| {
        format!(
            "{} Which values are left once the network is arc consistent?",
            networks::spelt_out(instance)
        )
    },
    key,
    mark,
};

/// Pairs of a variable and one of its values, which count from 1.
type Values = BTreeSet<(VarId, usize)>;

fn all_values(instance: &Instance) -> impl Iterator<Item = (VarId, usize)> {
    instance
        .graph
        .vertices()
        .flat_map(|var| (1..=instance.domain_sizes[var]).map(move |value| (var, value)))
}

/// `None` if a domain runs empty.
fn removed(instance: &Instance) -> Option<Values> {
    let budget = &Budget::default();
    let mut network = Pairwise::new(instance.network(), budget).expect(SMALL);
    let is_consistent = arc::enforce(&mut network, &[], budget, &mut Silent).expect(SMALL);
    let is_gone = |&(var, value): &(VarId, usize)| !network.domains[var].contains(value - 1);
    is_consistent.then(|| all_values(instance).filter(is_gone).collect())
}

/// A neighbour in which a value has no partner among the `left` ones.
fn unsupported_in(
    instance: &Instance,
    (var, value): (VarId, usize),
    left: impl Fn(VarId, usize) -> bool,
) -> Option<VarId> {
    instance
        .graph
        .neighbours(var)
        .iter()
        .copied()
        .find(|&other| {
            let constraints = instance.constraints_on(Edge::new(var, other));
            let relation =
                instance
                    .network()
                    .pair_relation(var, other, constraints, &Budget::default());
            !relation
                .expect(SMALL)
                .pairs()
                .any(|(own, partner)| own + 1 == value && left(other, partner + 1))
        })
}

/// Some values must go only because others have.
fn difficulty(instance: &Instance) -> Option<usize> {
    let removed = removed(instance)?;
    let knock_on = removed
        .iter()
        .filter(|&&value| unsupported_in(instance, value, |_, _| true).is_none());
    (knock_on.count() >= 2).then_some(removed.len())
}

fn key(instance: &Instance) -> String {
    let removed = removed(instance).unwrap_or_default();
    let left = all_values(instance)
        .filter(|value| !removed.contains(value))
        .chunk_by(|&(var, _)| var);
    left.into_iter()
        .map(|(var, values)| {
            format!(
                "{} = {}",
                letter(var),
                values.map(|(_, value)| value).format(" ")
            )
        })
        .join("; ")
}

/// `D(A)` and `D_A` are how textbooks write the domain of A. In `D(1, 2)`, D is a variable.
fn without_domain_signs(answer: &str) -> String {
    let answer = answer.to_uppercase();
    let is_sign = |at: usize| {
        let after = answer[at..]
            .strip_prefix("D(")
            .or(answer[at..].strip_prefix("D_"));
        after.is_some_and(|rest| {
            rest.trim_start_matches([' ', '{'])
                .starts_with(char::is_alphabetic)
        })
    };
    let plain = |(at, c)| match c {
        'D' if is_sign(at) => ' ',
        '_' => ' ',
        other => other,
    };
    answer.char_indices().map(plain).collect()
}

/// The values that the answer removes. A variable that it does not mention keeps them all.
fn read(answer: &str, instance: &Instance) -> Result<Values, String> {
    // In `B, F = 2 3`, two variables share their values.
    let mut groups: Vec<(Vec<VarId>, Vec<usize>)> = Vec::new();
    let mut is_range = false;

    for token in answers::tokens(&without_domain_signs(answer), instance)? {
        match (token, groups.last_mut()) {
            (Token::Var(var), Some((vars, values))) if values.is_empty() => vars.push(var),
            (Token::Var(var), _) => groups.push((vec![var], Vec::new())),
            (Token::Number(value), Some((vars, _)))
                if !(1..=instance.domain_sizes[vars[0]]).contains(&value) =>
            {
                return Err(format!("{} has no value {value}", letter(vars[0])));
            }
            (Token::Number(value), Some((_, values))) => {
                let from = values
                    .last()
                    .filter(|_| is_range)
                    .map_or(value, |&last| last.min(value));
                values.extend(from..=value);
            }
            (Token::Number(_), None) => return Err("name each variable before its values".into()),
            (Token::UpTo, _) => {}
        }
        is_range = token == Token::UpTo;
    }

    let mut domains = BTreeMap::new();
    for (vars, values) in &groups {
        if values.is_empty() {
            return Err(format!("no value is given for {}", sequence(vars)));
        }
        if let Some(&twice) = vars
            .iter()
            .find(|&&var| domains.insert(var, values).is_some())
        {
            return Err(format!("{} is listed twice", letter(twice)));
        }
    }

    let is_left_out = |(var, value): &(VarId, usize)| {
        domains
            .get(var)
            .is_some_and(|values| !values.contains(value))
    };
    Ok(all_values(instance).filter(is_left_out).collect())
}

fn mark(instance: &Instance, answer: &str) -> Result<Credit, String> {
    let given = read(answer, instance)?;
    let wanted = removed(instance).unwrap_or_default();
    let right = given.intersection(&wanted).count();
    let is_left = |var, value| !wanted.contains(&(var, value));

    let mut reason = format!(
        "Removed {right} of the {} that must go.",
        counted(wanted.len(), "value")
    );
    if let Some(&(var, value)) = wanted.difference(&given).next() {
        let other = sequence(unsupported_in(instance, (var, value), is_left).as_slice());
        reason += &format!(" {} = {value} has no support left in {other}.", letter(var));
    }
    if let Some(&(var, value)) = given.difference(&wanted).next() {
        reason += &format!(
            " {} = {value} stays: it has support in every neighbour.",
            letter(var)
        );
    }
    Ok(Credit::for_set(&given, &wanted, reason))
}
