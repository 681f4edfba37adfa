//! A look at the network as a whole, made once in the background: how low can its widths go?

use std::sync::{Arc, mpsc};

use super::{Plan, Study, Waker, Widths, spawn};
use crate::base::{Budget, Cancel, Limits};
use crate::formats::OrderChoice;
use crate::graph::lower_bound;

#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// No ordering has a smaller induced width.
    pub lower_bound: Option<usize>,
    /// What each named rule achieves.
    pub rules: Vec<(OrderChoice, Widths)>,
    pub complete: bool,
}

/// Dropping it cancels the work.
pub(super) struct Survey {
    pub findings: Findings,
    updates: mpsc::Receiver<Findings>,
    cancel: Arc<Cancel>,
}

impl Survey {
    pub fn start(study: Arc<Study>, limits: Limits, wake: Waker) -> Self {
        let (sender, updates) = mpsc::channel();
        let cancel = Arc::new(Cancel::default());
        let monitor = Arc::clone(&cancel);
        spawn(move || {
            let time = Some(limits.time.unwrap_or(std::time::Duration::from_secs(10)));
            let budget = Budget::new(Limits { time, ..limits }, Some(monitor));
            let publish = |findings: &Findings| sender.send(findings.clone()).map(|()| wake()).ok();
            let mut findings = Findings { lower_bound: lower_bound(&study.graph, &budget).ok(), ..Findings::default() };
            for rule in OrderChoice::rules() {
                publish(&findings)?;
                findings.rules.extend(Plan::outline(&study, &rule, &budget).map(|plan| (rule, plan.widths())));
            }
            publish(&Findings { complete: true, ..findings })
        });
        Self { findings: Findings::default(), updates, cancel }
    }

    /// Whether there was news.
    pub fn receive(&mut self) -> bool {
        self.updates.try_iter().last().map(|findings| self.findings = findings).is_some()
    }
}

impl Drop for Survey {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
