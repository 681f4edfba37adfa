//! Running a method, watched or not.

use std::marker::PhantomData;
use std::sync::Arc;

use super::contract::{Answer, Failure, FamilyStep, Phase, Post, Run, Setup, Stage, Step};
use super::instance::Instance;
use super::known::keeping_findings;
use super::moralise::MORALISE;
use super::step::START;
use super::update::Update;
use crate::base::{Budget, Observer, Stop};
use crate::inference::{Finding, Known};

/// Runs the setup's method with nobody watching.
pub fn run(instance: &Instance, setup: &Setup, budget: &Budget) -> Result<Answer, Failure> {
    run_telling(instance, setup, budget, &|_| ())
}

/// The same, and tells each time that more is known.
pub fn run_telling(
    instance: &Instance,
    setup: &Setup,
    budget: &Budget,
    tell: &(dyn Fn(&Known) + Sync),
) -> Result<Answer, Failure> {
    run_with(instance, setup, budget, None, &mut std::iter::empty(), tell)
}

/// A live query goes on past the setup's updates to take `more`, which may block until there is
/// one.
pub(super) fn run_with(
    instance: &Instance,
    setup: &Setup,
    budget: &Budget,
    listener: Option<&mut dyn FnMut(Step)>,
    more: &mut dyn Iterator<Item = Update>,
    tell: &(dyn Fn(&Known) + Sync),
) -> Result<Answer, Failure> {
    let mut updates = setup.live_updates().iter().cloned().chain(more);
    let mut run = Run {
        listener: listener.map(|listener| listener as _),
        updates: if setup.is_live() {
            Some(&mut updates)
        } else {
            None
        },
        ..Run::unwatched(instance, setup, budget)
    };
    run.begin(START);
    if run.is_watched() && instance.network().is_bayesian() {
        run.begin(MORALISE);
    }
    let outcome = keeping_findings(instance, setup, tell, |post| run.posting_to(post).answer());
    // A live query has announced each of its answers already.
    if !(setup.is_live() && matches!(outcome, Ok(Answer::Marginals(_)))) {
        run.tell(|| Step::Done(Arc::new(outcome.clone())));
    }
    outcome
}

impl<'a> Run<'a> {
    pub fn unwatched(instance: &'a Instance, setup: &'a Setup, budget: &'a Budget) -> Self {
        Self {
            instance,
            setup,
            budget,
            listener: None,
            post: &|_| (),
            updates: None,
            new_stage: None,
            stage: None,
        }
    }

    /// For a part of this run that is not worth showing.
    pub fn in_private(&self) -> Self {
        Self::unwatched(self.instance, self.setup, self.budget)
    }

    /// The same run, with its findings going elsewhere.
    fn posting_to<'b>(&'b mut self, post: Post<'b>) -> Run<'b> {
        Run {
            listener: self.listener.as_mut().map(|listener| &mut **listener as _),
            updates: self.updates.as_mut().map(|updates| &mut **updates as _),
            post,
            ..Run::unwatched(self.instance, self.setup, self.budget)
        }
    }

    /// With nobody watching, as one of several that work on the same question and share `post`.
    pub fn contending(
        instance: &'a Instance,
        setup: &'a Setup,
        budget: &'a Budget,
        post: Post<'a>,
    ) -> Self {
        Self {
            post,
            ..Self::unwatched(instance, setup, budget)
        }
    }

    pub fn is_watched(&self) -> bool {
        self.listener.is_some()
    }

    /// Runs the setup's method.
    pub fn answer(&mut self) -> Result<Answer, Failure> {
        // An earlier run on this budget may have named a cluster of another tree.
        self.budget.leave();
        (self.setup.method.run)(self).map_err(|halt| halt.failure(self.budget, self.setup.method))
    }

    fn tell(&mut self, step: impl FnOnce() -> Step) {
        if let Some(listener) = &mut self.listener {
            listener(step());
        }
    }

    pub fn begin(&mut self, phase: Phase) {
        let stage = self.new_stage.take();
        self.tell(|| Step::Begin(phase, stage));
    }

    pub fn report<F: FamilyStep>(&mut self, step: impl FnOnce() -> F) {
        self.tell(|| Step::Family(Arc::new(step())));
    }

    /// An observer for any algorithm whose steps the family's enum `F` can hold.
    pub fn observer<F: FamilyStep>(&mut self) -> FamilyObserver<'_, 'a, F> {
        FamilyObserver(self, PhantomData)
    }

    pub fn require_values(&self) -> Result<(), Failure> {
        if self.instance.has_values() {
            Ok(())
        } else {
            Err(Failure::NoValues { has_tree: false })
        }
    }

    /// In a live query, announces the answer so far and waits for an update. Otherwise `None`.
    pub fn next_update(&mut self, answer: &Answer) -> Option<Update> {
        self.updates.as_ref()?;
        self.tell(|| Step::Done(Arc::new(Ok(answer.clone()))));
        self.updates.as_mut()?.next()
    }

    /// Lets another method go on with this run. Whoever watches then sees that method's own
    /// phases, plan and panes.
    pub fn hand_over(&mut self, setup: &Setup) -> Result<Answer, Failure> {
        let derived = self.stage.as_ref().and_then(|stage| stage.derived.clone());
        self.delegate(self.instance, derived, setup, self.post)
    }

    /// The same, on a network derived from this one. Call [`Self::take_back`] before the run ends.
    /// `restore` says what a finding on that network proves of this one.
    pub fn hand_over_to(
        &mut self,
        derived: &Arc<Instance>,
        setup: &Setup,
        restore: impl Fn(Finding) -> Finding + Sync,
    ) -> Result<Answer, Failure> {
        let post = self.post;
        self.delegate(derived, Some(Arc::clone(derived)), setup, &|finding| {
            post(restore(finding))
        })
    }

    fn delegate(
        &mut self,
        instance: &Instance,
        derived: Option<Arc<Instance>>,
        setup: &Setup,
        post: Post,
    ) -> Result<Answer, Failure> {
        let mut inner = Run::contending(instance, setup, self.budget, post);
        if self.is_watched() {
            let stopped = |stop| Failure::limit(stop, self.budget, setup.method);
            let mut plan = setup.plan(instance, self.budget).map_err(stopped)?;
            plan.is_ordering_fixed |= derived.is_some()
                || setup.order != self.setup.order
                || !setup.method.follows_ordering();
            let phases = self.phases_and(&(setup.method.phases)(instance, setup));
            inner.stage = Some(Arc::new(Stage {
                derived,
                setup: setup.clone(),
                plan: Arc::new(plan),
                phases,
            }));
            inner.new_stage = inner.stage.clone();
        }
        inner.listener = self.listener.as_mut().map(|listener| &mut **listener as _);
        inner.answer()
    }

    /// Those that have been announced for this run, and `more`.
    fn phases_and(&self, more: &[Phase]) -> Vec<Phase> {
        let own = self.stage.as_ref().map_or_else(
            || self.setup.phases(self.instance),
            |stage| stage.phases.clone(),
        );
        let more = more.iter().filter(|phase| !own.contains(phase));
        own.iter().chain(more).copied().collect()
    }

    /// Goes on, with `more` phases, after a method that this run was handed over to has ended.
    pub fn take_back(&mut self, more: &[Phase]) -> Result<(), Stop> {
        self.budget.leave();
        if self.is_watched() {
            let (derived, plan) = match &self.stage {
                Some(stage) => (stage.derived.clone(), Arc::clone(&stage.plan)),
                None => (None, Arc::new(self.setup.plan(self.instance, self.budget)?)),
            };
            self.new_stage = Some(Arc::new(Stage {
                derived,
                setup: self.setup.clone(),
                plan,
                phases: self.phases_and(more),
            }));
        }
        Ok(())
    }
}

pub struct FamilyObserver<'r, 'a, F>(&'r mut Run<'a>, PhantomData<F>);

impl<F: FamilyStep, S: Into<F>> Observer<S> for FamilyObserver<'_, '_, F> {
    fn is_watching(&self) -> bool {
        self.0.is_watched()
    }

    #[inline]
    fn note(&mut self, step: impl FnOnce() -> S) {
        self.0.report(|| -> F { step().into() });
    }
}
