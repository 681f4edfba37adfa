//! Changes to TOML values that keep the comments and the spacing around them.

use itertools::Itertools;
use toml_edit::{Array, Value as Toml};

/// Keeps the comment that the old value had beside it.
pub(super) fn replace(old: &mut Toml, mut new: Toml) {
    *new.decor_mut() = old.decor().clone();
    *old = new;
}

/// Lays the new item out like the last one.
pub(super) fn append(array: &mut Array, value: impl Into<Toml>) {
    let indent = array.iter().last().and_then(|last| {
        Some(
            last.decor()
                .prefix()?
                .as_str()?
                .rsplit_once('\n')?
                .1
                .to_string(),
        )
    });
    let Some(indent) = indent else {
        return array.push(value);
    };
    // What follows the last item, such as its comment, stays on that item's line.
    let last = array
        .iter_mut()
        .last()
        .map(Toml::decor_mut)
        .expect("there is an item");
    let suffix = last
        .suffix()
        .and_then(|suffix| suffix.as_str())
        .unwrap_or_default()
        .to_string();
    last.set_suffix("");
    let after = suffix + array.trailing().as_str().unwrap_or_default();
    let (comment, end) = after
        .rfind('\n')
        .map_or(("", &after[..]), |at| after.split_at(at));
    array.push_formatted(value.into().decorated(format!("{comment}\n{indent}"), ""));
    array.set_trailing(end);
    array.set_trailing_comma(true);
}

/// A comment belongs to the line that it ends, which in a list is the line of the item before.
pub(super) fn remove(array: &mut Array, index: usize) {
    let prefix = |value: &Toml| {
        value
            .decor()
            .prefix()
            .and_then(|prefix| prefix.as_str())
            .unwrap_or_default()
            .to_string()
    };
    let before = prefix(&array.remove(index));
    let after = array.get(index).map_or_else(
        || array.trailing().as_str().unwrap_or_default().to_string(),
        prefix,
    );
    let joined = match (before.rfind('\n'), after.find('\n')) {
        (Some(end), Some(start)) => format!("{}{}", &before[..end], &after[start..]),
        (None, _) if index > 0 || after.contains('\n') => after,
        _ => before,
    };
    match array.get_mut(index) {
        Some(next) => next.decor_mut().set_prefix(joined),
        None => array.set_trailing(joined),
    }
}

pub(super) fn remove_where(array: &mut Array, is_gone: impl Fn(&Toml) -> bool) {
    array
        .iter()
        .positions(is_gone)
        .collect_vec()
        .into_iter()
        .rev()
        .for_each(|index| remove(array, index));
}
