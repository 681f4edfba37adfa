//! Variables and arrays, with their domains.

use itertools::Itertools;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::lists::cell_name;
use super::reader::{Array, Reader};
use super::tokens::{range, value};
use crate::formats::builder::{MOST_VARIABLES, within};
use crate::formats::xml::{at, check_attributes, elements, is, text, unsupported};
use crate::formats::{Board, BoardKind, Diagnostic, Places, Read};
use crate::network::{Domain, Value};

/// An array with a longer side is not shown as a board.
const LONGEST_SIDE: usize = 40;

impl Reader {
    fn listed_domain(&mut self, text: &str) -> Read<Domain> {
        let mut values = Vec::new();
        for word in text.split_whitespace() {
            let Some((first, last)) = range(word).transpose()? else {
                values.push(value(word)?);
                continue;
            };
            let len = usize::try_from((i128::from(last) - i128::from(first) + 1).max(0))
                .unwrap_or(usize::MAX);
            within(
                len.saturating_add(values.len()),
                Domain::MAX_LEN,
                "values in a domain",
            )?;
            if word == text.trim()
                && let Some(domain) = Domain::range(first, last)
            {
                return Ok(domain);
            }
            // A listed value takes many times the room of one in a table.
            self.builder.count_items(16 * len)?;
            values.extend((first..=last).map(Value::Int));
        }
        for value in &values {
            if let Value::Symbol(symbol) = value {
                self.symbols.insert(symbol.clone());
            }
        }
        Domain::listed(values).map_err(|_| Diagnostic::new("this domain has a value twice"))
    }

    /// The values that an element lists, or those of the one that it is `as`.
    fn domain(&mut self, node: Node) -> Read<Domain> {
        if let Some(child) = elements(node).next() {
            return Err(unsupported(child));
        }
        let domain = match node.attribute("as") {
            Some(_) if !text(node).trim().is_empty() => {
                return Err(Diagnostic::new("this has both `as` and values of its own"));
            }
            Some(other) => match (self.domains.get(other), self.builder.network.find(other)) {
                (Some(domain), _) => domain.clone(),
                (None, Some(var)) => self.builder.network.domain(var).clone(),
                (None, None) => {
                    return Err(Diagnostic::new(format!(
                        "`{other}` is not declared before this, with one domain"
                    )));
                }
            },
            None => self.listed_domain(&text(node))?,
        };
        if let Some(id) = node.attribute("id").filter(|_| !is(node, "var")) {
            self.domains.insert(id.into(), domain.clone());
        }
        Ok(domain)
    }

    pub(super) fn declaration(&mut self, node: Node) -> Read<()> {
        if !is(node, "var") && !is(node, "array") {
            return Err(unsupported(node));
        }
        check_attributes(
            node,
            if is(node, "array") {
                &["type", "as", "size"]
            } else {
                &["type", "as"]
            },
        )?;
        if let Some(kind) = node
            .attribute("type")
            .filter(|kind| !["integer", "symbolic"].contains(kind))
        {
            return Err(Diagnostic::new(format!(
                "variables of type {kind} are not supported"
            )));
        }
        let id = node
            .attribute("id")
            .filter(|id| matches!(value(id), Ok(Value::Symbol(_))));
        let id = id.ok_or_else(|| {
            Diagnostic::new("this needs an id of letters, digits and underscores")
        })?;
        if is(node, "array") {
            return self.array(id, node);
        }
        let domain = self.domain(node)?;
        self.builder.variable(id, domain).map(drop)
    }

    /// A cell that gets no domain is a hole, and no variable.
    fn array(&mut self, id: &str, node: Node) -> Read<()> {
        let sizes = node.attribute("size").and_then(|size| {
            let inside = size.trim().strip_prefix('[')?.strip_suffix(']')?;
            inside
                .split("][")
                .map(|len| len.trim().parse().ok())
                .collect::<Option<Vec<usize>>>()
        });
        let sizes = sizes.ok_or_else(|| Diagnostic::new("an array needs a size such as [4][5]"))?;
        let cells = sizes.iter().copied().fold(1, usize::saturating_mul);
        within(
            cells.saturating_add(self.builder.network.variable_count()),
            MOST_VARIABLES,
            "variables",
        )?;
        self.builder
            .count_items(cells.saturating_mul(sizes.len()))?;

        let like = node
            .attribute("as")
            .and_then(|other| node.document().get_node(self.arrays.get(other)?.model));
        let model = like
            .filter(|like| elements(*like).next().is_some())
            .unwrap_or(node);
        if self
            .arrays
            .insert(
                id.into(),
                Array {
                    sizes: sizes.clone(),
                    model: model.id(),
                },
            )
            .is_some()
        {
            return Err(Diagnostic::new(format!("`{id}` is declared twice")));
        }
        let (mut domains, mut others) = (FxHashMap::default(), None);
        if elements(model).next().is_none() {
            others = Some(self.domain(node)?);
        }
        for child in elements(model) {
            let targets = child
                .attribute("for")
                .filter(|_| is(child, "domain"))
                .ok_or_else(|| unsupported(child))?;
            check_attributes(child, &["for", "as"])?;
            let domain = self.domain(child).map_err(|fault| at(child, fault))?;
            for target in targets.split_whitespace() {
                match target.find('[') {
                    Some(bracket) => {
                        let cells = self
                            .cells(id, &target[bracket..])
                            .map_err(|fault| at(child, fault))?;
                        domains.extend(cells.into_iter().map(|cell| (cell, domain.clone())));
                    }
                    None if target == "others" => others = Some(domain.clone()),
                    None => {
                        return Err(at(
                            child,
                            Diagnostic::new(format!("`{target}` is no part of this array")),
                        ));
                    }
                }
            }
        }
        for cell in sizes.iter().map(|&len| 0..len).multi_cartesian_product() {
            if let Some(domain) = domains.get(&cell).or(others.as_ref()) {
                self.builder
                    .variable(&cell_name(id, &cell), domain.clone())?;
            }
        }
        Ok(())
    }

    /// An instance that is just one full matrix of variables is a puzzle on a board.
    pub(super) fn board(&self) -> Option<Places> {
        let count = self.builder.network.variable_count();
        let [rows, columns] = self.arrays.values().exactly_one().ok()?.sizes[..] else {
            return None;
        };
        let fits = [rows, columns]
            .iter()
            .all(|side| (3..=LONGEST_SIDE).contains(side));
        let network = &self.builder.network;
        let is_whole =
            count == rows * columns && network.vars().all(|var| network.name(var).ends_with(']'));
        let board = Board {
            kind: BoardKind::Squares,
            blocks: None,
            piece: None,
        };
        (fits && is_whole).then(|| Places::in_rows(count, columns, Some(board)))
    }
}
