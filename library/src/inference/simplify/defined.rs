//! Removing a variable that is in clauses alone, by resolution.
//!
//! Resolution leaves the tuples of the others that extend to the variable. If none extends in two
//! ways, the count is as it was too (Lagniez, Lonca and Marquis 2020). A tuple extends in two ways
//! just if it satisfies all the variable's clauses without the variable's help.

use itertools::Itertools;

use super::part::{Clause, Part, clause_of};
use super::rule::Aim;
use super::sat::Sat;
use super::store::Store;
use crate::base::VarId;

/// The most pairs of clauses that are resolved for one variable.
const MOST_PAIRS: usize = 1024;
/// The most branches in the test for one variable.
const MOST_BRANCHES: usize = 256;

impl Store<'_> {
    /// With a solver, all the clauses may serve to show that the variable is defined.
    pub fn eliminate_if_defined(&mut self, var: VarId, sat: Option<&mut Sat>) {
        let ids = self.parts_on(var);
        if self.is_kept[var]
            || ids.is_empty()
            || ids.iter().any(|&id| self.part(id).clause().is_none())
        {
            return;
        }
        self.spend(8 * ids.len());
        let sides = self.remainders(var);
        if sides[0].len() * sides[1].len() > MOST_PAIRS {
            return;
        }
        let must_be_defined = self.aim == Aim::Total;
        let remainders = sides.concat();
        if must_be_defined && sat.is_none() && !self.is_contradictory(&remainders) {
            return;
        }
        let Some(resolvents) = self.few_resolvents(&sides) else {
            return;
        };
        if must_be_defined && sat.is_some_and(|sat| !sat.excludes(self, var, &remainders)) {
            return;
        }
        let replacements = resolvents
            .into_iter()
            .map(|clause| Part::of_clause(clause, None));
        self.eliminate(var, ids, replacements, must_be_defined);
    }

    /// `None` if there are more than the clauses that they replace.
    fn few_resolvents(&mut self, [first, second]: &[Vec<Clause>; 2]) -> Option<Vec<Clause>> {
        let (most, mut resolvents) = (first.len() + second.len(), Vec::<Clause>::new());
        let includes = |long: &Clause, short: &Clause| {
            short
                .iter()
                .all(|literal| long.binary_search(literal).is_ok())
        };
        for (a, b) in first.iter().cartesian_product(second) {
            self.spend(2 * (a.len() + b.len()) + resolvents.len());
            if let Some(clause) = clause_of(a.iter().chain(b).copied())
                && !resolvents.iter().any(|known| includes(&clause, known))
            {
                resolvents.retain(|known| !includes(known, &clause));
                resolvents.push(clause);
            }
            if resolvents.len() > most {
                return None;
            }
        }
        Some(resolvents)
    }

    /// Whether a short search shows that the clauses cannot all hold.
    fn is_contradictory(&mut self, clauses: &[Clause]) -> bool {
        let vars = clauses
            .iter()
            .flatten()
            .map(|literal| literal.var())
            .sorted_unstable()
            .dedup()
            .collect_vec();
        if vars.len() > u128::BITS as usize {
            return false;
        }
        let masks = clauses.iter().map(|clause| {
            let mut masks = [0, 0];
            for literal in clause {
                masks[literal.value().index()] |=
                    1 << vars.partition_point(|&var| var < literal.var());
            }
            masks
        });
        let mut branches = 0;
        let is_refuted = refute(&masks.collect_vec(), [0, 0], &mut branches);
        self.spend(clauses.len() * (8 + branches));
        is_refuted
    }
}

/// Whether a search of bounded size proves that no extension of `taken` satisfies the clauses. A
/// clause or an assignment is two masks: the variables with the first value, and with the second.
fn refute(clauses: &[[u128; 2]], taken: [u128; 2], branches: &mut usize) -> bool {
    *branches += 1;
    let unsatisfied = clauses
        .iter()
        .filter(|clause| clause[0] & taken[0] == 0 && clause[1] & taken[1] == 0);
    let open = unsatisfied.map(|clause| [clause[0] & !taken[1], clause[1] & !taken[0]]);
    let Some(shortest) = open.min_by_key(|open| (open[0] | open[1]).count_ones()) else {
        return false;
    };
    let vars = shortest[0] | shortest[1];
    let var = vars & vars.wrapping_neg();
    vars == 0
        || *branches < MOST_BRANCHES
            && refute(clauses, [taken[0] | var, taken[1]], branches)
            && refute(clauses, [taken[0], taken[1] | var], branches)
}
