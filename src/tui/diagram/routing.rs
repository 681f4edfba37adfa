//! Finds each edge its cheapest path through the free cells, by A*. Edges may cross at right
//! angles, at a price, and never share a cell otherwise.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Frame;

const BEND: u32 = 5;
const CROSSING: u32 = 24;
/// For running along the side of a node, which reads as touching it.
const HUGGING: u32 = 3;
/// How far a route may stray from the nodes.
const MARGIN: i32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Right,
    Down,
    Left,
}

use Direction::*;

const DIRECTIONS: [Direction; 4] = [Up, Right, Down, Left];

impl Direction {
    pub(super) fn step_from(self, x: i32, y: i32) -> (i32, i32) {
        match self {
            Up => (x, y - 1),
            Right => (x + 1, y),
            Down => (x, y + 1),
            Left => (x - 1, y),
        }
    }

    fn turned(self, quarters: usize) -> Self {
        DIRECTIONS[(self as usize + quarters) % 4]
    }

    fn is_vertical(self) -> bool {
        matches!(self, Up | Down)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Free,
    Node,
    Line {
        vertical: bool,
    },
    /// A corner, a crossing, a label, or off the grid.
    Taken,
}

#[derive(Clone, Debug)]
pub struct Route {
    /// Each cell, with the heading on the way in and on the way out.
    pub(super) cells: Vec<(i32, i32, Direction, Direction)>,
    /// Where it meets each node, with the direction away from the node.
    pub(super) ports: [(i32, i32, Direction); 2],
    pub(super) cost: u32,
}

#[derive(Clone)]
pub(super) struct RoutingGrid {
    area: Frame,
    cells: Vec<Cell>,
    pub crossings: usize,
}

/// What it costs for an edge to leave a node at this cell, if it may.
fn port_cost(frame: Frame, x: i32, y: i32, outward: Direction) -> Option<u32> {
    let (centre, inset) = (frame.centre(), i32::from(frame.height > 1));
    let is_port = match outward {
        Left | Right => {
            y == centre.1
                && x == if outward == Left {
                    frame.x
                } else {
                    frame.x + frame.width - 1
                }
        }
        Up | Down => {
            (frame.x + inset..frame.x + frame.width - inset).contains(&x)
                && y == if outward == Up {
                    frame.y
                } else {
                    frame.y + frame.height - 1
                }
        }
    };
    is_port.then(|| {
        if outward.is_vertical() {
            2 * x.abs_diff(centre.0)
        } else {
            0
        }
    })
}

fn cells_of(frame: Frame) -> impl Iterator<Item = (i32, i32)> {
    (frame.y..frame.y + frame.height)
        .flat_map(move |y| (frame.x..frame.x + frame.width).map(move |x| (x, y)))
}

impl RoutingGrid {
    pub fn new(frames: &[Frame], room: (i32, i32)) -> Self {
        let extent = |bounds: &dyn Fn(&Frame) -> (i32, i32), room: i32| {
            let start = (frames
                .iter()
                .map(|frame| bounds(frame).0)
                .min()
                .unwrap_or(0)
                - MARGIN)
                .max(0);
            (
                start,
                (frames
                    .iter()
                    .map(|frame| bounds(frame).1)
                    .max()
                    .unwrap_or(0)
                    + MARGIN)
                    .min(room)
                    - start,
            )
        };
        let (x, width) = extent(&|frame| (frame.x, frame.x + frame.width), room.0);
        let (y, height) = extent(&|frame| (frame.y, frame.y + frame.height), room.1);
        let mut grid = Self {
            area: Frame {
                x,
                y,
                width,
                height,
            },
            cells: vec![Cell::Free; (width * height).max(0) as usize],
            crossings: 0,
        };
        frames
            .iter()
            .flat_map(|&frame| cells_of(frame))
            .for_each(|(x, y)| grid.set(x, y, Cell::Node));
        grid
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        let (x, y) = (x - self.area.x, y - self.area.y);
        ((0..self.area.width).contains(&x) && (0..self.area.height).contains(&y))
            .then(|| (y * self.area.width + x) as usize)
    }

    fn get(&self, (x, y): (i32, i32)) -> Cell {
        self.index(x, y)
            .map_or(Cell::Taken, |index| self.cells[index])
    }

    fn set(&mut self, x: i32, y: i32, cell: Cell) {
        if let Some(index) = self.index(x, y) {
            self.cells[index] = cell;
        }
    }

    /// The cost of moving into a cell, if that is allowed.
    fn entry_cost(&self, (x, y): (i32, i32), heading: Direction) -> Option<u32> {
        let toll = match self.get((x, y)) {
            Cell::Free => 0,
            Cell::Line { vertical } if vertical != heading.is_vertical() => CROSSING,
            _ => return None,
        };
        let hugs = [1, 3]
            .iter()
            .any(|&turn| self.get(heading.turned(turn).step_from(x, y)) == Cell::Node);
        Some(toll + 1 + u32::from(heading.is_vertical()) + if hugs { HUGGING } else { 0 })
    }

    pub fn route(&mut self, source: Frame, target: Frame) -> Option<Route> {
        let distance_left = |(x, y): (i32, i32)| {
            let outside = |at: i32, start: i32, len: i32| {
                (start - at - 1).max(at - start - len).max(0) as u32
            };
            outside(x, target.x, target.width) + 2 * outside(y, target.y, target.height)
        };
        // A state is a cell with the heading on entering it. One extra state stands for arrival.
        let arrived = self.cells.len() * 4;
        let mut best: Vec<(u32, Option<usize>)> = vec![(u32::MAX, None); arrived + 1];
        let mut queue = BinaryHeap::new();
        let mut last_heading = Up;
        let offer = |best: &mut Vec<(u32, _)>,
                     queue: &mut BinaryHeap<_>,
                     cell: (i32, i32),
                     heading: Direction,
                     cost: u32,
                     before| {
            let cost = cost + self.entry_cost(cell, heading)?;
            let state = self.index(cell.0, cell.1)? * 4 + heading as usize;
            (cost < best[state].0).then(|| {
                best[state] = (cost, before);
                queue.push(Reverse((cost + distance_left(cell), state)));
            })
        };
        for ((x, y), heading) in
            cells_of(source).flat_map(|cell| DIRECTIONS.map(|heading| (cell, heading)))
        {
            port_cost(source, x, y, heading).and_then(|cost| {
                offer(
                    &mut best,
                    &mut queue,
                    heading.step_from(x, y),
                    heading,
                    cost,
                    None,
                )
            });
        }
        while let Some(Reverse((_, state))) =
            queue.pop().filter(|&Reverse((_, state))| state != arrived)
        {
            let (x, y, heading) = self.decode(state);
            let turns: &[usize] = if self.get((x, y)) == Cell::Free {
                &[0, 1, 3]
            } else {
                &[0]
            };
            for &turn in turns {
                let onward = heading.turned(turn);
                let cost = best[state].0 + if turn == 0 { 0 } else { BEND };
                let next = onward.step_from(x, y);
                match port_cost(target, next.0, next.1, onward.turned(2)) {
                    Some(port) if cost + port < best[arrived].0 => {
                        (best[arrived], last_heading) = ((cost + port, Some(state)), onward);
                        queue.push(Reverse((cost + port, arrived)));
                    }
                    _ => drop(offer(
                        &mut best,
                        &mut queue,
                        next,
                        onward,
                        cost,
                        Some(state),
                    )),
                }
            }
        }
        let mut cells = Vec::new();
        for state in std::iter::successors(best[arrived].1, |&state| best[state].1) {
            let (x, y, heading) = self.decode(state);
            cells.push((x, y, heading, std::mem::replace(&mut last_heading, heading)));
        }
        self.lay(cells, best[arrived].0)
    }

    fn decode(&self, state: usize) -> (i32, i32, Direction) {
        let cell = (state / 4) as i32;
        (
            self.area.x + cell % self.area.width,
            self.area.y + cell / self.area.width,
            DIRECTIONS[state % 4],
        )
    }

    /// Takes the cells, which run from the target back to the source.
    fn lay(&mut self, cells: Vec<(i32, i32, Direction, Direction)>, cost: u32) -> Option<Route> {
        let port = |x, y, inward: Direction| {
            (
                inward.step_from(x, y).0,
                inward.step_from(x, y).1,
                inward.turned(2),
            )
        };
        let &(last_x, last_y, _, arriving) = cells.first()?;
        let &(first_x, first_y, leaving, _) = cells.last()?;
        for &(x, y, from, to) in &cells {
            let crosses = self.get((x, y)) != Cell::Free;
            self.crossings += usize::from(crosses);
            self.set(
                x,
                y,
                if crosses || from != to {
                    Cell::Taken
                } else {
                    Cell::Line {
                        vertical: from.is_vertical(),
                    }
                },
            );
        }
        Some(Route {
            ports: [
                port(first_x, first_y, leaving.turned(2)),
                port(last_x, last_y, arriving),
            ],
            cells,
            cost,
        })
    }

    /// The free stretch on or across the route that is nearest its middle.
    pub fn claim_label(&mut self, route: &Route, width: i32) -> Option<(i32, i32)> {
        let on_route = |cell: (i32, i32)| route.cells.iter().any(|&(x, y, ..)| (x, y) == cell);
        let usable = |cell| {
            self.get(cell) == Cell::Free
                || matches!(self.get(cell), Cell::Line { .. }) && on_route(cell)
        };
        let starts = route.cells.iter().enumerate().map(|(index, &(x, y, ..))| {
            (
                (2 * index + 1).abs_diff(route.cells.len()),
                x - width / 2,
                y,
            )
        });
        let (_, start, y) = starts
            .filter(|&(_, start, y)| (start..start + width).all(|x| usable((x, y))))
            .min()?;
        (start - 1..=start + width).for_each(|x| self.set(x, y, Cell::Taken));
        Some((start, y))
    }
}
