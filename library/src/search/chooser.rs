//! Which variable goes next, and which of its values first.

use itertools::Itertools;

use super::branches::Branches;
use super::space::Space;
use super::store::DeadEnd;
use super::strategy::{Branching, Pick, Strategy, Test, ValueOrder};
use crate::base::{ValueId, VarId};
use crate::network::Relation;

/// The heuristics of a strategy, with what they have learned so far.
pub struct Chooser {
    strategy: Strategy,
    /// For each variable, how much it has had to do with dead ends.
    blame: Vec<f64>,
    /// The variable whose value failed last. It goes first until one holds (Lecoutre and others
    /// 2009).
    last_failed: Option<VarId>,
    /// The values of the best solution so far. They are tried first, except in every other run,
    /// lest search never leave their neighbourhood.
    pub guide: Option<Vec<ValueId>>,
    pub is_odd_run: bool,
    /// The value that each variable last had, where there are no costs to go by.
    phases: Vec<ValueId>,
}

impl Chooser {
    pub fn new(strategy: Strategy, space: &Space) -> Self {
        let blame = vec![0.0; space.network.variable_count()];
        Self {
            strategy,
            blame,
            last_failed: None,
            guide: None,
            is_odd_run: false,
            phases: vec![ValueId(0); space.network.variable_count()],
        }
    }

    pub fn blame(&mut self, vars: impl IntoIterator<Item = VarId>) {
        vars.into_iter().for_each(|var| self.blame[var] += 1.0);
    }

    /// Takes note of how a decision on `var` turned out. The space must be as that left it.
    pub fn note(&mut self, var: VarId, test: Test, dead_end: Option<DeadEnd>, space: &Space) {
        if self.strategy.pick != Pick::Conflicts {
            return;
        }
        let is_refutation = matches!(test, Test::IsNot(_));
        let Some(dead_end) = dead_end else {
            self.last_failed
                .take_if(|last| *last == var && !is_refutation);
            return;
        };
        if !is_refutation {
            self.last_failed = Some(var);
        }
        let culprits = space.vars_behind(dead_end.cause);
        let share = if culprits.len() > 3 {
            3.0 / culprits.len() as f64
        } else {
            1.0
        };
        culprits.iter().for_each(|&var| self.blame[var] += share);
        self.blame(dead_end.emptied);
    }

    /// Remembers the values that were fixed since the trail had this length. After a restart,
    /// search then goes back to the parts that it had solved (Pipatsrisawat and Darwiche 2007).
    pub fn save_phases(&mut self, since: usize, space: &Space) {
        if self.strategy.restarts && space.costs.is_none() {
            for removal in space.store.trail()[since..]
                .iter()
                .filter(|removal| space.store.is_fixed(removal.var))
            {
                self.phases[removal.var] = space.store.first(removal.var);
            }
        }
    }

    /// The dead ends that the variable has had a part in.
    pub fn blame_of(&self, var: VarId) -> f64 {
        self.blame[var]
    }

    /// `open` must follow the ordering. `degree` gives the number of constraints that join a
    /// variable to others that are open.
    pub fn variable(
        &self,
        mut open: impl Iterator<Item = VarId>,
        degree: impl Fn(VarId) -> usize,
        space: &Space,
    ) -> Option<VarId> {
        let size = |var| space.store.size(var);
        match self.strategy.pick {
            Pick::Order => open.next(),
            Pick::Fewest => open.min_by_key(|&var| size(var)),
            Pick::Degree => open.min_by_key(|&var| std::cmp::Reverse(degree(var))),
            Pick::Conflicts => {
                let promise = |var: VarId| match self.last_failed {
                    Some(last) if last == var => f64::INFINITY,
                    _ => (degree(var) as f64 + self.blame_of(var)) / size(var) as f64,
                };
                open.map(|var| (var, promise(var)))
                    .reduce(|best, next| if next.1 > best.1 { next } else { best })
                    .map(|best| best.0)
            }
        }
    }

    pub fn branches(&self, var: VarId, branching: Branching, space: &mut Space) -> Branches {
        match branching {
            Branching::EachValue => self.in_order(var, space),
            Branching::OneOrRest => {
                let value = self.first_value(var, space);
                Branches::of(var, [Test::Is(value), Test::IsNot(value)])
            }
            Branching::Halves => {
                let (first, store) = (self.first_value(var, space), &space.store);
                let middle = store
                    .values(var)
                    .nth(store.size(var).div_ceil(2) - 1)
                    .unwrap_or_default();
                let halves = [Test::UpTo(middle), Test::Above(middle)];
                Branches::of(
                    var,
                    if first <= middle {
                        halves
                    } else {
                        [halves[1], halves[0]]
                    },
                )
            }
        }
    }

    fn in_order(&self, var: VarId, space: &mut Space) -> Branches {
        let mut branches = Branches::each_value(var, space);
        if self.strategy.values == ValueOrder::LeastConstraining {
            let mut has_time = true;
            branches.sort_by(|value| {
                // Once the budget is spent the order is of no account, since the next decision
                // stops.
                has_time = has_time
                    && space
                        .budget
                        .spend(std::mem::take(&mut space.store.work))
                        .is_ok();
                has_time.then(|| ruled_out_by(var, value, space))
            });
            space.store.work += if has_time { 0 } else { 1 << 20 };
        } else if let Some(costs) = &space.costs {
            let favourite = costs.favourite(var, &space.store);
            branches.sort_by(|value| (costs.cost_of(var, value, &space.store), value != favourite));
        }
        branches
    }

    fn first_value(&self, var: VarId, space: &mut Space) -> ValueId {
        let guided = self
            .guide
            .as_ref()
            .map(|guide| guide[var])
            .filter(|&value| !self.is_odd_run && space.store.contains(var, value));
        if let Some(value) = guided {
            return value;
        } else if self.strategy.values == ValueOrder::LeastConstraining {
            return self
                .in_order(var, space)
                .values()
                .next()
                .unwrap_or_default();
        }
        let Some(costs) = &space.costs else {
            // No one order of values suits all networks, so every other run tries another.
            let rare = self.is_odd_run.then(|| least_wanted(var, space)).flatten();
            let saved = Some(self.phases[var]).filter(|&value| space.store.contains(var, value));
            return rare.or(saved).unwrap_or(space.store.first(var));
        };
        // The dearest values tend to leave the most room, so they may give a first solution.
        if self.is_odd_run && self.guide.is_none() {
            let values = space.store.values(var);
            return values
                .min_by_key(|&value| -costs.cost_of(var, value, &space.store))
                .unwrap_or_default();
        }
        costs.favourite(var, &space.store)
    }
}

/// The value that the fewest others in the variable's all-differents could take, if it has any.
fn least_wanted(var: VarId, space: &mut Space) -> Option<ValueId> {
    let (pairs, store) = (&space.propagators.as_ref()?.pairs, &space.store);
    let demands = store
        .values(var)
        .map_while(|value| Some((pairs.demand(var, value, store)?, value)));
    let (demand, value) = demands.min()?;
    space.store.work += 2 * (1 + demand) * space.store.size(var);
    Some(value)
}

/// How many values of other variables forward checking would remove. It goes on past a domain that
/// runs out, as a count by hand does.
fn ruled_out_by(var: VarId, value: ValueId, space: &mut Space) -> usize {
    let (network, store) = (space.network, &mut space.store);
    let mut lost = Vec::new();
    for &id in &space.checker.constraints_on[var] {
        let constraint = &network.constraints()[id];
        let scope = constraint.scope();
        let others = scope
            .iter()
            .copied()
            .filter(|&other| other != var && store.assigned(other).is_none());
        if matches!(constraint.relation(), Relation::AllDifferent) {
            let same = others.flat_map(|other| {
                network
                    .same_values(var, value, other)
                    .map(move |same| (other, same))
            });
            lost.extend(same.filter(|&(other, same)| store.contains(other, same)));
        } else if let Ok(last) = others.exactly_one() {
            let is_allowed = |theirs: ValueId| {
                let value_of = |other| {
                    if other == var {
                        value
                    } else {
                        store.assigned(other).unwrap_or(theirs)
                    }
                };
                constraint.allows(network, &|place| value_of(scope[place]))
            };
            lost.extend(
                store
                    .values(last)
                    .filter(|&theirs| !is_allowed(theirs))
                    .map(|theirs| (last, theirs)),
            );
            store.work += 8 * scope.len() * store.size(last);
        }
        store.work += 8 * scope.len();
    }
    lost.into_iter().sorted_unstable().dedup().count()
}
