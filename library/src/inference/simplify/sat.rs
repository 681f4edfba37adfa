//! Questions about the clauses that take a SAT solver.
//!
//! The solver keeps the clauses that it started with. Simplification only ever loses solutions or
//! variables, so whatever it proves of them still holds of the store.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::part::{Clause, Literal, Part};
use super::store::Store;
use crate::base::{ValueId, VarId};

/// A question that takes more conflicts than this is left open.
const MOST_CONFLICTS: usize = 1000;

/// The conflicts of the present question.
struct Conflicts(usize);

impl Callbacks for Conflicts {
    fn on_start(&mut self) {
        self.0 = 0;
    }

    fn on_new_clause(&mut self, _: &[Lit], _: ClauseKind) {
        self.0 += 1;
    }

    fn stop(&self) -> bool {
        self.0 > MOST_CONFLICTS
    }
}

pub(super) struct Sat {
    solver: Solver<Conflicts>,
    /// For each variable in clauses, the solver's literal for its second value.
    literals: Vec<Option<Lit>>,
    vars: Vec<VarId>,
    /// For each variable, the values that it has had in a solution.
    seen: Vec<[bool; 2]>,
    /// Two solutions are known that differ in this variable alone.
    has_choice: Vec<bool>,
    /// The clauses were too hard to find even one solution.
    has_given_up: bool,
}

impl Sat {
    pub fn new(store: &mut Store) -> Self {
        let count = store.network.variable_count();
        // Solutions that are far apart rule out more questions.
        let options = SolverOpts {
            rnd_pol: true,
            ..SolverOpts::default()
        };
        let mut sat = Self {
            solver: Solver::new(options, Conflicts(0)),
            literals: vec![None; count],
            vars: Vec::new(),
            seen: vec![[false; 2]; count],
            has_choice: vec![false; count],
            has_given_up: false,
        };
        for clause in store.parts.iter().flatten().filter_map(Part::clause) {
            sat.add(clause, None);
        }
        store.spend(16 * store.parts.len());
        sat.has_given_up = sat.solve(store, &[]) == lbool::UNDEF;
        sat
    }

    fn literal(&mut self, literal: Literal) -> Lit {
        let second = *self.literals[literal.var()].get_or_insert_with(|| {
            self.vars.push(literal.var());
            Lit::new(self.solver.new_var_default(), true)
        });
        if literal.value() == ValueId(1) {
            second
        } else {
            !second
        }
    }

    /// With a switch, the clause counts only while that is assumed.
    fn add(&mut self, clause: &Clause, switch: Option<Lit>) {
        let literals = clause.iter().map(|&literal| self.literal(literal));
        let mut literals = literals.chain(switch.map(|switch| !switch)).collect();
        self.solver.add_clause_reuse(&mut literals);
    }

    fn solve(&mut self, store: &mut Store, assumptions: &[Lit]) -> lbool {
        let before = self.solver.num_propagations();
        let outcome = self.solver.solve_limited(assumptions);
        store.spend(
            16 * (self.solver.num_propagations() - before) as usize + 64 * self.solver.cb().0,
        );
        if outcome == lbool::TRUE {
            self.learn_from_solution(store);
        }
        outcome
    }

    fn value_of(&self, var: VarId) -> Option<ValueId> {
        Some(ValueId(
            (self.solver.value_lit(self.literals[var]?) == lbool::TRUE).into(),
        ))
    }

    /// A variable whose clauses all hold without it could as well have the other value.
    fn learn_from_solution(&mut self, store: &mut Store) {
        let mut work = 0;
        for index in 0..self.vars.len() {
            let var = self.vars[index];
            if self.has_choice[var] || store.is_removed[var] {
                continue;
            }
            let holds = |literal: &Literal| {
                literal.var() != var && self.value_of(literal.var()) == Some(literal.value())
            };
            let is_idle = store
                .clauses_on(var)
                .inspect(|_| work += 2)
                .all(|(_, clause)| clause.iter().any(holds));
            let value = self.value_of(var).unwrap_or_default();
            self.has_choice[var] = is_idle;
            self.seen[var][value.index()] = true;
        }
        store.spend(work + self.vars.len());
    }

    pub fn fix_if_backbone(&mut self, store: &mut Store, var: VarId) {
        for value in [ValueId(0), ValueId(1)] {
            if self.has_given_up || self.has_choice[var] || self.seen[var][value.index()] {
                continue;
            }
            let literal = Literal::new(var, value);
            let assumption = self.literal(literal);
            let outcome = self.solve(store, &[assumption]);
            // A question is not asked twice, even if it was left open.
            self.seen[var][value.index()] = true;
            if outcome == lbool::FALSE {
                self.solver.add_clause_reuse(&mut vec![!assumption]);
                return if self.solver.is_ok() {
                    store.fix(!literal)
                } else {
                    store.refute()
                };
            }
        }
    }

    /// Whether it is proved that no solution satisfies the `remainders` of the variable's clauses.
    pub fn excludes(&mut self, store: &mut Store, var: VarId, remainders: &[Clause]) -> bool {
        if self.has_given_up || self.has_choice[var] {
            return false;
        }
        let switch = Lit::new(self.solver.new_var_default(), true);
        remainders
            .iter()
            .for_each(|clause| self.add(clause, Some(switch)));
        let is_excluded = self.solve(store, &[switch]) == lbool::FALSE;
        self.solver.add_clause_reuse(&mut vec![!switch]);
        self.has_choice[var] = !is_excluded;
        is_excluded
    }
}
