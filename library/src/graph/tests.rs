use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::collection::vec;

use super::*;
use crate::base::{Budget, Magnitude, Silent};
use crate::base::{Edge, VarId};
use crate::testing::{check, graphs, lettered, letters, permutations, picks};

fn profile(graph: &Graph, ordering: &Ordering) -> Profile {
    Profile::new(graph, ordering, &vec![2; graph.len()])
}

fn fill(graph: &Graph, ordering: &str) -> (usize, BTreeSet<Edge>) {
    let ordering = Ordering::new(letters(ordering));
    let profile = profile(graph, &ordering);
    let induced =
        InducedGraph::new(graph, &ordering, &profile, &Budget::default(), &mut Silent).unwrap();
    let is_fill = |&(a, b): &(VarId, VarId)| {
        induced.adjacent(Edge::new(a, b), &ordering) && !graph.adjacent(a, b)
    };
    (
        profile.induced_width,
        pairs(ordering.vars())
            .filter(is_fill)
            .map(|(a, b)| Edge::new(a, b))
            .collect(),
    )
}

#[test]
fn five_variables_has_the_papers_widths() {
    let graph = lettered(5, "AC AD BD CE DE");
    assert_eq!(
        fill(&graph, "EDCAB"),
        (2, lettered(5, "CD").edges().collect())
    );
    let widths = graph
        .vertices()
        .permutations(5)
        .map(|vars| profile(&graph, &Ordering::new(vars)).induced_width)
        .counts();
    assert_eq!(widths, [(2, 78), (3, 42)].into());
}

#[test]
fn buckets_has_the_slides_widths() {
    let graph = lettered(5, "ED EC EB DA CB BA");
    assert_eq!(
        fill(&graph, "ABCDE"),
        (3, lettered(5, "BD CD AC").edges().collect())
    );
    assert_eq!(
        fill(&graph, "EBCDA"),
        (2, lettered(5, "BD").edges().collect())
    );
}

#[test]
fn profile_and_triangulation_agree_with_the_definition() {
    let cases = (graphs(0..=12), permutations(12), vec(1..=3usize, 12));
    check(500, cases, |(graph, order, mut sizes)| {
        let (graph, ordering) = (graph.build(), order.ordering(graph.vertices));
        sizes.truncate(graph.len());
        let profile = Profile::new(&graph, &ordering, &sizes);
        let mut steps = Vec::new();
        let induced =
            InducedGraph::new(&graph, &ordering, &profile, &Budget::default(), &mut steps).unwrap();

        let mut edges: BTreeSet<Edge> = graph.edges().collect();
        let mut added = Vec::new();
        for (position, &child) in ordering.vars().iter().enumerate().rev() {
            let earlier = ordering.vars()[..position].iter().copied();
            let parents = earlier
                .filter(|&other| edges.contains(&Edge::new(child, other)))
                .collect_vec();
            assert_eq!(induced.parents(child), parents);
            assert_eq!(profile.width_of(child), parents.len());
            let tuples = Magnitude::product(parents.iter().chain([&child]).map(|&var| sizes[var]));
            assert_eq!(profile.table_of(child).saturated(), tuples.saturated());
            for edge in pairs(&parents)
                .map(|(a, b)| Edge::new(a, b))
                .filter(|&edge| edges.insert(edge))
            {
                assert_eq!(induced.cause(edge, &ordering), Some(child));
                added.push(FillStep::Added { child, edge });
            }
        }
        steps.retain(|step| matches!(step, FillStep::Added { .. }));
        assert_eq!(steps, added);
        assert_eq!(profile.fill, added.len() as u64);
    });
}

#[test]
fn each_greedy_choice_is_the_first_with_the_best_score() {
    check(300, graphs(0..=11), |graph| {
        let graph = graph.build();
        for heuristic in Heuristic::ALL {
            let mut choices = Vec::new();
            let ordering = heuristic
                .order(&graph, &Budget::default(), &mut choices)
                .unwrap();
            assert_eq!(choices.len(), graph.len());
            let mut edges: BTreeSet<Edge> = graph.edges().collect();
            let mut left = graph.vertices().collect_vec();
            for choice in choices {
                let around = |var| {
                    left.iter()
                        .copied()
                        .filter(|&other| edges.contains(&Edge::new(var, other)))
                        .collect_vec()
                };
                let missing = |var| {
                    pairs(&around(var))
                        .map(|(a, b)| Edge::new(a, b))
                        .filter(|edge| !edges.contains(edge))
                        .collect_vec()
                };
                let score = |var| match heuristic {
                    Heuristic::MaxCardinality => {
                        around(var).len() as i64 - graph.degree(var) as i64
                    }
                    Heuristic::MinWidth | Heuristic::MinDegree => around(var).len() as i64,
                    Heuristic::MinFill => missing(var).len() as i64,
                };
                let best = left.iter().copied().min_by_key(|&var| score(var)).unwrap();
                assert_eq!(
                    (choice.var, choice.score),
                    (best, score(best).unsigned_abs())
                );
                let position = if heuristic.builds_from_first() {
                    graph.len() - left.len()
                } else {
                    left.len() - 1
                };
                assert_eq!(ordering.position(best), position);
                if matches!(heuristic, Heuristic::MinDegree | Heuristic::MinFill) {
                    edges.extend(missing(best));
                }
                left.retain(|&var| var != best);
            }
        }
    });
}

#[test]
fn each_lower_bound_comes_with_its_evidence() {
    check(400, graphs(0..=12), |graph| {
        let graph = graph.build();
        for LowerBound { width, reason } in LowerBound::each_quick(&graph, &Budget::default()) {
            if let Reason::Clique(vars) | Reason::Core(vars) = &reason {
                let part = graph.among(vars);
                assert!(part.vertices().all(|var| part.degree(var) >= width));
                assert!(matches!(reason, Reason::Core(_)) || vars.len() == width + 1);
            }
        }
    });
    let widths =
        |graph| LowerBound::each_quick(&graph, &Budget::default()).map(|bound| bound.width);
    assert_eq!(widths(lettered(5, "AB BC CD DE EA")), [1, 2, 2]);
    // A clique of four, with one edge subdivided.
    assert_eq!(widths(lettered(5, "AB AC AD BC BD CE ED")), [2, 2, 3]);
}

#[test]
fn the_census_counts_what_listing_all_orderings_does() {
    assert_eq!(
        census::census(&lettered(5, "AC AD BD CE DE")).unwrap(),
        [0, 0, 78, 42]
    );
    check(60, graphs(0..=6), |graph| {
        let graph = graph.build();
        let orderings = graph.vertices().permutations(graph.len());
        let listed = orderings
            .map(|vars| profile(&graph, &Ordering::new(vars)).induced_width)
            .counts();
        let counted = census::census(&graph)
            .unwrap()
            .into_iter()
            .map(|ways| ways as usize)
            .enumerate();
        assert_eq!(listed, counted.filter(|&(_, ways)| ways > 0).collect());
    });
}

#[test]
fn greedy_scores_stay_right_beside_hubs_and_in_wide_cliques() {
    let count = 300;
    let hub_and_plain_edges = vec(((0..count, 0..3usize), (0..count, 0..count)), 250..900);
    check(
        12,
        (hub_and_plain_edges, permutations(count)),
        |(edges, order)| {
            let budget = Budget::default();
            let edges = edges
                .into_iter()
                .flat_map(|(to_hub, plain)| [to_hub, plain]);
            let graph =
                Graph::from_edges(count, edges.map(|(a, b)| (VarId::new(a), VarId::new(b))));
            let [mut left, mut plain] =
                [true, false].map(|fills| Elimination::new(&graph, fills, &budget).unwrap());
            for (turn, var) in order
                .vars(count)
                .into_iter()
                .sorted_by_key(|var| var.0 < 3)
                .enumerate()
            {
                left.eliminate(var, &mut Vec::new(), &budget).unwrap();
                plain.eliminate(var, &mut Vec::new(), &budget).unwrap();
                for var in graph
                    .vertices()
                    .filter(|&var| turn % 60 == 30 && !left.is_gone(var))
                {
                    let around = plain.neighbours(var).collect_vec();
                    let fill = pairs(&around)
                        .filter(|&(a, b)| !plain.adjacent(a, b))
                        .count();
                    assert_eq!(
                        (left.degree(var), left.fill(var)),
                        (around.len(), fill as u64)
                    );
                }
            }
        },
    );
}

#[test]
fn algorithm_w_accepts_just_the_k_trees() {
    let budget = Budget::default();
    let disjoint = k_tree::recognise(&lettered(4, "AB CD"), 1, &budget, &mut Silent).unwrap();
    assert_eq!(
        disjoint,
        Err(k_tree::Obstacle::TooFewNeighbours(VarId(1), 0))
    );
    check(3000, (graphs(0..=6), 0..5usize), |(graph, k)| {
        let graph = graph.build();
        let by_mcs = profile(
            &graph,
            &Heuristic::MaxCardinality
                .order(&graph, &budget, &mut Silent)
                .unwrap(),
        );
        let is_weak = by_mcs.fill == 0 && by_mcs.induced_width <= k;
        let is_strict =
            is_weak && graph.len() >= k && graph.edge_count() == k_tree::edge_count(graph.len(), k);
        let found = [
            k_tree::recognise(&graph, k, &budget, &mut Silent),
            k_tree::recognise_weak(&graph, k, &budget, &mut Silent),
        ];
        for (found, expected) in found.into_iter().zip([is_strict, is_weak]) {
            assert_eq!(
                found
                    .unwrap()
                    .ok()
                    .map(|ordering| profile(&graph, &ordering).fill),
                expected.then_some(0)
            );
        }
    });
}

#[test]
fn an_embedding_is_a_k_tree_that_holds_the_graph() {
    let cases = (graphs(0..=12), permutations(12), picks());
    check(500, cases, |(graph, order, k)| {
        let (graph, budget) = (graph.build(), Budget::default());
        let ordering = order.ordering(graph.len());
        let profile = profile(&graph, &ordering);
        let k = k.among(profile.induced_width..=graph.len()).unwrap();
        let induced = InducedGraph::new(&graph, &ordering, &profile, &budget, &mut Silent).unwrap();
        let parents = k_tree::embed(&induced, &ordering, k, &budget, &mut Silent).unwrap();
        let whole = Graph::from_edges(
            graph.len(),
            graph
                .vertices()
                .flat_map(|var| parents[var].iter().map(move |&parent| (var, parent))),
        );
        assert!(
            graph
                .edges()
                .map(Edge::ends)
                .all(|[a, b]| whole.adjacent(a, b))
        );
        assert!(
            k_tree::recognise(&whole, k, &budget, &mut Silent)
                .unwrap()
                .is_ok()
        );
    });
}

#[test]
fn a_relaxation_is_narrow_and_within_theorem_7() {
    let cases = (graphs(0..=11), permutations(11), 0..5usize);
    check(300, cases, |(graph, order, k)| {
        let graph = graph.build();
        let edges = graph.edges().map(Edge::ends).collect_vec();
        let scopes = edges.iter().map(|ends| &ends[..]).collect_vec();
        let guide = order.ordering(graph.len());
        let found = relaxation::relax(
            &scopes,
            &vec![1.0; edges.len()],
            &guide,
            k,
            &Budget::default(),
        )
        .unwrap();
        assert!(profile(&found.rest, &found.ordering).induced_width <= k);
        assert_eq!(found.rest.edge_count() + found.dropped.len(), edges.len());
        let outside = graph.len().saturating_sub(k);
        assert!(found.dropped.len() <= outside * outside.saturating_sub(1) / 2);
        assert!(found.dropped.is_empty() || profile(&graph, &guide).induced_width > k);
    });
}

#[test]
fn classes_of_small_networks() {
    let classes = |count, scopes: &str| {
        let scopes = scopes.split_whitespace().map(letters).collect_vec();
        let graph = Graph::from_edges(count, scopes.iter().flat_map(|scope| pairs(scope)));
        let classes = Classes::of(
            &graph,
            scopes.iter().map(Vec::as_slice),
            &Budget::default(),
            &mut Silent,
        )
        .unwrap();
        (
            classes.components,
            classes.chordal,
            classes.witness.is_none(),
            classes.k_tree,
        )
    };
    assert_eq!(classes(0, ""), (0, true, true, Some(0)));
    assert_eq!(classes(3, "AB BC"), (1, true, true, Some(1)));
    assert_eq!(classes(4, "AB CD"), (2, true, true, None));
    assert_eq!(classes(3, "AB BC CA"), (1, true, false, Some(2)));
    assert_eq!(classes(4, "AB BC CD DA"), (1, false, false, None));
    assert_eq!(classes(6, "ABC AEF CDE ACE"), (1, true, true, Some(2)));
    assert_eq!(classes(6, "ABC AEF CDE"), (1, true, false, Some(2)));
}

#[test]
fn a_witness_against_chordality_is_a_chordless_cycle() {
    check(1000, graphs(0..=11), |graph| {
        let graph = graph.build();
        let classes = Classes::of(&graph, [].into_iter(), &Budget::default(), &mut Silent).unwrap();
        let Some(Witness::ChordlessCycle(cycle)) = classes.witness else {
            return assert!(classes.chordal);
        };
        assert!(cycle.len() >= 4 && cycle.iter().all_unique());
        for (a, b) in pairs(&(0..cycle.len()).collect_vec()) {
            assert_eq!(
                graph.adjacent(cycle[a], cycle[b]),
                b - a == 1 || b - a == cycle.len() - 1
            );
        }
    });
}

#[test]
fn a_cutset_leaves_the_width_asked_for_and_has_no_spare_variable() {
    let cases = (graphs(0..=12), permutations(12), 0..4usize);
    check(400, cases, |(graph, order, width)| {
        let (graph, budget) = (graph.build(), Budget::default());
        let cutset = Cutset::find(
            &graph,
            &order.ordering(graph.len()),
            width,
            &budget,
            &mut Silent,
        )
        .unwrap();
        assert!(cutset.induced_width() <= width);
        assert!(
            cutset.rest.edges().eq(graph
                .edges()
                .filter(|edge| !cutset.vars().iter().any(|&var| edge.touches(var))))
        );
        if cutset.size == 0 || width > 1 {
            return;
        }
        for smaller in cutset.vars().iter().copied().combinations(cutset.size - 1) {
            assert!(
                Cutset::of(&graph, &smaller, &budget)
                    .unwrap()
                    .induced_width()
                    > width
            );
        }
    });
}

/// The decisions are checked against the graph itself, so they cannot have been made up afterwards.
#[test]
fn a_cutsets_decisions_give_true_reasons_and_lead_to_it() {
    check(
        300,
        (graphs(0..=10), permutations(10), 0..3usize),
        |(graph, order, width)| {
            let (graph, mut decisions) = (graph.build(), Vec::new());
            let cutset = Cutset::find(
                &graph,
                &order.ordering(graph.len()),
                width,
                &Budget::default(),
                &mut decisions,
            )
            .unwrap();

            let mut edges = graph.edges().collect_vec();
            let mut left = graph.vertices().collect_vec();
            let (mut cut, mut peeled_cut, mut covered_cut) = (Vec::new(), Vec::new(), Vec::new());
            for decision in decisions {
                let degree = |var: VarId| edges.iter().filter(|edge| edge.touches(var)).count();
                match decision {
                    Decision::Peeled { var, neighbours } => {
                        assert!(neighbours.len() == degree(var) && degree(var) <= width);
                        edges.extend(pairs(&neighbours).map(|(a, b)| Edge::new(a, b)));
                        edges = edges
                            .into_iter()
                            .filter(|edge| !edge.touches(var))
                            .unique()
                            .collect();
                        left.retain(|&other| other != var);
                    }
                    Decision::CutBusiest { var, neighbours } => {
                        assert!(
                            left.iter()
                                .all(|&other| (width + 1..=neighbours.len())
                                    .contains(&degree(other)))
                        );
                        edges.retain(|edge| !edge.touches(var));
                        left.retain(|&other| other != var);
                        peeled_cut.push(var);
                    }
                    Decision::CutCommonest { var, .. } => covered_cut.push(var),
                    Decision::Compared {
                        by_peeling,
                        by_covering,
                    } => {
                        assert_eq!(
                            (&by_peeling, by_covering.as_ref()),
                            (&peeled_cut, Some(&covered_cut))
                        );
                        cut = if covered_cut.len() <= by_peeling.len() {
                            covered_cut.clone()
                        } else {
                            by_peeling
                        };
                    }
                    Decision::Reconsidered {
                        var, is_given_back, ..
                    } => cut.retain(|&other| other != var || !is_given_back),
                }
            }
            assert_eq!((left.len(), cut.as_slice()), (0, cutset.vars()));
        },
    );
}
