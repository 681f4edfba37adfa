//! A constraint's element, whose text may have parameters to fill in.

use roxmltree::Node;

use crate::formats::xml::{elements, is, text, unsupported};
use crate::formats::{Diagnostic, Read};

/// A constraint's element, with the arguments that its `%0`, `%1` and `%...` stand for.
#[derive(Clone, Copy)]
pub(super) struct Template<'a, 'i> {
    pub node: Node<'a, 'i>,
    pub arguments: &'a [String],
    /// Where `%...` starts.
    pub rest: usize,
}

impl<'a, 'i> Template<'a, 'i> {
    /// The text of `node`, with the arguments in place of the parameters.
    pub fn filled(self, node: Node) -> Read<String> {
        let text = text(node);
        let mut pieces = text.split('%');
        let mut filled = pieces.next().unwrap_or("").to_string();
        for piece in pieces {
            if let Some(after) = piece.strip_prefix("...") {
                filled += &self.arguments.get(self.rest..).unwrap_or(&[]).join(
                    if filled.trim_end().ends_with(['(', ',']) {
                        ","
                    } else {
                        " "
                    },
                );
                filled += after;
                continue;
            }
            let (digits, after) = piece.split_at(
                piece
                    .find(|c: char| !c.is_ascii_digit())
                    .unwrap_or(piece.len()),
            );
            filled += digits
                .parse()
                .ok()
                .and_then(|index: usize| self.arguments.get(index))
                .ok_or_else(|| Diagnostic::new(format!("there is no argument for %{digits}")))?;
            filled += after;
        }
        Ok(filled)
    }

    pub fn children(self, name: &str) -> impl Iterator<Item = Node<'a, 'i>> {
        elements(self.node).filter(|&child| is(child, name))
    }

    pub fn child(self, name: &str) -> Option<Node<'a, 'i>> {
        self.children(name).next()
    }

    pub fn attribute(self, part: &str, name: &str) -> Option<&'a str> {
        self.child(part)?.attribute(name)
    }

    /// For two parts that are alternatives.
    pub fn refuse_together(self, part: &str, other: &str) -> Read<()> {
        self.child(part)
            .and(self.child(other))
            .map_or(Ok(()), |extra| Err(unsupported(extra)))
    }

    pub fn optional(self, name: &str) -> Read<Option<String>> {
        self.child(name).map(|child| self.filled(child)).transpose()
    }

    /// A constraint with only its main part may give that as its own text.
    pub fn part(self, name: &str) -> Read<String> {
        match self.optional(name)? {
            None if elements(self.node).next().is_none()
                && ["list", "function"].contains(&name) =>
            {
                self.filled(self.node)
            }
            part => part.ok_or_else(|| {
                Diagnostic::new(format!(
                    "<{}> needs a <{name}>",
                    self.node.tag_name().name()
                ))
            }),
        }
    }
}

/// The index that an attribute of a part gives to its first item, or else 0.
pub(super) fn start_index(part: Option<Node>, name: &str) -> Read<i64> {
    let number = part
        .and_then(|node| node.attribute(name))
        .map_or(Ok(0), str::parse::<i32>);
    number
        .map(i64::from)
        .map_err(|_| Diagnostic::new(format!("{name} must be a number")))
}
