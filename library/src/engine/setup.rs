//! Making and changing a setup, and what follows from it.

use super::contract::{Method, Phase, Setup};
use super::facts::Task;
use super::instance::Instance;
use super::moralise::MORALISE;
use super::options::{OptionValue, Options};
use super::plan::Plan;
use super::update::Update;
use crate::base::{Budget, Stop};
use crate::formats::OrderChoice;
use crate::graph::Heuristic;
use crate::network::{Constraint, Scoring};

impl Setup {
    pub const DEFAULT_ORDER: OrderChoice = OrderChoice::Greedy(Heuristic::MinFill);

    /// With the file's ordering, and the task that suits the method and the network.
    pub fn new(method: &'static Method, instance: &Instance) -> Self {
        Self {
            method,
            task: Self::usual_task(method, instance),
            order: instance
                .document
                .ordering
                .clone()
                .unwrap_or(Self::DEFAULT_ORDER),
            width: None,
            options: Options::default(),
            by_hand: Options::default(),
            updates: Vec::new(),
        }
    }

    pub fn usual_task(method: &Method, instance: &Instance) -> Task {
        let has_costs = instance.network().scoring() == Some(Scoring::Costs);
        method.task_like(has_costs.then_some(Task::Optimize))
    }

    /// With another method, if one is given, and the task asked for or else the one that suits it.
    pub fn with_method(
        self,
        method: Option<&'static Method>,
        task: Option<Task>,
        instance: &Instance,
    ) -> Self {
        let method = method.unwrap_or(self.method);
        let task = match task {
            Some(_) => method.task_like(task),
            None => Self::usual_task(method, instance),
        };
        Self {
            method,
            task,
            ..self
        }
    }

    /// With one of a family's own options.
    pub fn with_option(&self, option: impl OptionValue) -> Self {
        let mut setup = self.clone();
        setup.options.set(option);
        setup
    }

    /// With a choice that the user has made by hand.
    pub fn with_choice(&self, choice: impl OptionValue) -> Self {
        let mut setup = self.clone();
        setup.by_hand.set(choice);
        setup
    }

    /// The induced width to aim for. Unless the user says otherwise, that of a forest.
    pub fn target_width(&self) -> usize {
        self.width.unwrap_or(1)
    }

    pub fn phases(&self, instance: &Instance) -> Vec<Phase> {
        let mut phases = (self.method.phases)(instance, self);
        if instance.network().is_bayesian() {
            phases.insert(0, MORALISE);
        }
        phases
    }

    /// The ordering that the method will really follow, with its widths.
    pub fn outline(&self, instance: &Instance, budget: &Budget) -> Result<Plan, Stop> {
        (self.method.outline)(instance, self, budget)
    }

    /// With all that there is to preview.
    pub fn plan(&self, instance: &Instance, budget: &Budget) -> Result<Plan, Stop> {
        (self.method.complete)(self.outline(instance, budget)?, instance, self, budget)
    }

    /// Whether the run keeps its messages, and takes updates.
    pub fn is_live(&self) -> bool {
        self.task == Task::Query && self.method.works_on_its_tree
    }

    /// The updates that the run takes.
    pub fn live_updates(&self) -> &[Update] {
        if self.is_live() { &self.updates } else { &[] }
    }

    /// The constraints added and not retracted, each with the index of its update.
    pub fn added_constraints(&self) -> impl Iterator<Item = (usize, &Constraint)> {
        self.updates
            .iter()
            .enumerate()
            .filter_map(|(index, update)| match update {
                Update::Add(constraint) if !self.updates.contains(&Update::Retract(index)) => {
                    Some((index, &**constraint))
                }
                _ => None,
            })
    }
}
