//! The network while it is being simplified, with a record of what has left it.

use std::collections::VecDeque;

use itertools::Itertools;

use super::part::{Body, Clause, Literal, Part};
use super::removal::{Constant, Removal};
use super::rule::{Aim, Brief, Rule};
use super::steps::{Event, Journal};
use crate::base::{ValueId, VarId, bits};
use crate::network::bit_matrix::{full_set, members};
use crate::network::{Network, Relation, ValueSet};

/// A place in the store's list of parts. A part whose scope changes gets a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PartId(pub usize);

pub(super) struct Store<'a> {
    pub network: &'a Network,
    pub aim: Aim,
    pub minds_scores: bool,
    pub is_kept: Vec<bool>,
    pub domains: Vec<ValueSet>,
    pub sizes: Vec<usize>,
    /// For each variable, whether it is among the `removals`.
    pub is_removed: Vec<bool>,
    pub parts: Vec<Option<Part>>,
    /// For each variable, its parts, and some that are gone.
    mentions: Vec<Vec<PartId>>,
    to_revise: VecDeque<PartId>,
    awaits_revision: Vec<bool>,
    /// For each rule, the variables that it has yet to look at.
    due: [VecDeque<VarId>; Rule::ALL.len()],
    /// For each variable, a bit for each rule to which it is due.
    due_to: Vec<u8>,
    pub removals: Vec<Removal>,
    pub constant: Constant,
    pub is_refuted: bool,
    pub steps: usize,
    pub work: u64,
    /// The memory of all the parts so far, including those that are gone.
    pub bytes: u64,
    /// Present if someone watches.
    pub journal: Option<Journal>,
}

impl<'a> Store<'a> {
    pub fn new(network: &'a Network, brief: &Brief, is_watched: bool) -> Self {
        let (count, sizes) = (network.variable_count(), network.domain_sizes());
        let mut store = Self {
            network,
            aim: brief.aim,
            minds_scores: brief.minds_scores && network.scoring().is_some(),
            is_kept: vec![false; count],
            domains: sizes.iter().map(|&size| full_set(size)).collect(),
            is_refuted: sizes.contains(&0),
            sizes,
            is_removed: vec![false; count],
            parts: Vec::new(),
            mentions: vec![Vec::new(); count],
            to_revise: VecDeque::new(),
            awaits_revision: Vec::new(),
            due: std::array::from_fn(|_| network.vars().collect()),
            due_to: vec![u8::MAX; count],
            removals: Vec::new(),
            constant: Constant::default(),
            steps: 0,
            work: 0,
            bytes: 0,
            journal: None,
        };
        brief.kept.iter().for_each(|&var| store.is_kept[var] = true);
        // Short constraints go first, since they fix values that make the long ones smaller.
        for id in network
            .constraint_ids()
            .sorted_by_key(|&id| network.constraints()[id].scope().len())
        {
            let constraint = &network.constraints()[id];
            let body = match constraint.relation() {
                Relation::AllDifferent if constraint.scope().len() > 2 => Body::AllDifferent,
                _ => Body::Whole(id),
            };
            store.add(Part {
                is_untouched: true,
                ..Part::new(constraint.scope(), body, Some(id))
            });
        }
        store.journal = is_watched.then(Journal::default);
        store
    }

    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    /// Ends a step.
    pub fn note(&mut self, event: impl FnOnce() -> Event) {
        self.steps += 1;
        if let Some(journal) = &mut self.journal {
            journal.close(event());
        }
    }

    pub fn refute(&mut self) {
        self.is_refuted = true;
        self.note(|| Event::NoSolution);
    }

    pub fn values(&self, var: VarId) -> impl Iterator<Item = ValueId> + Clone {
        members(&self.domains[var])
    }

    pub fn is_alive(&self, var: VarId, value: ValueId) -> bool {
        self.domains[var].contains(value.index())
    }

    /// Whether it can be in clauses.
    pub fn is_boolean(&self, var: VarId) -> bool {
        self.network.domain(var).len() == 2
    }

    /// The part must not have been removed.
    pub fn part(&self, id: PartId) -> &Part {
        self.parts[id.0]
            .as_ref()
            .expect("the part has not been removed")
    }

    pub fn parts_on(&mut self, var: VarId) -> Vec<PartId> {
        self.spend(8 + self.mentions[var].len());
        self.mentions[var].retain(|id| self.parts[id.0].is_some());
        self.mentions[var].clone()
    }

    pub fn clauses_on(&self, var: VarId) -> impl Iterator<Item = (PartId, &Clause)> {
        self.mentions[var]
            .iter()
            .filter_map(|&id| Some((id, self.parts[id.0].as_ref()?.clause()?)))
    }

    pub fn has_clauses(&self, var: VarId) -> bool {
        self.clauses_on(var).next().is_some()
    }

    /// At least the number of its parts.
    pub fn mention_count(&self, var: VarId) -> usize {
        self.mentions[var].len()
    }

    pub fn add(&mut self, part: Part) {
        let id = PartId(self.parts.len());
        for &var in &part.scope {
            self.mentions[var].push(id);
            self.touch(var);
        }
        if let Some(journal) = &mut self.journal {
            journal.added_scopes.push(part.scope.to_vec());
        }
        let rows = part.rows().map_or(0, |rows| {
            size_of_val(&rows.cells[..]) + size_of_val(&rows.scores[..])
        });
        self.bytes += (size_of::<Part>() + rows) as u64;
        self.spend(16 + 4 * part.scope.len());
        self.parts.push(Some(part));
        self.awaits_revision.push(true);
        self.to_revise.push_back(id);
    }

    pub fn take(&mut self, id: PartId) -> Part {
        let part = self.parts[id.0]
            .take()
            .expect("the part has not been removed");
        part.scope.iter().for_each(|&var| self.touch(var));
        if let Some(journal) = &mut self.journal {
            journal.removed_scopes.push(part.scope.to_vec());
        }
        part
    }

    /// The variable must have all these values, and at least one other.
    pub fn remove_values(&mut self, var: VarId, values: &[ValueId]) {
        values
            .iter()
            .for_each(|value| self.domains[var].remove(value.index()));
        self.sizes[var] -= values.len();
        self.touch(var);
        for id in self.parts_on(var) {
            if !std::mem::replace(&mut self.awaits_revision[id.0], true) {
                self.to_revise.push_back(id);
            }
        }
        if let Some(journal) = &mut self.journal {
            journal.lost_values.extend(values);
            journal
                .domains
                .push((var, self.domains[var].clone().into()));
            journal
                .gone
                .extend((self.sizes[var] == 1 && !self.is_kept[var]).then_some(var));
        }
    }

    /// For a literal that all solutions have.
    pub fn fix(&mut self, literal: Literal) {
        let (var, other) = (literal.var(), (!literal).value());
        if !self.is_alive(var, literal.value()) {
            self.refute();
        } else if self.is_alive(var, other) {
            self.remove_values(var, &[other]);
            self.note(|| Event::Refuted(var, other));
        }
    }

    /// The variable must be in no part any more.
    pub fn remove_variable(&mut self, removal: Removal) {
        self.is_removed[removal.var()] = true;
        if let Some(journal) = &mut self.journal {
            journal.gone.push(removal.var());
        }
        self.removals.push(removal);
    }

    /// Removes a variable with all its parts, `ids`, and puts `replacements` in their place. It
    /// `is_defined` if the other variables leave it no choice of value.
    pub fn eliminate(
        &mut self,
        var: VarId,
        ids: Vec<PartId>,
        replacements: impl IntoIterator<Item = Part>,
        is_defined: bool,
    ) {
        let parts = ids.into_iter().map(|id| self.take(id)).collect();
        replacements.into_iter().for_each(|part| self.add(part));
        self.remove_variable(Removal::Chosen {
            var,
            values: self.values(var).collect(),
            parts,
        });
        self.note(|| {
            if is_defined {
                Event::Defined(var)
            } else {
                Event::Irrelevant(var)
            }
        });
    }

    /// Makes the variable due to every rule.
    pub fn touch(&mut self, var: VarId) {
        let due_to = std::mem::replace(&mut self.due_to[var], u8::MAX);
        for rule in bits::ones((!due_to).into(), 0) {
            self.due[rule].push_back(var);
        }
    }

    pub fn next_to_revise(&mut self) -> Option<PartId> {
        loop {
            let id = self.to_revise.pop_front()?;
            self.awaits_revision[id.0] = false;
            if self.parts[id.0].is_some() {
                return Some(id);
            }
        }
    }

    pub fn has_due(&self, rule: Rule) -> bool {
        !self.due[rule as usize].is_empty()
    }

    /// Variables in few constraints go first.
    pub fn sort_due(&mut self, rule: Rule) {
        self.spend(4 * self.due[rule as usize].len());
        self.due[rule as usize]
            .make_contiguous()
            .sort_by_key(|&var| self.mentions[var].len());
    }

    /// The next variable for the rule to look at. It has a choice of values.
    pub fn next_due(&mut self, rule: Rule) -> Option<VarId> {
        loop {
            let var = self.due[rule as usize].pop_front()?;
            self.due_to[var] &= !(1 << rule as usize);
            if !self.is_removed[var] && self.sizes[var] > 1 {
                return Some(var);
            }
        }
    }
}
