//! `places`, `board`, `blocks` and `piece`: where the variables are drawn.

use std::io::{self, Write};

use itertools::Itertools;
use rustc_hash::FxHashMap;
use toml::de::DeValue;
use toml_writer::{ToTomlKey, ToTomlValue};
use unicode_width::UnicodeWidthStr;

use super::Read;
use crate::base::VarId;
use crate::base::text::{grouped, is_unprintable, suggestion};
use crate::formats::Diagnostic;
use crate::formats::item::{Fields, Item};
use crate::formats::places::{Board, BoardKind, Places};
use crate::layout::Point;
use crate::network::Network;

/// In a picture of the places, a square without a variable.
const GAP: &str = ".";
const FARTHEST: f64 = 1e9;
const PLACE: &str = "a place, such as [3, 1] for column 3 and row 1";

pub(super) fn read(fields: &Fields, network: &Network) -> Read<Option<Places>> {
    let board = board(fields)?;
    let Some(item) = fields.get("places") else {
        return match fields.get("board") {
            Some(item) => Err(item
                .error("a board needs places for its variables")
                .hint("add rows of names, as in places = \"A B C\"")),
            None => Ok(None),
        };
    };
    let of_vars = match item.value() {
        DeValue::String(picture) => from_picture(picture, item, network)?,
        _ => from_table(item, board.is_some(), network)?,
    };
    Ok(Some(Places { of_vars, board }))
}

fn board(fields: &Fields) -> Read<Option<Board>> {
    let Some(item) = fields.get("board") else {
        return match fields.get("blocks").or(fields.get("piece")) {
            Some(item) => Err(item
                .error("this is for a board, and there is none")
                .hint("add board = \"squares\", \"map\" or \"pieces\"")),
            None => Ok(None),
        };
    };
    let name = item.text()?.trim();
    let Some(kind) = BoardKind::ALL
        .into_iter()
        .find(|kind| kind.name().eq_ignore_ascii_case(name))
    else {
        let hint = suggestion(name, "boards", &BoardKind::ALL.map(BoardKind::name));
        return Err(item.error(format!("unknown board `{name}`")).hint(hint));
    };
    Ok(Some(Board {
        kind,
        blocks: fields.get("blocks").map(blocks).transpose()?,
        piece: fields.get("piece").map(piece).transpose()?,
    }))
}

fn piece(item: Item) -> Read<String> {
    let sign = item.text()?;
    if (1..=2).contains(&sign.width()) && !sign.contains(is_unprintable) {
        Ok(sign.into())
    } else {
        Err(item.error("a piece is one sign, such as \"♛\""))
    }
}

fn blocks(item: Item) -> Read<[u32; 2]> {
    let side = |item: Item| {
        let side = u32::try_from(item.integer()?).ok().filter(|&side| side > 0);
        side.ok_or_else(|| item.error("a side of a block is a number of squares, from 1"))
    };
    let [columns, rows] = two(item, "the columns and rows of a block, such as [3, 3]")?;
    Ok([side(columns)?, side(rows)?])
}

fn two<'a>(item: Item<'a>, what: &str) -> Read<[Item<'a>; 2]> {
    item.list(what)?
        .try_into()
        .map_err(|_| item.error(format!("expected two numbers: {what}")))
}

/// Each line is a row of names.
fn from_picture(picture: &str, item: Item, network: &Network) -> Read<Vec<Vec<Point>>> {
    let mut of_vars = vec![Vec::new(); network.variable_count()];
    for (row, line) in (1..).zip(picture.trim().lines()) {
        for (column, name) in (1..).zip(line.split_whitespace()) {
            match network.find(name) {
                _ if name == GAP => {}
                Some(var) => of_vars[var].push(Point::new(column.into(), row.into())),
                None => {
                    let start = name.as_ptr().addr() - picture.as_ptr().addr();
                    let error = item.error_within(
                        start..start + name.len(),
                        format!("`{name}` is not a variable"),
                    );
                    return Err(error.hint(network.suggest_variable(name)));
                }
            }
        }
    }
    Ok(of_vars)
}

/// Each entry gives a variable one place, or a list of them.
fn from_table(table: Item, is_board: bool, network: &Network) -> Read<Vec<Vec<Point>>> {
    let mut of_vars = vec![Vec::new(); network.variable_count()];
    let mut owners: FxHashMap<(i64, i64), VarId> = FxHashMap::default();
    for entry in table.entries("rows of names in quotes, or a [places] section")? {
        let Some(var) = network.find(entry.key) else {
            let error =
                Diagnostic::at(entry.key_span, format!("`{}` is not a variable", entry.key));
            return Err(error.hint(network.suggest_variable(entry.key)));
        };
        let mut items = entry.item.list(PLACE)?;
        if !items.first().is_some_and(|first| first.value().is_array()) {
            items = vec![entry.item];
        }
        for item in items {
            let [x, y] = two(item, PLACE)?;
            let point = Point::new(coordinate(x, is_board)?, coordinate(y, is_board)?);
            if is_board && let Some(owner) = owners.insert((point.x as i64, point.y as i64), var) {
                return Err(
                    item.error(format!("`{}` has this square already", network.name(owner)))
                );
            }
            of_vars[var].push(point);
        }
    }
    Ok(of_vars)
}

fn coordinate(item: Item, is_board: bool) -> Read<f64> {
    let number = match item.value() {
        DeValue::Integer(_) => item.integer()? as f64,
        DeValue::Float(float) if !is_board => float.as_str().parse().unwrap_or(f64::NAN),
        _ if is_board => return Err(item.expected("a whole number, since there is a board")),
        _ => return Err(item.expected("a number")),
    };
    if number.abs() <= FARTHEST {
        Ok(number)
    } else {
        Err(item.error(format!(
            "a coordinate lies within {} of 0",
            grouped(FARTHEST)
        )))
    }
}

/// The picture, with a gap wherever it had this name.
pub(super) fn picture_without(picture: &str, name: &str) -> String {
    let gap = format!("{GAP:<0$}", name.chars().count());
    let words = picture.split_inclusive(char::is_whitespace);
    words
        .map(|word| {
            if word.trim_end() == name {
                word.replacen(name, &gap, 1)
            } else {
                word.into()
            }
        })
        .collect()
}

/// Ends with a section, so it must come after the file's other top-level keys.
pub(super) fn write(out: &mut impl Write, places: &Places, network: &Network) -> io::Result<()> {
    if let Some(Board {
        kind,
        blocks,
        piece,
    }) = &places.board
    {
        writeln!(out, "board = \"{}\"", kind.name())?;
        if let Some(piece) = piece {
            writeln!(out, "piece = {}", piece.to_toml_value())?;
        }
        if let Some([columns, rows]) = blocks {
            writeln!(out, "blocks = [{columns}, {rows}]")?;
        }
    }
    if let Some(picture) = picture(places, network) {
        return writeln!(out, "places = {}\n", picture.to_toml_value());
    }
    writeln!(out, "[places]")?;
    for (var, points) in network
        .vars()
        .zip(&places.of_vars)
        .filter(|(_, points)| !points.is_empty())
    {
        let list = points
            .iter()
            .map(|point| format!("[{}, {}]", point.x, point.y))
            .join(", ");
        let value = if points.len() == 1 {
            list
        } else {
            format!("[{list}]")
        };
        writeln!(out, "{} = {value}", network.name(var).to_toml_key())?;
    }
    writeln!(out)
}

/// `None` unless the places are squares that fill a good part of a picture, and the names are
/// words.
fn picture(places: &Places, network: &Network) -> Option<String> {
    let square = |(var, point): (VarId, Point)| {
        let name = network.name(var);
        let is_square = [point.x, point.y]
            .iter()
            .all(|&at| at >= 1.0 && at.fract() == 0.0);
        let is_word = name != GAP && !name.contains(char::is_whitespace);
        (is_square && is_word).then_some(((point.x as usize, point.y as usize), name))
    };
    let names: FxHashMap<_, _> = places.iter().map(square).collect::<Option<_>>()?;
    let columns = names.keys().map(|square| square.0).max()?;
    let rows = names.keys().map(|square| square.1).max()?;
    if names.len() < places.iter().count() || columns.saturating_mul(rows) > 4 * names.len() {
        return None;
    }
    let room = names.values().map(|name| name.chars().count()).max()?;
    let line = |row| {
        let cells = (1..=columns)
            .map(|column| format!("{:room$}", names.get(&(column, row)).unwrap_or(&GAP)));
        format!("{}\n", cells.format(" ").to_string().trim_end())
    };
    Some((1..=rows).map(line).collect())
}
