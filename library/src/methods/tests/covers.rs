//! Clusters that are large by their domains, and small by the tables that cover them.

use proptest::collection::vec;
use proptest::sample::subsequence;

use super::*;
use crate::base::{Silent, ValueId, VarId};
use crate::inference::clustering::solve_clusters;
use crate::inference::{Count, Filters};
use crate::methods::and_or::AND_OR;
use crate::methods::nice::NICE;
use crate::network::{Constraint, Domain, Network};
use crate::testing::{check, permutations};

const VARIABLES: usize = 8;

/// Far too many to list the tuples of any cluster that its tables do not bound.
const VALUES: usize = 70;

#[test]
fn the_join_keeps_to_the_bound_that_the_covering_tables_give() {
    // Few values are used, so that there are solutions. `None` is a wildcard.
    let table = (
        subsequence((0..VARIABLES).collect_vec(), 3..=5),
        vec(vec(proptest::option::weighted(0.98, 0..3u32), 5), 4..30),
    );
    let (mut reaching_out, mut solvable) = (0, 0);
    check(
        150,
        (vec(table, 3..=6), permutations(VARIABLES)),
        |(tables, order)| {
            let mut network = Network::default();
            for var in 0..VARIABLES {
                let is_used = tables.iter().any(|(scope, _)| scope.contains(&var));
                network.add_variable(
                    &format!("v{var}"),
                    Domain::first(if is_used { VALUES } else { 1 }),
                );
            }
            for (scope, rows) in &tables {
                let rows = rows.iter().map(|row| {
                    row[..scope.len()]
                        .iter()
                        .map(|cell| cell.map(ValueId))
                        .collect()
                });
                network.add_constraint(Constraint::allowed(
                    &scope.iter().copied().map(VarId::new).collect_vec(),
                    rows.collect(),
                ));
            }
            let (instance, budget) = (instance_of(network), Budget::default());
            let setup = |method| Setup {
                method,
                task: Task::Count,
                order: Arc::new(order.ordering(VARIABLES)).into(),
                ..opening_setup(&instance)
            };
            let [by_search, by_buckets, by_nodes] = [AND_OR, ADAPTIVE_CONSISTENCY, NICE]
                .map(|method| format!("{:?}", run(&instance, &setup(method), &budget).unwrap()));
            assert_eq!([&by_buckets, &by_nodes], [&by_search; 2]);
            solvable += usize::from(by_search != format!("{:?}", Answer::Count(Count::ZERO)));

            let plan = setup(TREE_CLUSTERING).plan(&instance, &budget).unwrap();
            let network = instance.network();
            let ordering = &*plan.ordering;
            let tree = plan.tree().unwrap();
            let problem = instance.problem(ordering, tree, &budget);
            let filters = Filters::new(network, ordering, &budget)
                .unwrap()
                .with_projections(instance.tight_tables(), problem)
                .unwrap();
            let solved = solve_clusters(problem, &filters, false, &mut Silent)
                .unwrap()
                .unwrap();
            for (cluster, table) in tree.clusters().iter().zip(solved) {
                let bound = instance.size_bound(cluster.vars());
                assert!(table.len() as u64 <= bound.tuples.saturated());
                let mut scopes = bound
                    .tables
                    .iter()
                    .map(|&id| network.constraints()[id].scope());
                reaching_out +=
                    usize::from(scopes.any(|scope| !ordering.includes(cluster.vars(), scope)));
            }
        },
    );
    assert!(reaching_out > 0 && solvable > 0);
}
