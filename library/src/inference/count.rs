//! An exact count, which is a `u128` until it overflows and a big integer after that.

use std::fmt;
use std::ops::{AddAssign, MulAssign};

use num_bigint::BigUint;

/// `Large` holds only what `Small` cannot, so equal counts are equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Small(u128),
    Large(BigUint),
}

impl Count {
    pub const ZERO: Self = Self::Small(0);

    fn large(&self) -> BigUint {
        match self {
            Self::Small(small) => BigUint::from(*small),
            Self::Large(large) => large.clone(),
        }
    }

    /// The quotient, even of counts too large for a float.
    pub fn share_of(&self, whole: &Self) -> f64 {
        if let (Self::Small(part), Self::Small(whole)) = (self, whole) {
            return *part as f64 / *whole as f64;
        }
        let excess = whole.large().bits().saturating_sub(128);
        let leading =
            |count: &Self| u128::try_from(count.large() >> excess).unwrap_or(u128::MAX) as f64;
        leading(self) / leading(whole)
    }

    /// The count as a real number. It must not be zero.
    pub fn scaled(&self) -> super::Scaled {
        let (leading, excess) = match self {
            Self::Small(small) => (*small, 0),
            Self::Large(large) => {
                let excess = large.bits().saturating_sub(128);
                (u128::try_from(large >> excess).unwrap_or(u128::MAX), excess)
            }
        };
        super::Scaled::normalised(leading as f64, excess as i64)
    }

    /// The quotient, rounded down. `divisor` must not be zero.
    pub fn over(&self, divisor: &Self) -> Self {
        let quotient = self.large() / divisor.large();
        u128::try_from(&quotient).map_or(Self::Large(quotient), Self::Small)
    }

    /// The difference. `smaller` must not be the greater.
    pub fn less(&self, smaller: &Self) -> Self {
        let difference = self.large() - smaller.large();
        u128::try_from(&difference).map_or(Self::Large(difference), Self::Small)
    }

    #[inline]
    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Large(large) => 16 + large.iter_u64_digits().len() * 8,
        }
    }

    #[inline(never)]
    fn add_large(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(a), _) => *self = Self::Large(other.large() + *a),
            (Self::Large(a), Self::Small(b)) => *a += *b,
            (Self::Large(a), Self::Large(b)) => *a += b,
        }
    }

    #[inline(never)]
    fn multiply_large(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(0), _) | (_, Self::Small(0)) => *self = Self::ZERO,
            (Self::Small(a), _) => *self = Self::Large(other.large() * *a),
            (Self::Large(a), Self::Small(b)) => *a *= *b,
            (Self::Large(a), Self::Large(b)) => *a *= b,
        }
    }
}

impl AddAssign<&Self> for Count {
    #[inline(always)]
    fn add_assign(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) if let Some(sum) = a.checked_add(*b) => *a = sum,
            _ => self.add_large(other),
        }
    }
}

impl MulAssign<&Self> for Count {
    #[inline(always)]
    fn mul_assign(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) if let Some(product) = a.checked_mul(*b) => {
                *a = product
            }
            _ => self.multiply_large(other),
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
