//! The graph of triangle constraints in layers, the heaviest on top, as in figure 5 of Meiri,
//! Dechter and Pearl. Its nodes are the network's edges. All its arcs would be a tangle, so only
//! those that leave one edge are drawn.

use itertools::Itertools;

use super::PaneContext;
use crate::base::Edge;
use crate::tui::canvas::{Canvas, Target, fit, repeat, width};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, EdgeLayers, Subject};

const MARGIN: i32 = 4;
const MOST_LINES_A_LAYER: usize = 6;

/// A label's column and text, and its edge if it is one.
type Word = (i32, String, Option<Edge>);

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    graph: &EdgeLayers,
    scroll: &mut Scroll,
) -> Caption {
    let source = context.lead().edge.or(context.step.edges.first().copied());
    let targets = source.map(&graph.successors).unwrap_or_default();
    let layers = graph.layers;
    let anchor = source.map_or(graph.settled, &graph.weight);
    let shown = scroll
        .rows(
            layers.len(),
            ((canvas.height + 1) / 3).max(1),
            Some(layers.len() - anchor),
        )
        .map(|row| layers.len() - row)
        .collect_vec();
    let most_lines = ((canvas.height as usize + 2) / shown.len().max(1))
        .saturating_sub(2)
        .clamp(1, MOST_LINES_A_LAYER);
    let blocks = shown
        .iter()
        .map(|&weight| {
            set(
                context,
                &layers[weight - 1],
                canvas.width - MARGIN,
                most_lines,
            )
        })
        .collect_vec();
    let mut y = ((canvas.height + 2
        - blocks
            .iter()
            .map(|lines| lines.len() as i32 + 2)
            .sum::<i32>())
        / 2)
    .max(0);

    for (&weight, lines) in shown.iter().zip(&blocks) {
        let is_settled = weight <= graph.settled;
        canvas.put_right(
            MARGIN - 1,
            y,
            &if is_settled {
                weight.to_string()
            } else {
                "?".into()
            },
            Ink::Strong,
        );
        for line in lines {
            for (x, text, edge) in line {
                let ink = match edge.map(|edge| (context.edge_ink(edge), targets.contains(&edge))) {
                    Some((Ink::Plain, true)) => Ink::Fill,
                    Some((Ink::Plain, _)) if !is_settled => Ink::Faint,
                    Some((ink, _)) => ink,
                    None => Ink::Faint,
                };
                canvas.put(MARGIN + x, y, text, ink);
                if let Some(edge) = *edge {
                    canvas.target(
                        MARGIN + x,
                        y,
                        width(text),
                        Target::Subject(Subject::Edge(edge)),
                    );
                }
            }
            y += 1;
        }
        let columns_of = |line: &[Word], wanted: &dyn Fn(Edge) -> bool| {
            line.iter()
                .filter(|word| word.2.is_some_and(wanted))
                .map(|word| MARGIN + word.0 + width(&word.1) / 2)
                .collect_vec()
        };
        let heads = columns_of(lines.last().map_or(&[], Vec::as_slice), &|edge| {
            targets.contains(&edge) && weight > anchor
        });
        let below = shown
            .iter()
            .position(|&other| other + 1 == weight)
            .and_then(|index| blocks[index].first());
        let tail = below.and_then(|line| columns_of(line, &|edge| Some(edge) == source).pop());
        draw_arcs(canvas, y, &heads, tail);
        // Arcs that skip a layer are named, since a line would seem to start in that layer.
        if let (Some(source), Some(last), None) = (source, heads.last(), tail) {
            canvas.put(
                last + 2,
                y,
                &format!("from {}", context.state.narrator().edge(source)),
                Ink::Faint,
            );
        }
        y += 2;
    }
    let mut footer = "{ } strong component".to_string();
    if let Some(edge) = source
        && targets
            .iter()
            .any(|&target| (graph.weight)(target) > anchor)
    {
        footer = format!(
            "▲ arcs from {} · {footer}",
            context.state.narrator().edge(edge)
        );
    }
    Caption::new("in layers by weight", footer)
}

/// Arrow heads under one layer, gathered into a line from the layer below if the arcs start there.
fn draw_arcs(canvas: &mut Canvas, y: i32, heads: &[i32], tail: Option<i32>) {
    for &x in heads {
        canvas.put(x, y, "▲", Ink::Fill);
    }
    let (Some(tail), Some((&first, &last))) = (tail, heads.iter().minmax().into_option()) else {
        return;
    };
    let (left, right) = (first.min(tail), last.max(tail));
    canvas.put(left, y + 1, &repeat("─", right - left), Ink::Fill);
    for x in heads.iter().copied().chain([tail]) {
        let joints = match (heads.contains(&x), x == tail) {
            (true, true) => ["┼", "├", "┤", "│"],
            (true, false) => ["┴", "╰", "╯", "│"],
            (false, _) => ["┬", "╭", "╮", "│"],
        };
        canvas.put(
            x,
            y + 1,
            joints[usize::from(x == left) + 2 * usize::from(x == right)],
            Ink::Fill,
        );
    }
}

/// Sets a layer's edges in centred lines, with braces round each strong component.
fn set(
    context: &PaneContext,
    components: &[Vec<Edge>],
    room: i32,
    most_lines: usize,
) -> Vec<Vec<Word>> {
    let narrator = context.state.narrator();
    let words = components.iter().flat_map(|component| {
        let brace = |text: &str| (component.len() > 1).then(|| (text.to_string(), None));
        brace("{")
            .into_iter()
            .chain(
                component
                    .iter()
                    .map(move |&edge| (fit(&narrator.edge(edge), room), Some(edge))),
            )
            .chain(brace("}"))
    });
    let (mut lines, mut x) = (vec![Vec::new()], 0);
    for (text, edge) in words {
        if x > 0 && x + width(&text) > room - 2 {
            if lines.len() == most_lines {
                lines[most_lines - 1].push((x, "…".into(), None));
                break;
            }
            lines.push(Vec::new());
            x = 0;
        }
        let next = x + width(&text) + if edge.is_some() { 2 } else { 1 };
        if let Some(line) = lines.last_mut() {
            line.push((x, text, edge));
        }
        x = next;
    }
    for line in &mut lines {
        let spare = (room - line.last().map_or(0, |word: &Word| word.0 + width(&word.1))) / 2;
        line.iter_mut().for_each(|word| word.0 += spare);
    }
    lines
}
