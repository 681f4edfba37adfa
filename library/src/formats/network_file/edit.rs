//! Changes to a network, made in its file's text so that comments and layout survive.
//!
//! An edit only rewrites text. Reading the result again decides whether it is a sound network.

use itertools::Itertools;
use toml_edit::{
    Array, ArrayOfTables, DocumentMut, InlineTable, Item, Key, TableLike, Value as Toml,
};

use super::Read;
use super::keys::needs_quotes;
use super::layout::{append, remove, remove_where, replace};
use super::places::picture_without;
use crate::base::{ConstraintId, ValueId, VarId};
use crate::formats::item::plain_key;
use crate::formats::{Diagnostic, OrderChoice};
use crate::network::{Constraint, Domain, Network, Relation, Value};

/// A domain with more values than this is not written out as a list.
const MOST_LISTED: usize = 1000;

#[derive(Clone, Debug)]
pub enum Edit {
    AddVariables(Vec<String>, Domain),
    /// With the constraints on it. An all-different only loses it.
    RemoveVariable(VarId),
    AddValue(VarId, Value),
    RemoveValue(VarId, ValueId),
    AddExpression(String),
    AddAllDifferent(Vec<VarId>),
    RemoveConstraint(ConstraintId),
    /// Allows a pair that a binary constraint forbids, or the reverse.
    Toggle(ConstraintId, [ValueId; 2]),
    SetOrdering(OrderChoice),
}

struct Editor<'a> {
    file: DocumentMut,
    network: &'a Network,
}

/// The entry with this key, however it is spelt.
fn entry<'a>(table: &'a mut dyn TableLike, key: &str) -> Option<&'a mut Item> {
    table
        .iter_mut()
        .find(|(other, _)| plain_key(other) == key)
        .map(|(_, item)| item)
}

fn list<'a>(table: &'a mut dyn TableLike, key: &str) -> Option<&'a mut Array> {
    entry(table, key)?.as_array_mut()
}

fn literal(value: Value) -> Toml {
    match value {
        Value::Bool(truth) => truth.into(),
        Value::Int(number) => number.into(),
        Value::Symbol(symbol) => (&*symbol).into(),
    }
}

fn is_value(written: &Toml, value: &Value) -> bool {
    match value {
        Value::Bool(truth) => written.as_bool() == Some(*truth),
        Value::Int(number) => written.as_integer() == Some(*number),
        Value::Symbol(symbol) => written.as_str() == Some(symbol),
    }
}

fn is_name(written: &Toml, name: &str) -> bool {
    written.as_str() == Some(name)
        || written
            .as_integer()
            .is_some_and(|number| number.to_string() == name)
}

fn domain_literal(domain: &Domain) -> Toml {
    match domain.as_range() {
        Some((first, last)) if domain.len() > 2 => format!("{first}..{last}").into(),
        _ => domain.values().map(literal).collect(),
    }
}

impl Edit {
    /// `network` must be what `text` reads as.
    pub fn apply(&self, text: &str, network: &Network) -> Read<String> {
        let file = text
            .parse()
            .map_err(|error: toml_edit::TomlError| Diagnostic::new(error.message()))?;
        let mut editor = Editor { file, network };
        match self {
            Self::AddVariables(names, domain) => names
                .iter()
                .for_each(|name| editor.add_variable(name, domain)),
            Self::RemoveVariable(var) => editor.remove_variable(*var),
            Self::AddValue(var, value) => editor.change_domain(*var, None, Some(value))?,
            Self::RemoveValue(var, value) => editor.change_domain(*var, Some(*value), None)?,
            Self::AddExpression(expression) => editor.add_constraint("expr", expression.into()),
            Self::AddAllDifferent(vars) => editor.add_constraint(
                "all_different",
                vars.iter().map(|&var| network.name(var)).collect(),
            ),
            Self::RemoveConstraint(id) => editor.remove_constraint(*id),
            Self::Toggle(id, pair) => editor.toggle(*id, *pair)?,
            Self::SetOrdering(choice) => editor.set_ordering(choice),
        }
        Ok(editor.file.to_string())
    }
}

impl Editor<'_> {
    fn top(&mut self, key: &str) -> Option<&mut Item> {
        entry(self.file.as_table_mut(), key)
    }

    fn variables(&mut self) -> &mut dyn TableLike {
        self.top("variables")
            .and_then(Item::as_table_like_mut)
            .expect("every network has this section")
    }

    /// `None` for an expression that stands alone in the list.
    fn constraint(&mut self, id: ConstraintId) -> Option<&mut dyn TableLike> {
        self.top("constraints")?
            .get_mut(id.index())?
            .as_table_like_mut()
    }

    /// The constraints on `var`, the last first, so that removing one leaves the others' ids valid.
    fn on(&self, var: VarId) -> Vec<ConstraintId> {
        self.network
            .constraint_ids()
            .rev()
            .filter(|&id| self.network.constraints()[id].scope().contains(&var))
            .collect()
    }

    fn add_variable(&mut self, name: &str, domain: &Domain) {
        let quoted = needs_quotes(name).then(|| format!("\"{name}\"").parse().ok());
        self.variables()
            .entry_format(&quoted.flatten().unwrap_or(Key::new(name)))
            .or_insert(domain_literal(domain).into());
        self.respell_ordering();
        if let Some(ordering) = self.top("ordering").and_then(Item::as_array_mut) {
            append(ordering, name);
        }
    }

    /// Makes an ordering such as "E,D,C" into a list, which can be edited.
    fn respell_ordering(&mut self) {
        let network = self.network;
        let choice = self
            .top("ordering")
            .and_then(|item| OrderChoice::parse(item.as_str()?, network).ok());
        if let Some(choice @ OrderChoice::Listed(_)) = choice {
            self.set_ordering(&choice);
        }
    }

    fn remove_variable(&mut self, var: VarId) {
        let (network, name) = (self.network, self.network.name(var));
        for id in self.on(var) {
            let survives = network.constraints()[id].scope().len() > 2
                && matches!(network.constraints()[id].relation(), Relation::AllDifferent);
            match self.constraint(id) {
                Some(table) if survives => {
                    for key in ["all_different", "scope"] {
                        if let Some(names) = list(table, key) {
                            remove_where(names, |written| is_name(written, name));
                        }
                    }
                }
                _ => self.remove_constraint(id),
            }
        }
        self.respell_ordering();
        if let Some(names) = self.top("ordering").and_then(Item::as_array_mut) {
            remove_where(names, |written| is_name(written, name));
        }
        self.remove_places(name);
        self.variables().remove(name);
    }

    fn remove_places(&mut self, name: &str) {
        match self.top("places") {
            Some(Item::Value(picture @ Toml::String(_))) => {
                let rest = picture_without(picture.as_str().unwrap_or_default(), name);
                replace(picture, rest.into());
            }
            Some(item) => _ = item.as_table_like_mut().map(|table| table.remove(name)),
            None => {}
        }
    }

    /// Tables lose the rows with a removed value, and allow nothing with an added one.
    fn change_domain(
        &mut self,
        var: VarId,
        removed: Option<ValueId>,
        added: Option<&Value>,
    ) -> Read<()> {
        let (network, name) = (self.network, self.network.name(var));
        if network.domain(var).len() > MOST_LISTED {
            return Err(Diagnostic::new(format!(
                "{name} has too many values to edit one by one"
            )));
        }
        let kept = network
            .domain(var)
            .ids()
            .filter(|&id| Some(id) != removed)
            .map(|id| network.value(var, id));
        let domain = Domain::listed(kept.chain(added.cloned()).collect())
            .map_err(|_| Diagnostic::new(format!("{name} has that value already")))?;
        match (
            self.variables().get_mut(name).and_then(Item::as_value_mut),
            removed,
            added,
        ) {
            (Some(Toml::Array(values)), Some(id), _) => remove(values, id.index()),
            (Some(Toml::Array(values)), _, Some(value)) => append(values, literal(value.clone())),
            (Some(range), ..) => replace(range, domain_literal(&domain)),
            (None, ..) => {}
        }
        for id in self.on(var) {
            let constraint = &network.constraints()[id];
            let Some(table) = self.constraint(id) else {
                continue;
            };
            let places = list(table, "scope")
                .map(|scope| {
                    scope
                        .iter()
                        .positions(|written| is_name(written, name))
                        .collect_vec()
                })
                .unwrap_or_default();
            if let Some(rows) = entry(table, "matrix").and_then(Item::as_value_mut) {
                let old = |each: VarId| {
                    network
                        .domain(each)
                        .ids()
                        .filter(move |&id| (each, Some(id)) != (var, removed))
                        .map(Some)
                };
                let axis = |each: VarId| {
                    let mut values = old(each).collect_vec();
                    if each == var && added.is_some() {
                        values.push(None);
                    }
                    values
                };
                let [down, across] = [
                    constraint.scope()[0],
                    constraint.scope()[constraint.scope().len() - 1],
                ];
                let is_allowed = |a: Option<ValueId>, b: Option<ValueId>| {
                    a.zip(b).is_some_and(|(a, b)| {
                        (down != across || a == b)
                            && constraint.allows(network, &|place| [a, b][place])
                    })
                };
                replace(rows, matrix(&axis(down), &axis(across), is_allowed));
            }
            let Some(gone) = removed.map(|id| network.value(var, id)) else {
                continue;
            };
            let has_it = |row: &Toml| {
                places.iter().any(|&place| {
                    is_value(
                        row.as_array()
                            .and_then(|cells| cells.get(place))
                            .unwrap_or(row),
                        &gone,
                    )
                })
            };
            for key in ["allowed", "forbidden", "costs", "weights"] {
                if let Some(rows) = list(table, key) {
                    remove_where(rows, has_it);
                }
            }
        }
        Ok(())
    }

    fn add_constraint(&mut self, key: &str, value: Toml) {
        let table = InlineTable::from_iter([(key, value.clone())]);
        match self.top("constraints") {
            Some(Item::Value(Toml::Array(list))) => {
                append(list, if value.is_str() { value } else { table.into() })
            }
            Some(Item::ArrayOfTables(tables)) => tables.push(table.into_table()),
            _ => drop(self.file.insert(
                "constraints",
                ArrayOfTables::from_iter([table.into_table()]).into(),
            )),
        }
    }

    fn remove_constraint(&mut self, id: ConstraintId) {
        match self.top("constraints") {
            Some(Item::Value(Toml::Array(list))) if id.index() < list.len() => {
                remove(list, id.index())
            }
            Some(Item::ArrayOfTables(tables)) if id.index() < tables.len() => {
                drop(tables.remove(id.index()))
            }
            _ => {}
        }
    }

    /// A plain list of pairs stays one. Anything else becomes a matrix.
    fn toggle(&mut self, id: ConstraintId, pair: [ValueId; 2]) -> Read<()> {
        let (network, constraint): (_, &Constraint) =
            (self.network, &self.network.constraints()[id]);
        let (&[down, across], None) = (constraint.scope(), constraint.scores()) else {
            return Err(Diagnostic::new(
                "only a hard constraint on two variables has cells to toggle",
            ));
        };
        let is_plain = match constraint.relation() {
            Relation::Allowed(tuples) | Relation::Forbidden(tuples) => tuples.wild().is_empty(),
            _ => false,
        };
        if let Some(Item::Value(alone @ Toml::String(_))) = self
            .top("constraints")
            .and_then(|list| list.get_mut(id.index()))
        {
            replace(alone, InlineTable::new().into());
        }
        let Some(table) = self.constraint(id) else {
            return Ok(());
        };
        let values = [network.value(down, pair[0]), network.value(across, pair[1])];
        let key = if matches!(constraint.relation(), Relation::Allowed(_)) {
            "allowed"
        } else {
            "forbidden"
        };
        let is_binary = list(table, "scope").is_some_and(|scope| scope.len() == 2);
        if is_plain
            && is_binary
            && let Some(rows) = list(table, key)
        {
            let before = rows.len();
            remove_where(rows, |row| {
                row.as_array().is_some_and(|cells| {
                    cells
                        .iter()
                        .zip(&values)
                        .all(|(cell, value)| is_value(cell, value))
                })
            });
            if rows.len() == before {
                append(rows, values.into_iter().map(literal).collect::<Array>());
            }
            return Ok(());
        }
        let [rows, columns] = [down, across].map(|var| network.domain(var).ids().collect_vec());
        let cells = matrix(&rows, &columns, |a, b| {
            constraint.allows(network, &|place| [a, b][place]) != ([a, b] == pair)
        });
        if let Some(old) = entry(table, "matrix").and_then(Item::as_value_mut) {
            replace(old, cells);
            return Ok(());
        }
        let stale = table
            .iter()
            .map(|(key, _)| key.to_string())
            .filter(|key| !key.eq_ignore_ascii_case("name"))
            .collect_vec();
        stale.iter().for_each(|key| drop(table.remove(key)));
        table.insert(
            "scope",
            Toml::from_iter([down, across].map(|var| network.name(var))).into(),
        );
        table.insert("matrix", cells.into());
        Ok(())
    }

    fn set_ordering(&mut self, choice: &OrderChoice) {
        let written = choice.to_toml(self.network);
        match self.top("ordering").and_then(Item::as_value_mut) {
            Some(old) => replace(old, written),
            None => drop(self.file.insert("ordering", written.into())),
        }
    }
}

fn matrix<T: Copy>(rows: &[T], columns: &[T], is_allowed: impl Fn(T, T) -> bool) -> Toml {
    rows.iter()
        .map(|&a| {
            columns
                .iter()
                .map(|&b| if is_allowed(a, b) { '1' } else { '0' })
                .collect::<String>()
        })
        .collect()
}
