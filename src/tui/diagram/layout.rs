//! The best of several attempts at placing the nodes and routing the edges.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::placement::{self, Slot};
use super::routing::{Route, RoutingGrid};
use crate::layout::Layout;

const MOST_NODES: usize = 20;
const MOST_EXTRA_EDGES: usize = 4;
/// For a graph that comes with its places.
const MOST_PLACED_NODES: usize = 100;
/// Given places are rounded to so many steps of the drawing's width and height.
const STEPS: i32 = 2520;

/// An attempt costs about the square of the edges, and larger graphs get fewer attempts.
const EFFORT: usize = 2400;

/// Boxes with no more clutter than this are taken without trying brackets.
const TOLERATED_CLUTTER: usize = 6;

/// By the size of the grid.
type Placements = FxHashMap<Slot, Vec<Vec<Slot>>>;

/// All that a layout depends on, so that nodes stay put while the user steps.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Brief {
    /// Choices of a width for each node's label, the roomiest first.
    pub label_widths: Vec<Vec<i32>>,
    pub edges: Vec<(usize, usize)>,
    /// If given, the nodes keep to these as nearly as they can. See [`Self::rounded_places`].
    pub places: Option<Vec<Slot>>,
    /// The run of line wanted between neighbours in a row.
    pub gap: i32,
    pub room: (i32, i32),
}

impl Brief {
    /// With many cycles, only a graph that lies like a grid is tidy in boxes.
    pub fn is_within_reach(nodes: usize, edges: usize, has_places: bool) -> bool {
        if has_places {
            (1..=MOST_PLACED_NODES).contains(&nodes) && edges <= 2 * nodes
        } else {
            (1..=MOST_NODES).contains(&nodes) && edges <= nodes + MOST_EXTRA_EDGES
        }
    }

    pub fn rounded_places(layout: &Layout) -> Vec<Slot> {
        let step = |at: f64, size: f64| (at / size.max(1e-9) * f64::from(STEPS)).round() as i32;
        layout
            .points
            .iter()
            .map(|point| (step(point.x, layout.size.x), step(point.y, layout.size.y)))
            .collect()
    }
}

#[derive(Clone)]
pub struct Diagram {
    pub frames: Vec<Frame>,
    /// One for each edge given.
    pub routes: Vec<Route>,
    grid: RoutingGrid,
}

impl Diagram {
    /// Uses the first choice of label widths at which the graph can be drawn legibly.
    pub(super) fn new(brief: &Brief) -> Option<Self> {
        let Brief {
            label_widths,
            edges,
            ..
        } = brief;
        // Different sizes of node often come to the same grid of slots, and so to the same
        // placements.
        let mut placements = Placements::default();
        let mut attempt =
            |widths: &[i32], height| Self::best_of_attempts(brief, widths, height, &mut placements);
        // Boxes are handsomer, but take rows that a larger graph needs to lie straight.
        let boxed = label_widths.iter().find_map(|widths| attempt(widths, 3));
        if boxed
            .as_ref()
            .is_some_and(|boxed| boxed.clutter() <= TOLERATED_CLUTTER)
        {
            return boxed;
        }
        let bracketed = label_widths.iter().find_map(|widths| attempt(widths, 1));
        let plainest = label_widths[1..]
            .iter()
            .flat_map(|widths| [3, 1].map(|height| attempt(widths, height)));
        let candidates = [boxed, bracketed]
            .into_iter()
            .chain(plainest)
            .flatten()
            .filter(|diagram| {
                diagram.crossings() <= 1
                    && diagram.clutter() <= TOLERATED_CLUTTER + edges.len().min(8)
            });
        candidates.min_by_key(|diagram| {
            diagram.clutter()
                + if diagram.frames[0].height == 1 {
                    TOLERATED_CLUTTER
                } else {
                    0
                }
        })
    }

    /// Bends, and crossings at the price of several bends each.
    fn clutter(&self) -> usize {
        4 * self.crossings()
            + self
                .routes
                .iter()
                .flat_map(|route| &route.cells)
                .filter(|(.., from, to)| from != to)
                .count()
    }

    fn best_of_attempts(
        brief: &Brief,
        label_widths: &[i32],
        height: i32,
        placements: &mut Placements,
    ) -> Option<Self> {
        let &Brief {
            ref edges,
            gap,
            room,
            ..
        } = brief;
        let widths = label_widths
            .iter()
            .map(|label| label + if height == 3 { 4 } else { 2 })
            .collect_vec();
        let widest = widths.iter().copied().max()?;
        if let Some(places) = &brief.places {
            let most = ((room.0 + gap) / (widest + gap), (room.1 + 1) / (height + 1));
            let drawn = slots_near(places, most).filter_map(|slots| {
                Self::routed(spread(&slots, &widths, height, gap, room), edges, room)
            });
            return drawn.min_by_key(Self::clutter);
        }
        // No more slots than could be of use, or small graphs sprawl.
        let side = widths.len().isqrt() as i32 + 2;
        let slots = (
            ((room.0 + gap) / (widest + gap)).min(side + 2),
            ((room.1 + 1) / (height + 1)).min(side),
        );
        if slots.0 * slots.1 < widths.len() as i32 {
            return None;
        }
        let attempts = (EFFORT / edges.len().max(1).pow(2)).clamp(1, 6) as u64;
        let place = |seed| placement::place(widths.len(), edges, slots, seed);
        let placements = placements
            .entry(slots)
            .or_insert_with(|| (0..attempts).map(place).unique().collect());
        let drawn = placements.iter().filter_map(|slots| {
            Self::routed(spread(slots, &widths, height, gap, room), edges, room)
        });
        drawn.min_by_key(|diagram| diagram.routes.iter().map(|route| route.cost).sum::<u32>())
    }

    fn routed(frames: Vec<Frame>, edges: &[(usize, usize)], room: (i32, i32)) -> Option<Self> {
        let mut diagram = Self {
            grid: RoutingGrid::new(&frames, room),
            frames,
            routes: Vec::new(),
        };
        diagram.routes = diagram
            .route_more(edges)
            .into_iter()
            .collect::<Option<_>>()?;
        Some(diagram)
    }

    /// Routes further edges round those already there, the shortest first.
    pub fn route_more(&mut self, edges: &[(usize, usize)]) -> Vec<Option<Route>> {
        let mut routes = vec![None; edges.len()];
        let span = |&index: &usize| {
            let a = self.frames[edges[index].0].centre();
            let b = self.frames[edges[index].1].centre();
            (
                a.0 != b.0 && a.1 != b.1,
                (a.0 - b.0).abs() + 2 * (a.1 - b.1).abs(),
            )
        };
        for index in (0..edges.len()).sorted_by_key(span) {
            routes[index] = self
                .grid
                .route(self.frames[edges[index].0], self.frames[edges[index].1]);
        }
        routes
    }

    pub fn crossings(&self) -> usize {
        self.grid.crossings
    }

    /// A place on the route for a label, taken so that no other label gets it.
    pub fn claim_label(&mut self, edge: usize, label_width: i32) -> Option<(i32, i32)> {
        self.grid.claim_label(&self.routes[edge], label_width)
    }
}

/// The places rounded to the few coarsest grids, of at most this size, that keep them all apart.
fn slots_near(places: &[Slot], most: Slot) -> impl Iterator<Item = Vec<Slot>> {
    const ATTEMPTS: usize = 4;
    let round = |at: i32, count: i32| (at * (count - 1) + STEPS / 2) / STEPS;

    let grids = (1..=most.0)
        .cartesian_product(1..=most.1)
        .sorted_by_key(|(columns, rows)| columns * rows);
    let rounded = grids.map(move |(columns, rows)| {
        places
            .iter()
            .map(|place| (round(place.0, columns), round(place.1, rows)))
            .collect_vec()
    });
    rounded
        .filter(|slots| slots.iter().all_unique())
        .take(ATTEMPTS)
}

/// Turns slots into frames, evenly spaced about the middle of the room.
fn spread(slots: &[Slot], widths: &[i32], height: i32, gap: i32, room: (i32, i32)) -> Vec<Frame> {
    let axis = |count: i32, size: i32, least_gap: i32, most_gap: i32, margin: i32, room: i32| {
        // The margin lets an edge go round the outside.
        let pitch = ((room - 2 * margin - size) / (count - 1).max(1))
            .clamp(size + least_gap, size + most_gap.max(least_gap));
        ((room - size - pitch * (count - 1)) / 2, pitch)
    };
    let widest = widths.iter().copied().max().unwrap_or(0);
    let (columns, rows) = slots.iter().fold((0, 0), |(columns, rows), slot| {
        (columns.max(slot.0 + 1), rows.max(slot.1 + 1))
    });
    let (left, across) = axis(columns, widest, gap, 9, 2, room.0);
    let (top, down) = axis(
        rows,
        height,
        1,
        3,
        i32::from(height == 1 || rows < 3),
        room.1,
    );
    let frame = |(slot, &width): (&Slot, &i32)| Frame {
        x: left + slot.0 * across + widest / 2 - width / 2,
        y: top + slot.1 * down,
        width,
        height,
    };
    slots.iter().zip(widths).map(frame).collect()
}
