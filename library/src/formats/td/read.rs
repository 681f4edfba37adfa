//! Reading a decomposition, and holding it to what its header claims.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::kind::Kind;
use crate::base::{ConstraintId, VarId};
use crate::decomposition::checker::{self, CoverFlaw, Flaw};
use crate::formats::builder::{MOST_CONSTRAINTS, MOST_VARIABLES};
use crate::formats::words::{self, Words};
use crate::formats::{Diagnostic, Read};
use crate::graph::{Graph, Ordering};
use crate::network::Network;

/// A valid decomposition of a network.
pub struct Decomposition {
    pub kind: Kind,
    bags: Vec<Vec<VarId>>,
    edges: Vec<(usize, usize)>,
    /// For each bag, unless it is a plain tree decomposition.
    covers: Vec<Vec<ConstraintId>>,
}

pub fn read(text: &str, network: &Network, graph: &Graph) -> Read<Decomposition> {
    let mut lines = words::lines(text);
    let mut header = words::header(&mut lines, "s", &Kind::ALL.map(Kind::name), "4 3 5").map_err(
        |mut fault| {
            if fault.span.is_some() {
                fault.message =
                    "expected a header that starts with `s td`, `s htd` or `s ghtd`".into();
            }
            fault
        },
    )?;
    let kind = Kind::named(header.last).unwrap_or(Kind::Tree);
    let bag_count = header.amount("bags", MOST_CONSTRAINTS)?;
    let (part, things) = if kind == Kind::Tree {
        ("bag", "vertices")
    } else {
        ("cover", "edges")
    };
    let largest = header.amount(&format!("{things} in the largest {part}"), MOST_VARIABLES)?;
    expect_size(&mut header, "vertices", graph.len(), MOST_VARIABLES)?;
    if kind != Kind::Tree {
        expect_size(
            &mut header,
            "edges",
            network.constraints().len(),
            MOST_CONSTRAINTS,
        )?;
    }
    header.end("the header")?;

    let mut found = read_body(lines, &header, kind, bag_count, network)?;
    let actual = found.largest_cover().unwrap_or(found.largest_bag());
    if actual != largest {
        return Err(header.error(format!(
            "the header gives the largest {part} {largest} {things}, but it has {actual}"
        )));
    }
    if kind != Kind::Tree {
        found.add_unconstrained(network);
    }
    found.check_tree(network, graph)?;
    if kind != Kind::Tree {
        found.check_covers(network)?;
    }
    Ok(found)
}

fn expect_size(header: &mut Words, things: &str, actual: usize, limit: usize) -> Read<()> {
    match header.amount(things, limit)? {
        stated if stated == actual => Ok(()),
        stated => Err(header.error(format!(
            "the header has {stated} {things}, but the network has {actual}"
        ))),
    }
}

fn read_body<'a>(
    lines: impl Iterator<Item = Words<'a>>,
    header: &Words,
    kind: Kind,
    bag_count: usize,
    network: &Network,
) -> Read<Decomposition> {
    let (mut bags, mut edges, mut weights) = (BTreeMap::new(), Vec::new(), BTreeMap::new());
    for mut line in lines {
        if line.take_word("b") {
            let index = line.index("a bag", 1, bag_count)?;
            if bags.contains_key(&index) {
                return Err(line.error(format!("bag {} is listed twice", index + 1)));
            } else if kind == Kind::Tree && !edges.is_empty() {
                return Err(line.error(format!("bag {} comes after the edges", index + 1)));
            }
            let bag = line.vars("a vertex", network.variable_count())?;
            bags.insert(index, bag.into_iter().sorted().dedup().collect_vec());
        } else if kind != Kind::Tree && line.take_word("w") {
            let bag = line.index("a bag", 1, bag_count)?;
            let constraint =
                ConstraintId::new(line.index("an edge", 1, network.constraints().len())?);
            let is_in_cover = line.index("a weight", 0, 2)? == 1;
            if weights.insert((bag, constraint), is_in_cover) == Some(!is_in_cover) {
                return Err(line.error("this edge has both weights in this bag"));
            }
            line.end("the weight")?;
        } else {
            edges.push((
                line.index("a bag", 1, bag_count)?,
                line.index("a bag", 1, bag_count)?,
            ));
            line.end("an edge's two bags")?;
        }
    }
    if bags.len() != bag_count {
        return Err(header.count_mismatch(bag_count, bags.len(), "bag"));
    }
    let mut covers = vec![Vec::new(); if kind == Kind::Tree { 0 } else { bag_count }];
    for ((bag, constraint), _) in weights.into_iter().filter(|&(_, is_in_cover)| is_in_cover) {
        covers[bag].push(constraint);
    }
    Ok(Decomposition {
        kind,
        bags: bags.into_values().collect(),
        edges,
        covers,
    })
}

impl Decomposition {
    fn largest_bag(&self) -> usize {
        self.bags.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn width(&self) -> usize {
        self.largest_bag().saturating_sub(1)
    }

    /// `None` for a plain tree decomposition.
    pub fn largest_cover(&self) -> Option<usize> {
        (self.kind != Kind::Tree).then(|| self.covers.iter().map(Vec::len).max().unwrap_or(0))
    }

    /// Nothing can cover a variable that is in no constraint, so a file may leave it out.
    fn add_unconstrained(&mut self, network: &Network) {
        let mut is_held = vec![false; network.variable_count()];
        self.bags
            .iter()
            .flatten()
            .for_each(|&var| is_held[var] = true);
        for var in network
            .unconstrained()
            .into_iter()
            .filter(|&var| !is_held[var])
        {
            self.edges
                .extend((!self.bags.is_empty()).then_some((0, self.bags.len())));
            self.bags.push(vec![var]);
            self.covers.push(Vec::new());
        }
    }

    fn check_tree(&self, network: &Network, graph: &Graph) -> Read<()> {
        checker::check(graph, &self.bags, &self.edges).map_err(|flaw| {
            Diagnostic::new(match flaw {
                Flaw::NotATree => "the bags and their edges do not form one tree".to_string(),
                Flaw::VariableInNoBag(var) => format!("no bag holds {}", network.name(var)),
                Flaw::EdgeInNoBag(edge) => format!(
                    "no bag holds both ends of the edge {}",
                    edge.ends().map(|end| network.name(end)).join("–")
                ),
                Flaw::Scattered(var) => {
                    format!("the bags that hold {} are not connected", network.name(var))
                }
            })
        })
    }

    fn check_covers(&self, network: &Network) -> Read<()> {
        checker::check_covers(network, &self.bags, &self.covers).map_err(
            |CoverFlaw { bag, var }| {
                Diagnostic::new(format!(
                    "bag {} holds {}, but no edge of its cover does",
                    bag + 1,
                    network.name(var)
                ))
            },
        )?;
        if self.kind == Kind::Generalised || self.bags.is_empty() {
            return Ok(());
        }
        // Edges should run from parent to child. If they do not, bag 1 is the root.
        let mut has_parent = vec![false; self.bags.len()];
        self.edges
            .iter()
            .for_each(|&(_, child)| has_parent[child] = true);
        let root = has_parent
            .iter()
            .positions(|has| !has)
            .exactly_one()
            .unwrap_or(0);
        checker::check_special(network, &self.bags, &self.covers, &self.edges, root).map_err(
            |CoverFlaw { bag, var }| {
                Diagnostic::new(format!(
                    "the special condition fails: the cover of bag {} holds {}, which is in a bag \
                 below it but not in the bag itself. With `s ghtd` the file would be valid, as a \
                 generalised hypertree decomposition",
                    bag + 1,
                    network.name(var)
                ))
            },
        )
    }

    /// The variables as a walk from the first bag meets them. Each clique of its induced graph lies
    /// in a bag, so its width is no greater.
    pub fn ordering(&self) -> Ordering {
        let around = self
            .edges
            .iter()
            .flat_map(|&(a, b)| [(a, b), (b, a)])
            .into_group_map();
        let mut met = Vec::new();
        let mut pending = Vec::from_iter((!self.bags.is_empty()).then_some((0, 0)));
        while let Some((bag, from)) = pending.pop() {
            met.extend(&self.bags[bag]);
            let onward = around
                .get(&bag)
                .into_iter()
                .flatten()
                .rev()
                .filter(|&&next| next != from);
            pending.extend(onward.map(|&next| (next, bag)));
        }
        Ordering::new(met.into_iter().unique().collect())
    }
}
