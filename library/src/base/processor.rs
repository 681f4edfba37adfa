//! Instructions that not every processor has, found out at run time.

/// A hot loop that is run through this is compiled twice: for any processor, and for those with
/// `popcnt` and AVX2. Only what is inlined into the closure gains.
#[derive(Clone, Copy, Debug)]
pub struct Processor(pulp::Arch);

impl Processor {
    pub fn detect() -> Self {
        Self(pulp::Arch::new())
    }

    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.dispatch(work)
    }
}
