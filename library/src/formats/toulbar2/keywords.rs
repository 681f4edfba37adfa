//! The cost functions that a file names by a keyword. They speak of values by their places in the
//! domain.
//!
//! Most measure how far a tuple is from some condition, and charge a cost for each unit of that
//! *gap*. Where one unit reaches the upper bound, the condition is a hard constraint.

use itertools::Itertools;

use crate::base::text::shortened;
use crate::base::{ValueId, VarId};
use crate::formats::builder::within;
use crate::formats::{Builder, Diagnostic, Read};
use crate::network::expr::{Comparison, Term};
use crate::network::global::{AllDifferent, Condition, Count, Sum};
use crate::network::{Automaton, Constraint, CostFunction, Score, WeightedAutomaton};

const MOST_STATES: usize = 1 << 20;

/// What follows a keyword. The two formats give the same things, in the same order.
pub(super) trait Parameters {
    fn word(&mut self) -> Read<&str>;
    fn cost(&mut self) -> Read<Score>;
    /// Begins a list, and returns its length.
    fn list(&mut self) -> Read<usize>;
    /// Begins a list that has an item for each variable.
    fn list_by_variable(&mut self) -> Read<()>;
    /// The units of cost in 1.
    fn unit(&self) -> i64;
}

/// How the cost grows with the gap.
#[derive(Clone, Copy)]
enum Metric {
    Flat,
    Linear,
    Quadratic,
}

struct Function<'a> {
    scope: &'a [VarId],
    /// For each variable, the place of its value.
    values: Vec<Term>,
    parameters: &'a mut dyn Parameters,
    builder: &'a mut Builder,
}

pub(super) fn add(
    keyword: &str,
    scope: &[VarId],
    parameters: &mut dyn Parameters,
    builder: &mut Builder,
) -> Read<()> {
    let values = scope
        .iter()
        .map(|&var| place_of_value(var, builder))
        .try_collect()?;
    let mut function = Function {
        scope,
        values,
        parameters,
        builder,
    };
    match keyword {
        ">=" | ">" | "<=" | "<" | "=" => function.inequality(keyword),
        "disj" => function.disjunction(),
        "sdisj" => function.disjunction_with_escape(),
        "salldiff" | "salldiffdp" | "salldiffkp" | "walldiff" => function.all_different(),
        "sgcc" | "sgccdp" | "sgcckp" | "wgcc" => function.cardinality(keyword),
        "samong" | "samongdp" | "wamong" => function.among(keyword),
        "wsum" | "wvarsum" => function.sum(keyword),
        "wregular" => function.weighted_regular(),
        "sregular" | "sregulardp" => function.soft_regular(),
        "clique" => function.clique(),
        "knapsack" => function.knapsack(),
        _ => Err(Diagnostic::new(format!(
            "the keyword `{}` is not supported",
            shortened(keyword, 40)
        ))),
    }
}

fn place_of_value(var: VarId, builder: &mut Builder) -> Read<Term> {
    let domain = builder.network.domain(var).clone();
    if !domain.has_symbols() {
        return Ok(var.into());
    }
    builder.reserve(domain.len() * 4 * size_of::<Term>())?;
    let places = (0..)
        .zip(domain.values())
        .map(|(place, value)| Term::from(var).equals(Term::symbol(&value.to_string())) * place);
    Ok(Term::sum(places))
}

/// The term, or 0 if that is more.
fn excess(term: Term) -> Term {
    Term::greatest([0.into(), term])
}

impl Function<'_> {
    fn integer(&mut self) -> Read<i64> {
        let word = self.parameters.word()?;
        word.parse()
            .map_err(|_| Diagnostic::expected("a whole number", word))
    }

    fn integers<const N: usize>(&mut self) -> Read<[i64; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.integer()?;
        }
        Ok(numbers)
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        (0..self.parameters.list()?).map(|_| item(self)).collect()
    }

    fn value_list(&mut self) -> Read<Vec<Term>> {
        self.list(|function| function.integer().map(Term::from))
    }

    /// The name of the measure, and the cost of a unit.
    fn tariff(&mut self, known: &[&'static str]) -> Read<(&'static str, Score)> {
        let word = self.parameters.word()?;
        let unknown = || {
            Diagnostic::new(format!(
                "the measure `{}` is not supported here",
                shortened(word, 40)
            ))
            .hint(format!("use {}", known.join(", ")))
        };
        let measure = known
            .iter()
            .find(|&&name| name == word)
            .ok_or_else(unknown)?;
        Ok((measure, self.parameters.cost()?))
    }

    fn pair(&self) -> Read<(Term, Term)> {
        self.values
            .iter()
            .cloned()
            .collect_tuple()
            .ok_or_else(|| Diagnostic::new("this function takes two variables"))
    }

    fn charge(&mut self, gap: Term, metric: Metric, cost: Score) -> Read<()> {
        let Some(cost) = cost.cost() else {
            return self.builder.require(gap.equals(0));
        };
        if cost < 0 {
            return Err(Diagnostic::new("a violation cannot be a gain"));
        }
        let units = match metric {
            Metric::Flat => gap.differs_from(0),
            Metric::Linear => gap,
            Metric::Quadratic => gap.pow(2.into()),
        };
        self.builder.cost(units, cost)
    }

    /// `x ≥ y + constant` and the like, which may be missed by so much at a cost.
    fn inequality(&mut self, sign: &str) -> Read<()> {
        let ((x, y), [constant, tolerance]) = (self.pair()?, self.integers()?);
        let gap = match sign {
            ">=" => excess(y + constant - x),
            ">" => excess(y + constant + 1 - x),
            "<=" => excess(x - constant - y),
            "<" => excess(x - constant + 1 - y),
            _ => (y + constant - x).abs(),
        };
        self.builder.require(gap.is_at_most(tolerance.max(0)))?;
        if tolerance > 0 {
            self.builder.cost(gap, self.parameters.unit())
        } else {
            Ok(())
        }
    }

    /// That two tasks of these lengths do not overlap.
    fn apart(&mut self) -> Read<Term> {
        let ((x, y), [x_length, y_length]) = (self.pair()?, self.integers()?);
        Ok(Term::any([
            (y.clone() + y_length).is_at_most(&x),
            (x + x_length).is_at_most(y),
        ]))
    }

    fn disjunction(&mut self) -> Read<()> {
        let (apart, cost) = (self.apart()?, self.parameters.cost()?);
        self.charge(!apart, Metric::Linear, cost)
    }

    /// Either task may also take its last value, which leaves it out at a cost.
    fn disjunction_with_escape(&mut self) -> Read<()> {
        let ((x, y), apart, [x_last, y_last]) = (self.pair()?, self.apart()?, self.integers()?);
        let escapes = [x.equals(x_last), y.equals(y_last)];
        let either = Term::any(escapes.iter().cloned().chain([apart]));
        self.builder.require(Term::all([
            x.is_at_most(x_last),
            y.is_at_most(y_last),
            either,
        ]))?;
        escapes.into_iter().try_for_each(|escape| {
            let cost = self.parameters.cost()?;
            self.charge(escape, Metric::Linear, cost)
        })
    }

    fn occurrences(&mut self, values: &[Term]) -> Read<Term> {
        let size: usize = self
            .values
            .iter()
            .map(|value| value.size() + values.len())
            .sum();
        self.builder
            .reserve(size.saturating_mul(size_of::<Term>()))?;
        Ok(Term::sum(
            self.values.iter().map(|value| value.is_among(values)),
        ))
    }

    /// So many of the variables should take one of the values.
    fn between(
        &mut self,
        values: Vec<Term>,
        [least, most]: [i64; 2],
        (measure, cost): (&str, Score),
    ) -> Read<()> {
        if cost == Score::Forbidden {
            return self.builder.global(Count {
                list: self.values.clone(),
                values,
                condition: Condition::between(least, most),
            });
        }
        let count = self.occurrences(&values)?;
        self.charge(
            Term::greatest([0.into(), Term::from(least) - &count, count - most]),
            metric(measure),
            cost,
        )
    }

    fn all_different(&mut self) -> Read<()> {
        let tariff = self.tariff(&["var", "dec", "decbi", "hard", "lin", "quad"])?;
        let domains = self
            .scope
            .iter()
            .map(|&var| self.builder.network.domain(var));
        match tariff {
            (_, Score::Forbidden) if !domains.clone().any(|domain| domain.has_symbols()) => self
                .builder
                .constraint(Constraint::all_different(self.scope)),
            (_, Score::Forbidden) => AllDifferent {
                list: self.values.clone(),
                exceptions: Vec::new(),
            }
            .pairs()
            .try_for_each(|pair| self.builder.require(pair)),
            ("dec" | "decbi", cost) => self
                .values
                .clone()
                .iter()
                .array_combinations()
                .try_for_each(|[a, b]| self.charge(a.equals(b), Metric::Linear, cost)),
            // Of the variables that share a value, all but one must change.
            _ => {
                let values = domains.map(|domain| domain.len() as i64).max().unwrap_or(0);
                (0..values).try_for_each(|value| self.between(vec![value.into()], [0, 1], tariff))
            }
        }
    }

    fn cardinality(&mut self, keyword: &str) -> Read<()> {
        let (measure, cost) = self.tariff(&["var", "dec", "wdec", "hard", "lin", "quad"])?;
        let bounds = self.list(|function| {
            let numbers = function.integers()?;
            let costs = if measure == "wdec" {
                [function.parameters.cost()?, function.parameters.cost()?]
            } else {
                [cost; 2]
            };
            Ok((numbers, costs))
        })?;
        // One change of value can mend both a shortage and a surplus.
        let counts_changes = (keyword, measure) == ("sgcc", "var") && cost != Score::Forbidden;
        let (mut shortages, mut surpluses) = (Vec::new(), Vec::new());
        for ([value, least, most], [shortage_cost, surplus_cost]) in bounds {
            if !counts_changes && measure != "wdec" {
                self.between(vec![value.into()], [least, most], (measure, cost))?;
                continue;
            }
            let count = self.occurrences(&[value.into()])?;
            let (shortage, surplus) = (excess(Term::from(least) - &count), excess(count - most));
            if counts_changes {
                shortages.push(shortage);
                surpluses.push(surplus);
            } else {
                self.charge(shortage, Metric::Linear, shortage_cost)?;
                self.charge(surplus, Metric::Linear, surplus_cost)?;
            }
        }
        if counts_changes {
            self.charge(
                Term::greatest([shortages, surpluses].map(Term::sum)),
                Metric::Linear,
                cost,
            )?;
        }
        Ok(())
    }

    fn among(&mut self, keyword: &str) -> Read<()> {
        let tariff = self.tariff(&["var", "hard", "lin", "quad"])?;
        let (values, ends) = if keyword == "wamong" {
            (self.value_list()?, self.integers()?)
        } else {
            let ends = self.integers()?;
            (self.value_list()?, ends)
        };
        self.between(values, ends, tariff)
    }

    /// With `wvarsum`, the last variable is the right-hand side.
    fn sum(&mut self, keyword: &str) -> Read<()> {
        let (measure, cost) = self.tariff(&["hard", "lin", "quad"])?;
        let comparison = match self.parameters.word()? {
            "==" => Comparison::Equal,
            "!=" => Comparison::NotEqual,
            "<" => Comparison::Less,
            "<=" => Comparison::LessOrEqual,
            ">" => Comparison::Greater,
            ">=" => Comparison::GreaterOrEqual,
            _ => return Err(Diagnostic::new("expected one of == != < <= > >=")),
        };
        let mut list = self.values.clone();
        let target = match keyword {
            "wsum" => self.integer()?.into(),
            _ => list
                .pop()
                .ok_or_else(|| Diagnostic::new("this function needs a variable"))?,
        };
        if cost == Score::Forbidden {
            let coefficients = vec![1.into(); list.len()];
            return self.builder.global(Sum {
                list,
                coefficients,
                condition: Condition::Compare(comparison, target),
            });
        }
        let over = Term::sum(list) - target;
        let gap = match comparison {
            Comparison::Equal => over.abs(),
            Comparison::NotEqual => over.equals(0),
            Comparison::Less => excess(over + 1),
            Comparison::LessOrEqual => excess(over),
            Comparison::Greater => excess(-over + 1),
            Comparison::GreaterOrEqual => excess(-over),
        };
        self.charge(gap, metric(measure), cost)
    }

    fn clique(&mut self) -> Read<()> {
        let most = self.integer()?;
        self.parameters.list_by_variable()?;
        let list: Vec<Term> = self
            .values
            .clone()
            .iter()
            .map(|value| Ok(value.is_among(&self.value_list()?)))
            .collect::<Read<_>>()?;
        let coefficients = vec![1.into(); list.len()];
        self.builder.global(Sum {
            list,
            coefficients,
            condition: Condition::Compare(Comparison::LessOrEqual, most.into()),
        })
    }

    fn knapsack(&mut self) -> Read<()> {
        let condition = Condition::Compare(Comparison::GreaterOrEqual, self.integer()?.into());
        self.parameters.list_by_variable()?;
        let coefficients = self
            .scope
            .iter()
            .map(|_| self.integer().map(Term::from))
            .try_collect()?;
        self.builder.global(Sum {
            list: self.values.clone(),
            coefficients,
            condition,
        })
    }

    /// With `has_costs`, a cost follows each start, end and transition.
    fn automaton(&mut self, has_costs: bool) -> Read<WeightedAutomaton> {
        let states = within(
            usize::try_from(self.integer()?).unwrap_or(0),
            MOST_STATES,
            "states",
        )?;
        let state = |function: &mut Self| {
            let number = function.integer()?;
            usize::try_from(number)
                .ok()
                .filter(|&state| state < states)
                .ok_or_else(|| Diagnostic::new(format!("there is no state {number}")))
        };
        let cost = |function: &mut Self| {
            if has_costs {
                function.parameters.cost().map(Score::cost)
            } else {
                Ok(Some(0))
            }
        };
        let end = |function: &mut Self| {
            let state = state(function)?;
            Ok(cost(function)?.map(|cost| (state, cost)))
        };
        let (starts, ends) = (self.list(end)?, self.list(end)?);
        let transitions = self.list(|function| {
            let (from, value, to) = (
                state(function)?,
                u32::try_from(function.integer()?),
                state(function)?,
            );
            Ok(cost(function)?
                .zip(value.ok())
                .map(|(cost, value)| (from, ValueId(value), to, cost)))
        })?;
        Ok(WeightedAutomaton {
            states,
            starts: starts.into_iter().flatten().collect(),
            ends: ends.into_iter().flatten().collect(),
            transitions: transitions.into_iter().flatten().collect(),
        })
    }

    fn weighted_regular(&mut self) -> Read<()> {
        let automaton = self.automaton(true)?;
        self.add_automaton(automaton)
    }

    /// Each variable that must change for the word to be accepted is a unit of the gap.
    fn soft_regular(&mut self) -> Read<()> {
        let (measure, cost) = self.tariff(&["var", "edit"])?;
        let mut automaton = self.automaton(false)?;
        if let Some(cost) = cost.cost() {
            if measure == "edit" {
                return Err(Diagnostic::new(
                    "the measure `edit` is supported only as a hard constraint",
                ));
            }
            let values = self
                .scope
                .iter()
                .map(|&var| self.builder.network.domain(var).len())
                .max()
                .unwrap_or(0);
            let moves = automaton
                .transitions
                .iter()
                .map(|&(from, _, to, _)| (from, to))
                .unique()
                .collect_vec();
            self.builder
                .count_items(moves.len().saturating_mul(8 * values))?;
            let changes = moves.into_iter().cartesian_product(ValueId::all(values));
            automaton
                .transitions
                .extend(changes.map(|((from, to), value)| (from, value, to, cost)));
        }
        self.add_automaton(automaton)
    }

    fn add_automaton(&mut self, automaton: WeightedAutomaton) -> Read<()> {
        let scope = self.scope.iter().copied().unique().collect_vec();
        let places = self
            .scope
            .iter()
            .filter_map(|var| scope.iter().position(|other| other == var))
            .collect_vec();
        if places.is_empty() || !automaton.is_free() {
            return self.builder.constraint(Constraint::computed_cost(
                scope,
                CostFunction::Automaton { automaton, places },
            ));
        }
        // A hard automaton can be propagated. It has one start, so the first letter leaves from
        // state 0.
        self.builder
            .count_items(places.len().saturating_mul(6 * automaton.transitions.len()))?;
        let letter = |(index, &place): (usize, &usize)| {
            let size = self.builder.network.domain(scope[place]).len();
            let is_start = |state| automaton.starts.iter().any(|&(start, _)| start == state);
            let open = automaton.transitions.iter().filter(|&&(from, value, ..)| {
                value.index() < size && (index > 0 || is_start(from))
            });
            (
                place,
                open.map(|&(from, value, to, _)| (if index == 0 { 0 } else { from }, value, to))
                    .collect(),
            )
        };
        let letters = places.iter().enumerate().map(letter).collect();
        let mut accepting: fixedbitset::FixedBitSet =
            automaton.ends.iter().map(|&(state, _)| state).collect();
        accepting.grow(automaton.states.max(1));
        self.builder
            .constraint(Constraint::regular(scope, Automaton { letters, accepting }))
    }
}

fn metric(measure: &str) -> Metric {
    match measure {
        "hard" => Metric::Flat,
        "quad" => Metric::Quadratic,
        _ => Metric::Linear,
    }
}
