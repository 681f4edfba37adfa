//! A tidy drawing of a tree, in the most detailed style that fits.
//!
//! It grows down from its root if it can, and else to the right, or from its centre. *Along* is the
//! way that it grows, and *across* the other.

use itertools::Itertools;

use super::labels::{arrow, tag, tuple_count, words};
use super::measures::Measures;
use crate::base::ClusterId;
use crate::decomposition::Tree;
use crate::layout::RootedTree;
use crate::tui::canvas::{Canvas, Target, width};
use crate::tui::diagram::Frame;
use crate::tui::line_grid::LineGrid;
use crate::tui::panes::PaneContext;
use crate::tui::pen::Pen;
use crate::tui::theme::Ink;
use crate::view::Subject;

const ANY_WIDTH: i32 = 1000;
const MOST_WITH_VARIABLES: usize = 60;
const MOST_BARE: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Boxes,
    /// The variables in one row.
    Brackets,
    Tags,
    Dots,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Growth {
    Down,
    Right,
}

pub(super) struct NodeLink<'a> {
    style: Style,
    growth: Growth,
    hung: &'a RootedTree,
    frames: Vec<Frame>,
    /// For each level, where along the links from it fan out.
    forks: Vec<i32>,
}

impl Growth {
    /// Turns `(along, across)` into `(x, y)`, and back.
    fn turn(self, (along, across): (i32, i32)) -> (i32, i32) {
        match self {
            Self::Down => (across, along),
            Self::Right => (along, across),
        }
    }
}

impl Style {
    fn shows_separators(self, growth: Growth) -> bool {
        self == Self::Boxes || self == Self::Brackets && growth == Growth::Down
    }

    fn size(self, context: &PaneContext, tree: &Tree, id: ClusterId) -> (i32, i32) {
        let variables = || width(&words(context, tree[id].vars(), ANY_WIDTH));
        let tag = width(&tag(context, tree, id));
        match self {
            // Wide enough for the largest table, so that boxes keep their size as tables appear.
            Self::Boxes => (
                variables().max(tag).max(width(
                    &context.network().combinations(tree[id].vars()).to_string(),
                )) + 4,
                3,
            ),
            Self::Brackets => (tag + 1 + variables() + 2, 1),
            Self::Tags => (tag, 1),
            Self::Dots => (1, 1),
        }
    }
}

/// A link goes by the child in the tree itself, whichever way the drawing hangs.
fn link_between(a: usize, b: usize) -> ClusterId {
    ClusterId::new(a.max(b))
}

impl<'a> NodeLink<'a> {
    pub fn with_variables(
        canvas: &Canvas,
        context: &PaneContext,
        tree: &Tree,
        measures: &'a Measures,
    ) -> Option<Self> {
        if tree.len() > MOST_WITH_VARIABLES {
            return None;
        }
        let styles = [Style::Boxes, Style::Brackets];
        Self::first_to_fit(styles, canvas, context, tree, measures)
    }

    pub fn bare(
        canvas: &Canvas,
        context: &PaneContext,
        tree: &Tree,
        measures: &'a Measures,
    ) -> Option<Self> {
        if tree.len() > MOST_BARE {
            return None;
        }
        let styles = [Style::Tags, Style::Dots];
        Self::first_to_fit(styles, canvas, context, tree, measures)
    }

    fn first_to_fit(
        styles: [Style; 2],
        canvas: &Canvas,
        context: &PaneContext,
        tree: &Tree,
        measures: &'a Measures,
    ) -> Option<Self> {
        let separators = tree
            .ids()
            .map(|id| width(&words(context, tree[id].separator(), ANY_WIDTH)))
            .collect_vec();
        styles.iter().find_map(|&style| {
            let sizes = tree
                .ids()
                .map(|id| style.size(context, tree, id))
                .collect_vec();
            let mut postures = itertools::iproduct!(
                [&measures.rooted, &measures.centred],
                [Growth::Down, Growth::Right],
                [4, 2, 1, 0]
            );
            postures.find_map(|(hung, growth, air)| {
                let separators = if style.shows_separators(growth) {
                    &separators[..]
                } else {
                    &[]
                };
                let (drawing, bounds) =
                    Self::arranged(style, growth, hung, &sizes, separators, air);
                drawing.centred_in(canvas, bounds)
            })
        })
    }

    /// `separators` has the width of each link's label, or is empty. `air` adds to every gap.
    /// Returns the drawing with its bounds.
    fn arranged(
        style: Style,
        growth: Growth,
        hung: &'a RootedTree,
        sizes: &[(i32, i32)],
        separators: &[i32],
        air: i32,
    ) -> (Self, Frame) {
        let mut labels = vec![0; sizes.len()];
        for (parent, child) in hung.edges().filter(|_| !separators.is_empty()) {
            labels[child] = separators[link_between(parent, child)];
        }
        // Going down, a label stands to the right of its link, and must miss the next link.
        let (breadths, gap) = match growth {
            Growth::Down => (
                sizes
                    .iter()
                    .zip(&labels)
                    .map(|(size, label)| size.0.max(2 * label + i32::from(*label > 0) * 3))
                    .collect_vec(),
                1 + air,
            ),
            Growth::Right => (
                sizes.iter().map(|size| size.1).collect(),
                i32::from(air >= 2),
            ),
        };
        let starts = hung.tidy(&breadths, gap);

        let (mut frames, mut forks) = (vec![Frame::default(); sizes.len()], Vec::new());
        let mut end = 0;
        for level in hung
            .order
            .chunk_by(|&a, &b| hung.depths[a] == hung.depths[b])
        {
            let label = level.iter().map(|&node| labels[node]).max().unwrap_or(0);
            let mut parents = hung
                .order
                .iter()
                .filter(|&&node| hung.depths[node] + 1 == hung.depths[level[0]]);
            let fans_out = parents.any(|&parent| hung.children[parent].len() > 1);
            let link = match growth {
                _ if forks.is_empty() => 0,
                Growth::Down => 1 + i32::from(fans_out && label > 0 || air >= 2 && label == 0),
                Growth::Right if label > 0 => label + 5,
                Growth::Right => 2 + air,
            };
            let along = end + link;
            for &node in level {
                let (length, breadth) = growth.turn(sizes[node]);
                let (x, y) = growth.turn((along, starts[node] + breadths[node] / 2 - breadth / 2));
                frames[node] = Frame {
                    x,
                    y,
                    width: sizes[node].0,
                    height: sizes[node].1,
                };
                end = end.max(along + length);
            }
            forks.push(end);
        }
        let drawing = Self {
            style,
            growth,
            hung,
            frames,
            forks,
        };
        let bounds = drawing.bounds(&labels);
        (drawing, bounds)
    }

    /// Round all the nodes and labels.
    fn bounds(&self, labels: &[i32]) -> Frame {
        let label_end = |frame: &Frame, label: i32| {
            if self.growth == Growth::Down && label > 0 {
                frame.centre().0 + 2 + label
            } else {
                0
            }
        };
        let x = self.frames.iter().map(|frame| frame.x).min().unwrap_or(0);
        let right = self
            .frames
            .iter()
            .zip(labels)
            .map(|(frame, &label)| label_end(frame, label).max(frame.x + frame.width));
        let bottom = self.frames.iter().map(|frame| frame.y + frame.height);
        Frame {
            x,
            y: 0,
            width: right.max().unwrap_or(0) - x,
            height: bottom.max().unwrap_or(0),
        }
    }

    /// `None` if it does not fit.
    fn centred_in(mut self, canvas: &Canvas, bounds: Frame) -> Option<Self> {
        let spare = (canvas.width - bounds.width, canvas.height - bounds.height);
        let shift = (spare.0 / 2 - bounds.x, spare.1 / 2);
        for frame in &mut self.frames {
            (frame.x, frame.y) = (frame.x + shift.0, frame.y + shift.1);
        }
        self.forks
            .iter_mut()
            .for_each(|fork| *fork += self.growth.turn(shift).0);
        (spare.0 >= 0 && spare.1 >= 0).then_some(self)
    }

    /// The corners of a link, from the parent's last cell to the child's first.
    fn path(&self, parent: usize, child: usize) -> [(i32, i32); 4] {
        let (from, to) = (self.frames[parent], self.frames[child]);
        let turn = |pair| self.growth.turn(pair);
        let leaves = turn((from.x + from.width - 1, from.y + from.height - 1)).0;
        let arrives = turn((to.x, to.y)).0;
        let own = turn(from.centre()).1;
        let theirs = turn(to.centre()).1;
        let fork = self.forks[self.hung.depths[parent]];
        [
            (leaves, own),
            (fork, own),
            (fork, theirs),
            (arrives, theirs),
        ]
        .map(turn)
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        context: &PaneContext,
        tree: &Tree,
        measures: &Measures,
    ) {
        let pen = |(parent, child)| {
            let pen = context.link_pen(link_between(parent, child));
            Pen {
                heavy: matches!(pen.ink, Ink::Involved | Ink::Accent),
                ..pen
            }
        };
        let mut lines = LineGrid::default();
        for edge in self.hung.edges() {
            for (from, to) in self.path(edge.0, edge.1).into_iter().tuple_windows() {
                lines.line(from, to, pen(edge));
            }
        }
        lines.draw(canvas);
        for id in tree.ids() {
            self.draw_node(canvas, context, tree, measures, id);
        }
        for edge in self.hung.edges() {
            self.draw_link_marks(canvas, context, tree, edge, pen(edge).ink);
        }
    }

    fn draw_node(
        &self,
        canvas: &mut Canvas,
        context: &PaneContext,
        tree: &Tree,
        measures: &Measures,
        id: ClusterId,
    ) {
        let frame = self.frames[id];
        let ink = context.cluster_ink(id);
        let target = Target::Subject(Subject::Cluster(id));
        let (tag, variables) = (tag(context, tree, id), || {
            vec![(words(context, tree[id].vars(), ANY_WIDTH), ink)]
        });
        let shaded = if matches!(ink, Ink::Plain | Ink::Faint) {
            Ink::Heat(measures.heat(id))
        } else {
            ink
        };
        match self.style {
            Style::Boxes => {
                frame.draw(canvas, &variables(), ink.unreversed(), target);
                canvas.put(frame.x + 1, frame.y, &tag, ink.unreversed());
                if let Some((count, ink)) = tuple_count(context, id) {
                    canvas.put_right(frame.x + frame.width - 1, frame.y + 2, &count, ink);
                }
            }
            Style::Brackets => {
                let x = canvas.put(frame.x, frame.y, &format!("{tag} "), ink.unreversed());
                Frame {
                    x,
                    width: frame.x + frame.width - x,
                    ..frame
                }
                .draw(canvas, &variables(), ink.unreversed(), target);
            }
            Style::Tags => _ = canvas.put(frame.x, frame.y, &tag, shaded),
            Style::Dots => {
                let dot = if id == measures.costliest[0] {
                    "◆"
                } else {
                    ["·", "•", "●", "■"][usize::from(measures.heat(id))]
                };
                canvas.put(frame.x, frame.y, dot, shaded);
            }
        }
        canvas.target(frame.x, frame.y, frame.width, target);
    }

    /// Where the link meets its boxes, its separator, and an arrow once a message has passed.
    fn draw_link_marks(
        &self,
        canvas: &mut Canvas,
        context: &PaneContext,
        tree: &Tree,
        (parent, child): (usize, usize),
        ink: Ink,
    ) {
        let link = link_between(parent, child);
        let [leaves, _, fork, arrives] = self.path(parent, child);
        let (ports, arrows, last) = match self.growth {
            Growth::Down => (["┬", "┴"], ["▲", "▼", "↕"], (arrives.0, arrives.1 - 1)),
            Growth::Right => (["├", "┤"], ["◀", "▶", "↔"], (arrives.0 - 1, arrives.1)),
        };
        if self.style == Style::Boxes {
            for ((x, y), port, node) in [(leaves, ports[0], parent), (arrives, ports[1], child)] {
                // A long tag or count may have taken the port's place.
                if canvas.is_frame_at(x, y) {
                    canvas.put(
                        x,
                        y,
                        port,
                        context.cluster_ink(ClusterId::new(node)).unreversed(),
                    );
                }
            }
        }
        let target = Target::Subject(Subject::Separator(link));
        if self.style.shows_separators(self.growth) {
            let label = format!(" {} ", words(context, tree[link].separator(), ANY_WIDTH));
            let (x, y) = if self.growth == Growth::Down {
                (last.0 + 1, last.1)
            } else {
                (fork.0 + 2, fork.1)
            };
            let is_selected = context.selection == Some(Subject::Separator(link));
            canvas.put(
                x,
                y,
                if self.growth == Growth::Down {
                    label.trim_end()
                } else {
                    &label
                },
                if is_selected { Ink::Selected } else { ink },
            );
            canvas.target(x, y, width(&label), target);
        }
        canvas.target(last.0, last.1, 1, target);
        if let Some(arrow) = arrow(context, link, child < parent, arrows) {
            canvas.put(last.0, last.1, arrow, ink);
        }
    }
}
