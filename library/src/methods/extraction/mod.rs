//! Finding the tree hidden in a binary network, or in a table of solutions (Meiri, Dechter and
//! Pearl 1990).

mod controls;
mod explain;
mod options;
mod phases;
mod predict;
mod state;
mod view;

pub use options::{ExtractionOptions, PickedEdges};
pub use state::ExtractionStep;

use std::sync::Arc;

use itertools::Itertools;

use self::options::weighting;
use self::phases::{CYCLES, KEEP, ROWS, SPAN, TEST, TRIANGLES, WEIGHTS};
use self::state::{Remaining, Ruling};
use super::consistency::{self, ARC_CONSISTENCY, ARCS, ConsistencyStep, MINIMAL, PATHS};
use crate::base::{Edge, Silent, Stop};
use crate::engine::{Answer, Failure, Halt, Instance, Method, Phase, Run, Setup};
use crate::graph::spanning::{self, Grown};
use crate::inference::consistency::Complete;
use crate::inference::consistency::minimal::{Compared, Guarantee};
use crate::inference::extraction::labeling::{Labeling, Redundancy};
use crate::inference::extraction::relation::{Rows, Weighting};
use crate::inference::extraction::{Reduction, Verdict, brute_force, removal, support};

pub const TREE_EXTRACTION: &Method = &Method {
    name: "tree-extraction",
    title: "tree extraction",
    summary: "TD*: find a hidden tree by triangles",
    family: "Hidden trees",
    phases: |instance, setup| {
        if !instance.is_table() {
            phases_after_consistency(setup, &[TRIANGLES, WEIGHTS, SPAN, TEST, KEEP])
        } else if weighting(instance, setup) == Weighting::Triangle {
            vec![ROWS, TRIANGLES, WEIGHTS, SPAN]
        } else {
            vec![ROWS, WEIGHTS, SPAN]
        }
    },
    run: |run| {
        if run.instance.is_table() {
            consistency::require_local(run)?;
            return Ok(from_table(run)?.into());
        }
        consistency::require_binary(run)?;
        Ok(from_network(run, by_triangles)?.into())
    },
    present: |state, presentation| view::present(state, presentation, true),
    controls: controls::WITH_EDGES,
    ..*ARC_CONSISTENCY
};

pub const BRUTE_FORCE: &Method = &Method {
    name: "brute-force-extraction",
    title: "brute-force extraction",
    summary: "BFD: find a hidden tree by cycles",
    family: "Hidden trees",
    phases: |_, setup| phases_after_consistency(setup, &[CYCLES]),
    run: brute_force,
    present: |state, presentation| view::present(state, presentation, false),
    controls: controls::WITHOUT_EDGES,
    ..*ARC_CONSISTENCY
};

fn phases_after_consistency(setup: &Setup, own: &[Phase]) -> Vec<Phase> {
    let is_complete = setup.options.get::<ExtractionOptions>().is_complete;
    let before: &[Phase] = if is_complete {
        &[ARCS, PATHS, MINIMAL]
    } else {
        &[ARCS, PATHS]
    };
    [before, own].concat()
}

fn brute_force(run: &mut Run) -> Result<Answer, Halt> {
    consistency::require_binary(run)?;
    let (most, count) = (brute_force::MOST_VARIABLES, run.instance.graph.len());
    if count > most {
        let message = format!(
            "Brute force tries every cycle, so it takes at most {most} variables, and this \
             network has {count}. Use tree-extraction."
        );
        return Err(Failure::TooLarge(message).into());
    }
    Ok(from_network(run, by_cycles)?.into())
}

/// What an algorithm makes of a path-consistent network.
struct Extracted {
    verdict: Verdict,
    tree: Vec<Edge>,
    /// The tree, and the edges that it takes to make it exact.
    kept: Vec<Edge>,
}

type Algorithm = fn(&mut Run, &Complete, Option<Guarantee>) -> Result<Extracted, Stop>;

fn from_network(run: &mut Run, extract: Algorithm) -> Result<Reduction, Stop> {
    let input = run.instance.network();
    let Some((mut network, mut guarantee)) = consistency::enforce_paths(run)? else {
        return Ok(Reduction::inconsistent(input));
    };
    if run.setup.options.get::<ExtractionOptions>().is_complete {
        run.begin(MINIMAL);
        // The minimal network may take exponential time, so every cheaper way out comes first.
        if guarantee.is_some()
            || best_tree(&mut run.in_private(), &network, &[])?
                .failed
                .is_empty()
        {
            run.report(|| ConsistencyStep::Compared(Compared::Unnecessary(guarantee)));
        } else {
            let Some(minimal) = consistency::make_minimal(run, &network)? else {
                return Ok(Reduction::inconsistent(input));
            };
            (network, guarantee) = (minimal, Some(Guarantee::Computed));
        }
    }
    let Extracted {
        verdict,
        tree,
        kept,
    } = extract(run, &network, guarantee)?;
    Reduction::new(
        input,
        &network,
        verdict,
        guarantee,
        [tree, kept],
        run.budget,
    )
}

/// A tree found by algorithm TD, with what it took to find it.
struct Candidate {
    redundancy: Arc<Redundancy>,
    labeling: Arc<Labeling>,
    tree: Vec<Edge>,
    /// The edges that the tree does not imply.
    failed: Vec<Edge>,
}

fn best_tree(run: &mut Run, network: &Complete, by_hand: &[Edge]) -> Result<Candidate, Stop> {
    let (instance, budget) = (run.instance, run.budget);
    run.begin(TRIANGLES);
    let redundancy = Redundancy::find(network, budget, &mut run.observer::<ExtractionStep>())?;
    run.begin(WEIGHTS);
    let labeling = Labeling::new(&redundancy, budget, &mut run.observer::<ExtractionStep>())?;
    run.begin(SPAN);
    let weight = |edge| labeling.weight(edge).into();
    let tree = edges_of(spanning::maximum(
        instance.graph.len(),
        weight,
        by_hand,
        is_input(instance),
        &mut run.observer::<ExtractionStep>(),
    ));
    run.begin(TEST);
    let failed = support::failures(
        network,
        &tree,
        budget,
        &mut run.observer::<ExtractionStep>(),
    )?;
    Ok(Candidate {
        redundancy,
        labeling,
        tree,
        failed,
    })
}

/// Algorithm TD*.
fn by_triangles(
    run: &mut Run,
    network: &Complete,
    minimal: Option<Guarantee>,
) -> Result<Extracted, Stop> {
    let (instance, budget) = (run.instance, run.budget);
    let PickedEdges(by_hand) = run.setup.by_hand.get();
    let Candidate {
        redundancy,
        labeling,
        tree,
        failed,
    } = best_tree(run, network, &by_hand)?;
    let verdict = Verdict::of(failed.is_empty(), by_hand.is_empty(), minimal);
    let mut kept = tree.clone();
    if verdict != Verdict::Exact {
        run.report(|| {
            ExtractionStep::Ruled(Ruling {
                verdict,
                failures: failed.len(),
            })
        });
        run.begin(KEEP);
        kept.extend(removal::edges_to_add(
            &failed,
            is_input(instance),
            (&redundancy, &labeling),
            budget,
            &mut run.observer::<ExtractionStep>(),
        )?);
    }
    Ok(Extracted {
        verdict,
        tree,
        kept,
    })
}

/// Algorithm BFD.
fn by_cycles(
    run: &mut Run,
    network: &Complete,
    minimal: Option<Guarantee>,
) -> Result<Extracted, Stop> {
    let (instance, budget) = (run.instance, run.budget);
    run.begin(CYCLES);
    let kept =
        brute_force::remaining_edges(network, budget, &mut run.observer::<ExtractionStep>())?;
    let weight = |edge| f64::from(kept.contains(&edge));
    let links = spanning::maximum(
        instance.graph.len(),
        weight,
        &[],
        is_input(instance),
        &mut Silent,
    );
    for &link in &links {
        run.report(|| ExtractionStep::Remaining(Remaining(link)));
    }
    let tree = edges_of(links);
    Ok(Extracted {
        verdict: Verdict::of(kept.len() == tree.len(), true, minimal),
        tree,
        kept,
    })
}

fn from_table(run: &mut Run) -> Result<Reduction, Stop> {
    let (instance, budget) = (run.instance, run.budget);
    let (network, weighting) = (instance.network(), weighting(instance, run.setup));
    let PickedEdges(by_hand) = run.setup.by_hand.get();
    let rows = Rows {
        network,
        cells: instance.table_cells(),
    };
    run.begin(ROWS);
    if rows.cells.is_empty() {
        return Ok(Reduction::inconsistent(network));
    }
    rows.feed(weighting, budget, &mut run.observer::<ExtractionStep>())?;

    let weights = if weighting == Weighting::Triangle {
        run.begin(TRIANGLES);
        let redundancy = Redundancy::find(
            &rows.projections(budget)?,
            budget,
            &mut run.observer::<ExtractionStep>(),
        )?;
        run.begin(WEIGHTS);
        Labeling::new(&redundancy, budget, &mut run.observer::<ExtractionStep>())?.weights()
    } else {
        run.begin(WEIGHTS);
        rows.frequency_weights(budget, &mut run.observer::<ExtractionStep>())?
    };
    run.begin(SPAN);
    let tree = edges_of(rows.best_tree(&weights, &by_hand, &mut run.observer::<ExtractionStep>()));
    rows.judge(tree, by_hand.is_empty(), budget)
}

fn is_input(instance: &Instance) -> impl Fn(Edge) -> bool {
    |edge| instance.graph.adjacent(edge.ends()[0], edge.ends()[1])
}

fn edges_of(links: Vec<Grown>) -> Vec<Edge> {
    links.into_iter().map(|link| link.edge()).collect_vec()
}
