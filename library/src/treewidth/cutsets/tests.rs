use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::any;

use super::*;
use crate::base::VarId;
use crate::testing::{GraphSpec, check, graphs, oracle, picks};

/// All the variables are a cutset, and the worst one, so the search has everything to do.
fn from_the_worst(graph: &Graph, width: usize, effort: (u64, u64)) -> LeastCutset {
    let budget = Budget::default();
    let all = Cutset::of(graph, &graph.vertices().collect_vec(), &budget).unwrap();
    let found = search(graph, width, all, effort, &budget).unwrap();
    assert!(found.cutset.induced_width() <= width);
    found
}

#[test]
fn the_cutset_is_the_least_of_all_subsets_and_no_bound_passes_it() {
    check(
        600,
        (graphs(0..=10), 0..=3usize, any::<u64>()),
        |(spec, width, seed)| {
            let graph = spec.build();
            let is_narrow = |rest: &Vec<VarId>| {
                oracle::treewidth(&GraphSpec::read(&graph.among(rest))) <= width
            };
            let most_kept = (0..=graph.len()).rev().find(|&kept| {
                graph
                    .vertices()
                    .combinations(kept)
                    .any(|rest| is_narrow(&rest))
            });
            let least = graph.len() - most_kept.unwrap();
            let found = from_the_worst(&graph, width, (u64::MAX, seed));
            assert_eq!((found.cutset.size, found.at_least), (least, least));
            assert!(from_the_worst(&graph, width, (40_000, seed)).at_least <= least);
        },
    );
}

/// Sparse graphs beyond brute force, where the rules for cycles have something to do.
#[test]
fn the_two_searches_agree_on_cycle_cutsets() {
    let cases = (12..26usize, vec((picks(), picks()), 20..50), any::<u64>());
    check(150, cases, |(vertices, ends, seed)| {
        let edges = ends
            .iter()
            .map(|(a, b)| (a.below(vertices), b.below(vertices)))
            .collect();
        let (graph, budget) = (GraphSpec { vertices, edges }.build(), Budget::default());
        let by_rules = from_the_worst(&graph, 1, (u64::MAX, seed));
        let all = Cutset::of(&graph, &graph.vertices().collect_vec(), &budget).unwrap();
        let by_obstacles = obstacles::search(
            &graph,
            1,
            LeastCutset {
                cutset: all,
                at_least: 0,
            },
            &mut Rng::with_seed(seed),
            &budget,
        );
        assert_eq!(
            [by_rules.at_least, by_rules.cutset.size],
            [by_obstacles.cutset.size; 2]
        );
    });
}
