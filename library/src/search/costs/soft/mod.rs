//! Soft arc consistency: EDAC (de Givry, Heras, Zytnicki and Larrosa 2005), on tables of any arity.
//!
//! Costs move between tables, single values and one constant, in ways that keep every solution's
//! total. All stay at 0 or more, so the constant is a lower bound, and a value goes once its own
//! cost would bring that up to the cutoff.
//!
//! - Directional: in each table, costs move as far towards the earliest variable as they can.
//! - Existential: if every value of a variable has to pay somewhere among its neighbours, those
//!   costs move to it, and on to the constant.

mod diffusion;
mod function;
mod moves;
mod untabulated;

use std::collections::BinaryHeap;

use itertools::Itertools;

pub use self::function::MOST_TUPLES;
use self::function::{Function, Scratch};
use self::untabulated::Untabulated;
use super::grid::Cell;
use super::model::Model;
use super::units::Units;
use crate::base::{Agenda, Budget, Lease, Lists, Stop, ValueId, VarId};
use crate::graph::Ordering;
use crate::network::Network;
use crate::search::DeadEnd;
use crate::search::store::{Cause, Outcome, Store};
use crate::search::strategy::Lookahead;

/// Where a variable's numbers are, among the store's cells.
#[derive(Clone, Copy)]
struct Account {
    /// The first of its values' costs.
    unary: usize,
    /// What it has passed on to the constant.
    paid: usize,
    /// No value costs more.
    highest: usize,
}

/// A table that a variable is in, and its place there.
#[derive(Clone, Copy, Default)]
struct Mention {
    function: u32,
    place: u32,
}

pub struct SoftConsistency<'a> {
    pub units: Units,
    /// Only totals below this are wanted.
    pub cutoff: i64,
    lookahead: Lookahead,
    /// Those with the latest variables last.
    functions: Vec<Function>,
    mentions: Lists<Mention>,
    untabulated: Untabulated<'a>,
    /// `None` for a variable that is in no table.
    accounts: Vec<Option<Account>>,
    /// The cells of the constant, and of the slack at which all values were last looked at.
    lower: usize,
    scanned_at: usize,
    /// For each variable, the value that was last seen to cost nothing even with its neighbours.
    favourites: Vec<ValueId>,
    /// The tables to revise, and for each whether it is among them.
    due: BinaryHeap<u32>,
    is_due: Vec<bool>,
    /// The variables whose favourite may have come to cost something.
    doubted: Agenda,
    /// How much of the trail has been heard of.
    heard: usize,
    /// The variables that are in tables. Costs move towards the first.
    order: Vec<VarId>,
    /// The work that diffusion may do, and the budget's work when it last ended.
    sweeping_credit: i64,
    swept_at: Option<u64>,
    /// The table that last raised a cost.
    culprit: Option<usize>,
    scratch: Scratch,
    _leases: [Lease; 2],
}

impl<'a> SoftConsistency<'a> {
    pub fn new(
        model: Model,
        network: &'a Network,
        ordering: &Ordering,
        lookahead: Lookahead,
        store: &mut Store,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let count = network.variable_count();
        let slots: usize = model.tables.iter().flat_map(|table| &table.sizes).sum();
        let lease = budget.lease(20 * slots as u64)?;
        let mut own_costs: Vec<Option<Vec<i64>>> = vec![None; count];
        let (mut constant, mut tables) = (0, Vec::new());
        for table in model.tables {
            for (&var, &size) in table.scope.iter().zip(&table.sizes) {
                let costs = own_costs[var].get_or_insert_with(|| vec![0; size]);
                if table.scope.len() == 1 {
                    costs
                        .iter_mut()
                        .zip(&table.cells)
                        .for_each(|(cost, &more)| *cost = cost.plus(more));
                }
            }
            match table.scope.len() {
                0 => constant = table.cells[0].plus(constant),
                1 => {}
                _ => tables.push(table),
            }
        }
        tables.sort_by_cached_key(|table| {
            table.scope.iter().map(|&var| ordering.position(var)).max()
        });
        let mut functions = tables
            .into_iter()
            .map(|table| Function::new(table, ordering, store))
            .collect_vec();
        let mentions = functions.iter().zip(0..).flat_map(|(function, index)| {
            function.vars().zip(0..).map(move |(var, place)| {
                (
                    var,
                    Mention {
                        function: index,
                        place,
                    },
                )
            })
        });
        let mentions = Lists::dealt(count, mentions);
        share_out_providers(&mut functions, &mentions);
        let untabulated = Untabulated::new(&model.untabulated, network, model.units, store);
        let given = functions.iter().map(|function| store.cells[function.given]);
        constant = given
            .chain(untabulated.given(store))
            .fold(constant, i64::plus);
        let mut open_account = |mut costs: Vec<i64>| {
            let least = costs.iter().copied().min().unwrap_or(0);
            constant = constant.plus(least);
            costs.iter_mut().for_each(|cost| *cost = cost.plus(-least));
            let highest = costs.iter().copied().max().unwrap_or(0);
            Account {
                unary: store.cells.add(costs),
                paid: store.cells.add([least]),
                highest: store.cells.add([highest]),
            }
        };
        let order = ordering
            .vars()
            .iter()
            .copied()
            .filter(|&var| own_costs[var].is_some())
            .collect();
        let accounts = own_costs
            .into_iter()
            .map(|costs| costs.map(&mut open_account))
            .collect();
        Ok(Self {
            units: model.units,
            cutoff: Units::CEILING,
            lookahead,
            due: (0..functions.len() as u32).collect(),
            is_due: vec![true; functions.len()],
            functions,
            mentions,
            untabulated,
            accounts,
            lower: store.cells.add([constant]),
            scanned_at: store.cells.add([i64::MAX]),
            favourites: vec![ValueId(0); count],
            doubted: Agenda::new(count),
            heard: 0,
            order,
            sweeping_credit: 0,
            swept_at: None,
            culprit: None,
            scratch: Scratch::default(),
            _leases: [model.lease, lease],
        })
    }

    /// No solution that is left costs less. Once all variables are fixed, it is their cost.
    #[inline]
    pub fn lower(&self, store: &Store) -> i64 {
        store.cells[self.lower]
    }

    /// What the value is known to add to the lower bound.
    pub fn cost_of(&self, var: VarId, value: ValueId, store: &Store) -> i64 {
        self.accounts[var].map_or(0, |account| store.cells[account.unary + value.index()])
    }

    /// The value that looks cheapest.
    pub fn favourite(&self, var: VarId, store: &Store) -> ValueId {
        let values =
            std::iter::once(self.favourites[var]).filter(|&value| store.contains(var, value));
        values
            .chain(store.values(var))
            .min_by_key(|&value| self.cost_of(var, value, store))
            .unwrap_or_default()
    }

    /// The number of tables that join the variable to others.
    pub fn degree(&self, var: VarId) -> usize {
        self.mentions[var].len()
    }

    /// The scopes of all that has costs and joins variables.
    pub fn scopes(&self) -> impl Iterator<Item = Vec<VarId>> {
        let tables = self
            .functions
            .iter()
            .map(|function| function.vars().collect());
        tables.chain(self.untabulated.scopes().map(<[VarId]>::to_vec))
    }

    /// The variables of the table that last raised a cost.
    pub fn culprits(&self) -> impl Iterator<Item = VarId> {
        self.culprit
            .into_iter()
            .flat_map(|index| self.functions[index].vars())
    }

    /// How much of the lower bound comes from the constraints on `vars`. Their other variables,
    /// for which `is_member` is false, must be fixed.
    pub fn share_of(
        &self,
        vars: &[VarId],
        is_member: impl Fn(VarId) -> bool,
        store: &Store,
    ) -> i64 {
        let mut share = 0;
        for &var in vars {
            share += self.accounts[var].map_or(0, |account| store.cells[account.paid]);
            share += self.untabulated.share_of(var, &is_member, store);
            for mention in &self.mentions[var] {
                share += self.functions[mention.function as usize].share_of(
                    mention.place as usize,
                    &is_member,
                    store,
                );
            }
        }
        share
    }

    fn make_all_due(&mut self) {
        self.due = (0..self.functions.len() as u32).collect();
        self.is_due.fill(true);
    }

    /// To be called when the store has gone back.
    pub fn forget(&mut self, store: &Store) {
        self.heard = self.heard.min(store.trail().len());
        self.due
            .drain()
            .for_each(|index| self.is_due[index as usize] = false);
        self.doubted.clear();
        self.untabulated.due.clear();
        self.culprit = None;
    }

    /// Goes on until no cost can move, or until `vars` lose values that the hard constraints should
    /// hear of first. Only `vars` are held to the cutoff.
    pub fn propagate(
        &mut self,
        vars: &[VarId],
        store: &mut Store,
        budget: &Budget,
    ) -> Result<Outcome, Stop> {
        store.cause = Cause::Costs;
        let before = store.trail().len();
        // Small gains can go on for very long, so there is a limit to how often it tries.
        let mut tries_left = 100 + 4 * vars.len();
        loop {
            store.report_work(budget)?;
            match self.step(vars, before, &mut tries_left, store) {
                Ok(true) => {}
                outcome => return Ok(outcome.map(drop)),
            }
        }
    }

    /// Does the most urgent thing, and says whether there may be more to do.
    fn step(
        &mut self,
        vars: &[VarId],
        before: usize,
        tries_left: &mut usize,
        store: &mut Store,
    ) -> Result<bool, DeadEnd> {
        self.raise_lower(0, store)?;
        self.hear(store)?;
        if let Some(index) = self.due.pop() {
            self.revise(index as usize, store)?;
        } else if let Some(index) = self.untabulated.due.pop() {
            let gain = self.untabulated.revise(index, store);
            self.raise_lower(gain, store)?;
        } else if self.prune(vars, store)? {
            // The next step hears of the values that went.
        } else if store.trail().len() == before
            && let Some(var) = self.doubted.pop()
        {
            if *tries_left > 0 && self.gather(VarId::new(var), store)? {
                *tries_left -= 1;
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn hear(&mut self, store: &mut Store) -> Outcome {
        let mut previous = None;
        while let Some(&removal) = store.trail().get(self.heard) {
            self.heard += 1;
            let var = removal.var;
            if removal.is_assignment() || previous.replace(var) == Some(var) {
                continue;
            }
            self.untabulated.wake(var);
            self.normalise(var, store)?;
            store.work += 4 + 2 * self.mentions[var].len();
            for &Mention { function, place } in &self.mentions[var] {
                // A table is spent once no other variable in it has a choice.
                let is_live = store.is_fixed(var)
                    || self.functions[function as usize].has_other_choice(place as usize, store);
                if is_live && !std::mem::replace(&mut self.is_due[function as usize], true) {
                    self.due.push(function);
                }
            }
        }
        Ok(())
    }

    /// Removes the values that cost too much, and says whether there were any.
    fn prune(&mut self, vars: &[VarId], store: &mut Store) -> Result<bool, DeadEnd> {
        let (slack, before) = (self.cutoff - self.lower(store), store.trail().len());
        if self.lookahead == Lookahead::None {
            return Ok(false);
        }
        self.untabulated.prune(vars, slack, store)?;
        if slack < store.cells[self.scanned_at] {
            store.cells.set(self.scanned_at, slack);
            store.work += vars.len();
            for &var in vars {
                if let Some(Account { unary, highest, .. }) = self.accounts[var]
                    && store.cells[highest] >= slack
                    && !store.is_fixed(var)
                {
                    store.keep(var, |store, value| {
                        store.cells[unary + value.index()] < slack
                    })?;
                    let most = store
                        .values(var)
                        .map(|value| store.cells[unary + value.index()])
                        .max();
                    store.cells.set(highest, most.unwrap_or(0));
                }
            }
        }
        Ok(store.trail().len() > before)
    }
}

/// A neighbour's own costs may count only once towards a variable, so each neighbour provides them
/// through just one of the tables that the two share (Lee and Leung 2010).
fn share_out_providers(functions: &mut [Function], mentions: &Lists<Mention>) {
    let mut last_served = vec![None; mentions.len()];
    for var in VarId::all(mentions.len()) {
        for &Mention { function, place } in &mentions[var] {
            let function = &mut functions[function as usize];
            let is_new = |&(other, _): &(VarId, u32)| {
                other != var && last_served[other].replace(var) != Some(var)
            };
            let providers = function
                .vars()
                .zip(0..)
                .filter(is_new)
                .fold(0, |set, (_, place)| set | 1 << place);
            function.legs[place as usize].providers = providers;
        }
    }
}
