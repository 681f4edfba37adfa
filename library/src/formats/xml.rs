//! What the formats in XML share: parsing it safely, walking it, and placing errors in it.

use roxmltree::Node;

use super::builder::within;
use super::tokens::MOST_NESTING;
use super::{Builder, Diagnostic, Read};

/// Roughly what the parser takes for a tag and the text after it.
const TAG_BYTES: usize = 100;

pub(super) fn has_signature(start: &str) -> bool {
    const OPENINGS: [&str; 8] = [
        "<?xml",
        "<!",
        "<instance",
        "<bif",
        "<graphml",
        "<gexf",
        "<smile",
        "<cspif",
    ];
    let start = start.trim_start().to_lowercase();
    OPENINGS.iter().any(|opening| start.starts_with(opening))
}

/// The text with its declaration and its document type blanked out, so that offsets still hold.
/// The parser would refuse a declaration below a blank line, and a document type could define
/// entities.
pub(super) fn prepare(source: &str, builder: &mut Builder) -> Read<String> {
    let mut rest = source.trim_start();
    loop {
        let closer = match rest {
            _ if rest.starts_with("<?") => "?>",
            _ if rest.starts_with("<!--") => "-->",
            _ if !rest.starts_with("<!DOCTYPE") => break,
            _ if let Some((head, subset)) = rest.split_once('[')
                && !head.contains('>') =>
            {
                // Past the declarations between its brackets.
                rest = subset.split_once(']').map_or("", |(_, after)| after);
                ">"
            }
            _ => ">",
        };
        rest = rest
            .split_once(closer)
            .map_or("", |(_, after)| after)
            .trim_start();
    }
    let prolog = source[..source.len() - rest.len()].bytes();
    let text = prolog
        .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
        .collect::<String>()
        + rest;
    builder.reserve(text.len() + TAG_BYTES * text.matches('<').count())?;
    check_depth(&text)?;
    Ok(text)
}

/// The text must have been through [`prepare`].
pub(super) fn parse(prepared: &str) -> Read<roxmltree::Document<'_>> {
    roxmltree::Document::parse(prepared).map_err(|fault| {
        let line = prepared
            .split_inclusive('\n')
            .nth(fault.pos().row as usize - 1)
            .unwrap_or(&prepared[prepared.len()..]);
        let column = line
            .char_indices()
            .nth(fault.pos().col as usize - 1)
            .map_or(line.len(), |(at, _)| at);
        Diagnostic::new(format!("this is not well-formed XML: {fault}"))
            .at_part(prepared, &line[column..column])
    })
}

/// Places a diagnostic at the element's opening tag, unless it has a place already.
pub(super) fn at(node: Node, diagnostic: Diagnostic) -> Diagnostic {
    let start = node.range().start;
    Diagnostic {
        span: diagnostic
            .span
            .clone()
            .or(Some(start..start + 1 + node.tag_name().name().len())),
        ..diagnostic
    }
}

pub(super) fn error(node: Node, message: impl Into<String>) -> Diagnostic {
    at(node, Diagnostic::new(message))
}

pub(super) fn unsupported(node: Node) -> Diagnostic {
    let parent = node
        .parent_element()
        .map_or("", |parent| parent.tag_name().name());
    let place = if ["constraints", "block", "group", "slide", "instance"].contains(&parent) {
        String::new()
    } else {
        format!(" in <{parent}>")
    };
    error(
        node,
        format!("<{}>{place} is not supported", node.tag_name().name()),
    )
}

pub(super) fn is(node: Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(super) fn elements<'a, 'i>(node: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> + Clone {
    node.children().filter(Node::is_element)
}

pub(super) fn text(node: Node) -> String {
    node.children()
        .filter(Node::is_text)
        .filter_map(|part| part.text())
        .collect()
}

/// Refuses any attribute that could change the meaning, other than those in `known`.
pub(super) fn check_attributes(node: Node, known: &[&str]) -> Read<()> {
    match node.attributes().find(|attribute| {
        !["id", "class", "note"].contains(&attribute.name()) && !known.contains(&attribute.name())
    }) {
        Some(attribute) => Err(Diagnostic::at(
            attribute.range(),
            format!(
                "the attribute `{}` of <{}> is not supported",
                attribute.name(),
                node.tag_name().name()
            ),
        )),
        None => Ok(()),
    }
}

/// The XML parser recurses, so the depth is checked before it runs.
fn check_depth(text: &str) -> Read<()> {
    let (mut rest, mut depth) = (text, 0usize);
    while let Some((_, tag)) = rest.split_once('<') {
        let unnested = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        let end = match unnested
            .into_iter()
            .find(|(opener, _)| tag.starts_with(opener))
        {
            Some((opener, closer)) => tag[opener.len()..].find(closer).map(|at| opener.len() + at),
            None => {
                let end = end_of_tag(tag);
                if tag.starts_with('/') {
                    depth = depth.saturating_sub(1);
                } else if end.is_some_and(|end| !tag[..end].ends_with('/')) {
                    depth += 1;
                }
                end
            }
        };
        within(depth, MOST_NESTING, "nested elements")
            .map_err(|error| error.at_part(text, &tag[..0]))?;
        rest = end.map_or("", |end| &tag[end..]);
    }
    Ok(())
}

/// The first `>` that is not inside an attribute's value.
fn end_of_tag(tag: &str) -> Option<usize> {
    let mut quote = None;
    tag.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    })
}
