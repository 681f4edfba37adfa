//! Where the panes go, and how they share the screen.
//!
//! The network is on the left, and its size does not depend on what the other panes want, so its
//! drawing holds still from phase to phase.

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};

use crate::view::Pane;

/// The least width and height for each arrangement.
const MANY_PANES: (u16, u16) = (96, 18);
const TWO_ACROSS: u16 = 72;
const TWO_DOWN: u16 = 22;
/// No pane that shares a column, or a row, gets less of it than this.
const LEAST_SHARE_DOWN: f64 = 0.33;
const LEAST_SHARE_ACROSS: f64 = 0.42;
/// A network that could use more than this share of the height gets all of it.
const MOST_SHARE_OVER_ORDERING: f64 = 0.6;
/// In deciding whether the ordering goes under the network, fewer rows count as so many.
const LEAST_ROWS_ASSUMED: u16 = 31;
/// Left to right, in the order in which the work flows.
const FLOW: [Pane; 4] = [Pane::Network, Pane::Ordering, Pane::Tree, Pane::Constraints];

/// A pane, with the columns and rows that it could use.
#[derive(Clone, Copy)]
pub struct Claim {
    pub pane: Pane,
    pub size: (i32, i32),
}

/// `claims` are of different panes, the most wanted first. There are at least two.
pub fn arrange(claims: &[Claim], is_enlarged: bool, area: Rect) -> Vec<(Pane, Rect)> {
    let flow = |claim: &Claim| FLOW.iter().position(|&pane| pane == claim.pane);
    let pair = claims[..2]
        .iter()
        .copied()
        .sorted_by_key(flow)
        .collect_vec();
    if is_enlarged {
        vec![(claims[0].pane, area)]
    } else if area.width >= MANY_PANES.0 && area.height >= MANY_PANES.1 {
        two_columns(claims, area)
    } else if area.width >= TWO_ACROSS {
        pair.iter()
            .map(|claim| claim.pane)
            .zip(across(pair[0], pair[1], area))
            .collect()
    } else if area.height >= TWO_DOWN {
        column(&pair, area)
    } else {
        vec![(claims[0].pane, area)]
    }
}

fn two_columns(claims: &[Claim], area: Rect) -> Vec<(Pane, Rect)> {
    let (mut left, mut right): (Vec<Claim>, Vec<Claim>) =
        claims.iter().partition(|claim| claim.pane == Pane::Network);
    let rows = area.height.max(LEAST_ROWS_ASSUMED);
    let leaves_room = f64::from(left[0].size.1) <= MOST_SHARE_OVER_ORDERING * f64::from(rows);
    if leaves_room && right.len() == 3 {
        let rest = (54, i32::from(rows) - left[0].size.1);
        left.extend(
            right
                .extract_if(.., |claim| claim.pane == Pane::Ordering)
                .map(|claim| Claim {
                    size: (rest.0, rest.1.min(left[0].size.1)),
                    ..claim
                })
                .collect_vec(),
        );
    }
    right.truncate(2);
    right.sort_by_key(|claim| claim.pane as usize);
    let [left_area, right_area] = across(left[0], right[0], area);
    [column(&left, left_area), column(&right, right_area)].concat()
}

fn across(left: Claim, right: Claim, area: Rect) -> [Rect; 2] {
    let columns = share(
        area.width,
        left.size.0.max(right.size.0),
        right.size.0,
        LEAST_SHARE_ACROSS,
    );
    Layout::horizontal([Constraint::Length(columns), Constraint::Fill(1)]).areas(area)
}

/// One pane, or two.
fn column(claims: &[Claim], area: Rect) -> Vec<(Pane, Rect)> {
    let [upper, lower] = claims else {
        return vec![(claims[0].pane, area)];
    };
    let rows = share(area.height, upper.size.1, lower.size.1, LEAST_SHARE_DOWN);
    let areas: [Rect; 2] =
        Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(area);
    [upper.pane, lower.pane].into_iter().zip(areas).collect()
}

/// What the first of two gets of `total`, in proportion to what each wants.
fn share(total: u16, first: i32, second: i32, least: f64) -> u16 {
    let share = f64::from(first) / f64::from(first + second);
    (f64::from(total) * share.clamp(least, 1.0 - least)).round() as u16
}

pub fn side_by_side(area: Rect) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(area.width / 2), Constraint::Fill(1)]).areas(area)
}
