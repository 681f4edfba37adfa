//! A network's hard constraints, made ready for joins along one ordering.
//!
//! Small ones and listed ones become tries. The rest stay tests, which are run on each tuple that
//! reaches them.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Semiring;
use super::listed::{columns_of, listed_rows, projection};
use super::problem::Problem;
use super::table::{Join, Test, Trie};
use crate::base::{Budget, ConstraintId, Lists, Stop, VarId};
use crate::decomposition::TightTables;
use crate::graph::{Ordering, pairs};
use crate::network::{Network, Relation, Tuples};

/// A scope with more tuples than this is not tabulated by trying them all.
const MOST_TRIED: u64 = 1 << 16;
/// An automaton that accepts no more words than this is listed.
const MOST_WORDS: usize = 1 << 12;

/// A constraint, one pair of an all-different, or a table's projection on part of its scope.
pub struct Filter {
    pub source: ConstraintId,
    form: Form,
}

/// How a filter takes part in a join.
enum Form {
    Trie(Trie),
    /// A test of the source constraint, with its scope in the source's own order.
    Whole(Vec<VarId>),
    /// A test that two variables differ.
    Differ([VarId; 2]),
}

impl Filter {
    pub fn scope(&self) -> &[VarId] {
        match &self.form {
            Form::Trie(trie) => trie.vars(),
            Form::Whole(scope) => scope,
            Form::Differ(pair) => pair,
        }
    }

    fn test<'a>(&self, network: &'a Network) -> Test<'a> {
        let constraint = &network.constraints()[self.source];
        match self.form {
            Form::Differ(pair) => {
                let [a, b] = pair.map(|var| network.domain(var));
                Box::new(move |value_at| {
                    a.number_or_symbol(value_at(0)) != b.number_or_symbol(value_at(1))
                })
            }
            _ => Box::new(move |value_at| constraint.allows(network, &value_at)),
        }
    }

    pub(super) fn apply<'a, S: Semiring>(&'a self, join: &mut Join<'a, S>) {
        match &self.form {
            Form::Trie(trie) => join.require(trie),
            _ => join.test(self.scope(), self.test(join.network())),
        }
    }

    /// A fast path for the commonest kind of constraint: a list of pairs over small domains.
    fn small_matrix(&self, network: &Network, ordering: &Ordering) -> Option<Trie> {
        let (tuples, is_forbidden) = match network.constraints()[self.source].relation() {
            Relation::Allowed(tuples) => (tuples, false),
            Relation::Forbidden(tuples) => (tuples, true),
            _ => return None,
        };
        if !tuples.wild().is_empty() {
            return None;
        }
        let scope: [VarId; 2] = self.scope().try_into().ok()?;
        let places = if ordering.precedes(scope[0], scope[1]) {
            [0, 1]
        } else {
            [1, 0]
        };
        let [height, width] = places.map(|place| network.domain(scope[place]).len());
        if height > 64 || !(1..=64).contains(&width) {
            return None;
        }
        let mut masks = [0u64; 64];
        let rows = &mut masks[..height];
        rows.fill(if is_forbidden {
            u64::MAX >> (64 - width)
        } else {
            0
        });
        tuples
            .plain()
            .for_each(|pair| rows[pair[places[0]]] ^= 1 << pair[places[1]].0);
        Some(Trie::of_rows(
            &places.map(|place| scope[place]),
            rows,
            network,
        ))
    }

    /// The filter as a trie, if that is affordable.
    fn tabulate(
        &self,
        network: &Network,
        ordering: &Ordering,
        budget: &Budget,
    ) -> Result<Option<Trie>, Stop> {
        let scope = self.scope();
        if let Some(trie) = self.small_matrix(network, ordering) {
            return budget.spend(64).map(|()| Some(trie));
        }
        let (vars, columns) = columns_of(scope, ordering);
        let (mut trie, test) = (Trie::empty(&vars, network), self.test(network));
        let words;
        let constraint = &network.constraints()[self.source];
        let is_scored = matches!(constraint.relation(), Relation::Scored(_));
        let listed = match constraint.relation() {
            Relation::Regular(automaton)
                if !scope.is_empty()
                    && let Some(accepted) = automaton.words(MOST_WORDS) =>
            {
                words = Tuples::from_cells(scope.len(), &accepted.concat());
                Some(&words)
            }
            _ => constraint.listed_tuples(),
        };
        if let Some(tuples) = listed
            && let Some(rows) = listed_rows(tuples, scope, &columns, network)
        {
            budget.spend(rows.len() * vars.len())?;
            rows.iter()
                .filter(|row| !is_scored || test(&|place| row[columns[place]]))
                .sorted_unstable()
                .for_each(|row| trie.push(row));
            return Ok(Some(trie));
        }
        let combinations = network.combinations(scope).saturated();
        if combinations > MOST_TRIED {
            return Ok(None);
        }
        budget.spend(combinations as usize * 8)?;
        network.for_each_tuple(&vars, |row| {
            if test(&|place| row[columns[place]]) {
                trie.push(row);
            }
        });
        Ok(Some(trie))
    }
}

/// Whether a cluster also applies the constraints of other clusters that lie inside it.
///
/// That keeps messages small, and changes no answer. But textbooks have each bucket go by what it
/// holds, and a student's hand calculation should match the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tightening {
    #[default]
    On,
    Off,
}

/// All the filters of a network.
pub struct Filters {
    with_variables: Vec<Filter>,
    /// Indices into `with_variables`, by the latest variable of the scope.
    buckets: Lists<usize>,
    without_variables: Vec<Filter>,
    pub(super) tightening: Tightening,
}

impl Filters {
    pub fn new(network: &Network, ordering: &Ordering, budget: &Budget) -> Result<Self, Stop> {
        let mut with_variables = Vec::with_capacity(network.constraints().len());
        let mut without_variables = Vec::new();
        let mut bytes = 0;
        for (source, constraint) in network.constraint_ids().zip(network.constraints()) {
            let forms = match constraint.relation() {
                _ if !constraint.may_forbid() => Vec::new(),
                Relation::AllDifferent => pairs(constraint.scope())
                    .map(|(a, b)| Form::Differ([a, b]))
                    .collect(),
                _ => vec![Form::Whole(constraint.scope().to_vec())],
            };
            for form in forms {
                let mut filter = Filter { source, form };
                let is_constant = filter.scope().is_empty();
                // Tries are only a speed-up, so they never take more than a part of the memory.
                if (is_constant || budget.admit_structure(bytes * 4).is_ok())
                    && let Some(trie) = filter.tabulate(network, ordering, budget)?
                {
                    bytes += trie.bytes();
                    filter.form = Form::Trie(trie);
                }
                if is_constant {
                    without_variables.push(filter);
                } else {
                    with_variables.push(filter);
                }
            }
        }
        Ok(Self::sorted_into_buckets(
            with_variables,
            without_variables,
            ordering,
        ))
    }

    fn sorted_into_buckets(
        with_variables: Vec<Filter>,
        without_variables: Vec<Filter>,
        ordering: &Ordering,
    ) -> Self {
        let latest = with_variables
            .iter()
            .filter_map(|filter| ordering.latest(filter.scope()));
        Self {
            buckets: Lists::dealt(ordering.len(), latest.zip(0..)),
            with_variables,
            without_variables,
            tightening: Tightening::On,
        }
    }

    /// Keeps all the filters of a constraint in the bucket of its latest variable.
    pub fn without_tightening(self, network: &Network, ordering: &Ordering) -> Self {
        let latest = self
            .with_variables
            .iter()
            .filter_map(|filter| ordering.latest(network.constraints()[filter.source].scope()));
        Self {
            buckets: Lists::dealt(ordering.len(), latest.zip(0..)),
            tightening: Tightening::Off,
            ..self
        }
    }

    /// The filters in the buckets of these variables.
    pub(super) fn held_by<'a>(&'a self, vars: &'a [VarId]) -> impl Iterator<Item = &'a Filter> {
        let places = vars.iter().flat_map(|&var| &self.buckets[var]);
        places
            .map(|&place| &self.with_variables[place])
            .chain(&self.without_variables)
    }

    /// Adds the projections on each cluster of the tables that cover it and reach out of it. No
    /// cluster then has more tuples than [`TightTables::bound`] says.
    pub fn with_projections(
        mut self,
        tables: &TightTables,
        Problem {
            network,
            ordering,
            tree,
            budget,
            ..
        }: Problem,
    ) -> Result<Self, Stop> {
        if tables.is_empty() {
            return Ok(self);
        }
        let (mut made, mut bytes) = (FxHashSet::default(), 0);
        for vars in tree.clusters().iter().map(|cluster| cluster.vars()) {
            budget.spend(50 * vars.len())?;
            for source in tables.bound(vars).tables {
                let scope = network.constraints()[source].scope();
                let mut shared = scope
                    .iter()
                    .copied()
                    .filter(|&var| ordering.includes(vars, &[var]))
                    .collect_vec();
                ordering.sort(&mut shared);
                if shared.len() < scope.len()
                    && made.insert((source, shared.clone()))
                    && let Some(trie) = projection(source, &shared, network, ordering, budget)?
                {
                    bytes += trie.bytes();
                    budget.admit_structure(bytes)?;
                    self.with_variables.push(Filter {
                        source,
                        form: Form::Trie(trie),
                    });
                }
            }
        }
        Ok(Self::sorted_into_buckets(
            self.with_variables,
            self.without_variables,
            ordering,
        ))
    }

    /// The filters whose scope lies within `vars`, which are sorted by `ordering`, apart from the
    /// first `given` variables of the ordering.
    pub(super) fn inside<'a>(
        &'a self,
        vars: &'a [VarId],
        ordering: &'a Ordering,
        given: usize,
    ) -> impl Iterator<Item = &'a Filter> {
        self.held_by(vars).filter(move |filter| {
            filter
                .scope()
                .iter()
                .all(|&var| ordering.position(var) < given || ordering.includes(vars, &[var]))
        })
    }
}
