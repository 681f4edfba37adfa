//! A tree of short labels, drawn from the top down with two rows to a level.

use itertools::Itertools;

use crate::layout::RootedTree;
use crate::tui::canvas::{Canvas, Span, Target, spans_width};
use crate::tui::line_grid::LineGrid;
use crate::tui::pen::Pen;
use crate::tui::scroll::Scroll;
use crate::view::Subject;

pub(super) struct Tier {
    /// An earlier node. Only the first has none.
    pub parent: Option<usize>,
    pub label: Vec<Span>,
    /// Goes under the label of a leaf.
    pub note: Vec<Span>,
    /// For the line from its parent.
    pub pen: Pen,
    pub subject: Option<Subject>,
}

pub(super) struct Tiers {
    nodes: Vec<Tier>,
    tree: RootedTree,
    breadths: Vec<i32>,
    starts: Vec<i32>,
}

impl Tiers {
    /// There must be a node.
    pub fn new(nodes: Vec<Tier>) -> Self {
        let edges = nodes
            .iter()
            .enumerate()
            .filter_map(|(child, node)| Some([node.parent?, child]));
        // A note takes its room on the next level, so that no line runs through it.
        let noted = nodes
            .iter()
            .positions(|node| !node.note.is_empty())
            .collect_vec();
        let notes = noted
            .iter()
            .zip(nodes.len()..)
            .map(|(&node, note)| [node, note]);
        let tree = RootedTree::new(nodes.len() + noted.len(), edges.chain(notes), 0);
        let texts = nodes
            .iter()
            .map(|node| &node.label)
            .chain(noted.iter().map(|&node| &nodes[node].note));
        let breadths = texts.map(|text| spans_width(text).max(1)).collect_vec();
        Self {
            starts: tree.tidy(&breadths, 1),
            nodes,
            tree,
            breadths,
        }
    }

    pub fn width(&self) -> i32 {
        self.starts
            .iter()
            .zip(&self.breadths)
            .map(|(start, breadth)| start + breadth)
            .max()
            .unwrap_or(0)
    }

    pub fn height(&self) -> i32 {
        2 * self.tree.depths[..self.nodes.len()]
            .iter()
            .max()
            .map_or(0, |&deepest| deepest as i32 + 1)
    }

    fn middle(&self, node: usize) -> i32 {
        self.starts[node] + self.breadths[node] / 2
    }

    /// Where it does not fit, `anchor` stays in view.
    pub fn draw(&self, canvas: &mut Canvas, anchor: usize, scroll: &mut Scroll) {
        let row = |node: usize| 2 * self.tree.depths[node] as i32;
        let top = scroll
            .rows(
                self.height() as usize,
                canvas.height,
                Some(row(anchor) as usize + 1),
            )
            .start as i32;
        let left = match self.width() - canvas.width {
            excess @ 1.. => (self.middle(anchor) - canvas.width / 2).clamp(0, excess),
            spare => spare / 2,
        };
        let canvas = &mut canvas.window(-left, -top, self.width(), self.height());
        let mut lines = LineGrid::default();
        for (parent, children) in self.tree.children.iter().enumerate() {
            // A line's ends lie in the rows of the labels, which are written over them.
            let (from, y) = (self.middle(parent), row(parent) + 1);
            for &child in children
                .iter()
                .filter(|&&child| child < self.nodes.len())
                .sorted_by_key(|&&child| self.nodes[child].pen.heavy)
            {
                let to = self.middle(child);
                let pen = Pen {
                    heavy: false,
                    ..self.nodes[child].pen
                };
                lines.line((from, y - 1), (from, y), pen);
                lines.line((from, y), (to, y), pen);
                lines.line((to, y), (to, y + 1), pen);
            }
        }
        lines.draw(canvas);
        for (index, node) in self.nodes.iter().enumerate() {
            let start = |spans: &[Span]| self.middle(index) - spans_width(spans) / 2;
            canvas.put_spans(start(&node.label), row(index), &node.label);
            canvas.put_spans(start(&node.note), row(index) + 1, &node.note);
            if let Some(subject) = node.subject {
                canvas.target(
                    self.starts[index],
                    row(index),
                    self.breadths[index],
                    Target::Subject(subject),
                );
            }
        }
    }
}
