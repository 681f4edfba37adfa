use fastrand::Rng;
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::any;

use super::bags::Bags;
use super::contraction::{Contraction, Verdict};
use super::regions::{Attempt, Reach};
use super::*;
use crate::base::{Edge, Limits, ValueId, VarId};
use crate::decomposition::{Hypergraph, TightTables, checker};
use crate::graph::{Groups, InducedGraph, Profile, Reason, pairs};
use crate::network::{Constraint, Domain, Network};
use crate::testing::{
    GraphSpec, ThreadLog, check, graphs, hypergraphs, joins, lettered, letters, oracle,
    permutations, picks,
};

fn width_of(graph: &Graph, ordering: &Ordering) -> usize {
    Profile::of_widths(graph, ordering).induced_width
}

fn search(proves: bool, threads: usize) -> OrderingSearch {
    OrderingSearch {
        objective: Objective::Width,
        proves,
        work_per_tuple: None,
        threads,
        seed: 0,
    }
}

fn grid(rows: usize, columns: usize, rng: &mut Rng) -> Graph {
    let mut names = VarId::all(rows * columns).collect_vec();
    rng.shuffle(&mut names);
    let across = (0..rows * columns)
        .filter(|cell| cell % columns > 0)
        .map(|cell| (cell - 1, cell));
    let edges = across.chain((columns..rows * columns).map(|cell| (cell - columns, cell)));
    Graph::from_edges(names.len(), edges.map(|(a, b)| (names[a], names[b])))
}

#[track_caller]
fn assert_valid(bags: &Bags) {
    let ids = bags.ids().collect_vec();
    let index = |id| ids.binary_search(id).unwrap();
    let links = ids.iter().flat_map(|a| {
        bags[*a]
            .links
            .iter()
            .filter(move |b| a < b)
            .map(move |b| (index(a), index(b)))
    });
    let sets = ids.iter().map(|&id| bags[id].vars.clone()).collect_vec();
    assert_eq!(
        checker::check(bags.graph, &sets, &links.collect_vec()),
        Ok(())
    );
    assert!(width_of(bags.graph, &bags.ordering()) <= bags.width());
}

/// Contracts, starting from the whole graph, until the question of `width` is settled.
fn verdict_on(graph: &Graph, objective: &Objective, width: usize, rng: &mut Rng) -> Verdict {
    let budget = &Budget::default();
    let mut contraction =
        Contraction::new(graph, objective, width, usize::MAX, rng, budget).unwrap();
    loop {
        if let Some(verdict) = contraction.step(rng, budget).unwrap() {
            return verdict;
        }
    }
}

/// The graph that contracting each group leaves. They must be disjoint and connected.
fn contracted(graph: &Graph, groups: &Groups) -> GraphSpec {
    assert!(groups.iter().flatten().all_unique());
    for group in groups.iter() {
        let others = graph.vertices().map(|var| !group.contains(&var)).collect();
        assert_eq!(graph.components_without(others).len(), 1);
    }
    let groups = groups.iter().collect_vec();
    let touch = |&(a, b): &(usize, usize)| {
        iproduct!(groups[a], groups[b]).any(|(&a, &b)| graph.adjacent(a, b))
    };
    GraphSpec {
        vertices: groups.len(),
        edges: pairs(&(0..groups.len()).collect_vec())
            .filter(touch)
            .collect(),
    }
}

/// What the explorer draws as the proof must be one.
#[track_caller]
fn assert_proved(bound: &LowerBound, graph: &Graph) {
    let least_degree = |graph: Graph| graph.vertices().map(|var| graph.degree(var)).min().unwrap();
    let proved = match &bound.reason {
        Reason::Trivial | Reason::Cyclic => 0,
        Reason::Clique(vars) | Reason::Core(vars) => least_degree(graph.among(vars)),
        Reason::Minor(groups) => least_degree(contracted(graph, groups).build()),
        Reason::Exhausted(groups) => oracle::treewidth(&contracted(graph, groups)),
        Reason::Region(_) => oracle::treewidth(&GraphSpec::read(graph)),
    };
    assert!(proved >= bound.width, "{bound:?}");
}

/// Each exact method on its own, so that no heuristic can hide a fault in it.
#[test]
fn every_exact_method_agrees_with_the_subset_programme() {
    let cases = (
        graphs(0..=14),
        permutations(14),
        picks(),
        any::<bool>(),
        any::<u64>(),
    );
    check(3000, cases, |(spec, order, known_bound, proves, seed)| {
        let (graph, budget, rng) = (spec.build(), Budget::default(), &mut Rng::with_seed(seed));
        let treewidth = oracle::treewidth(&spec);
        for bound in LowerBound::each_quick(&graph, &budget) {
            assert_proved(&bound, &graph);
        }

        let ordering = blocks::narrow_ordering(&graph, &Objective::Width, treewidth, &budget)
            .unwrap()
            .unwrap();
        assert_eq!(width_of(&graph, &ordering), treewidth);
        assert!(
            treewidth == 0
                || blocks::narrow_ordering(&graph, &Objective::Width, treewidth - 1, &budget)
                    .unwrap()
                    .is_none()
        );

        let kernel = Kernel::new(
            &graph,
            &Objective::Width,
            known_bound.below(treewidth + 1),
            &budget,
        )
        .unwrap();
        assert_eq!(
            kernel
                .lower
                .width
                .max(known_bound.below(treewidth + 1))
                .max(oracle::treewidth(&GraphSpec::read(&kernel.graph))),
            treewidth
        );

        assert_proved(&kernel.lower, &graph);
        for width in treewidth.saturating_sub(2)..=treewidth {
            match verdict_on(&kernel.graph, &Objective::Width, width, rng) {
                Verdict::Wider(bound) => assert_proved(&kernel.expand_bound(bound), &graph),
                Verdict::Reached(ordering) => {
                    assert!(width_of(&kernel.graph, &ordering) <= width)
                }
                Verdict::BadStart => panic!("a small graph is its own start"),
            }
        }
        let mut bags = Bags::new(
            &graph,
            &Objective::Width,
            &order.ordering(graph.len()),
            &budget,
        )
        .unwrap();
        while bags.width() > 0
            && matches!(
                regions::narrow(&mut bags, Reach::SafeSeparators, rng, &budget).unwrap(),
                Attempt::Narrowed
            )
        {
            assert_valid(&bags);
        }
        assert_eq!(bags.width(), treewidth);

        let found = search(proves, 1).run(&graph, &budget, &|_| ()).unwrap();
        assert_eq!(
            (found.lower.width, width_of(&graph, &found.ordering)),
            (treewidth, treewidth)
        );
        assert_proved(&found.lower, &graph);
    });
}

#[test]
fn every_method_for_covers_agrees_with_the_subset_programme() {
    let mut widths_seen = Vec::new();
    check(1200, (hypergraphs(10), any::<u64>()), |(spec, seed)| {
        let (network, budget, rng) = (spec.build(), Budget::default(), &mut Rng::with_seed(seed));
        let graph = Graph::primal(&network);
        let objective = Objective::Covers(Hypergraph::of(&network));
        let least = oracle::hypertree_width(spec.vertices, &spec.scopes);
        let width_of = |ordering: &Ordering| {
            objective
                .cost_along(&graph, ordering, &budget)
                .unwrap()
                .width
        };
        widths_seen.push(least);

        for width in least.max(2) - 1..=least {
            let found = blocks::narrow_ordering(&graph, &objective, width, &budget).unwrap();
            assert_eq!(
                found.as_ref().map(width_of),
                (width == least).then_some(least)
            );
            match verdict_on(&graph, &objective, width, rng) {
                Verdict::Wider(bound) => assert_eq!(bound.width, least),
                Verdict::Reached(ordering) => assert!(width_of(&ordering) <= width),
                Verdict::BadStart => panic!("a small graph is its own start"),
            }
        }
        let search = OrderingSearch {
            objective: objective.clone(),
            seed,
            ..search(seed % 2 == 0, 1)
        };
        let found = search.run(&graph, &budget, &|_| ()).unwrap();
        assert_eq!([found.lower.width, width_of(&found.ordering)], [least; 2]);
    });
    assert!(
        widths_seen.iter().filter(|&&width| width >= 3).count() >= 30,
        "too few cases are wide"
    );
}

#[test]
fn a_forecast_goes_by_the_tables_that_cover_the_cluster() {
    let mut network = Network::default();
    for name in ["A", "B", "C", "D", "E", "F"] {
        network.add_variable(
            name,
            Domain::first(if "BD".contains(name) { 30 } else { 40 }),
        );
    }
    let few = |arity: usize| {
        (0..20)
            .map(|value| vec![Some(ValueId(value)); arity])
            .collect_vec()
    };
    for scope in ["ABE", "CDF"] {
        network.add_constraint(Constraint::allowed(&letters(scope), few(3)));
    }
    let tables = TightTables::of(&network);
    let bound = |word: &str| tables.bound(&letters(word)).tuples.saturated();
    assert_eq!([bound("ABE"), bound("ABCD"), bound("ACEF")], [20, 400, 400]);
    let values = network
        .domain_sizes()
        .iter()
        .map(|&size| (size as f64).log2())
        .collect();
    let sizes = Sizes {
        values,
        shares: vec![Vec::new(); 6],
        tables: Some(tables),
    };
    assert_eq!(sizes.tuples(&letters("ABCD")).saturated(), 400);
}

#[test]
fn the_search_on_several_threads_finds_the_treewidth() {
    let mut threaded = 0;
    check(4, (joins(), 2..=3usize), |(join, threads)| {
        let (graph, (budget, log)) = (join.build(), ThreadLog::budget(threads));
        let found = search(true, threads).run(&graph, &budget, &|_| ()).unwrap();
        assert_eq!(
            [found.lower.width, width_of(&graph, &found.ordering)],
            [join.treewidth(); 2]
        );
        threaded += usize::from(log.threads_seen() > 1);
    });
    assert!(threaded > 0, "no case started a thread");
}

/// Sparse graphs past the subset programme's reach, where regions and safe separators matter.
#[test]
fn regions_and_the_whole_graph_give_the_same_treewidth() {
    let edges = vec((picks(), picks()), 90 * 26 / 10);
    let cases = (25..90usize, 3..12usize, 12..26usize, edges, any::<u64>());
    check(120, cases, |(count, reach, edges_per_ten, edges, seed)| {
        let (budget, rng) = (Budget::default(), &mut Rng::with_seed(seed));
        let edges = edges[..count * edges_per_ten / 10]
            .iter()
            .map(|(start, length)| {
                let start = start.below(count);
                (start, (start + 1 + length.below(reach)) % count)
            });
        let graph = GraphSpec {
            vertices: count,
            edges: edges.collect(),
        }
        .build();
        let mut bags = Bags::new(
            &graph,
            &Objective::Width,
            &Heuristic::MinWidth
                .order(&graph, &budget, &mut Silent)
                .unwrap(),
            &budget,
        )
        .unwrap();
        while matches!(
            regions::narrow(&mut bags, Reach::SafeSeparators, rng, &budget).unwrap(),
            Attempt::Narrowed
        ) {}
        assert_valid(&bags);
        assert!(
            blocks::narrow_ordering(&graph, &Objective::Width, bags.width() - 1, &budget)
                .unwrap()
                .is_none()
        );
        // However soon a search is cut short, its bound holds.
        for work in [100_000, 1_000_000, u64::MAX] {
            let search = OrderingSearch {
                seed,
                ..search(true, 1)
            };
            let found = search.run(&graph, &budget.trial(work), &|_| ()).unwrap();
            assert!(found.lower.width <= bags.width());
        }
        let Verdict::Reached(ordering) = verdict_on(&graph, &Objective::Width, bags.width(), rng)
        else {
            panic!("the treewidth can be reached");
        };
        assert_eq!(width_of(&graph, &ordering), bags.width());
    });
}

#[test]
fn tidying_leaves_no_fill_edge_that_could_go() {
    let cases = (graphs(0..=11), permutations(11), any::<u64>());
    check(300, cases, |(graph, order, seed)| {
        let (graph, budget, rng) = (graph.build(), Budget::default(), &mut Rng::with_seed(seed));
        let mut bags = Bags::new(
            &graph,
            &Objective::Width,
            &order.ordering(graph.len()),
            &budget,
        )
        .unwrap();
        let edges_of = |bags: &Bags| {
            bags.ids()
                .flat_map(|id| pairs(&bags[id].vars).collect_vec())
                .unique()
                .collect_vec()
        };
        let before = edges_of(&bags);
        bags.tidy(bags.ids().collect(), &budget).unwrap();
        assert_valid(&bags);
        let after = edges_of(&bags);
        assert!(after.iter().all(|edge| before.contains(edge)));
        for fill in after.iter().filter(|&&(a, b)| !graph.adjacent(a, b)) {
            let without = Graph::from_edges(
                graph.len(),
                after.iter().copied().filter(|edge| edge != fill),
            );
            let ordering = Heuristic::MaxCardinality
                .order(&without, &budget, &mut Silent)
                .unwrap();
            assert!(Profile::of_widths(&without, &ordering).fill > 0);
        }
        regions::reshuffle_costliest(&mut bags, 20_000, rng, &budget).unwrap();
        assert_valid(&bags);
    });
}

#[test]
fn every_cut_separates_its_ends_and_the_first_is_least() {
    check(
        400,
        (graphs(0..=11), [picks(), picks()]),
        |(graph, ends)| {
            let graph = graph.build();
            let Some(graph) = graph.components().first().map(|vars| graph.among(vars)) else {
                return;
            };
            let ends = ends.map(|end| VarId::new(end.below(graph.len())));
            let separates = |cut: &[VarId]| {
                let parts = graph
                    .components_without(graph.vertices().map(|var| cut.contains(&var)).collect());
                parts
                    .iter()
                    .filter(|part| part.contains(&ends[0]) != part.contains(&ends[1]))
                    .count()
                    == 2
            };
            let mut found = Vec::new();
            cutter::cuts(
                &graph,
                ends,
                |cut| (found.push(cut.vertices), usize::MAX).1,
                &Budget::default(),
            )
            .unwrap();
            assert!(found.iter().all(|cut| separates(cut)));
            assert_eq!(
                found.first().map(Vec::len),
                graph
                    .vertices()
                    .powerset()
                    .find(|cut| separates(cut))
                    .map(|cut| cut.len())
            );
        },
    );
}

#[test]
fn a_shuffled_grid_is_swept_and_a_small_one_is_proved() {
    let rng = &mut Rng::with_seed(1);
    let (large, small) = (grid(20, 20, rng), grid(8, 8, rng));
    let found = search(false, 1)
        .run(&large, &Budget::default().trial(OPENING_WORK), &|_| ())
        .unwrap();
    assert!(
        width_of(&large, &found.ordering) == 20 && found.lower.width <= 20,
        "{found:?}"
    );
    let found = search(true, 2)
        .run(&small, &Budget::default(), &|_| ())
        .unwrap();
    assert_eq!(
        (found.lower.width, width_of(&small, &found.ordering)),
        (8, 8)
    );
}

#[test]
fn without_time_there_is_still_an_ordering() {
    let graph = grid(60, 60, &mut Rng::with_seed(1));
    let time = Some(std::time::Duration::ZERO);
    let found = search(true, 2)
        .run(
            &graph,
            &Budget::new(Limits { time, memory: 0 }, None),
            &|_| (),
        )
        .unwrap();
    assert!(found.lower.width <= 60 && width_of(&graph, &found.ordering) >= 60);
}

#[test]
fn for_tables_the_fill_avoids_large_domains() {
    let (graph, budget) = (lettered(4, "AB BC CD DA"), Budget::default());
    for (values, fill) in [([9.0, 1.0, 9.0, 1.0], "BD"), ([1.0, 9.0, 1.0, 9.0], "AC")] {
        let objective = Objective::Tables(Sizes {
            values: values.to_vec(),
            shares: vec![Vec::new(); 4],
            tables: None,
        });
        let ordering = OrderingSearch {
            objective,
            work_per_tuple: Some(100.0),
            ..search(false, 1)
        }
        .run(&graph, &budget, &|_| ())
        .unwrap()
        .ordering;
        let induced = InducedGraph::new(
            &graph,
            &ordering,
            &Profile::new(&graph, &ordering, &[1; 4]),
            &budget,
            &mut Silent,
        )
        .unwrap();
        let ends = letters(fill);
        assert!(induced.adjacent(Edge::new(ends[0], ends[1]), &ordering));
    }
}
