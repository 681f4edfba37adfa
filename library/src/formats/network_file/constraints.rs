//! The constraints, as `[[constraints]]` sections or as one list of strings and inline tables.

use itertools::Itertools;
use toml::de::DeValue;

use super::keys::{CONSTRAINT_KEYS, TOP_KEYS, misplaced_hint};
use super::tuples::{matrix, tuples};
use super::{Read, conditional, scores};
use crate::base::VarId;
use crate::base::text::{listed, printable};
use crate::formats::Diagnostic;
use crate::formats::builder::Builder;
use crate::formats::diagnostic::find_variable;
use crate::formats::item::{Fields, Item};
use crate::network::expr::{ExprError, Formula, Term};
use crate::network::{Constraint, Network, Scoring};

pub(super) fn read(list: Item, builder: &mut Builder) -> Read<()> {
    let items = list
        .list("a list of constraints")
        .map_err(|error| match list.value() {
            DeValue::Table(_) => {
                error.hint("each constraint starts with [[constraints]], in two brackets")
            }
            _ => error.hint("write constraints = [\"A < B\", \"B < C\"]"),
        })?;
    for item in items {
        let constraint = match item.value() {
            DeValue::String(_) => Constraint::formula(formula(item, &builder.network)?),
            _ => table(item, builder)?,
        };
        builder
            .constraint(constraint)
            .map_err(|error| item.place(error))?;
    }
    Ok(())
}

/// Keys that only qualify a relation, each with the relations that it goes with.
const QUALIFIERS: [(&str, &[&str]); 4] = [
    ("default", &["costs", "weights"]),
    ("times", &["cost"]),
    ("variable", &["probabilities"]),
    ("given", &["probabilities"]),
];

fn table(item: Item, builder: &mut Builder) -> Read<Constraint> {
    let network = &builder.network;
    let fields = item.fields(
        "an expression in quotes, or a table",
        &CONSTRAINT_KEYS,
        |key| match key {
            "variables" | "vars" => Some("the variables of a constraint are its `scope`".into()),
            "disallowed" | "not_allowed" | "conflicts" | "nogoods" => {
                Some("did you mean `forbidden`?".into())
            }
            "tuples" | "table" | "values" | "relation" | "supports" => {
                Some("a table is its `allowed` tuples, or its `forbidden` ones".into())
            }
            _ => TOP_KEYS.contains(&key).then(|| misplaced_hint(key)),
        },
    )?;
    let mut relations = fields.iter().filter(|(key, _)| {
        !["name", "scope"].contains(key) && QUALIFIERS.iter().all(|(qualifier, _)| qualifier != key)
    });
    let relation = relations.next();
    if let Some(((first, _), (second, extra))) = relation.zip(relations.next()) {
        let error = extra.error(format!(
            "a constraint has one relation, but this has `{first}` and `{second}`"
        ));
        return Err(error.hint("start another constraint with a [[constraints]] line"));
    }
    for (key, partners) in QUALIFIERS {
        if let Some(qualifier) = fields.get(key)
            && !relation.is_some_and(|(relation, _)| partners.contains(&relation))
        {
            return Err(qualifier.error(format!("`{key}` goes with `{}`", partners.join("` or `"))));
        }
    }
    let scope = |key: &str| match fields.get("scope") {
        Some(scope) => variables(scope, network),
        None => Err(item
            .error(format!("`{key}` needs a scope"))
            .hint("add a line such as scope = [\"A\", \"B\"]")),
    };
    let mut constraint = match relation {
        Some(("expr", expr)) => with_scope_checked(
            Constraint::formula(formula(expr, network)?),
            &fields,
            network,
        )?,
        Some(("all_different", list)) => with_scope_checked(
            Constraint::all_different(&variables(list, network)?),
            &fields,
            network,
        )?,
        Some(("cost", expression)) => with_scope_checked(
            cost(expression, &fields, builder)?,
            &fields,
            &builder.network,
        )?,
        Some(("probabilities", rows)) => {
            let lacking = || {
                item.error("`probabilities` needs a variable")
                    .hint("add variable = \"Wet\", and if it has parents, given = [\"Rain\"]")
            };
            let mut scope = fields
                .get("given")
                .map_or(Ok(Vec::new()), |list| variables(list, network))?;
            scope.push(variable(
                fields.get("variable").ok_or_else(lacking)?,
                network,
            )?);
            with_scope_checked(
                conditional::read(rows, &scope, builder)?,
                &fields,
                &builder.network,
            )?
        }
        Some((key, rows)) => {
            let scope = scope(key)?;
            match key {
                "matrix" => Constraint::allowed(&scope, matrix(rows, &scope, network)?),
                "costs" => {
                    scores::read(Scoring::Costs, rows, fields.get("default"), &scope, network)?
                }
                "weights" => scores::read(
                    Scoring::Weights,
                    rows,
                    fields.get("default"),
                    &scope,
                    network,
                )?,
                "allowed" => Constraint::allowed(&scope, tuples(rows, &scope, network)?),
                _ => Constraint::forbidden(&scope, tuples(rows, &scope, network)?),
            }
        }
        None if fields.get("scope").is_some() => Constraint::any(&scope("scope")?),
        None => {
            return Err(item
                .error("this constraint is empty")
                .hint("give it an `expr`, an `all_different`, or a `scope`"));
        }
    };
    constraint.name = fields
        .get("name")
        .map(Item::text)
        .transpose()?
        .map(|name| printable(name).into());
    Ok(constraint)
}

/// A constraint that names its own variables needs no `scope`; one given anyway must agree.
fn with_scope_checked(
    constraint: Constraint,
    fields: &Fields,
    network: &Network,
) -> Read<Constraint> {
    let Some(item) = fields.get("scope") else {
        return Ok(constraint);
    };
    if variables(item, network)?
        .iter()
        .sorted()
        .dedup()
        .eq(constraint.scope().iter().sorted())
    {
        return Ok(constraint);
    }
    let used = listed(constraint.scope().iter().map(|&var| network.name(var)), 8);
    Err(item
        .error(format!(
            "this scope differs from the variables that the constraint uses: {used}"
        ))
        .hint("leave `scope` out"))
}

fn located(item: Item, error: ExprError) -> Diagnostic {
    Diagnostic {
        hint: error.hint,
        too_large: error.is_too_deep,
        ..item.error_within(error.span, error.message)
    }
}

fn formula(item: Item, network: &Network) -> Read<Formula> {
    Formula::parse(item.text()?, network).map_err(|error| located(item, error))
}

/// `cost`, an expression whose value is the cost, perhaps `times` a number.
fn cost(item: Item, fields: &Fields, builder: &mut Builder) -> Read<Constraint> {
    let network = &builder.network;
    scores::check_kind(Scoring::Costs, item, network)?;
    let text = item
        .text()
        .map_err(|error| error.hint("`cost` is an expression; a table of them is `costs`"))?;
    let term = Term::parse(text, network).map_err(|error| located(item, error))?;
    let factor = fields
        .get("times")
        .map_or(Ok(10i64.pow(network.cost_places)), |times| {
            scores::cost(times, network)
        })?;
    builder
        .cost_of(term, factor)
        .map_err(|error| item.place(error))
}

fn variable(item: Item, network: &Network) -> Read<VarId> {
    find_variable(item.name()?, network).map_err(|error| item.place(error))
}

fn variables(list: Item, network: &Network) -> Read<Vec<VarId>> {
    list.list("a list of variables, such as [\"A\", \"B\"]")?
        .into_iter()
        .map(|item| variable(item, network))
        .collect()
}
