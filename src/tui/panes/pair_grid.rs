//! A cell for each pair of variables, scrolled both ways to the variable in question.

use super::PaneContext;
use crate::base::{Edge, VarId};
use crate::tui::canvas::{Canvas, Target, fit, widest, width};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::Subject;

/// Longer names cannot head a column, so the variables are numbered instead.
const LONGEST_HEADING: i32 = 3;

struct Measures {
    number: i32,
    name: i32,
    cell: i32,
}

impl Measures {
    fn new(canvas: &Canvas, context: &PaneContext) -> Self {
        let network = context.network();
        let longest = widest(network.vars().map(|var| network.name(var)));
        if longest <= LONGEST_HEADING {
            return Self {
                number: 0,
                name: longest + 1,
                cell: longest + 1,
            };
        }
        let digits = width(&network.variable_count().to_string());
        Self {
            number: digits + 1,
            name: longest.min(canvas.width / 4) + 1,
            cell: digits.min(2) + 1,
        }
    }

    fn columns(&self, canvas: &Canvas) -> i32 {
        (canvas.width + 1 - self.number - self.name) / self.cell
    }
}

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    scroll: &mut Scroll,
    cell: impl Fn(VarId, VarId) -> Option<(&'static str, Ink)>,
) {
    let (network, measures) = (context.network(), Measures::new(canvas, context));
    let count = network.variable_count();
    let rows = scroll.rows(
        count,
        canvas.height - 1,
        context.lead_var().map(VarId::index),
    );
    // The columns keep to the diagonal, which is where neighbours tend to be.
    let shown = count.min(measures.columns(canvas).max(0) as usize);
    let centre = context
        .lead_var()
        .map(VarId::index)
        .filter(|index| rows.contains(index))
        .unwrap_or(rows.start.midpoint(rows.end));
    let first = centre.saturating_sub(shown / 2).min(count - shown);
    let left = ((canvas.width - measures.number - measures.name - shown as i32 * measures.cell)
        / 2)
    .max(0);
    let top = (canvas.height - 1 - rows.len() as i32) / 2;
    let columns = (first..first + shown)
        .map(VarId::new)
        .zip((left + measures.number + measures.name..).step_by(measures.cell as usize));

    for (var, x) in columns.clone() {
        let heading = if measures.number == 0 {
            network.name(var).to_string()
        } else {
            ((var.0 + 1) % 100).to_string()
        };
        canvas.put_right(
            x + measures.cell - 1,
            top,
            &heading,
            context.var_ink_or(var, Ink::Faint),
        );
    }
    for (y, var) in (top + 1..).zip(rows.map(VarId::new)) {
        if measures.number > 0 {
            canvas.put_right(
                left + measures.number - 1,
                y,
                &(var.0 + 1).to_string(),
                Ink::Faint,
            );
        }
        canvas.put(
            left + measures.number,
            y,
            &fit(network.name(var), measures.name - 1),
            context.var_ink(var),
        );
        canvas.target(
            left,
            y,
            measures.number + measures.name,
            Target::Subject(Subject::Var(var)),
        );
        for (other, x) in columns.clone().filter(|&(other, _)| other != var) {
            let (glyph, ink) = cell(var, other).unwrap_or(("·", Ink::Faint));
            canvas.put(x + measures.cell - 2, y, glyph, ink);
            canvas.target(
                x,
                y,
                measures.cell,
                Target::Subject(Subject::Edge(Edge::new(var, other))),
            );
        }
    }
}
