//! Going through every tuple of some ranges.

/// Visits each tuple of numbers below `sizes`, in sorted order.
pub fn for_each_tuple(sizes: &[usize], mut visit: impl FnMut(&[usize])) {
    if sizes.contains(&0) {
        return;
    }
    let mut tuple = vec![0; sizes.len()];
    loop {
        visit(&tuple);
        let Some(place) = (0..sizes.len()).rfind(|&place| tuple[place] + 1 < sizes[place]) else {
            return;
        };
        tuple[place] += 1;
        tuple[place + 1..].fill(0);
    }
}
