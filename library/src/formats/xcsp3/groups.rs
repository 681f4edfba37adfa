//! Blocks, groups and slides: the ways in which one element stands for many constraints.

use itertools::Itertools;
use roxmltree::Node;

use super::reader::Reader;
use super::template::Template;
use crate::formats::Read;
use crate::formats::xml::{at, check_attributes, elements, error, is, text, unsupported};

/// One more than the greatest `%i` under the node.
fn parameters(node: Node) -> usize {
    let numbers = node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|part| part.text())
        .flat_map(|text| text.split('%').skip(1));
    numbers
        .filter_map(|after| {
            after
                .split(|c: char| !c.is_ascii_digit())
                .next()?
                .parse::<usize>()
                .ok()
        })
        .max()
        .map_or(0, |most| most.saturating_add(1))
}

impl Reader {
    pub(super) fn block(&mut self, block: Node) -> Read<()> {
        check_attributes(block, &[])?;
        for node in elements(block) {
            match node.tag_name().name().to_lowercase().as_str() {
                "block" => self.block(node),
                "group" => self.group(node),
                "slide" => self.slide(node),
                _ => self.constraint(Template {
                    node,
                    arguments: &[],
                    rest: 0,
                }),
            }
            .map_err(|fault| at(node, fault))?;
        }
        Ok(())
    }

    fn group(&mut self, group: Node) -> Read<()> {
        check_attributes(group, &[])?;
        let node = elements(group)
            .next()
            .ok_or_else(|| error(group, "this group is empty"))?;
        let rest = parameters(node);
        for row in elements(group).skip(1) {
            if !is(row, "args") {
                return Err(unsupported(row));
            }
            let arguments = &self.items(&text(row)).map_err(|fault| at(row, fault))?;
            self.constraint(Template {
                node,
                arguments,
                rest,
            })
            .map_err(|fault| at(row, fault))?;
        }
        Ok(())
    }

    fn slide(&mut self, slide: Node) -> Read<()> {
        check_attributes(slide, &["circular"])?;
        let children = elements(slide).collect_vec();
        let (&node, lists) = children
            .split_last()
            .filter(|(_, lists)| !lists.is_empty())
            .ok_or_else(|| error(slide, "a slide needs a list and a constraint"))?;
        let rest = parameters(node);
        let is_circular = slide.attribute("circular") == Some("true");
        let mut windows = Vec::new();
        for &list in lists {
            if !is(list, "list") {
                return Err(unsupported(list));
            }
            check_attributes(list, &["offset", "collect"])?;
            let number = |name, default: usize| {
                list.attribute(name)
                    .map_or(Some(default), |text| text.parse().ok())
                    .filter(|&number| number > 0)
                    .ok_or_else(|| error(list, format!("{name} must be a positive number")))
            };
            windows.push((
                self.items(&text(list))?,
                number("offset", 1)?,
                number("collect", if lists.len() == 1 { rest } else { 1 })?,
            ));
        }
        for turn in 0usize.. {
            let mut arguments = Vec::new();
            for (items, offset, collect) in &windows {
                let start = turn.saturating_mul(*offset);
                if start >= items.len()
                    || !is_circular && start.saturating_add(*collect) > items.len()
                {
                    return Ok(());
                }
                self.builder.count_items(collect.saturating_mul(4))?;
                arguments.extend(
                    (start..start + collect).map(|index| items[index % items.len()].clone()),
                );
            }
            self.constraint(Template {
                node,
                arguments: &arguments,
                rest,
            })?;
        }
        Ok(())
    }
}
