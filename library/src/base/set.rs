//! A set of vertices in a fixed number of words, which needs no allocation and is cheap to copy.

use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, Sub};

use super::bits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    pub const EMPTY: Self = Self([0; W]);

    pub fn has(&self, vertex: usize) -> bool {
        self.0[vertex / 64] >> (vertex % 64) & 1 == 1
    }

    pub fn with(mut self, vertex: usize) -> Self {
        self.0[vertex / 64] |= 1 << (vertex % 64);
        self
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub fn is_within(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    pub fn first(&self) -> Option<usize> {
        self.0
            .iter()
            .position(|&word| word != 0)
            .map(|index| 64 * index + self.0[index].trailing_zeros() as usize)
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..W).flat_map(move |index| bits::ones(self.0[index], 64 * index))
    }
}

impl<const W: usize> FromIterator<usize> for Set<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        vertices.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl<const W: usize> Hash for Set<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The hasher only multiplies, which would leave a word's high bits out of the low ones.
        self.0
            .iter()
            .for_each(|&word| state.write_u64(word ^ (word >> 31).wrapping_mul(0x9e37_79b9)));
    }
}

macro_rules! wordwise {
    ($($operation:ident $method:ident |$a:ident, $b:ident| $word:expr;)*) => {$(
        impl<const W: usize> $operation for Set<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|index| {
                    let ($a, $b) = (self.0[index], other.0[index]);
                    $word
                }))
            }
        }
    )*};
}

wordwise! {
    BitOr bitor |a, b| a | b;
    BitAnd bitand |a, b| a & b;
    Sub sub |a, b| a & !b;
}
