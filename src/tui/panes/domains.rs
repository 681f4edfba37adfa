//! Pane 4 for the methods that remove values: what is left of each domain, and the queue of arcs.

use super::PaneContext;
use super::frame::PaneState;
use super::values::chosen_ink;
use crate::base::text::grouped;
use crate::base::{ValueId, VarId};
use crate::inference::consistency::arc::Queue;
use crate::tui::canvas::{Canvas, Target, fit, repeat, widest, width};
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
) -> Caption {
    let (network, scene) = (context.network(), context.state.scene);
    let queue_rows = if scene.queue.is_some() {
        (canvas.height - network.variable_count() as i32 - 1)
            .clamp(2, 7)
            .min(canvas.height / 2)
    } else {
        0
    };
    let room = canvas.height - queue_rows - i32::from(queue_rows > 0);
    let vars = pane_state
        .scroll
        .rows(
            network.variable_count(),
            room,
            context.lead_var().map(VarId::index),
        )
        .map(VarId::new);
    let name_room = widest(vars.clone().map(|var| network.name(var))).min(canvas.width / 3);
    // A space before each value's mark, if all rows can afford it.
    let needed = |var| {
        network
            .domain(var)
            .values()
            .take(canvas.width as usize)
            .map(|value| width(&value.to_string()) + 2)
            .sum::<i32>()
    };
    let gap = i32::from(
        vars.clone()
            .all(|var| needed(var) < canvas.width - name_room),
    );
    for (y, var) in ((room - vars.len() as i32) / 2..).zip(vars) {
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Var(var)));
        canvas.put(
            0,
            y,
            &fit(network.name(var), name_room),
            context.var_ink_or(var, Ink::Strong),
        );
        draw_values(
            &mut canvas.window(name_room + 1, y, canvas.width - name_room - 1, 1),
            context,
            var,
            gap,
        );
    }
    if let Some(queue) = &scene.queue {
        draw_queue(
            &mut canvas.window(0, canvas.height - queue_rows, canvas.width, queue_rows),
            context,
            queue,
        );
    }

    Caption::new(
        if scene.queue.is_some() {
            "and the queue"
        } else {
            "what is left"
        },
        "✗ removed now  ··· earlier",
    )
}

fn draw_values(canvas: &mut Canvas, context: &PaneContext, var: VarId, gap: i32) {
    let (domain, scene) = (context.network().domain(var), context.state.scene);
    let mut x = 0;
    for value in domain.ids() {
        let text = fit(&domain.value(value).to_string(), 12);
        let reserve = if gap == 0 && value.index() + 1 < domain.len() {
            10
        } else {
            0
        };
        if x + 1 + width(&text) + reserve > canvas.width
            && x + (domain.len() - value.index()).min(1000) as i32 * (1 + width(&text))
                > canvas.width
        {
            let left = scene
                .domains
                .get(&var)
                .map_or(domain.len(), |left| left.count_ones(..));
            return canvas.put_right(
                canvas.width,
                0,
                &format!("… {} left", grouped(left)),
                Ink::Faint,
            );
        }
        let (mark, text, ink) = appearance(context, var, value, text);
        canvas.put(x, 0, mark, ink);
        canvas.target(
            x,
            0,
            1 + width(&text),
            Target::Subject(Subject::Value(var, value)),
        );
        x = canvas.put(
            x + 1,
            0,
            &text,
            if context.selection == Some(Subject::Value(var, value)) {
                Ink::Selected
            } else {
                ink
            },
        ) + gap;
    }
    if domain.len() == 0 || scene.domains.get(&var).is_some_and(|left| left.is_clear()) {
        canvas.put(x + 1, 0, "empty", Ink::Bad);
    }
}

fn appearance(
    context: &PaneContext,
    var: VarId,
    value: ValueId,
    text: String,
) -> (&'static str, String, Ink) {
    match context.state.scene.values.get(&var) {
        _ if context.step.removed.contains(&(var, value)) => ("✗", text, Ink::Bad),
        Some(&chosen) if chosen == value => {
            ("▶", text, chosen_ink(context.network().domain(var), value))
        }
        _ if !context.state.scene.is_alive(var, value) => {
            (" ", repeat("·", width(&text)), Ink::Faint)
        }
        Some(_) => (" ", text, Ink::Faint),
        None => (" ", text, Ink::Plain),
    }
}

fn draw_queue(canvas: &mut Canvas, context: &PaneContext, queue: &Queue) {
    let x = canvas.put(0, 0, "queue", Ink::Strong);
    let note = if queue.len == 0 {
        "  empty".into()
    } else {
        format!(
            "  {} · {}",
            grouped(queue.len),
            canvas.keymap.with_keys("{key:hand} picks the next")
        )
    };
    canvas.put(x, 0, &note, Ink::Faint);
    let (mut x, mut y) = (0, 1);
    for (index, arc) in queue
        .front
        .iter()
        .map(|&check| context.state.narrator().arc(check))
        .enumerate()
    {
        if x > 0 && x + width(&arc) + 2 > canvas.width {
            if y + 1 >= canvas.height {
                canvas.put(x - 1, y, "…", Ink::Faint);
                return;
            }
            (x, y) = (0, y + 1);
        }
        x = canvas.put(
            x,
            y,
            &fit(&arc, canvas.width),
            if index == 0 { Ink::Accent } else { Ink::Plain },
        ) + 2;
    }
}
