//! Chooses a propagator for each constraint.

use std::borrow::Cow;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::automaton::Unrolled;
use super::contract::{Propagator, Turn};
use super::formula::Shaver;
use super::matching::Matching;
use super::nogoods::{Literal, Nogoods};
use super::pairs::Pairs;
use super::sum::Sum;
use super::table::CompactTable;
use super::tester::Tester;
use crate::base::{Budget, ConstraintId, Edge, Stop, VarId};
use crate::network::expr::{Linear, Scalar, Term};
use crate::network::global::Capacities;
use crate::network::{BitMatrix, Constraint, Network, Relation, Tuples};
use crate::search::store::{Cause, Store};

/// A pair of variables with more pairs of values than this gets no matrix.
const MOST_PAIRS: u64 = 1 << 20;
/// A constraint with no more tuples than this is worth listing, for the sake of full pruning.
const MOST_LISTED: u64 = 1 << 12;
/// Beyond this many tuples listed in all, formulas stay formulas.
const MOST_LISTED_IN_ALL: u64 = 1 << 23;
/// The most bytes for the masks of one table.
const LARGEST_TABLE: u64 = 64 << 20;

/// A propagator at work on a constraint.
pub struct Posted<'a> {
    pub scope: Vec<VarId>,
    pub cause: Cause,
    pub turn: Turn,
    pub propagator: Box<dyn Propagator + 'a>,
}

pub struct Compiled<'a> {
    pub nogoods: Nogoods,
    pub pairs: Pairs,
    pub others: Vec<Posted<'a>>,
    pub bytes: u64,
}

pub fn all<'a>(
    network: &'a Network,
    constraints: &[ConstraintId],
    store: &mut Store,
    budget: &Budget,
) -> Result<Compiled<'a>, Stop> {
    let mut compiler = Compiler {
        network,
        store,
        budget,
        nogoods: Nogoods::new(network.variable_count()),
        matrices: BTreeMap::new(),
        others: Vec::new(),
        listed: 0,
        bytes: 0,
    };
    for &id in constraints {
        compiler.add(id, &network.constraints()[id])?;
    }
    let mut pairs = Pairs::new(network.variable_count());
    for &id in constraints {
        compiler.add_differences(id, &mut pairs)?;
    }
    let Compiler {
        nogoods,
        matrices,
        others,
        bytes,
        ..
    } = compiler;
    for (edge, (source, matrix)) in matrices {
        budget.spend(matrix.bytes() * 4)?;
        pairs.add_matrix(edge.ends(), matrix, source);
    }
    Ok(Compiled {
        nogoods,
        pairs,
        others,
        bytes,
    })
}

struct Compiler<'a, 'b> {
    network: &'a Network,
    store: &'b mut Store,
    budget: &'b Budget,
    nogoods: Nogoods,
    /// All the constraints on one pair make one matrix, which goes by the name of the first.
    matrices: BTreeMap<Edge, (ConstraintId, BitMatrix)>,
    others: Vec<Posted<'a>>,
    listed: u64,
    bytes: u64,
}

impl<'a> Compiler<'a, '_> {
    /// Counts `bytes` more against the memory limit.
    fn reserve(&mut self, bytes: u64) -> Result<(), Stop> {
        self.bytes += bytes;
        self.budget.admit(self.bytes)
    }

    fn post(
        &mut self,
        source: ConstraintId,
        scope: &[VarId],
        turn: Turn,
        propagator: impl Propagator + 'a,
    ) {
        self.others.push(Posted {
            scope: scope.to_vec(),
            cause: Cause::Constraint(source),
            turn,
            propagator: Box::new(propagator),
        });
    }

    /// A long conjunction is taken apart first.
    fn add(&mut self, id: ConstraintId, constraint: &'a Constraint) -> Result<(), Stop> {
        let (network, scope) = (self.network, constraint.scope());
        self.budget.spend(32 + 8 * scope.len())?;
        let is_small = network.combinations(scope).saturated() <= MOST_LISTED;
        let term: Option<Term> = match constraint.relation() {
            Relation::Formula(formula) if scope.len() > 2 && !is_small => Some(formula.term()),
            Relation::Global(global) if !is_small => global.expression(),
            _ => None,
        };
        if let Relation::Global(global) = constraint.relation()
            && !is_small
            && let Some(Capacities { places, most }) = global.capacities()
        {
            let vars = places.iter().map(|&place| scope[place]).collect_vec();
            self.add_matching(id, &vars, |value| {
                value
                    .ok()
                    .and_then(|number| most.get(&number).copied())
                    .unwrap_or(vars.len())
            })?;
        }
        match term.and_then(|term| term.conjuncts(scope, network)) {
            Some(conjuncts) => conjuncts.into_iter().try_for_each(|conjunct| {
                self.add_whole(id, Cow::Owned(Constraint::formula(conjunct)))
            }),
            None => self.add_whole(id, Cow::Borrowed(constraint)),
        }
    }

    fn add_whole(&mut self, id: ConstraintId, constraint: Cow<'a, Constraint>) -> Result<(), Stop> {
        let (network, scope) = (self.network, &constraint.scope().to_vec());
        let tuples = network.combinations(scope).saturated();
        if let Some(values) = constraint.as_clause()
            && (scope.len() > 2 || scope.len() == 2 && tuples <= 4)
        {
            let literals = scope
                .iter()
                .zip(values)
                .map(|(&var, &value)| Literal { var, value });
            self.nogoods.add(literals.collect(), Some(id));
            return Ok(());
        }
        let linear = match constraint.relation() {
            Relation::Formula(formula)
                if scope.len() > 2 || scope.len() == 2 && tuples > MOST_LISTED =>
            {
                formula.as_linear(network)
            }
            _ => None,
        };
        // On an inequality, bounds prune as much as a table would.
        let is_inequality = linear.as_ref().is_some_and(Sum::is_one_sided);
        let listed = match constraint.relation() {
            Relation::Allowed(tuples) => Some(&**tuples),
            _ => None,
        };
        match (&scope[..], constraint.relation()) {
            ([] | [_], _) => self.post(id, scope, Turn::Early, Tester::new(network, constraint)),
            (&[a, b], _) if tuples <= MOST_PAIRS && !is_inequality => {
                self.add_pair(Edge::new(a, b), id, &constraint)?
            }
            (_, Relation::AllDifferent) => {}
            _ if let Some(tuples) = listed
                && self.add_table(id, scope, tuples)? => {}
            _ if !is_inequality && tuples <= MOST_LISTED && self.listed < MOST_LISTED_IN_ALL => {
                self.listed += tuples;
                self.budget.spend(tuples as usize * 8 * scope.len())?;
                let cells = constraint.allowed_tuples(network, usize::MAX).concat();
                if !self.add_table(id, scope, &Tuples::from_cells(scope.len(), &cells))? {
                    self.add_unlisted(id, constraint, linear)?;
                }
            }
            _ => self.add_unlisted(id, constraint, linear)?,
        }
        Ok(())
    }

    fn add_pair(
        &mut self,
        edge: Edge,
        id: ConstraintId,
        constraint: &Constraint,
    ) -> Result<(), Stop> {
        let (network, [a, b]) = (self.network, edge.ends());
        if !self.matrices.contains_key(&edge) {
            let [rows, columns] = [a, b].map(|var| network.domain(var).len());
            self.reserve(
                BitMatrix::bytes_for(rows, columns) + BitMatrix::bytes_for(columns, rows),
            )?;
        }
        let (_, matrix) = self
            .matrices
            .entry(edge)
            .or_insert_with(|| (id, network.all_pairs(a, b)));
        network.restrict_pairs(matrix, [a, b], constraint, self.budget)
    }

    /// False if the masks would be too large.
    fn add_table(
        &mut self,
        id: ConstraintId,
        scope: &[VarId],
        tuples: &Tuples,
    ) -> Result<bool, Stop> {
        let values = scope
            .iter()
            .map(|&var| self.network.domain(var).len())
            .sum();
        let bytes = BitMatrix::bytes_for(values, tuples.plain().len() + tuples.wild().len());
        if bytes > LARGEST_TABLE {
            return Ok(false);
        }
        self.reserve(bytes)?;
        self.budget.spend(4 * scope.len() * tuples.plain().len())?;
        let table = CompactTable::new(scope, tuples, self.store);
        self.post(id, scope, Turn::Early, table);
        Ok(true)
    }

    fn add_unlisted(
        &mut self,
        id: ConstraintId,
        constraint: Cow<'a, Constraint>,
        linear: Option<Linear>,
    ) -> Result<(), Stop> {
        let (network, scope) = (self.network, &constraint.scope().to_vec());
        if let Some(linear) = linear {
            let values: usize = linear.addends.iter().map(Vec::len).sum();
            self.reserve(8 * values as u64)?;
            self.budget.spend(16 * values)?;
            self.post(id, scope, Turn::Early, Sum::new(linear));
            return Ok(());
        }
        match &network.constraints()[id].relation() {
            Relation::Regular(automaton) => {
                if let Some(words) = automaton.words(MOST_LISTED as usize)
                    && self.add_table(
                        id,
                        scope,
                        &Tuples::from_cells(scope.len(), &words.concat()),
                    )?
                {
                    return self.budget.spend(100 * scope.len() * words.len());
                }
                self.post(id, scope, Turn::Late, Unrolled::new(automaton));
                if automaton.letters.len() == scope.len() {
                    return Ok(());
                }
            }
            Relation::Scored(scores) if let Some(tuples) = scores.listed_support() => {
                self.add_table(id, scope, tuples)?;
            }
            _ => {}
        }
        if let Relation::Formula(formula) = constraint.relation() {
            self.post(
                id,
                scope,
                Turn::Late,
                Shaver::new(network, (**formula).clone()),
            );
        } else {
            self.post(id, scope, Turn::Late, Tester::new(network, constraint));
        }
        Ok(())
    }

    /// An all-different comes last, so that it can also tighten the matrices that there are.
    fn add_differences(&mut self, id: ConstraintId, pairs: &mut Pairs) -> Result<(), Stop> {
        let (network, constraint) = (self.network, &self.network.constraints()[id]);
        let scope = constraint.scope();
        let has_matrix = scope.len() == 2 && network.combinations(scope).saturated() <= MOST_PAIRS;
        if !matches!(constraint.relation(), Relation::AllDifferent) || scope.len() < 2 || has_matrix
        {
            return Ok(());
        }
        self.budget.spend(scope.len() * scope.len())?;
        for [&a, &b] in scope.iter().array_combinations() {
            let edge = Edge::new(a, b);
            if let Some((_, matrix)) = self.matrices.get_mut(&edge) {
                network.restrict_pairs(matrix, edge.ends(), constraint, self.budget)?;
            }
        }
        pairs.add_all_different(id, network);
        self.add_matching(id, scope, |_| 1)
    }

    fn add_matching(
        &mut self,
        id: ConstraintId,
        scope: &[VarId],
        capacity: impl Fn(Scalar) -> usize,
    ) -> Result<(), Stop> {
        if let Some(matching) = Matching::new(scope, self.network, capacity) {
            self.reserve(matching.bytes())?;
            self.post(id, scope, Turn::Late, matching);
        }
        Ok(())
    }
}
