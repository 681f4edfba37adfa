//! A network with what is left of each domain, and a bit matrix for each constrained pair.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Against, Check};
use crate::base::{Budget, ConstraintId, Edge, Lease, Stop, ValueId, VarId};
use crate::graph::pairs;
use crate::network::bit_matrix::{full_set, meet, members};
use crate::network::{BitMatrix, Network, Relation, ValueSet};

/// The form of a network on which arc consistency works.
pub struct Pairwise<'a> {
    pub network: &'a Network,
    pub domains: Vec<ValueSet>,
    /// For each variable, its neighbours, each with a matrix whose rows are the variable's values.
    /// A matrix may still hold values that the domains have lost.
    relations: Vec<BTreeMap<VarId, BitMatrix>>,
    /// For each variable, its constraints that are not on pairs.
    others: Vec<Vec<ConstraintId>>,
    /// A constraint without variables is false.
    is_contradictory: bool,
    leases: Vec<Lease>,
}

impl<'a> Pairwise<'a> {
    pub fn new(network: &'a Network, budget: &Budget) -> Result<Self, Stop> {
        let sizes = network.domain_sizes();
        let leases = vec![budget.lease(sizes.iter().map(|&size| size as u64 / 8).sum())?];
        let relations = vec![BTreeMap::new(); sizes.len()];
        let others = vec![Vec::new(); sizes.len()];
        let mut this = Self {
            network,
            domains: sizes.iter().map(|&size| full_set(size)).collect(),
            relations,
            others,
            is_contradictory: false,
            leases,
        };
        let mut on_pairs = Vec::new();
        for (id, constraint) in network.constraint_ids().zip(network.constraints()) {
            match constraint.scope() {
                [] => this.is_contradictory |= !constraint.allows(network, &|_| ValueId(0)),
                _ if !constraint.may_forbid() && constraint.scope().len() != 2 => {}
                scope if constraint.is_pairwise() => {
                    on_pairs.extend(pairs(scope).map(|(a, b)| (Edge::new(a, b), id)))
                }
                scope => scope.iter().for_each(|&var| this.others[var].push(id)),
            }
        }
        on_pairs.sort_unstable();
        for group in on_pairs.chunk_by(|a, b| a.0 == b.0) {
            let [a, b] = group[0].0.ends();
            this.lease_relation(a, b, budget)?;
            this.set_relation(
                a,
                b,
                network.pair_relation(a, b, group.iter().map(|&(_, id)| id), budget)?,
            );
        }
        Ok(this)
    }

    /// Leases the memory for a pair's matrices. To be called before its first relation is set.
    pub(super) fn lease_relation(
        &mut self,
        a: VarId,
        b: VarId,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (rows, columns) = (self.domains[a].len(), self.domains[b].len());
        self.leases
            .push(budget.lease(
                BitMatrix::bytes_for(rows, columns) + BitMatrix::bytes_for(columns, rows),
            )?);
        Ok(())
    }

    pub(super) fn set_relation(&mut self, a: VarId, b: VarId, matrix: BitMatrix) {
        self.relations[b].insert(a, matrix.transposed());
        self.relations[a].insert(b, matrix);
    }

    /// Whether a domain is empty, or a constraint without variables is false.
    pub fn is_wiped_out(&self) -> bool {
        self.is_contradictory || self.domains.iter().any(ValueSet::is_clear)
    }

    pub fn neighbours(&self, var: VarId) -> impl Iterator<Item = VarId> {
        self.relations[var].keys().copied()
    }

    pub fn are_related(&self, a: VarId, b: VarId) -> bool {
        self.relations[a].contains_key(&b)
    }

    /// The pairs still allowed, which is all of them if there is no constraint.
    pub fn relation(&self, a: VarId, b: VarId) -> BitMatrix {
        let alive = BitMatrix::product(&self.domains[a], &self.domains[b]);
        self.relations[a]
            .get(&b)
            .map(|matrix| matrix.intersection(&alive))
            .unwrap_or(alive)
    }

    /// The checks on a variable's values.
    pub fn checks_of(&self, var: VarId) -> impl Iterator<Item = Check> {
        let against = self.others[var]
            .iter()
            .copied()
            .map(Against::Constraint)
            .chain(self.neighbours(var).map(Against::Var));
        against.map(move |against| Check { var, against })
    }

    /// The arcs to revise again after `var` has lost values. Those through `spared`, which removed
    /// the values, are left out, since the values supported nothing there.
    pub fn checks_using(&self, var: VarId, spared: Option<Against>) -> impl Iterator<Item = Check> {
        let neighbours = self
            .neighbours(var)
            .filter(move |&other| spared != Some(Against::Var(other)));
        let wide = self.others[var]
            .iter()
            .filter(move |&&id| spared != Some(Against::Constraint(id)))
            .flat_map(move |&id| {
                let others = self.network.constraints()[id]
                    .scope()
                    .iter()
                    .filter(move |&&other| other != var);
                others.map(move |&other| Check {
                    var: other,
                    against: Against::Constraint(id),
                })
            });
        neighbours
            .map(move |other| Check {
                var: other,
                against: Against::Var(var),
            })
            .chain(wide)
    }

    /// Removes and returns the values without support.
    pub fn revise(
        &mut self,
        Check { var, against }: Check,
        budget: &Budget,
    ) -> Result<Vec<ValueId>, Stop> {
        let removed: Vec<ValueId> = match against {
            Against::Var(other) => {
                let matrix = &self.relations[var][&other];
                let supports = self.domains[other].as_slice();
                budget.spend(matrix.bytes() / 8 + 4)?;
                members(&self.domains[var])
                    .filter(|value| !meet(matrix.row(value.index()), supports))
                    .collect()
            }
            Against::Constraint(id) => self.unsupported(var, id, budget)?,
        };
        removed
            .iter()
            .for_each(|value| self.domains[var].remove(value.index()));
        Ok(removed)
    }

    /// Generalised arc consistency: the values of `var` that no allowed tuple of live values has.
    fn unsupported(
        &self,
        var: VarId,
        id: ConstraintId,
        budget: &Budget,
    ) -> Result<Vec<ValueId>, Stop> {
        let constraint = &self.network.constraints()[id];
        let scope = constraint.scope();
        let own_place = scope.iter().position(|&other| other == var).unwrap_or(0);
        let mut unsupported = self.domains[var].clone();
        if let Relation::Allowed(tuples) = constraint.relation()
            && tuples.wild().is_empty()
        {
            budget.spend(tuples.plain().len())?;
            let is_alive = |tuple: &&[ValueId]| {
                scope
                    .iter()
                    .zip(*tuple)
                    .all(|(&var, value)| self.domains[var].contains(value.index()))
            };
            tuples
                .plain()
                .filter(is_alive)
                .for_each(|tuple| unsupported.remove(tuple[own_place].index()));
            return Ok(members(&unsupported).collect());
        }
        if let Relation::Regular(automaton) = constraint.relation()
            && automaton.letters.len() == scope.len()
        {
            budget.spend(
                automaton
                    .letters
                    .iter()
                    .map(|(_, transitions)| 2 * transitions.len())
                    .sum(),
            )?;
            let may_take =
                |place: usize, value: ValueId| self.domains[scope[place]].contains(value.index());
            automaton.for_each_supported(&may_take, |letter, value| {
                if automaton.letters[letter].0 == own_place {
                    unsupported.remove(value.index());
                }
            });
            return Ok(members(&unsupported).collect());
        }

        let choices = scope.iter().map(|&other| {
            members(&self.domains[other]).take(if other == var { 1 } else { usize::MAX })
        });
        let mut unsupported = members(&unsupported).collect_vec();
        for mut tuple in choices.multi_cartesian_product() {
            budget.spend(unsupported.len() * scope.len() * 4)?;
            unsupported.retain(|&value| {
                tuple[own_place] = value;
                !constraint.allows(self.network, &|place| tuple[place])
            });
            if unsupported.is_empty() {
                break;
            }
        }
        Ok(unsupported)
    }
}
