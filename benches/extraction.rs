//! Path consistency beside a plain PC-2, and the growth of TD*. See docs/performance.md.

use std::collections::VecDeque;
use std::time::Instant;

use fastrand::Rng;
use tdcsp_tui::bench_hooks::BinaryNetwork;

type Relations = Vec<(usize, usize, Vec<bool>)>;

fn random(count: usize, size: usize, density: f64, tightness: f64) -> Relations {
    let (mut rng, mut relations) = (Rng::with_seed(1), Vec::new());
    for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
        if rng.f64() < density {
            relations.push((
                a,
                b,
                (0..size * size).map(|_| rng.f64() >= tightness).collect(),
            ));
        }
    }
    relations
}

/// A random tree of relations with about three partners for each value, and for each variable one
/// implied relation, the composition along a path of two edges.
fn hidden_tree(count: usize, size: usize) -> Relations {
    let (mut rng, mut relations): (_, Relations) = (Rng::with_seed(2), Vec::new());
    for child in 1..count {
        let matrix = (0..size * size)
            .map(|cell| cell / size == cell % size || rng.usize(..size) < 2)
            .collect();
        relations.push((rng.usize(..child), child, matrix));
    }
    for child in 1..count {
        let (parent, _, lower) = relations[child - 1].clone();
        if let Some((grandparent, _, upper)) =
            parent.checked_sub(1).map(|index| relations[index].clone())
        {
            let implied = (0..size * size).map(|cell| {
                (0..size).any(|middle| {
                    upper[cell / size * size + middle] && lower[middle * size + cell % size]
                })
            });
            relations.push((grandparent, child, implied.collect()));
        }
    }
    relations
}

/// Mackworth's PC-2 on one byte a pair. Returns the pairs left.
fn plain_pc2(count: usize, size: usize, relations: &Relations) -> usize {
    let at = |i: usize, j: usize, a: usize, b: usize| ((i * count + j) * size + a) * size + b;
    let mut allowed = vec![true; count * count * size * size];
    for (i, j, matrix) in relations {
        for (cell, &bit) in matrix.iter().enumerate() {
            allowed[at(*i, *j, cell / size, cell % size)] = bit;
            allowed[at(*j, *i, cell % size, cell / size)] = bit;
        }
    }
    let edges = || (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j)));
    let mut queue: VecDeque<_> = edges()
        .flat_map(|(i, j)| {
            (0..count)
                .filter(move |&k| k != i && k != j)
                .map(move |k| (i, j, k))
        })
        .collect();
    let mut queued = vec![true; count.pow(3)];
    while let Some((i, j, k)) = queue.pop_front() {
        queued[(i * count + j) * count + k] = false;
        let mut changed = false;
        for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
            let from = &allowed[at(i, k, a, 0)..][..size];
            let to = &allowed[at(j, k, b, 0)..][..size];
            if allowed[at(i, j, a, b)] && !from.iter().zip(to).any(|(&x, &y)| x && y) {
                (allowed[at(i, j, a, b)], allowed[at(j, i, b, a)], changed) = (false, false, true);
            }
        }
        for other in (0..count).filter(|&other| changed && other != i && other != j) {
            for (end, via) in [(i, j), (j, i)] {
                let (low, high) = (end.min(other), end.max(other));
                if !std::mem::replace(&mut queued[(low * count + high) * count + via], true) {
                    queue.push_back((low, high, via));
                }
            }
        }
    }
    edges()
        .map(|(i, j)| {
            allowed[at(i, j, 0, 0)..][..size * size]
                .iter()
                .filter(|&&bit| bit)
                .count()
        })
        .sum()
}

/// The least of three times, in seconds, and the result.
fn timed<T>(work: impl Fn() -> T) -> (f64, T) {
    let runs = (0..3)
        .map(|_| (Instant::now(), work()))
        .map(|(start, result)| (start.elapsed().as_secs_f64(), result));
    runs.min_by(|a, b| a.0.total_cmp(&b.0)).expect("three runs")
}

fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .trim()
            .strip_suffix(" kB")?
            .parse::<u64>()
            .ok()
    });
    kilobytes.map_or("not measured".into(), |kilobytes| {
        format!("{} MB", kilobytes * 1024 / 1_000_000)
    })
}

fn main() {
    println!(
        "TD* on a hidden tree\nvalues  variables  seconds  growth exponent  peak memory so far"
    );
    for size in [8, 32] {
        let mut first = None;
        for count in [100, 200, 400] {
            let network = BinaryNetwork::new(count, size, hidden_tree(count, size).into_iter());
            let (seconds, verdict) = timed(|| network.reduce());
            assert_eq!(verdict, "exact");
            let exponent = first.map_or(String::new(), |first: f64| {
                format!("{:.2}", (seconds / first).log(count as f64 / 100.0))
            });
            println!(
                "{size:>6}  {count:>9}  {seconds:>7.3}  {exponent:>15}  {}",
                peak_memory()
            );
            first.get_or_insert(seconds);
        }
    }

    println!(
        "\nPath consistency, 100 variables of 32 values\n{:<34}  plain PC-2    ours  ratio",
        "network"
    );
    for (name, relations) in [
        ("complete graph, 30% forbidden", random(100, 32, 1.0, 0.3)),
        ("half the edges, 45% forbidden", random(100, 32, 0.5, 0.45)),
        (
            "a tenth of the edges, 60% forbidden",
            random(100, 32, 0.1, 0.6),
        ),
        ("hidden tree", hidden_tree(100, 32)),
    ] {
        let (plain, expected) = timed(|| plain_pc2(100, 32, &relations));
        let network = BinaryNetwork::new(100, 32, relations.into_iter());
        let (ours, pairs_left) = timed(network.path_consistency());
        assert_eq!(pairs_left(), expected);
        println!(
            "{name:<35} {plain:>8.2} s {ours:>6.3} s {:>5.0}",
            plain / ours
        );
    }
}
