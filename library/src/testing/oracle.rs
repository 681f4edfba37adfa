//! The slow, plain answers that the program is tested against.
//!
//! Everything here works on specs, and calls nothing of the program's that judges a tuple. A fault
//! in `Constraint::allows` would otherwise be on both sides of each comparison.

use itertools::Itertools;

use super::expr::as_number;
use super::{ConstraintSpec, GraphSpec, NetworkSpec, Rule};
use crate::base::{ValueId, VarId};
use crate::network::{Pattern, Score, Value};

/// Whether the constraint allows an assignment. Only the values of its scope are looked at.
pub fn allows(spec: &NetworkSpec, constraint: &ConstraintSpec, assignment: &[ValueId]) -> bool {
    let scope = &constraint.scope;
    let values = || scope.iter().map(|&var| &spec.domains[var][assignment[var]]);
    let fits = |pattern| fits(pattern, scope, assignment);
    match &constraint.rule {
        Rule::Any => true,
        Rule::AllDifferent => values().map(as_number).all_unique(),
        Rule::Allowed(patterns) => patterns.iter().any(fits),
        Rule::Forbidden(patterns) => !patterns.iter().any(fits),
        Rule::Formula(expr) => expr.holds(&values().collect_vec()),
        Rule::Sum { coefficients, most } => {
            let products = values()
                .zip(coefficients)
                .map(|(value, factor)| value.number().unwrap() * factor);
            products.sum::<i64>() <= *most
        }
        Rule::Scored { .. } | Rule::Cost(_) => {
            score(spec, constraint, assignment) != Some(Score::Forbidden)
        }
        Rule::Regular { moves, accepting } => {
            let mut states = vec![0];
            for (&var, moves) in scope.iter().zip(moves) {
                let open = moves
                    .iter()
                    .filter(|(from, value, _)| *value == assignment[var] && states.contains(from));
                states = open.map(|&(_, _, to)| to).collect();
            }
            states.into_iter().any(|state| accepting[state])
        }
    }
}

fn fits(pattern: &Pattern, scope: &[VarId], assignment: &[ValueId]) -> bool {
    let mut cells = scope.iter().zip(pattern);
    cells.all(|(&var, cell)| cell.is_none_or(|value| value == assignment[var]))
}

/// The first entry that names this very tuple counts, or else the first that fits it.
fn score(
    spec: &NetworkSpec,
    ConstraintSpec { scope, rule }: &ConstraintSpec,
    assignment: &[ValueId],
) -> Option<Score> {
    if let Rule::Cost(expr) = rule {
        let values = scope.iter().map(|&var| &spec.domains[var][assignment[var]]);
        let cost = expr
            .value(&values.collect_vec())
            .and_then(|value| value.number());
        return Some(cost.map_or(Score::Forbidden, Score::Cost));
    }
    let Rule::Scored {
        entries, default, ..
    } = rule
    else {
        return None;
    };
    let is_exact = |pattern: &Pattern| {
        let cells = || scope.iter().zip(pattern);
        let is_named = |var| cells().any(|(other, cell)| other == var && cell.is_some());
        scope.iter().all(is_named)
    };
    let fitting = entries
        .iter()
        .filter(|(pattern, _)| fits(pattern, scope, assignment));
    let entry = fitting.find_or_first(|(pattern, _)| is_exact(pattern));
    Some(entry.map_or(*default, |&(_, score)| score))
}

/// The sum of a solution's costs, and the product of its weights.
pub fn cost_and_weight(spec: &NetworkSpec, solution: &[ValueId]) -> (i64, f64) {
    let (mut cost, mut weight) = (0, 1.0);
    for constraint in &spec.constraints {
        match score(spec, constraint, solution) {
            Some(Score::Cost(part)) => cost += part,
            Some(Score::Weight(factor)) => weight *= factor,
            Some(Score::Forbidden) => panic!("{solution:?} is no solution"),
            None => {}
        }
    }
    (cost, weight)
}

pub fn is_solution(spec: &NetworkSpec, assignment: &[ValueId]) -> bool {
    let is_in_domain = |var: VarId| assignment[var].index() < spec.domains[var].len();
    let is_satisfied = |constraint| allows(spec, constraint, assignment);
    assignment.len() == spec.domains.len()
        && spec.vars().all(is_in_domain)
        && spec.constraints.iter().all(is_satisfied)
}

/// Every solution, in order. Each constraint is tested once its last variable has a value.
pub fn solutions(spec: &NetworkSpec) -> Vec<Vec<ValueId>> {
    let keep_allowed = |assignments: &mut Vec<Vec<ValueId>>, latest: Option<&VarId>| {
        for constraint in &spec.constraints {
            if constraint.scope.iter().max() == latest {
                assignments.retain(|assignment| allows(spec, constraint, assignment));
            }
        }
    };
    let mut assignments = vec![Vec::new()];
    keep_allowed(&mut assignments, None);
    for var in spec.vars() {
        let extensions = assignments.iter().cartesian_product(spec.values(var));
        assignments = extensions
            .map(|(earlier, value)| [earlier.as_slice(), &[value]].concat())
            .collect();
        keep_allowed(&mut assignments, Some(&var));
    }
    assignments
}

/// The solutions by value, which lets networks with different domains be compared.
pub fn solution_values(spec: &NetworkSpec) -> Vec<Vec<Value>> {
    let values = |solution: Vec<ValueId>| {
        let value = |var: VarId| spec.domains[var][solution[var]].clone();
        spec.vars().map(value).collect()
    };
    solutions(spec).into_iter().map(values).collect()
}

/// By dynamic programming over the sets of vertices that are eliminated first.
pub fn treewidth(graph: &GraphSpec) -> usize {
    let mut neighbours = vec![0usize; graph.vertices];
    for &(a, b) in &graph.edges {
        neighbours[a] |= 1 << b;
        neighbours[b] |= 1 << a;
    }
    let members = |set: usize| (0..graph.vertices).filter(move |bit| set >> bit & 1 == 1);
    let mut best = vec![0; 1 << graph.vertices];
    for set in 1..best.len() {
        // By its turn, `last` is adjacent to all that it can reach through the set.
        let width_with_last = |last: usize| {
            let (mut inside, mut reached) = (0, 1 << last);
            while reached & set != inside {
                inside = reached & set;
                reached = members(inside).fold(reached, |all, member| all | neighbours[member]);
            }
            best[set ^ (1 << last)].max((reached & !set).count_ones() as usize)
        };
        best[set] = members(set).map(width_with_last).min().unwrap();
    }
    best[best.len() - 1]
}

/// The fewest scopes that hold all of `vars` that are in any, with sets as bit masks.
fn least_cover(vars: u32, scopes: &[u32]) -> usize {
    let holders = scopes
        .iter()
        .filter(|&&scope| scope & vars & vars.wrapping_neg() != 0);
    match holders
        .map(|scope| 1 + least_cover(vars & !scope, scopes))
        .min()
    {
        Some(size) => size,
        None if vars == 0 => 0,
        None => least_cover(vars & (vars - 1), scopes),
    }
}

/// The generalised hypertree width, by a programme over the sets of variables eliminated first.
pub fn hypertree_width(vertices: usize, scopes: &[Vec<usize>]) -> usize {
    let scopes: Vec<u32> = scopes
        .iter()
        .map(|scope| scope.iter().fold(0, |set, var| set | 1 << var))
        .collect();
    let cluster = |var: usize, gone: u32| {
        let mut reached = 1 << var;
        for _ in 0..vertices {
            let through = reached & (gone | 1 << var);
            reached |= scopes
                .iter()
                .filter(|&scope| scope & through != 0)
                .fold(0, |all, scope| all | scope);
        }
        reached & !gone
    };
    let covers: Vec<usize> = (0..1 << vertices)
        .map(|set| least_cover(set, &scopes).max(1))
        .collect();
    let mut widths = vec![0; 1 << vertices];
    for set in 1..1u32 << vertices {
        let with_last = |var: usize| {
            let gone = set & !(1 << var);
            widths[gone as usize].max(covers[cluster(var, gone) as usize])
        };
        widths[set as usize] = (0..vertices)
            .filter(|var| set >> var & 1 == 1)
            .map(with_last)
            .min()
            .unwrap();
    }
    widths[widths.len() - 1]
}
