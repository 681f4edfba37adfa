//! Constraints on two variables, revised a word of values at a time (Lecoutre and Vion 2008).

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::bit_matrix::unite;
use crate::network::{BitMatrix, Domain, Network};
use crate::search::store::{Cause, Outcome, Store};

/// What one variable's values support in a neighbour.
struct Arc {
    to: VarId,
    source: ConstraintId,
    /// A row for each value of the variable.
    supports: BitMatrix,
    /// While the variable has more values than this, all the neighbour's have support.
    most_conflicts: usize,
}

/// An all-different with more values in all looks each one up when it is taken.
const MOST_INDEXED: usize = 1 << 21;

struct Distinct {
    source: ConstraintId,
    members: Vec<(VarId, Domain)>,
    /// For each place and value, its index in `holders`. Empty if there would be too many.
    numbers: Vec<Vec<u32>>,
    /// For each value, the variables that have it, and where.
    holders: Vec<Vec<(VarId, ValueId)>>,
}

pub struct Pairs {
    arcs: Vec<Vec<Arc>>,
    /// For each variable, its all-differents, each with its place there.
    distinct: Vec<Vec<(Rc<Distinct>, usize)>>,
    supported: Vec<usize>,
}

impl Pairs {
    pub fn new(count: usize) -> Self {
        Self {
            arcs: (0..count).map(|_| Vec::new()).collect(),
            distinct: vec![Vec::new(); count],
            supported: Vec::new(),
        }
    }

    /// The rows are the values of `a`.
    pub fn add_matrix(&mut self, [a, b]: [VarId; 2], matrix: BitMatrix, source: ConstraintId) {
        let transposed = matrix.transposed();
        let most_conflicts = |own: &BitMatrix, reverse: &BitMatrix| {
            let partners = |row| {
                reverse
                    .row(row)
                    .iter()
                    .map(|word| word.count_ones() as usize)
                    .sum::<usize>()
            };
            own.row_count() - (0..reverse.row_count()).map(partners).min().unwrap_or(0)
        };
        let conflicts = [
            most_conflicts(&matrix, &transposed),
            most_conflicts(&transposed, &matrix),
        ];
        self.arcs[a].push(Arc {
            to: b,
            source,
            supports: matrix,
            most_conflicts: conflicts[0],
        });
        self.arcs[b].push(Arc {
            to: a,
            source,
            supports: transposed,
            most_conflicts: conflicts[1],
        });
    }

    /// Its pairs need no matrices: a variable that is fixed takes its value from the others.
    pub fn add_all_different(&mut self, source: ConstraintId, network: &Network) {
        let scope = network.constraints()[source].scope();
        let members: Vec<_> = scope
            .iter()
            .map(|&var| (var, network.domain(var).clone()))
            .collect();
        let (mut holders, mut numbers) =
            (IndexMap::<_, Vec<_>, FxBuildHasher>::default(), Vec::new());
        if members
            .iter()
            .map(|(_, domain)| domain.len())
            .sum::<usize>()
            <= MOST_INDEXED
        {
            for &var in scope {
                let number = |value| {
                    let entry = holders.entry(network.domain(var).number_or_symbol(value));
                    let index = entry.index() as u32;
                    entry.or_default().push((var, value));
                    index
                };
                numbers.push(network.domain(var).ids().map(number).collect());
            }
        }
        let distinct = Rc::new(Distinct {
            source,
            members,
            numbers,
            holders: holders.into_values().collect(),
        });
        for (place, &var) in scope.iter().enumerate() {
            self.distinct[var].push((Rc::clone(&distinct), place));
        }
    }

    /// How many variables in the all-differents of `var` can still take this value of it. `None` if
    /// it is in none.
    pub fn demand(&self, var: VarId, value: ValueId, store: &Store) -> Option<usize> {
        let holders = self.distinct[var].iter().filter_map(|(distinct, place)| {
            Some(&distinct.holders[distinct.numbers.get(*place)?[value] as usize])
        });
        holders
            .map(|holders| {
                holders
                    .iter()
                    .filter(|&&(other, same)| store.contains(other, same))
                    .count()
            })
            .reduce(|a, b| a + b)
    }

    /// Removes the neighbours' values that `var` no longer supports.
    pub fn revise(&mut self, var: VarId, store: &mut Store) -> Outcome {
        let size = store.size(var);
        store.work += self.arcs[var].len();
        for arc in self.arcs[var]
            .iter()
            .filter(|arc| size <= arc.most_conflicts)
        {
            let (wanted, supported) = (store.words(arc.to), &mut self.supported);
            supported.clear();
            supported.resize(wanted.len(), 0);
            let mut rows = 0;
            let is_all_supported = store.values(var).any(|value| {
                rows += 1;
                unite(supported, arc.supports.row(value.index()));
                wanted
                    .iter()
                    .zip(&*supported)
                    .all(|(wanted, supported)| wanted & !supported == 0)
            });
            store.work += 4 + rows * (1 + wanted.len());
            if !is_all_supported {
                store.cause = Cause::Pair(arc.source, var);
                store.keep_by_word(arc.to, |word| supported[word])?;
            }
        }
        if size == 1 {
            for (distinct, place) in &self.distinct[var] {
                distinct.exclude(*place, store.first(var), store)?;
            }
        }
        Ok(())
    }
}

impl Distinct {
    fn exclude(&self, place: usize, value: ValueId, store: &mut Store) -> Outcome {
        let (var, domain) = &self.members[place];
        store.cause = Cause::Pair(self.source, *var);
        store.work += 2 * self.members.len();
        if let Some(numbers) = self.numbers.get(place) {
            let mut others = self.holders[numbers[value] as usize]
                .iter()
                .filter(|(other, _)| other != var);
            return others.try_for_each(|&(other, same)| store.remove(other, same));
        }
        for (other, theirs) in self.members.iter().filter(|(other, _)| other != var) {
            theirs
                .places_of(domain.value(value))
                .try_for_each(|same| store.remove(*other, same))?;
        }
        Ok(())
    }
}
