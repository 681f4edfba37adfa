//! Seeded families of networks. The same request gives the same network on every platform.

use fastrand::Rng;
use itertools::Itertools;

use super::builder::{Builder, MOST_CONSTRAINTS, MOST_VARIABLES, within};
use super::{Board, BoardKind, Diagnostic, Places, Read};
use crate::base::{ValueId, VarId};
use crate::graph::pairs;
use crate::network::expr::Formula;
use crate::network::{BitMatrix, Constraint, Domain, Network, Tuples};

/// A random network draws for each pair of variables, and this many take a few seconds.
const MOST_DRAWS: usize = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Grid {
        rows: usize,
        columns: usize,
    },
    /// With `k` of 1, a tree. Each edge is kept with probability `keep`.
    KTree {
        size: usize,
        k: usize,
        keep: f64,
    },
    /// Queens at most `reach` rows apart do not attack.
    Queens {
        size: usize,
        reach: usize,
    },
    Random {
        size: usize,
        density: f64,
    },
    /// A tree, with the constraint that it implies on this share of the other pairs.
    HiddenTree {
        size: usize,
        density: f64,
    },
}

/// A request for a generated network.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub family: Family,
    pub values: usize,
    /// The chance that a pair of values is forbidden. `None` asks that neighbours differ, or for a
    /// hidden tree stands for 0.5.
    pub tightness: Option<f64>,
    pub seed: u64,
}

struct Generator {
    builder: Builder,
    rng: Rng,
    values: usize,
    tightness: Option<f64>,
    /// A solution that random relations never forbid.
    planted: Vec<usize>,
}

impl Family {
    /// To be asked only of a family that has been made, and so is within the limits.
    pub fn places(self) -> Option<Places> {
        match self {
            Self::Grid { rows, columns } if rows * columns > 0 => {
                Some(Places::in_rows(rows * columns, columns, None))
            }
            Self::Queens {
                size: size @ 1.., ..
            } => {
                let board = Board {
                    kind: BoardKind::Pieces,
                    blocks: None,
                    piece: Some("♛".into()),
                };
                Some(Places::in_rows(size, 1, Some(board)))
            }
            _ => None,
        }
    }
}

impl Recipe {
    pub fn make(self) -> Read<Network> {
        let mut generator = Generator {
            builder: Builder::default(),
            rng: Rng::with_seed(self.seed),
            values: self.values,
            tightness: self.tightness,
            planted: Vec::new(),
        };
        match self.family {
            Family::Grid { rows, columns } => {
                within(rows.saturating_mul(columns), MOST_VARIABLES, "variables")?;
                generator.declare(
                    (1..=rows)
                        .cartesian_product(1..=columns)
                        .map(|(row, column)| format!("x{row}_{column}")),
                )?;
                for cell in 0..rows * columns {
                    let neighbours = [
                        ((cell + 1) % columns > 0).then_some(cell + 1),
                        Some(cell + columns).filter(|&below| below < rows * columns),
                    ];
                    neighbours
                        .into_iter()
                        .flatten()
                        .try_for_each(|other| generator.relate(cell, other))?;
                }
            }
            Family::KTree { size, k, keep } => generator.k_tree(size, k, keep)?,
            Family::Queens { size, reach } => generator.queens(size, reach)?,
            Family::Random { size, density } => {
                within(
                    size.saturating_mul(size / 2),
                    MOST_DRAWS,
                    "pairs to draw from",
                )?;
                generator.numbered(size, (size as f64 / 2.0 * density) as usize)?;
                for [a, b] in (0..size).array_combinations() {
                    if generator.rng.f64() < density {
                        generator.relate(a, b)?;
                    }
                }
            }
            Family::HiddenTree { size, density } => generator.hidden_tree(size, density)?,
        }
        Ok(generator.builder.network)
    }
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound as u32) as usize
    }

    fn declare(&mut self, names: impl Iterator<Item = String>) -> Read<()> {
        within(self.values, Domain::MAX_LEN, "values in a domain")?;
        for name in names {
            self.builder.variable(
                &name,
                Domain::range(1, self.values as i64).unwrap_or(Domain::first(0)),
            )?;
            let value = self.below(self.values.max(1));
            self.planted.push(value);
        }
        Ok(())
    }

    /// Declares x1 to x`size`, unless the constraints expected would pass the limit.
    fn numbered(&mut self, size: usize, edges_each: usize) -> Read<()> {
        within(size, MOST_VARIABLES, "variables")?;
        within(
            size.saturating_mul(edges_each),
            MOST_CONSTRAINTS,
            "constraints",
        )?;
        self.declare((1..=size).map(|number| format!("x{number}")))
    }

    /// Random labels, so that the file's order gives nothing away.
    fn shuffled(&mut self, size: usize) -> Vec<usize> {
        let mut labels = (0..size).collect_vec();
        (1..size)
            .rev()
            .for_each(|last| labels.swap(last, self.below(last + 1)));
        labels
    }

    fn random_matrix(&mut self, a: usize, b: usize, tightness: f64) -> Read<BitMatrix> {
        self.builder
            .count_items(self.values.saturating_mul(2 * self.values))?;
        let mut matrix = BitMatrix::empty(self.values, self.values);
        for pair in (0..self.values).cartesian_product(0..self.values) {
            matrix.set(
                pair.0,
                pair.1,
                self.rng.f64() >= tightness || pair == (self.planted[a], self.planted[b]),
            );
        }
        Ok(matrix)
    }

    fn add_matrix(&mut self, a: usize, b: usize, matrix: &BitMatrix) -> Read<()> {
        let cells = matrix
            .pairs()
            .flat_map(|(first, second)| [first, second].map(ValueId::new))
            .collect_vec();
        self.builder.constraint(Constraint::listing(
            &[a, b].map(VarId::new),
            Tuples::from_cells(2, &cells),
        ))
    }

    fn relate(&mut self, a: usize, b: usize) -> Read<()> {
        match self.tightness {
            Some(tightness) => self
                .random_matrix(a, b, tightness)
                .and_then(|matrix| self.add_matrix(a, b, &matrix)),
            None => self
                .builder
                .constraint(Constraint::all_different(&[a, b].map(VarId::new))),
        }
    }

    /// Each new vertex joins a k-clique of those before it.
    fn k_tree(&mut self, size: usize, k: usize, keep: f64) -> Read<()> {
        self.numbered(size, k.min(size))?;
        let labels = self.shuffled(size);
        let mut cliques = vec![labels[..size.min(k.saturating_add(1))].to_vec()];
        let mut edges = pairs(&cliques[0]).collect_vec();
        for &vertex in &labels[cliques[0].len()..] {
            let mut clique = cliques[self.below(cliques.len())].clone();
            clique.swap_remove(self.below(k + 1));
            edges.extend(clique.iter().map(|&other| (other, vertex)));
            clique.push(vertex);
            cliques.push(clique);
        }
        edges.retain(|_| self.rng.f64() < keep);
        edges
            .into_iter()
            .map(|(a, b)| (a.min(b), a.max(b)))
            .sorted_unstable()
            .try_for_each(|(a, b)| self.relate(a, b))
    }

    fn queens(&mut self, size: usize, reach: usize) -> Read<()> {
        within(
            size.saturating_mul(reach.clamp(1, size.max(1))),
            MOST_CONSTRAINTS,
            "constraints",
        )?;
        self.values = size;
        self.declare((1..=size).map(|row| format!("Q{row}")))?;
        for (a, b) in (1..=size)
            .flat_map(|a| (a + 1..=size.min(a.saturating_add(reach))).map(move |b| (a, b)))
        {
            let formula = Formula::parse(
                &format!("abs(Q{a} - Q{b}) not in [0, {}]", b - a),
                &self.builder.network,
            )
            .map_err(Diagnostic::from)?;
            self.builder.constraint(Constraint::formula(formula))?;
        }
        Ok(())
    }

    fn hidden_tree(&mut self, size: usize, density: f64) -> Read<()> {
        self.numbered(size, size / 2)?;
        self.builder.count_items(
            size.saturating_mul(size)
                .saturating_mul(self.values.saturating_mul(self.values)),
        )?;
        let labels = self.shuffled(size);
        // For each vertex, the relations from all those before it along the tree.
        let mut paths: Vec<Vec<BitMatrix>> = Vec::new();
        for child in 0..size {
            let mut from_earlier = Vec::new();
            if child > 0 {
                let parent = self.below(child);
                let link = self.random_matrix(
                    labels[parent],
                    labels[child],
                    self.tightness.unwrap_or(0.5),
                )?;
                for earlier in 0..child {
                    let path = match earlier.cmp(&parent) {
                        std::cmp::Ordering::Less => paths[parent][earlier].compose(&link),
                        std::cmp::Ordering::Equal => link.clone(),
                        std::cmp::Ordering::Greater => {
                            paths[earlier][parent].transposed().compose(&link)
                        }
                    };
                    if earlier == parent || self.rng.f64() < density {
                        self.add_matrix(labels[earlier], labels[child], &path)?;
                    }
                    from_earlier.push(path);
                }
            }
            paths.push(from_earlier);
        }
        Ok(())
    }
}
