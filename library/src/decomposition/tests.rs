use itertools::Itertools;
use proptest::collection::vec;

use super::checker::{self, Flaw};
use super::hypertree_node::HypertreeNode;
use super::tree::Cluster;
use super::*;
use crate::base::{Budget, Edge, Silent, VarId};
use crate::graph::{Graph, InducedGraph, Ordering, Profile};
use crate::network::{Network, Value};
use crate::testing::{
    NetworkSpec, Rule, check, graphs, hypergraphs, lettered, letters, networks, permutations,
};

/// The join tree and the bucket tree.
pub fn trees(graph: &Graph, ordering: &Ordering) -> [Tree; 2] {
    let profile = Profile::new(graph, ordering, &vec![2; graph.len()]);
    let induced =
        InducedGraph::new(graph, ordering, &profile, &Budget::default(), &mut Silent).unwrap();
    let join_tree = Cliques::find(&induced, ordering, &mut Silent).into_tree(
        &induced,
        ordering,
        &[],
        &mut Silent,
    );
    let trees = [join_tree, Tree::of_buckets(&induced, ordering)];
    for tree in &trees {
        let bags = tree
            .clusters()
            .iter()
            .map(|cluster| cluster.vars().to_vec())
            .collect_vec();
        let edges = tree
            .edges()
            .map(|(a, b)| (a.index(), b.index()))
            .collect_vec();
        assert_eq!(checker::check(graph, &bags, &edges), Ok(()));
        assert_eq!(tree.width(), profile.induced_width);
    }
    trees
}

fn cliques(graph: &Graph, ordering: &str) -> Vec<Vec<VarId>> {
    let [tree, _] = trees(graph, &Ordering::new(letters(ordering)));
    tree.clusters()
        .iter()
        .map(|cluster| cluster.vars().iter().copied().sorted().collect())
        .sorted()
        .collect()
}

#[test]
fn five_variables_has_the_papers_cliques() {
    assert_eq!(
        cliques(&lettered(5, "AC AD BD CE DE"), "EDCAB"),
        ["ACD", "BD", "CDE"].map(letters)
    );
}

#[test]
fn an_ordering_that_breaks_the_papers_linking_rule() {
    assert_eq!(
        cliques(&lettered(5, "AB AC BD AE BE"), "ABCDE"),
        ["ABE", "AC", "BD"].map(letters)
    );
}

#[test]
fn every_ordering_gives_a_join_tree_of_maximal_cliques() {
    check(
        1000,
        (graphs(0..=12), permutations(12)),
        |(graph, order)| {
            let [tree, _] = trees(&graph.build(), &order.ordering(graph.vertices));
            for (a, b) in tree
                .ids()
                .cartesian_product(tree.ids())
                .filter(|(a, b)| a != b)
            {
                assert!(
                    !tree[a]
                        .vars()
                        .iter()
                        .all(|var| tree[b].vars().contains(var))
                );
            }
            for (parent, child) in tree.edges() {
                let shared = tree[child]
                    .vars()
                    .iter()
                    .copied()
                    .filter(|var| tree[parent].vars().contains(var));
                assert_eq!(shared.collect_vec(), tree[child].separator());
                assert!(parent < child);
            }
        },
    );
}

#[test]
fn constraints_are_placed_once_and_covers_are_least() {
    check(300, (networks(), permutations(7)), |(spec, order)| {
        let network = spec.build();
        let [tree, _] = trees(
            &Graph::primal(&network),
            &order.ordering(network.variable_count()),
        );
        let placed = tree.place(&network, &mut Silent);
        assert!(
            placed
                .iter()
                .flatten()
                .copied()
                .sorted()
                .eq(network.constraint_ids())
        );
        for id in tree.ids() {
            let mut scopes = placed[id]
                .iter()
                .flat_map(|&constraint| network.constraints()[constraint].scope());
            assert!(scopes.all(|var| tree[id].vars().contains(var)));
        }
        let least_cover = |cluster: &Cluster| {
            let covers = |scopes: &Vec<&[VarId]>| {
                cluster
                    .vars()
                    .iter()
                    .all(|var| scopes.concat().contains(var))
            };
            network
                .scopes()
                .powerset()
                .find(covers)
                .map_or(1, |scopes| scopes.len())
        };
        assert_eq!(
            Covers::new(&tree, &Hypergraph::of(&network), &Budget::default())
                .ok()
                .map(|covers| covers.width),
            tree.clusters().iter().map(least_cover).max()
        );
    });
}

#[test]
fn the_checker_finds_each_flaw() {
    let graph = lettered(4, "AB BC CD");
    let check = |bags: &[&str], edges| {
        checker::check(
            &graph,
            &bags.iter().map(|bag| letters(bag)).collect_vec(),
            edges,
        )
    };
    assert_eq!(check(&["AB", "BC", "CD"], &[(0, 1), (1, 2)]), Ok(()));
    assert_eq!(
        check(&["AB", "BC", "CD"], &[(0, 1), (1, 0)]),
        Err(Flaw::NotATree)
    );
    assert_eq!(
        check(&["AB", "BC"], &[(0, 1)]),
        Err(Flaw::VariableInNoBag(VarId(3)))
    );
    assert_eq!(
        check(&["AB", "CD"], &[(0, 1)]),
        Err(Flaw::EdgeInNoBag(Edge::new(VarId(1), VarId(2))))
    );
    assert_eq!(
        check(&["AB", "CD", "BC"], &[(0, 1), (1, 2)]),
        Err(Flaw::Scattered(VarId(1)))
    );
}

#[test]
fn both_recognition_methods_and_the_join_graph_agree() {
    let mut acyclic = 0;
    check(2000, vec((permutations(6), 0..=4usize), 0..8), |scopes| {
        let mut spec = NetworkSpec::over(vec![vec![Value::Int(0), Value::Int(1)]; 6]);
        for (order, arity) in scopes {
            spec.add(&order.vars(6)[..arity], Rule::Any);
        }
        let network = spec.build();
        let classes = crate::graph::Classes::of(
            &Graph::primal(&network),
            network.scopes(),
            &Budget::default(),
            &mut Silent,
        )
        .unwrap();
        let as_edges = dual::join_graph(&network, &mut Silent)
            .iter()
            .map(|arc| Edge::new(VarId(arc[0].0), VarId(arc[1].0)))
            .collect_vec();
        let is_forest = crate::graph::spanning::closes_cycle(8, &as_edges).is_none();
        assert_eq!(
            [dual::has_join_tree(&network, &mut Silent), is_forest],
            [classes.witness.is_none(); 2]
        );
        if let Some(crate::graph::Witness::UncoveredClique(clique)) = &classes.witness {
            assert!(
                !network
                    .scopes()
                    .any(|scope| clique.iter().all(|var| scope.contains(var)))
            );
        }
        acyclic += usize::from(is_forest);
    });
    assert!((500..1800).contains(&acyclic), "{acyclic}");
}

fn buckets_of(graph: &Graph, ordering: &Ordering) -> Tree {
    let profile = Profile::of_widths(graph, ordering);
    let induced = InducedGraph::new(graph, ordering, &profile, &Budget::default(), &mut Silent);
    Tree::of_buckets(&induced.unwrap(), ordering)
}

#[test]
fn a_nice_tree_is_a_decomposition_of_the_same_width_and_each_node_is_of_its_kind() {
    check(
        1000,
        (graphs(0..=10), permutations(10)),
        |(graph, order)| {
            let graph = graph.build();
            let buckets = buckets_of(&graph, &order.ordering(graph.len()));
            let tree = Tree::nice(&buckets, graph.len(), &Budget::default()).unwrap();
            let bags = tree
                .clusters()
                .iter()
                .map(|node| node.vars().to_vec())
                .collect_vec();
            let edges = tree
                .edges()
                .map(|(a, b)| (a.index(), b.index()))
                .collect_vec();
            assert_eq!(checker::check(&graph, &bags, &edges), Ok(()));
            assert_eq!((tree.width(), bags[0].len()), (buckets.width(), 0));
            let with = |bag: &[VarId], var: Option<VarId>| {
                bag.iter().copied().chain(var).sorted().collect_vec()
            };
            for id in tree.ids() {
                let own = &bags[id];
                let below = tree[id]
                    .children
                    .iter()
                    .map(|&child| &bags[child])
                    .collect_vec();
                assert!(match (tree.kind(id), &below[..]) {
                    (NodeKind::Leaf, []) => own.is_empty(),
                    (NodeKind::Introduce(var), [child]) =>
                        with(own, None) == with(child, Some(var)),
                    (NodeKind::Forget(var), [child]) => with(own, Some(var)) == with(child, None),
                    (NodeKind::Join, [left, right]) => own == *left && own == *right,
                    _ => false,
                });
            }
        },
    );
}

/// The special condition as it is defined, node by node.
fn is_special(network: &Network, nodes: &[HypertreeNode]) -> bool {
    (0..nodes.len()).all(|low| {
        std::iter::successors(Some(low), |&node| nodes[node].parent).all(|high| {
            let mut covered = nodes[high]
                .cover
                .iter()
                .flat_map(|&id| network.constraints()[id].scope());
            covered.all(|var| nodes[high].bag.contains(var) || !nodes[low].bag.contains(var))
        })
    })
}

#[test]
fn the_checker_agrees_with_the_definition_and_the_special_condition_is_met_when_asked_for() {
    let mut generalised_only = 0;
    check(
        1000,
        (hypergraphs(10), permutations(10)),
        |(spec, order)| {
            let (network, budget) = (spec.build(), Budget::default());
            let graph = Graph::primal(&network);
            let tree = buckets_of(&graph, &order.ordering(graph.len()));
            let covers = Covers::new(&tree, &Hypergraph::of(&network), &budget).unwrap();
            let special = Hypertree::special(&network, &graph, &tree, &covers, &budget).unwrap();
            assert!(is_special(&network, &special.nodes));
            for hypertree in [special, Hypertree::generalised(&tree, covers)] {
                let (bags, covers): (Vec<_>, Vec<_>) = hypertree
                    .nodes
                    .iter()
                    .map(|node| (node.bag.clone(), node.cover.clone()))
                    .unzip();
                assert_eq!(checker::check_covers(&network, &bags, &covers), Ok(()));
                let verdict = checker::check_special(
                    &network,
                    &bags,
                    &covers,
                    &hypertree.edges().collect_vec(),
                    0,
                );
                assert_eq!(verdict.is_ok(), is_special(&network, &hypertree.nodes));
                generalised_only += usize::from(verdict.is_err());
            }
        },
    );
    assert!(generalised_only > 0, "no case breaks the special condition");
}
