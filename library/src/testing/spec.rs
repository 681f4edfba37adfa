//! A network as plain data, and the ways between that and a [`Network`].

use std::fmt;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::expr::Expr;
use crate::base::{ValueId, VarId};
use crate::network::expr::{Binder, Comparison, Formula, Term};
use crate::network::global::{Condition, Sum};
use crate::network::{
    Automaton, Constraint, CostFunction, Domain, Network, Pattern, Relation, Score, ScoreSource,
    Scoring, Value,
};

#[derive(Clone, Default)]
pub struct NetworkSpec {
    pub names: Vec<String>,
    pub domains: Vec<Vec<Value>>,
    pub constraints: Vec<ConstraintSpec>,
}

#[derive(Clone, Debug)]
pub struct ConstraintSpec {
    /// It may name a variable twice.
    pub scope: Vec<VarId>,
    pub rule: Rule,
}

#[derive(Clone, Debug)]
pub enum Rule {
    Any,
    AllDifferent,
    Allowed(Vec<Pattern>),
    Forbidden(Vec<Pattern>),
    Formula(Expr),
    /// A global constraint: the weighted sum is at most so much.
    Sum {
        coefficients: Vec<i64>,
        most: i64,
    },
    /// A cost that is worked out.
    Cost(Expr),
    Scored {
        scoring: Scoring,
        entries: Vec<(Pattern, Score)>,
        default: Score,
    },
    /// State 0 is the start.
    Regular {
        /// For each place of the scope: from a state, by a value, to a state.
        moves: Vec<Vec<(usize, ValueId, usize)>>,
        /// For each state.
        accepting: Vec<bool>,
    },
}

impl NetworkSpec {
    /// Variables V0, V1 and so on, with no constraints yet.
    pub fn over(domains: impl IntoIterator<Item = Vec<Value>>) -> Self {
        let domains = domains.into_iter().collect_vec();
        Self {
            names: (0..domains.len()).map(|var| format!("V{var}")).collect(),
            domains,
            constraints: Vec::new(),
        }
    }

    pub fn add(&mut self, scope: &[VarId], rule: Rule) {
        let scope = scope.to_vec();
        self.constraints.push(ConstraintSpec { scope, rule });
    }

    pub fn vars(&self) -> impl Iterator<Item = VarId> + Clone + use<> {
        VarId::all(self.domains.len())
    }

    pub fn values(&self, var: VarId) -> impl Iterator<Item = ValueId> + Clone + use<> {
        ValueId::all(self.domains[var].len())
    }

    /// Every tuple of values for the scope, in order.
    pub fn tuples(&self, scope: &[VarId]) -> impl Iterator<Item = Vec<ValueId>> + use<> {
        let columns = scope.iter().map(|&var| self.values(var)).collect_vec();
        columns.into_iter().multi_cartesian_product()
    }

    fn names_of(&self, scope: &[VarId]) -> Vec<&str> {
        scope.iter().map(|&var| &*self.names[var]).collect()
    }

    pub fn build(&self) -> Network {
        let mut network = Network::default();
        for (name, values) in self.names.iter().zip(&self.domains) {
            network.add_variable(name, domain(values)).unwrap();
        }
        for constraint in &self.constraints {
            network.add_constraint(self.build_constraint(constraint, &network));
        }
        network
    }

    fn build_constraint(&self, constraint: &ConstraintSpec, network: &Network) -> Constraint {
        let scope = &constraint.scope;
        match constraint.rule.clone() {
            Rule::Any => Constraint::any(scope),
            Rule::AllDifferent => Constraint::all_different(scope),
            Rule::Allowed(patterns) => Constraint::allowed(scope, patterns),
            Rule::Forbidden(patterns) => Constraint::forbidden(scope, patterns),
            Rule::Formula(expr) => {
                let text = expr.text(&self.names_of(scope));
                Constraint::formula(Formula::parse(&text, network).unwrap())
            }
            Rule::Sum { coefficients, most } => {
                let mut binder = Binder::new(network);
                let mut list = scope.iter().copied().map(Term::from).collect_vec();
                list.iter_mut()
                    .for_each(|term| _ = binder.number(term).unwrap());
                let coefficients = coefficients.into_iter().map(Term::from).collect();
                let condition = Condition::Compare(Comparison::LessOrEqual, most.into());
                Constraint::global(
                    binder.scope,
                    Sum {
                        list,
                        coefficients,
                        condition,
                    },
                )
            }
            Rule::Cost(expr) => {
                let mut term = Term::parse(&expr.text(&self.names_of(scope)), network).unwrap();
                let mut binder = Binder::new(network);
                let range = binder.number(&mut term).unwrap();
                let domains = binder
                    .scope
                    .iter()
                    .map(|&var| network.domain(var).clone())
                    .collect();
                Constraint::computed_cost(
                    binder.scope,
                    CostFunction::Expression {
                        term,
                        factor: 1,
                        domains,
                        range,
                    },
                )
            }
            Rule::Scored {
                scoring,
                entries,
                default,
            } => Constraint::scored(scope, scoring, entries, default),
            Rule::Regular { moves, accepting } => {
                let vars = scope.iter().copied().unique().collect_vec();
                let place = |var| vars.iter().position(|other| other == var).unwrap();
                let mut automaton = Automaton {
                    letters: scope.iter().map(place).zip(moves).collect(),
                    accepting: FixedBitSet::with_capacity(accepting.len()),
                };
                let states = accepting.iter().positions(|&accepts| accepts);
                automaton.accepting.extend(states);
                Constraint::regular(vars, automaton)
            }
        }
    }

    /// Copies out what a network lists, without asking it what it allows. This lets the oracle
    /// judge networks that the program made. A bound on the total cost is left out.
    pub fn read(network: &Network) -> Self {
        let values = |var| network.domain(var).values().collect();
        let constraints = network.constraints().iter();
        Self {
            names: network.vars().map(|var| network.name(var).into()).collect(),
            domains: network.vars().map(values).collect(),
            constraints: constraints
                .map(|constraint| ConstraintSpec::read(constraint, network))
                .collect(),
        }
    }
}

/// A range if the values are one, since the program stores those differently.
fn domain(values: &[Value]) -> Domain {
    let first = values.first().and_then(Value::number).unwrap_or(0);
    let range = Domain::range(first, first + values.len() as i64 - 1).unwrap();
    if range.values().eq(values.iter().cloned()) {
        range
    } else {
        Domain::listed(values.to_vec()).unwrap()
    }
}

impl ConstraintSpec {
    pub fn read(constraint: &Constraint, network: &Network) -> Self {
        let mut scope = constraint.scope().to_vec();
        let names = scope.iter().map(|&var| network.name(var)).collect_vec();
        let expr_of = |term: &Term| Expr::read(&term.text(&|place| names[place]), &names);
        let rule = match constraint.relation() {
            Relation::Any => Rule::Any,
            Relation::AllDifferent => Rule::AllDifferent,
            Relation::Allowed(tuples) => Rule::Allowed(tuples.patterns().collect()),
            Relation::Forbidden(tuples) => Rule::Forbidden(tuples.patterns().collect()),
            Relation::Formula(formula) => Rule::Formula(Expr::read(formula.text(), &names)),
            Relation::Global(global) => Rule::Formula(expr_of(&global.expression().unwrap())),
            Relation::Scored(scores) => match &scores.source {
                ScoreSource::Table(table) => Rule::Scored {
                    scoring: scores.scoring,
                    entries: table.entries().collect(),
                    default: table.default,
                },
                ScoreSource::Function(CostFunction::Expression { term, factor, .. }) => {
                    Rule::Cost(expr_of(term).then("*", Expr::number(*factor)))
                }
                ScoreSource::Function(_) => panic!("the oracle has no weighted automata"),
            },
            Relation::Regular(automaton) => {
                let (places, moves): (Vec<_>, _) = automaton.letters.iter().cloned().unzip();
                scope = places.into_iter().map(|place| scope[place]).collect();
                let states = 0..automaton.accepting.len();
                let accepting = states.map(|state| automaton.accepting[state]).collect();
                Rule::Regular { moves, accepting }
            }
        };
        Self { scope, rule }
    }
}

/// A line for each variable and each constraint, with values as they would be written.
impl fmt::Debug for NetworkSpec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "network {{")?;
        for (name, values) in self.names.iter().zip(&self.domains) {
            writeln!(f, "  {name}: {}", domain(values))?;
        }
        for constraint in &self.constraints {
            let scope = self.names_of(&constraint.scope).join(", ");
            writeln!(f, "  on ({scope}): {}", self.describe(constraint))?;
        }
        write!(f, "}}")
    }
}

impl NetworkSpec {
    fn describe(&self, ConstraintSpec { scope, rule }: &ConstraintSpec) -> String {
        let cell = |(&var, value): (&VarId, &Option<ValueId>)| match *value {
            Some(value) => self.domains[var][value].to_string(),
            None => "*".into(),
        };
        let row = |row: &Pattern| format!("({})", scope.iter().zip(row).map(cell).join(" "));
        match rule {
            Rule::Any => "anything".into(),
            Rule::AllDifferent => "all different".into(),
            Rule::Allowed(rows) => format!("allowed [{}]", rows.iter().map(row).join(" ")),
            Rule::Forbidden(rows) => format!("forbidden [{}]", rows.iter().map(row).join(" ")),
            Rule::Formula(expr) => expr.text(&self.names_of(scope)),
            Rule::Sum { coefficients, most } => format!("sum times {coefficients:?} <= {most}"),
            Rule::Cost(expr) => format!("cost {}", expr.text(&self.names_of(scope))),
            Rule::Scored {
                scoring,
                entries,
                default,
            } => {
                let entry =
                    |(pattern, score): &(Pattern, Score)| format!("{} {score}, ", row(pattern));
                let entries = entries.iter().map(entry).join("");
                format!("{scoring:?} {entries}otherwise {default}")
            }
            Rule::Regular { moves, accepting } => {
                let letter = |(&var, moves): (&VarId, &Vec<(usize, ValueId, usize)>)| {
                    let spelt = moves.iter().map(|&(from, value, to)| {
                        format!("(q{from} {} q{to})", self.domains[var][value])
                    });
                    format!("[{}]", spelt.format(" "))
                };
                let letters = scope.iter().zip(moves).map(letter).join(" then ");
                format!("regular {letters}, accepting {accepting:?}")
            }
        }
    }
}
