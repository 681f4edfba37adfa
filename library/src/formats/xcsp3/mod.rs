//! XCSP3-core. docs/other-formats.md lists what is supported.
//!
//! A constraint becomes a typed one of `network::global`, a formula, or a table. Where it falls
//! into pieces on few variables each, as `noOverlap` does, it becomes those, which shows its
//! structure.

mod arguments;
mod comparing;
mod connecting;
mod constraints;
mod counting;
mod groups;
mod intension;
mod lists;
mod objectives;
mod packing;
mod reader;
mod tables;
mod template;
mod tokens;
mod variables;
mod write;

use roxmltree::Node;

use super::xml::{at, elements, error, unsupported};
use super::{Builder, Document, Read};
use reader::Reader;
pub(super) use write::write;

pub(super) fn read(root: Node, builder: Builder) -> Read<Document> {
    if root
        .attribute("format")
        .is_none_or(|format| !format.eq_ignore_ascii_case("XCSP3"))
    {
        return Err(error(root, "this is not an XCSP3 instance")
            .hint("it starts with <instance format=\"XCSP3\" type=\"CSP\">"));
    }
    if let Some(kind) = root
        .attribute("type")
        .filter(|kind| !["CSP", "COP"].contains(&kind.to_uppercase().as_str()))
    {
        return Err(error(
            root,
            format!("an instance of type {kind} is not supported"),
        ));
    }
    let mut reader = Reader {
        builder,
        ..Reader::default()
    };
    for section in elements(root) {
        match section.tag_name().name().to_lowercase().as_str() {
            "variables" => elements(section)
                .try_for_each(|node| reader.declaration(node).map_err(|fault| at(node, fault)))?,
            "constraints" => reader.block(section)?,
            "objectives" => reader.objectives(section)?,
            "annotations" => reader
                .notices
                .add("the <annotations> are hints for search, and are ignored"),
            _ => return Err(unsupported(section)),
        }
    }
    Ok(Document {
        places: reader.board(),
        notices: reader.notices.into_vec(),
        ..reader.builder.network.into()
    })
}
