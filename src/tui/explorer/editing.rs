//! Changing the network itself.

use std::sync::Arc;

use itertools::Itertools;

use super::Explorer;
use crate::base::text::{counted, listed};
use crate::base::{ConstraintId, Limits};
use crate::engine::{Options, Setup};
use crate::formats::{self, Document, Edit, OrderChoice, Target, WriteError};
use crate::graph::Ordering;
use crate::methods;
use crate::tui::cells::Cells;
use crate::tui::picker::Item;
use crate::tui::picker_kind::Outcome;
use crate::view::Subject;

const MOST_OFFERED: usize = 300;

impl Explorer {
    /// Whether the network differs from the one last opened or saved.
    pub fn is_edited(&self) -> bool {
        let instance = self.engine.instance();
        !Arc::ptr_eq(instance, &self.baseline)
            && instance.document.source != self.baseline.document.source
    }

    /// A copy in a class's server shares its memory with the others, so it must stay small, also
    /// after `edit`.
    pub fn check_private_size(&self, edit: Option<&Edit>) -> Result<(), String> {
        const MOST_VARIABLES: usize = 100;
        const MOST_CONSTRAINTS: usize = 500;
        const MOST_VALUES: usize = 100;
        const MOST_BYTES: usize = 32 << 10;

        let (instance, network) = (self.engine.instance(), self.engine.instance().network());
        let (variables, values) = match edit {
            Some(Edit::AddVariables(names, domain)) => (names.len(), domain.len()),
            Some(Edit::AddValue(var, _)) => (0, network.domain(*var).len() + 1),
            _ => (0, 0),
        };
        let constraints = usize::from(matches!(
            edit,
            Some(Edit::AddExpression(_) | Edit::AddAllDifferent(_))
        ));

        let is_small = network.variable_count() + variables <= MOST_VARIABLES
            && network.constraints().len() + constraints <= MOST_CONSTRAINTS
            && instance
                .domain_sizes
                .iter()
                .chain([&values])
                .all(|&size| size <= MOST_VALUES)
            && self.source()?.len() <= MOST_BYTES;
        is_small.then_some(()).ok_or(format!(
            "a copy in a class has at most {MOST_VARIABLES} variables of {MOST_VALUES} values, and \
             {MOST_CONSTRAINTS} short constraints"
        ))
    }

    /// The network as TOML: its own file's text if it has one.
    pub fn source(&self) -> Result<Arc<str>, String> {
        let (document, mut bytes) = (&self.engine.instance().document, Vec::new());
        if let Some(source) = &document.source {
            return Ok(Arc::clone(source));
        }
        match Target::Toml.write(&mut bytes, document, Limits::default().memory) {
            Ok(()) => Ok(String::from_utf8_lossy(&bytes).into()),
            Err(WriteError::Inexpressible(reason) | WriteError::TooLarge(reason)) => Err(reason),
            Err(WriteError::Io(error)) => Err(error.to_string()),
        }
    }

    pub fn read(&self, text: &str) -> Result<Document, String> {
        let document =
            formats::read_toml(text, &methods::names()).map_err(|error| error.to_string())?;
        Ok(Document {
            name: self.engine.instance().document.name.clone(),
            ..document
        })
    }

    pub fn edited(&self, edit: &Edit) -> Result<Document, String> {
        self.read(
            &edit
                .apply(&self.source()?, self.engine.instance().network())
                .map_err(|error| error.to_string())?,
        )
    }

    pub fn edit(&mut self, edit: &Edit) -> Result<(), String> {
        let document = self.edited(edit)?;
        let before = self.engine.instance().network().constraints().len();
        let lost = before.saturating_sub(document.network.constraints().len());
        self.notice = match edit {
            Edit::RemoveVariable(_) if lost > 0 => {
                Some(format!("{} went with it.", counted(lost, "constraint")))
            }
            Edit::AddVariables(names, domain) => Some(format!(
                "Added the variable{} {}, with {}.",
                if names.len() == 1 { "" } else { "s" },
                listed(names.iter(), 6),
                counted(domain.len(), "value")
            )),
            Edit::AddValue(..) => Some("Added the value.".into()),
            Edit::AddExpression(_) | Edit::AddAllDifferent(_) => {
                Some("Added the constraint.".into())
            }
            _ => None,
        };
        self.replace_network(document);
        Ok(())
    }

    /// As one step that can be undone. The ordering carries over by name, unless the file's own has
    /// changed.
    pub fn replace_network(&mut self, document: Document) {
        let old = Arc::clone(self.engine.instance());
        let setup = self.engine.setup().clone();
        let instance = Arc::new(old.with_document(document));
        let carried = |order: &OrderChoice| match order {
            OrderChoice::Listed(ordering) => {
                let kept = ordering
                    .vars()
                    .iter()
                    .filter_map(|&var| instance.network().find(old.network().name(var)));
                Arc::new(Ordering::new(
                    kept.chain(instance.network().vars()).unique().collect(),
                ))
                .into()
            }
            rule => rule.clone(),
        };
        let is_reordered =
            instance.document.ordering != old.document.ordering.as_ref().map(carried);
        let order = if is_reordered {
            methods::opening_setup(&instance).order
        } else {
            carried(&setup.order)
        };
        let selected = self.view.selection.and_then(|subject| {
            if let Subject::Var(var) = subject {
                instance.network().find(old.network().name(var))
            } else {
                None
            }
        });
        self.remember();
        self.apply(
            instance,
            Setup {
                order,
                by_hand: Options::default(),
                updates: Vec::new(),
                ..setup
            },
        );
        self.select(selected.map(Subject::Var));
    }

    /// What concerns the selection comes first.
    pub(super) fn edit_items(&self) -> Vec<Item> {
        let (instance, network) = (self.engine.instance(), self.engine.instance().network());
        let (var, near) = match self
            .view
            .selection
            .filter(|_| self.engine.derived().is_none())
        {
            Some(Subject::Var(var) | Subject::Value(var, _)) => {
                (Some(var), instance.mentions[var].to_vec())
            }
            Some(Subject::Edge(edge) | Subject::Pair(edge, _)) => {
                (None, instance.constraints_on(edge).collect())
            }
            Some(Subject::Constraint(id)) => (None, vec![id]),
            _ => (None, Vec::new()),
        };
        let constraints = near
            .into_iter()
            .chain(network.constraint_ids())
            .take(MOST_OFFERED)
            .unique()
            .collect_vec();
        let vars = var
            .into_iter()
            .chain(network.vars())
            .take(MOST_OFFERED)
            .unique()
            .collect_vec();
        let label = |id: ConstraintId| network.constraints()[id].label(network);
        let removal = |what: String, detail: &str, edit| {
            Item::new(format!("remove {what}"), detail, Outcome::Edit(edit))
        };
        let toggles = constraints
            .iter()
            .filter(|&&id| Cells::new(id, network).is_some());
        let values = vars.iter().flat_map(|&var| {
            network
                .domain(var)
                .ids()
                .take(MOST_OFFERED)
                .map(move |value| (var, value))
        });
        toggles
            .map(|&id| {
                Item::new(
                    format!("cells of {}", label(id)),
                    "allow or forbid pairs",
                    Outcome::EditCells(id),
                )
            })
            .chain(
                constraints
                    .iter()
                    .map(|&id| removal(label(id), "a constraint", Edit::RemoveConstraint(id))),
            )
            .chain(vars.iter().map(|&var| {
                removal(
                    network.name(var).into(),
                    "a variable, with its constraints",
                    Edit::RemoveVariable(var),
                )
            }))
            .chain(values.take(MOST_OFFERED).map(|(var, value)| {
                removal(
                    format!("{} from {}", network.value(var, value), network.name(var)),
                    "a value",
                    Edit::RemoveValue(var, value),
                )
            }))
            .collect()
    }
}
