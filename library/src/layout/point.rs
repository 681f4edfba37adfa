//! Points in the plane, with y growing downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The point of the unit circle at this angle.
    pub fn at_angle(radians: f64) -> Self {
        let (y, x) = radians.sin_cos();
        Self { x, y }
    }

    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// Combines the two points axis by axis.
    pub fn zip_with(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self::new(combine(self.x, other.x), combine(self.y, other.y))
    }

    /// Turned about the origin by the angle of the unit vector `turn`.
    pub fn turned(self, turn: Self) -> Self {
        Self::new(
            self.x * turn.x - self.y * turn.y,
            self.x * turn.y + self.y * turn.x,
        )
    }

    /// The point at `t`, from 0 to 1, along a quadratic curve.
    pub fn on_curve([from, control, to]: [Self; 3], t: f64) -> Self {
        from * ((1.0 - t) * (1.0 - t)) + control * (2.0 * t * (1.0 - t)) + to * (t * t)
    }

    /// The origin if there are no points.
    pub fn mean(points: &[Self]) -> Self {
        let sum = points
            .iter()
            .fold(Self::default(), |sum, &point| sum + point);
        sum * (1.0 / points.len().max(1) as f64)
    }
}

/// Moves the points so that the least x and the least y are 0. Returns the greatest.
pub fn move_to_corner(points: &mut [Point]) -> Point {
    let extreme = |pick: fn(f64, f64) -> f64| {
        points
            .iter()
            .copied()
            .reduce(|a, b| a.zip_with(b, pick))
            .unwrap_or_default()
    };
    let (least, greatest) = (extreme(f64::min), extreme(f64::max));
    for point in points {
        *point = *point - least;
    }
    greatest - least
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}
