//! How an algorithm reports what it does.

/// Receives an algorithm's steps. A step is built only if somebody is watching, so the same code
/// serves the explorer and, at no cost, the command line.
pub trait Observer<Step> {
    /// False when steps are discarded. Guards work that exists only to be shown.
    fn is_watching(&self) -> bool;

    /// Reports a step. The closure is called only if the observer is watching.
    fn note(&mut self, step: impl FnOnce() -> Step);
}

/// An observer that hands each step to a function.
pub struct Listener<F>(pub F);

impl<Step, F: FnMut(Step)> Observer<Step> for Listener<F> {
    fn is_watching(&self) -> bool {
        true
    }

    fn note(&mut self, step: impl FnOnce() -> Step) {
        (self.0)(step());
    }
}

/// The observer of a headless run.
pub struct Silent;

impl<Step> Observer<Step> for Silent {
    #[inline(always)]
    fn is_watching(&self) -> bool {
        false
    }

    #[inline(always)]
    fn note(&mut self, _: impl FnOnce() -> Step) {}
}

#[cfg(test)]
impl<Step> Observer<Step> for Vec<Step> {
    fn is_watching(&self) -> bool {
        true
    }

    fn note(&mut self, step: impl FnOnce() -> Step) {
        self.push(step());
    }
}
