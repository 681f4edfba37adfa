//! What the explorer offers in its dialogs, and what it makes of what is typed there.

use std::sync::Arc;

use itertools::Itertools;

use super::Explorer;
use crate::base::text::{grouped, suggestion};
use crate::engine::{Goal, Method, Nodes, Setup, Widths};
use crate::formats::{Edit, OrderChoice};
use crate::methods;
use crate::search::SearchOptions;
use crate::tui::commands;
use crate::tui::dialogs::Page;
use crate::tui::panes::order_label;
use crate::tui::picker::{Item, rank};
use crate::tui::picker_kind::{Outcome, PickerKind, Request};
use crate::view::Subject;

const MOST_FOUND: usize = 500;

impl Explorer {
    /// Before they are narrowed to what has been typed.
    pub fn items(&self, kind: PickerKind, typed: &str) -> Vec<Item> {
        let (network, setup) = (self.engine.instance().network(), self.engine.setup());
        match kind {
            PickerKind::Order => self.ordering_items(),
            PickerKind::Method => {
                let item = |&method: &&'static Method| {
                    Item::new(method.name, method.summary, self.with_method(method))
                        .under(method.family)
                        .current(method == setup.method)
                };
                let family_starts = |method: &&&Method| {
                    methods::ALL
                        .iter()
                        .position(|other| other.family == method.family)
                };
                methods::ALL
                    .iter()
                    .sorted_by_key(family_starts)
                    .map(item)
                    .collect()
            }
            PickerKind::Menu(menu) => self.menu_items(menu),
            PickerKind::Restrict => self.restriction_items(),
            PickerKind::Edit => self.edit_items(),
            PickerKind::Find => {
                let found = network
                    .vars()
                    .filter_map(|var| Some((rank(network.name(var), typed)?, var)))
                    .k_smallest(MOST_FOUND);
                found
                    .map(|(_, var)| {
                        Item::new(
                            network.name(var),
                            network.domain(var).to_string(),
                            Request::Select(var),
                        )
                    })
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn with_order(&self, order: OrderChoice) -> Request {
        Request::Change(Setup {
            order,
            ..self.engine.setup().clone()
        })
    }

    /// A task that the user chose is kept; otherwise each method opens with the one that suits it.
    pub(super) fn with_method(&self, method: &'static Method) -> Request {
        let (mut setup, instance) = (self.engine.setup().clone(), self.engine.instance());
        let is_chosen = setup.task != Setup::usual_task(setup.method, instance)
            || !setup.live_updates().is_empty();
        // A width means something different to each method.
        if setup.method.takes_width && setup.method != method {
            setup.width = None;
        }
        // Each search opens as its name says.
        if setup.method != method && method != methods::COMPARISON {
            setup.options.set(SearchOptions::default());
        }
        let task = is_chosen.then_some(setup.task);
        Request::Change(setup.with_method(Some(method), task, instance))
    }

    fn ordering_items(&self) -> Vec<Item> {
        let network = self.engine.instance().network();
        let item = |label: String, choice: OrderChoice, widths: Option<&Widths>| {
            let detail = widths.map(|widths| {
                format!(
                    "induced width {} · fill {}",
                    widths.induced_width,
                    grouped(widths.fill)
                )
            });
            let is_current = choice == self.engine.setup().order;
            let missing = if self.engine.width_bounds().complete {
                "not measured: too costly"
            } else {
                "measuring…"
            };
            Item::new(
                label,
                detail.unwrap_or(missing.into()),
                self.with_order(choice),
            )
            .current(is_current)
        };
        let rules = OrderChoice::rules().map(|rule| {
            let widths = self
                .engine
                .width_bounds()
                .rules
                .iter()
                .find(|(known, _)| *known == rule)
                .map(|(_, widths)| widths);
            item(order_label(&rule).unwrap_or_default().into(), rule, widths)
        });
        let listed = self
            .tried
            .iter()
            .filter(|tried| tried.choice.rule_name().is_none());
        let best = self.engine.width_bounds().best.iter();
        rules
            .chain(best.map(|(ordering, widths)| {
                item("best found".into(), ordering.clone().into(), Some(widths))
            }))
            .chain(self.engine.width_bounds().hypertree.iter().map(|bounds| {
                let order = OrderChoice::Listed(Arc::clone(&bounds.best));
                let is_current = order == self.engine.setup().order;
                let detail = format!("generalised hypertree width {}", bounds.upper);
                Item::new("hypertree", detail, self.with_order(order)).current(is_current)
            }))
            .chain(listed.map(|tried| {
                item(
                    tried.label(network, 28),
                    tried.choice.clone(),
                    Some(&tried.widths),
                )
            }))
            .collect()
    }

    /// The present ordering as one would type it.
    pub fn ordering_text(&self) -> String {
        let network = self.engine.instance().network();
        self.ordering()
            .filter(|ordering| {
                self.engine.derived().is_none() && ordering.len() == network.variable_count()
            })
            .map(|ordering| {
                ordering
                    .vars()
                    .iter()
                    .map(|&var| network.name(var))
                    .join(", ")
            })
            .unwrap_or_default()
    }

    /// What typed text asks for in itself, whatever the list shows.
    pub fn interpret(&self, kind: PickerKind, typed: &str) -> Result<Outcome, String> {
        match kind {
            PickerKind::Edit => Edit::parse(typed, self.engine.instance().network())
                .map(Outcome::Edit)
                .map_err(|error| error.to_string()),
            _ => self.request(kind, typed).map(Outcome::from),
        }
    }

    fn request(&self, kind: PickerKind, typed: &str) -> Result<Request, String> {
        let (network, typed) = (self.engine.instance().network(), typed.trim());
        match kind {
            PickerKind::Order => OrderChoice::parse(typed, network)
                .map(|order| self.with_order(order))
                .map_err(|error| error.to_string()),
            PickerKind::Method => methods::named(typed)
                .map(|method| self.with_method(method))
                .ok_or_else(|| {
                    format!(
                        "unknown method; {}",
                        suggestion(typed, "methods", &methods::names())
                    )
                }),
            PickerKind::Find => network
                .find(typed)
                .map(Request::Select)
                .ok_or_else(|| format!("no such variable; {}", network.suggest_variable(typed))),
            PickerKind::Restrict => self.typed_restriction(typed),
            PickerKind::Menu(menu) if let Some(request) = self.typed_choice(menu, typed) => request,
            PickerKind::Command => match typed.split_once(' ').unwrap_or(("step", typed)) {
                ("order", rest) if self.coach.challenge.is_none() => {
                    self.request(PickerKind::Order, rest)
                }
                ("method", rest) => self.request(PickerKind::Method, rest),
                ("find", rest) => self.request(PickerKind::Find, rest),
                ("step", number) if let Ok(number) = number.trim().parse() => {
                    Ok(Request::Go(Goal::Step(number)))
                }
                _ => Err(format!(
                    "unknown command; {}",
                    suggestion(
                        typed,
                        "commands",
                        &commands::all().map(|command| command.name).collect_vec()
                    )
                )),
            },
            _ => Err("nothing in the list matches".into()),
        }
    }

    pub fn carry_out(&mut self, request: Request, now: std::time::Instant) {
        match request {
            Request::Change(setup) => self.change(setup),
            Request::ChangeAndStep(setup) => {
                let next = self.engine.state().map_or(0, |state| state.number + 1);
                self.change(setup);
                self.go(Goal::Step(next));
            }
            Request::Update(update) => self.update(update, now),
            Request::Select(var) => self.select(Some(Subject::Var(var))),
            Request::Go(goal) => self.go(goal),
        }
    }

    /// All about the selection; with none, about the step's subject, or else the file's notes.
    pub fn inspect(&self) -> Option<Page> {
        let context = self.context()?;
        let (state, step) = (context.state, &context.step);
        let of_step = step
            .constraint
            .map(Subject::Constraint)
            .or(step.cluster.map(Subject::Cluster))
            .or(step.edge.map(Subject::Edge))
            .or(step.var.map(Subject::Var));
        let Some(subject) = self.view.selection.or(of_step) else {
            let document = &state.instance.document;
            let notes = document.notes.as_deref().unwrap_or(
                "This file has no notes. Select something with ↑ or ↓, and Enter explains it.",
            );
            return Some(Page::prose(
                document.title.clone().unwrap_or(document.name.clone()),
                notes.split("\n\n").map(String::from).collect(),
                None,
            ));
        };
        let narrator = state.narrator().brief(40);
        let mut paragraphs = state.about(subject);
        let verb = match subject {
            Subject::Edge(edge)
                if state.instance.constraints_on(edge).next().is_some()
                    || context.edge_kind(edge.ends()[0], edge.ends()[1]).is_none() =>
            {
                None
            }
            Subject::Value(..) | Subject::Pair(..) => {
                (state.was_removed(subject) == Some(true)).then_some("removes it")
            }
            Subject::Edge(edge) => (state.setup.method.has_tree()
                || state.scene.fill.contains_key(&edge))
            .then_some("adds it"),
            Subject::Constraint(id) if state.plan.is_left_out(id) => Some("drops it"),
            _ if !state.setup.method.has_tree() || state.plan.left_out.is_some() => None,
            Subject::Node(_) => None,
            Subject::Var(_) => Some("connects its parents"),
            Subject::Cluster(_)
                if matches!(state.setup.method.nodes, Nodes::Buckets | Nodes::Nice) =>
            {
                Some("processes it")
            }
            Subject::Cluster(_) => Some("forms it"),
            Subject::Separator(_) => None,
            Subject::Constraint(_) => Some("places it"),
        };
        paragraphs.extend(verb.map(|verb| match self.engine.origin(subject) {
            Some(number) => format!("Step {number} {verb}. Enter goes there."),
            None => format!("Enter goes to the step that {verb}."),
        }));
        Some(Page::prose(
            narrator.subject(subject),
            paragraphs,
            verb.map(|_| Goal::Origin(subject)),
        ))
    }
}
