//! Strategies for networks.
//!
//! A constraint is drawn as a *draft* that fits any variables, and is then laid on those that the
//! network has. So a failing network can lose a variable or a value, and still make sense.

use std::ops::RangeInclusive;

use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use super::expr::Expr;
use super::{NetworkSpec, Pick, Rule, oracle, picks};
use crate::base::{ValueId, VarId};
use crate::network::{Pattern, Score, Scoring, Value};

/// Up to seven variables under hard constraints of every kind and of arity 0 to 4. Empty domains
/// and relations, repeated variables and repeated scopes all turn up.
pub fn networks() -> BoxedStrategy<NetworkSpec> {
    let drafts = vec((scopes(), hard_rules(RARELY_WILD)), 0..=9);
    (drafts, domain_lists())
        .prop_map(|(mut drafts, domains)| {
            // With more than this, few would have a solution.
            drafts.truncate(domains.len() + 2);
            lay_all(drafts, NetworkSpec::over(domains))
        })
        .boxed()
}

/// The same with costs, with weights, or with neither. Soft constraints may forbid tuples too.
pub fn scored_networks() -> BoxedStrategy<NetworkSpec> {
    let scoring = option::weighted(0.67, scorings());
    let tables = vec((scopes(), cells(RARELY_WILD), 0..100u8), 1..=4);
    (scoring, tables, networks())
        .prop_map(|(scoring, tables, spec)| {
            let Some(scoring) = scoring else { return spec };
            let drafts =
                tables
                    .into_iter()
                    .map(|(scope, cells, default)| match (scoring, default % 4) {
                        (Scoring::Costs, 3) => (scope, Draft::Cost(cells)),
                        _ => (scope, Draft::Scored(scoring, cells, default)),
                    });
            lay_all(drafts, spec)
        })
        .boxed()
}

/// Three variables of over forty values. The first constraint is on all of them: too many tuples
/// to tabulate, and too many for search to propagate before it has made a choice.
pub fn wide_networks() -> BoxedStrategy<NetworkSpec> {
    let scored = (scorings(), cells(OFTEN_WILD), 0..100u8)
        .prop_map(|(scoring, cells, default)| Draft::Scored(scoring, cells, default));
    let wide = prop_oneof![
        cells(OFTEN_WILD).prop_map(Draft::Allowed),
        cells(OFTEN_WILD).prop_map(Draft::Forbidden),
        formulas(),
        automata(),
        scored,
    ];
    let scope = Just(VarId::all(3).collect_vec()).prop_shuffle();
    let others = vec((scopes(), hard_rules(OFTEN_WILD)), 0..=2);
    (others, wide, scope, vec(domains(41..=42), 3))
        .prop_map(|(others, wide, scope, domains)| {
            let mut spec = NetworkSpec::over(domains);
            spec.add(&scope, wide.lay(&scope, &spec));
            lay_all(others, spec)
        })
        .boxed()
}

/// From one to `most` variables of two to four values, with a table on most pairs.
pub fn binary_networks(most: usize) -> BoxedStrategy<NetworkSpec> {
    // With a cell for each of sixteen pairs, any table can turn up.
    let tables = vec(
        (0..100u8, vec(cell(RARELY_WILD), 16)),
        most * (most - 1) / 2,
    );
    let loses_a_value = vec(prop::bool::weighted(0.1), 1..=most);
    // Values that a unary constraint removes, so that later variables straddle machine words.
    let padding = prop_oneof![7 => Just(0), 1 => 55..70i64];
    let percentages = (40..=100u8, 45..=90u8);
    (loses_a_value, 2..=4i64, padding, percentages, tables)
        .prop_map(|(loses_a_value, size, padding, percentages, tables)| {
            let (density, looseness) = percentages;
            let first = |index| if index == 0 { 1 - padding } else { 1 };
            let domains = (0..loses_a_value.len()).map(|index| numbers(first(index)..=size));
            let mut spec = NetworkSpec::over(domains);
            for (var, loses_a_value) in spec.vars().zip(loses_a_value) {
                let least = 1 + i64::from(loses_a_value);
                if least > first(var.index()) {
                    let bound = Expr::Place(0).then(">=", Expr::number(least));
                    spec.add(&[var], Rule::Formula(bound));
                }
            }
            let pairs = spec
                .vars()
                .flat_map(|b| (0..b.0).map(move |a| [VarId(a), b]));
            for (scope, (roll, cells)) in pairs.zip(tables) {
                if roll + density >= 100 {
                    spec.add(
                        &scope,
                        Rule::Allowed(rows(&cells, looseness, &scope, &spec)),
                    );
                }
            }
            spec
        })
        .boxed()
}

/// Many copies of a few small networks, side by side. Its answers follow from theirs.
#[derive(Clone, Debug)]
pub struct Copies {
    copied: Vec<NetworkSpec>,
    copies: usize,
    /// This is there once, and may have no solution.
    last: NetworkSpec,
}

/// Networks with enough work in separate subtrees for elimination to start its threads.
pub fn many_copies() -> impl Strategy<Value = Copies> {
    let solvable = networks().prop_filter("it needs constraints and a solution", |spec| {
        spec.constraints.len() >= 3 && !oracle::solutions(spec).is_empty()
    });
    (vec(solvable, 1..=4), 200..300usize, networks()).prop_map(|(copied, copies, last)| Copies {
        copied,
        copies,
        last,
    })
}

impl Copies {
    pub fn spec(&self) -> NetworkSpec {
        let copies = std::iter::repeat_n(&self.copied, self.copies).flatten();
        let parts = copies.chain([&self.last]).collect_vec();
        let mut whole = NetworkSpec::over(parts.iter().flat_map(|part| part.domains.clone()));
        let mut first = 0;
        for part in parts {
            for constraint in &part.constraints {
                let moved = |var: &VarId| VarId::new(first + var.index());
                let scope = constraint.scope.iter().map(moved).collect_vec();
                whole.add(&scope, constraint.rule.clone());
            }
            first += part.domains.len();
        }
        whole
    }

    pub fn count(&self) -> BigUint {
        let count = |part| BigUint::from(oracle::solutions(part).len());
        let of_one_copy: BigUint = self.copied.iter().map(count).product();
        of_one_copy.pow(self.copies as u32) * count(&self.last)
    }
}

fn numbers(range: impl Iterator<Item = i64>) -> Vec<Value> {
    range.map(Value::Int).collect()
}

/// Runs of numbers from near zero, now and then listed backwards.
fn domains(sizes: RangeInclusive<i64>) -> impl Strategy<Value = Vec<Value>> {
    let firsts = select(&[0, 1, -1, -2]);
    (sizes, firsts, prop::bool::weighted(0.15)).prop_map(|(size, first, is_backwards)| {
        let run = first..first + size;
        if is_backwards {
            numbers(run.rev())
        } else {
            numbers(run)
        }
    })
}

fn domain_lists() -> impl Strategy<Value = Vec<Vec<Value>>> {
    let small = prop_oneof![5 => domains(1..=1), 54 => domains(2..=3), 1 => domains(0..=0)];
    let past_a_word = option::weighted(0.25, (picks(), domains(63..=140)));
    (past_a_word, vec(small, 0..=7)).prop_map(|(past_a_word, mut domains)| {
        // Brute force can afford one only among few variables.
        if let (Some((place, values)), count @ 1..=4) = (past_a_word, domains.len()) {
            domains[place.below(count)] = values;
        }
        domains
    })
}

#[derive(Clone, Debug)]
struct ScopeDraft {
    /// Each is among the variables that are not yet in the scope, while there are any.
    picks: Vec<Pick>,
    repeats_first: bool,
}

fn scopes() -> impl Strategy<Value = ScopeDraft> {
    let arities = select(&[0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4]);
    let drawn = (arities, vec(picks(), 4), prop::bool::weighted(0.08));
    drawn.prop_map(|(arity, mut picks, repeats_first)| {
        picks.truncate(arity);
        ScopeDraft {
            picks,
            repeats_first,
        }
    })
}

impl ScopeDraft {
    fn lay(&self, spec: &NetworkSpec) -> Vec<VarId> {
        let mut scope = Vec::new();
        for pick in &self.picks {
            let unused = pick.among(spec.vars().filter(|var| !scope.contains(var)));
            scope.extend(unused.or(pick.among(spec.vars())));
        }
        if self.repeats_first && scope.len() > 1 {
            scope[1] = scope[0];
        }
        scope
    }
}

/// What a table does with one tuple. A table's cells are dealt to its tuples round and round.
#[derive(Clone, Copy, Debug)]
struct Cell {
    /// Below 100. The higher, the sooner the tuple is listed. It also decides the tuple's score.
    roll: u8,
    /// A bit for each place that is written as `*`.
    wildcards: u8,
}

/// One tuple in so many has wildcards.
const RARELY_WILD: usize = 25;
const OFTEN_WILD: usize = 2;

fn cells(rarity: usize) -> impl Strategy<Value = Vec<Cell>> {
    vec(cell(rarity), 1..=30)
}

fn cell(rarity: usize) -> impl Strategy<Value = Cell> {
    const WILDCARDS: [u8; 6] = [0b0001, 0b0010, 0b0100, 0b1000, 0b0011, 0b0110];
    (0..100u8, 0..rarity * WILDCARDS.len()).prop_map(move |(roll, draw)| {
        let choice = draw.checked_sub((rarity - 1) * WILDCARDS.len());
        let wildcards = choice.map_or(0, |choice| WILDCARDS[choice]);
        Cell { roll, wildcards }
    })
}

impl Cell {
    fn is_among(self, percent: u8) -> bool {
        self.roll + percent >= 100
    }

    fn pattern(self, tuple: Vec<ValueId>) -> Pattern {
        let cell = |(place, value)| (self.wildcards >> place & 1u8 == 0).then_some(value);
        tuple.into_iter().enumerate().map(cell).collect()
    }
}

/// About so many percent of the scope's tuples, or of a sample if it has thousands, with the rolls.
fn listed(cells: &[Cell], percent: u8, scope: &[VarId], spec: &NetworkSpec) -> Vec<(Pattern, u8)> {
    let tuples: usize = scope.iter().map(|&var| spec.domains[var].len()).product();
    let stride = if tuples > 2000 { tuples / 47 + 1 } else { 1 };
    let tuple_at = |mut index: usize| {
        let digit = |&var: &VarId| {
            let size = spec.domains[var].len();
            let value = ValueId::new(index % size);
            index /= size;
            value
        };
        scope.iter().map(digit).collect()
    };
    let dealt = (0..tuples).step_by(stride).zip(cells.iter().cycle());
    dealt
        .filter(|(_, cell)| cell.is_among(percent))
        .map(|(index, cell)| (cell.pattern(tuple_at(index)), cell.roll))
        .unique_by(|(pattern, _)| pattern.clone())
        .collect()
}

fn rows(cells: &[Cell], percent: u8, scope: &[VarId], spec: &NetworkSpec) -> Vec<Pattern> {
    let listed = listed(cells, percent, scope, spec).into_iter();
    listed.map(|(pattern, _)| pattern).collect()
}

fn scorings() -> impl Strategy<Value = Scoring> {
    select(&[Scoring::Costs, Scoring::Weights])
}

fn score(scoring: Scoring, roll: u8) -> Score {
    match scoring {
        _ if roll % 12 == 11 => Score::Forbidden,
        Scoring::Costs => Score::Cost(i64::from(roll % 9) - 3),
        Scoring::Weights => Score::Weight(f64::from(roll % 19 + 1) / 8.0),
    }
}

/// A [`Rule`] that has yet to learn its scope.
#[derive(Clone, Debug)]
enum Draft {
    Any,
    AllDifferent,
    Allowed(Vec<Cell>),
    Forbidden(Vec<Cell>),
    /// The operators between the variables, and the test of the result.
    Formula(Vec<&'static str>, Test),
    /// Its coefficients, and its limit.
    Sum(Vec<i64>, i64),
    /// The cells pick its operators.
    Cost(Vec<Cell>),
    /// Its moves, and which states accept.
    Regular(Vec<Cell>, Vec<bool>),
    /// With the roll for its default.
    Scored(Scoring, Vec<Cell>, u8),
}

/// Operators with their right operands, applied in turn.
type Test = &'static [(&'static str, i64)];

fn formulas() -> impl Strategy<Value = Draft> {
    const TESTS: &[Test] = &[
        &[(">=", 0)],
        &[("!=", 2)],
        &[("<", 3)],
        &[("%", 2), ("==", 0)],
        &[("%", 3), ("!=", -1)],
    ];
    let operators = select(&["+", "+", "+", "-", "-", "*", "*", "/"]);
    (vec(operators, 4), select(TESTS)).prop_map(|(operators, test)| Draft::Formula(operators, test))
}

fn automata() -> impl Strategy<Value = Draft> {
    let accepting = vec(prop::bool::weighted(0.7), 1..=3);
    (cells(RARELY_WILD), accepting).prop_map(|(cells, accepting)| Draft::Regular(cells, accepting))
}

fn hard_rules(rarity: usize) -> BoxedStrategy<Draft> {
    prop_oneof![
            1 => Just(Draft::Any),
            1 => Just(Draft::AllDifferent),
            3 => cells(rarity).prop_map(Draft::Forbidden),
            3 => cells(rarity).prop_map(Draft::Allowed),
            2 => formulas(),
    1 => (vec(-2..=2i64, 4), 0..=3i64).prop_map(|(factors, most)| Draft::Sum(factors, most)),
            2 => automata(),
        ]
    .boxed()
}

impl Draft {
    fn lay(self, scope: &[VarId], spec: &NetworkSpec) -> Rule {
        match self {
            Self::Any => Rule::Any,
            Self::AllDifferent => Rule::AllDifferent,
            Self::Allowed(cells) => Rule::Allowed(rows(&cells, 70, scope, spec)),
            Self::Forbidden(cells) => Rule::Forbidden(rows(&cells, 20, scope, spec)),
            Self::Formula(operators, test) => {
                let mut expr = Expr::number(1);
                for (place, operator) in (0..scope.len()).zip(operators) {
                    expr = expr.then(operator, Expr::Place(place));
                }
                for &(operator, operand) in test {
                    expr = expr.then(operator, Expr::number(operand));
                }
                Rule::Formula(expr)
            }
            Self::Sum(mut coefficients, most) => {
                coefficients.truncate(scope.len());
                Rule::Sum { coefficients, most }
            }
            Self::Cost(cells) => {
                let operators = cells
                    .iter()
                    .cycle()
                    .map(|cell| ["+", "-", "*", "+", "/"][usize::from(cell.roll % 5)]);
                let steps = (0..scope.len()).zip(operators);
                Rule::Cost(steps.fold(Expr::number(2), |expr, (place, operator)| {
                    expr.then(operator, Expr::Place(place))
                }))
            }
            Self::Regular(cells, accepting) => {
                // The more states, the fewer of the possible moves, or it would accept everything.
                let (states, percent) = (0..accepting.len(), [85, 60, 45][accepting.len() - 1]);
                let mut cells = cells.iter().cycle();
                let moves = |&var: &VarId| {
                    let possible = iproduct!(states.clone(), spec.values(var), states.clone());
                    let dealt = possible.zip(&mut cells);
                    let kept = dealt.filter(|(_, cell)| cell.is_among(percent));
                    kept.map(|(step, _)| step).collect()
                };
                let moves = scope.iter().map(moves).collect();
                Rule::Regular { moves, accepting }
            }
            Self::Scored(scoring, cells, default) => Rule::Scored {
                scoring,
                entries: listed(&cells, 70, scope, spec)
                    .into_iter()
                    .map(|(pattern, roll)| (pattern, score(scoring, roll)))
                    .collect(),
                default: score(scoring, default),
            },
        }
    }
}

fn lay_all(
    drafts: impl IntoIterator<Item = (ScopeDraft, Draft)>,
    mut spec: NetworkSpec,
) -> NetworkSpec {
    for (scope, draft) in drafts {
        let scope = scope.lay(&spec);
        spec.add(&scope, draft.lay(&scope, &spec));
    }
    spec
}
