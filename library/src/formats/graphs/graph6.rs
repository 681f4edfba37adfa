//! McKay's graph6 and sparse6: a graph as one line of printable characters, six bits to each.

use super::edges::Edges;
use crate::base::VarId;
use crate::base::text::counted;
use crate::formats::builder::{MOST_VARIABLES, within};
use crate::formats::{Builder, Diagnostic, Document, Read};
use crate::network::Domain;

/// The character that stands for six zeros, and the one for six ones.
const ZEROS: u8 = b'?';
const ONES: u8 = b'~';

/// A line's number of vertices, and the characters that give its edges.
struct Encoded<'a> {
    is_sparse: bool,
    vertices: usize,
    body: &'a [u8],
}

fn bits(bytes: &[u8]) -> impl Iterator<Item = bool> {
    bytes.iter().flat_map(|byte| {
        (0..6)
            .rev()
            .map(move |place| (byte - ZEROS) >> place & 1 == 1)
    })
}

fn number(bits: impl Iterator<Item = bool>) -> usize {
    bits.fold(0, |number, bit| 2 * number + usize::from(bit))
}

impl<'a> Encoded<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let line = line
            .trim_start_matches(">>graph6<<")
            .trim_start_matches(">>sparse6<<");
        let is_sparse = line.starts_with(':');
        let bytes = line.strip_prefix(':').unwrap_or(line).as_bytes();
        if !bytes.iter().all(|byte| (ZEROS..=ONES).contains(byte)) {
            return None;
        }
        let (size, body) = match bytes {
            [ONES, ONES, rest @ ..] => rest.split_at_checked(6)?,
            [ONES, rest @ ..] => rest.split_at_checked(3)?,
            _ => bytes.split_at_checked(1)?,
        };
        Some(Self {
            is_sparse,
            vertices: number(bits(size)),
            body,
        })
    }

    /// The characters that the upper triangle of its adjacency matrix takes.
    fn dense_length(&self) -> usize {
        (self
            .vertices
            .saturating_mul(self.vertices.saturating_sub(1))
            / 2)
        .div_ceil(6)
    }
}

pub fn has_signature(start: &str) -> bool {
    // A line this long has been cut off where the start of the text ends.
    const CUT_OFF: usize = 60_000;
    let is_graph = |word: &str| {
        Encoded::of(word).is_some_and(|graph| {
            graph.is_sparse || graph.body.len() == graph.dense_length() || word.len() > CUT_OFF
        })
    };
    let mut lines = start
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .peekable();
    start.starts_with(">>graph6<<")
        || start.starts_with(">>sparse6<<")
        || lines.peek().is_some() && lines.all(is_graph)
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut lines = text.split_whitespace();
    let line = lines.next().unwrap_or(text);
    let error = |message: String| Diagnostic::new(message).at_part(text, line);
    let graph =
        Encoded::of(line).ok_or_else(|| error("this is neither graph6 nor sparse6".into()))?;
    let count = within(graph.vertices, MOST_VARIABLES, "vertices")?;
    if !graph.is_sparse && graph.body.len() != graph.dense_length() {
        return Err(error(format!(
            "a graph of {count} vertices takes {}, and this has {}",
            counted(graph.dense_length(), "character"),
            graph.body.len()
        )));
    }

    let mut edges = Edges::new(builder);
    edges.builder.numbered("", 0, count, &Domain::first(0))?;
    if graph.is_sparse {
        read_sparse(&graph, &mut edges)?;
    } else {
        let pairs = (0..count).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        for (ends, _) in pairs.zip(bits(graph.body)).filter(|&(_, is_edge)| is_edge) {
            edges.add(ends.map(VarId::new))?;
        }
    }
    if let others @ 1.. = lines.count() {
        edges.notices.add(&format!(
            "the file has {} graphs, and only the first is read",
            others + 1
        ));
    }
    edges.finish()
}

/// Each group of bits may advance the present vertex by one, and then names a vertex: a later one
/// to move on to, or else a neighbour.
fn read_sparse(graph: &Encoded, edges: &mut Edges) -> Read<()> {
    let width = (graph.vertices.next_power_of_two().ilog2() as usize).max(1);
    let (mut bits, mut present) = (bits(graph.body), 0);
    for _ in 0..graph.body.len() * 6 / (width + 1) {
        present += usize::from(bits.next() == Some(true));
        let named = number(bits.by_ref().take(width));
        // The last character is padded with ones, which run past the last vertex.
        if present.max(named) >= graph.vertices {
            break;
        } else if named > present {
            present = named;
        } else {
            edges.add([named, present].map(VarId::new))?;
        }
    }
    Ok(())
}
