//! The keys that a network file may have.

/// Those at the top level of the file that a variable's name must be quoted to differ from.
pub(super) const TOP_KEYS: [&str; 8] = [
    "variables",
    "constraints",
    "title",
    "notes",
    "ordering",
    "method",
    "version",
    "cost_bound",
];

/// The other top-level keys. A variable may have one of these names without quotes.
pub(super) const DRAWING_KEYS: [&str; 4] = ["places", "board", "blocks", "piece"];

/// Those of one constraint.
pub const CONSTRAINT_KEYS: [&str; 15] = [
    "expr",
    "scope",
    "allowed",
    "forbidden",
    "matrix",
    "all_different",
    "costs",
    "weights",
    "default",
    "cost",
    "times",
    "probabilities",
    "variable",
    "given",
    "name",
];

/// Whether a variable of this name would be taken for a top-level key, unless it is in quotes.
pub(super) fn needs_quotes(name: &str) -> bool {
    TOP_KEYS.contains(&name.to_lowercase().as_str())
}

/// The hint for a top-level key that TOML has read as part of the section above it.
pub(super) fn misplaced_hint(key: &str) -> String {
    format!(
        "TOML puts every line below a [header] in that section: move `{key}` to the top of the \
         file, above [variables]"
    )
}
