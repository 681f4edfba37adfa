//! An exact count: a machine word until it overflows.

use std::fmt;
use std::ops::{AddAssign, MulAssign};

use num_bigint::BigUint;

/// `Large` holds only what `Small` cannot, so equal counts are equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Small(u64),
    Large(BigUint),
}

impl Count {
    pub const ZERO: Self = Self::Small(0);

    pub fn share_of(&self, whole: &Self) -> f64 {
        let excess = if let Self::Large(large) = whole { large.bits() - 64 } else { 0 };
        let leading = |count: &Self| match count {
            Self::Small(small) => small.checked_shr(excess.min(64) as u32).unwrap_or(0),
            Self::Large(large) => (large >> excess).iter_u64_digits().next().unwrap_or(0),
        };
        leading(self) as f64 / leading(whole) as f64
    }

    /// `smaller` must not be more.
    pub fn less(&self, smaller: &Self) -> Self {
        let [a, b] = [self, smaller].map(|count| match count {
            Self::Small(small) => BigUint::from(*small),
            Self::Large(large) => large.clone(),
        });
        let difference = a - b;
        u64::try_from(&difference).map_or(Self::Large(difference), Self::Small)
    }

    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Large(large) => 16 + large.bits().div_ceil(64) as usize * 8,
        }
    }
}

impl AddAssign<&Self> for Count {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) => match a.checked_add(*b) {
                Some(sum) => *a = sum,
                None => *self = Self::Large(BigUint::from(*a) + *b),
            },
            (Self::Small(a), Self::Large(b)) => *self = Self::Large(b + *a),
            (Self::Large(a), Self::Small(b)) => *a += *b,
            (Self::Large(a), Self::Large(b)) => *a += b,
        }
    }
}

impl MulAssign<&Self> for Count {
    #[inline]
    fn mul_assign(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) => match a.checked_mul(*b) {
                Some(product) => *a = product,
                None => *self = Self::Large(BigUint::from(*a) * *b),
            },
            (Self::Small(0), _) | (_, Self::Small(0)) => *self = Self::ZERO,
            (Self::Small(a), Self::Large(b)) => *self = Self::Large(b * *a),
            (Self::Large(a), Self::Small(b)) => *a *= *b,
            (Self::Large(a), Self::Large(b)) => *a *= b,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(small) => small.fmt(f),
            Self::Large(large) => large.fmt(f),
        }
    }
}
