use super::*;
use crate::base::{Budget, Silent};
use crate::decomposition::{Covers, Hypergraph, Hypertree, Tree};
use crate::graph::{InducedGraph, Profile};
use crate::testing::{HypergraphSpec, check, hypergraphs, permutations};

#[test]
fn what_is_written_with_covers_is_read_as_valid() {
    check(500, (hypergraphs(9), permutations(9)), |(spec, order)| {
        let (network, budget) = (spec.build(), Budget::default());
        let (graph, ordering) = (Graph::primal(&network), order.ordering(spec.vertices));
        let profile = Profile::of_widths(&graph, &ordering);
        let induced = InducedGraph::new(&graph, &ordering, &profile, &budget, &mut Silent).unwrap();
        let tree = Tree::of_buckets(&induced, &ordering);
        let covers = Covers::new(&tree, &Hypergraph::of(&network), &budget).unwrap();
        let special = Hypertree::special(&network, &graph, &tree, &covers, &budget).unwrap();
        for (kind, hypertree) in [
            (Kind::Hypertree, special),
            (Kind::Generalised, Hypertree::generalised(&tree, covers)),
        ] {
            let mut text = Vec::new();
            write_hypertree(&mut text, &hypertree, kind, &network).unwrap();
            let found = read(str::from_utf8(&text).unwrap(), &network, &graph).unwrap();
            assert_eq!(
                (found.largest_cover(), found.ordering().len()),
                (Some(hypertree.width()), spec.vertices)
            );
        }
    });
}

#[test]
fn each_fault_of_a_hypertree_decomposition_is_named() {
    let network = HypergraphSpec {
        vertices: 3,
        scopes: vec![vec![0, 1], vec![1, 2]],
    }
    .build();
    let verdict = |text: &str| match read(
        &text.replace("; ", "\n"),
        &network,
        &Graph::primal(&network),
    ) {
        Ok(_) => "valid".to_string(),
        Err(fault) => fault.message,
    };
    let path = "b 1 1 2; b 2 2 3; 1 2";
    // Bag 2 is covered by an edge that holds v2, which comes only in the bag below it.
    let longer = "b 1 1 2; b 2 2; b 3 2 3; w 1 1 1; w 2 2 1; w 3 2 1";
    for (text, expected) in [
        (
            format!("s htd 2 1 3 2; {path}; w 1 1 1; w 1 2 0; w 2 2 1"),
            "valid",
        ),
        (
            "s htd 2 1 3 2; 1 2; b 2 2 3; w 2 2 1; b 1 1 2; w 1 1 1".into(),
            "valid",
        ),
        (
            format!("s htd 2 1 3 2; {path}; w 1 1 1; w 2 1 1"),
            "bag 2 holds v2, but no edge",
        ),
        (
            format!("s htd 2 2 3 2; {path}; w 1 1 1; w 2 2 1"),
            "the header gives the largest cover 2 edges",
        ),
        (
            format!("s htd 2 1 3 5; {path}"),
            "the header has 5 edges, but the network has 2",
        ),
        (
            format!("s htd 2 1 3 2; {path}; w 1 3 1"),
            "3 is not an edge",
        ),
        (
            format!("s htd 2 1 3 2; {path}; w 1 1 0.5"),
            "expected a weight",
        ),
        (
            format!("s htd 2 1 3 2; {path}; w 1 1 1; w 1 1 0"),
            "this edge has both weights",
        ),
        (
            format!("s htd 3 1 3 2; {longer}; 1 2; 2 3"),
            "the special condition fails: the cover of bag 2 holds v2",
        ),
        (format!("s htd 3 1 3 2; {longer}; 3 2; 2 1"), "valid"),
        (
            "s htd 2 2 3 2; b 1 1 2; b 2 2 3; 2 1; w 1 1 1; w 2 1 1; w 2 2 1".into(),
            "the special condition fails",
        ),
        (
            format!("s hdt 2 1 3 2; {path}"),
            "expected a header that starts with",
        ),
        (format!("s ghtd 3 1 3 2; {longer}; 1 2; 2 3"), "valid"),
    ] {
        assert!(
            verdict(&text).starts_with(expected),
            "{text}: {}",
            verdict(&text)
        );
    }
}

#[test]
fn a_cover_goes_by_the_numbers_of_edges_and_not_by_their_lines() {
    let text = "p htd 3 2\n2 2 3\n1 1 2\n";
    let network = crate::formats::read("a.hgr", text.as_bytes(), &[])
        .unwrap()
        .network;
    let decomposition = "s htd 2 1 3 2\nb 1 1 2\nb 2 2 3\n1 2\nw 1 1 1\nw 2 2 1\n";
    let found = read(decomposition, &network, &Graph::primal(&network));
    assert_eq!(found.unwrap().largest_cover(), Some(1));
}
