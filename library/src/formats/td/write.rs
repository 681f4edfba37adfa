//! Writing a decomposition. Bag 1 is the root, and each edge goes from parent to child.

use std::io::{self, Write};

use itertools::Itertools;

use super::kind::Kind;
use crate::base::VarId;
use crate::decomposition::{Hypertree, Tree};
use crate::formats::words;
use crate::network::Network;

pub fn write(out: &mut impl Write, tree: &Tree, variable_count: usize) -> io::Result<()> {
    let bags = tree.clusters().iter().map(|cluster| cluster.vars());
    let largest = bags.clone().map(<[VarId]>::len).max().unwrap_or(0);
    writeln!(out, "s td {} {largest} {variable_count}", tree.len())?;
    write_tree(
        out,
        bags,
        tree.edges()
            .map(|(parent, child)| (parent.index(), child.index())),
    )
}

/// Weights of 0 are left out, as in the challenge itself.
pub fn write_hypertree(
    out: &mut impl Write,
    hypertree: &Hypertree,
    kind: Kind,
    network: &Network,
) -> io::Result<()> {
    let nodes = &hypertree.nodes;
    writeln!(
        out,
        "s {} {} {} {} {}",
        kind.name(),
        nodes.len(),
        hypertree.width(),
        network.variable_count(),
        network.constraints().len()
    )?;
    write_tree(
        out,
        nodes.iter().map(|node| &node.bag[..]),
        hypertree.edges(),
    )?;
    for (number, node) in (1..).zip(nodes) {
        for constraint in node.cover.iter().sorted() {
            out.write_all(b"w ")?;
            words::write_line(out, [number, constraint.0 + 1, 1])?;
        }
    }
    Ok(())
}

fn write_tree<'a>(
    out: &mut impl Write,
    bags: impl Iterator<Item = &'a [VarId]>,
    mut edges: impl Iterator<Item = (usize, usize)>,
) -> io::Result<()> {
    for (number, bag) in (1..).zip(bags) {
        out.write_all(b"b ")?;
        let vertices = bag.iter().map(|var| var.0 + 1).sorted_unstable();
        words::write_line(out, [number].into_iter().chain(vertices))?;
    }
    edges.try_for_each(|(parent, child)| {
        words::write_line(out, [parent as u32 + 1, child as u32 + 1])
    })
}
