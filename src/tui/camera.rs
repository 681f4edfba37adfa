//! Which part of a large drawing a pane shows.

use ratatui::layout::{Position, Rect};

use super::canvas::Canvas;
use crate::layout::Point;

/// So many notches double the size.
pub const NOTCHES_TO_DOUBLE: i32 = 2;
/// The view follows something that comes within this share of its edge.
const FOLLOWING_MARGIN: f64 = 0.08;
const MIDDLE: Point = Point::new(0.5, 0.5);

/// A point of a drawing is given as shares of its width and height, so a camera suits any pane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// At 0 the whole drawing is in view.
    notches: i32,
    centre: Point,
    follows: bool,
    /// `None` if the pane's last frame had nothing to zoom.
    shot: Option<Shot>,
}

/// The sizes of a drawing, in cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// What the pane has for it, inside any margins.
    pub room: Point,
    pub whole: Point,
    /// A thin drawing is stretched to this.
    pub least: Point,
    pub most: Point,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Shot {
    area: Rect,
    extent: Extent,
    lead: Option<Point>,
}

/// Where a drawing lies in its pane, in cells.
#[derive(Clone, Copy)]
pub struct Projection {
    pub origin: Point,
    pub span: Point,
}

impl Projection {
    pub fn cell(self, share: Point) -> Point {
        self.origin + share.zip_with(self.span, |share, span| share * span)
    }
}

impl Extent {
    fn span(self, notches: i32) -> Point {
        (self.whole * magnification(notches))
            .zip_with(self.most, f64::min)
            .zip_with(self.least, f64::max)
    }

    fn most_notches(self) -> i32 {
        let ratios = self
            .most
            .zip_with(self.whole, |most, whole| most / whole.max(1e-9));
        (ratios.x.max(ratios.y).max(1.0).log2() * f64::from(NOTCHES_TO_DOUBLE)).ceil() as i32
    }
}

fn magnification(notches: i32) -> f64 {
    (f64::from(notches) / f64::from(NOTCHES_TO_DOUBLE)).exp2()
}

fn shares(cells: Point, span: Point) -> Point {
    cells.zip_with(span, |cells, span| cells / span.max(1.0))
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            notches: 0,
            centre: MIDDLE,
            follows: true,
            shot: None,
        }
    }
}

impl Camera {
    /// `lead` is the point that the step or the selection is about. The view moves only if that
    /// would be out of sight.
    pub fn aim(&mut self, canvas: &Canvas, extent: Extent, lead: Option<Point>) -> Projection {
        self.shot = Some(Shot {
            area: canvas.on_screen(),
            extent,
            lead,
        });
        self.notches = self.notches.min(extent.most_notches());
        if let Some(lead) = lead
            && self.follows
            && !self.shows(lead, extent, FOLLOWING_MARGIN)
        {
            self.centre = lead;
        }
        self.keep_in_view(extent);

        let span = extent.span(self.notches);
        let middle = Point::new(canvas.width.into(), canvas.height.into()) * 0.5;
        // In whole cells, so that panning moves the picture and does not redraw it.
        let origin = (middle - self.centre.zip_with(span, |share, span| share * span))
            .zip_with(MIDDLE, |at, half| at.floor() + half);
        Projection { origin, span }
    }

    fn shows(&self, point: Point, extent: Extent, margin: f64) -> bool {
        let reach = shares(extent.room * (0.5 - margin), extent.span(self.notches));
        let offset = point - self.centre;
        let is_within = |offset: f64, reach: f64| offset.abs() <= reach;
        is_within(offset.x, reach.x) && is_within(offset.y, reach.y)
    }

    fn keep_in_view(&mut self, extent: Extent) {
        let reach = shares(extent.room * 0.5, extent.span(self.notches));
        self.centre = self.centre.zip_with(reach, |at, reach| {
            if reach >= 0.5 {
                0.5
            } else {
                at.clamp(reach, 1.0 - reach)
            }
        });
    }

    /// Keeps the point under the pointer still. Without a pointer, it closes in on the lead.
    pub fn zoom(&mut self, notches: i32, pointer: Option<Position>) {
        let Some(Shot { area, extent, lead }) = self.shot else {
            return;
        };
        let before = extent.span(self.notches);
        if pointer.is_none() && notches > 0 {
            self.centre = lead
                .filter(|&lead| self.shows(lead, extent, -FOLLOWING_MARGIN))
                .unwrap_or(self.centre);
        }
        self.notches = (self.notches + notches).clamp(0, extent.most_notches());
        if let Some(Position { x, y }) = pointer {
            let offset = |at: u16, start: u16, len: u16| {
                f64::from(at) + 0.5 - f64::from(start) - f64::from(len) / 2.0
            };
            let offset = Point::new(
                offset(x, area.x, area.width),
                offset(y, area.y, area.height),
            );
            self.centre =
                self.centre + shares(offset, before) - shares(offset, extent.span(self.notches));
        }
        self.follows = false;
        self.keep_in_view(extent);
    }

    /// Moves the view by so many cells.
    pub fn pan(&mut self, cells: Point) {
        if let Some(Shot { extent, .. }) = self.shot {
            self.centre = self.centre + shares(cells, extent.span(self.notches));
            self.follows = false;
            self.keep_in_view(extent);
        }
    }

    /// A quarter of the view, in whole cells.
    pub fn stride(&self) -> Point {
        let quarter = |cells: u16| f64::from((cells / 4).max(1));
        self.shot.map_or(Point::default(), |shot| {
            Point::new(quarter(shot.area.width), quarter(shot.area.height))
        })
    }

    pub fn fit(&mut self) {
        (self.notches, self.centre) = (0, MIDDLE);
    }

    /// Until the user next moves the view.
    pub fn follow(&mut self) {
        self.follows = true;
    }

    /// Called before a frame is drawn, since the pane may then have nothing to zoom.
    pub fn forget_shot(&mut self) {
        self.shot = None;
    }

    pub fn can_zoom(&self) -> bool {
        self.shot.is_some()
    }

    pub fn is_zoomed(&self) -> bool {
        self.can_zoom() && self.notches > 0
    }

    /// For a pane's title: ` ×4`, or nothing while all is in view.
    pub fn label(&self) -> String {
        match magnification(self.notches) {
            ..=1.0 => String::new(),
            times @ ..2.0 => format!(" ×{times:.1}"),
            times => format!(" ×{times:.0}"),
        }
    }
}
