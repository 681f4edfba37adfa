//! The members of a set that is one machine word.

/// The places of the ones in `word`, lowest first, each plus `offset`.
#[inline]
pub fn ones(mut word: u64, offset: usize) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| offset + word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(place)
    })
}
