//! Pane 4: the join tree or bucket tree. Until the run reaches it, it is a dimmed preview.

mod definition;
mod icicle;
mod labels;
mod measures;
mod nice_view;
mod node_link;
mod outline;
mod outline_view;
mod so_far;

pub use measures::TreeState;

use self::measures::Measures;
use self::node_link::NodeLink;
use super::PaneContext;
use super::frame::PaneState;
use crate::base::Magnitude;
use crate::base::text::{counted, grouped};
use crate::decomposition::Tree;
use crate::engine::{Nodes, Structure};
use crate::tui::canvas::{Canvas, width};
use crate::tui::theme::Ink;
use crate::view::{Caption, TreeView};

#[derive(Clone, Copy)]
enum View {
    Drawn,
    Outline,
    Definition,
    Nice,
}

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
    tree_state: &mut TreeState,
) -> Caption {
    let state = context.state;
    let Some(structure) = &state.plan.structure else {
        let edges = grouped(state.plan.profile.induced_edges);
        canvas.remark(&format!(
            "The induced graph has {edges} edges. The tree appears here once it is built, if it \
             fits in memory."
        ));
        return Caption::new("not built", "");
    };
    let TreeView {
        withheld,
        legend,
        hides_nothing,
    } = &context.presentation.tree;
    if let Some(Caption {
        view,
        footer: remark,
    }) = withheld
    {
        canvas.remark(remark);
        return Caption::new(view, "");
    }
    let is_built = state.scene.reached.linked >= structure.tree.len();
    if context.conceals && !hides_nothing && (context.view.predicts || !is_built) {
        return so_far::draw(canvas, context, structure, &mut pane_state.scroll);
    }
    let (tree, has_buckets) = (&structure.tree, state.setup.method.uses_buckets());
    let (outline, measures) = tree_state.of(state, tree);

    // A few buckets are best listed with what they hold, as the textbooks do.
    let opens_on_outline =
        outline.is_folded_anywhere() || has_buckets && tree.len() as i32 <= canvas.height;
    let views = if state.setup.method.nodes == Nodes::Nice {
        [View::Nice, View::Drawn, View::Definition]
    } else if opens_on_outline {
        [View::Outline, View::Drawn, View::Definition]
    } else {
        [View::Drawn, View::Outline, View::Definition]
    };
    let (mut key, mut zoom) = (String::new(), String::new());
    match pane_state.pick(&views) {
        View::Definition => {
            return definition::draw(canvas, context, structure, &mut pane_state.scroll);
        }
        View::Outline => {
            outline_view::draw(canvas, context, structure, outline, &mut pane_state.scroll)
        }
        View::Nice => nice_view::draw(
            canvas,
            context,
            tree,
            &measures.lanes,
            &mut pane_state.scroll,
        ),
        View::Drawn => {
            key = draw_drawn(canvas, context, tree, measures, pane_state);
            zoom = pane_state.camera.label();
        }
    }

    let size = counted(tree.len(), state.setup.method.node_word());
    let view = if state.scene.reached.examined == 0 {
        "to come"
    } else if state.scene.tables.is_empty() || !key.is_empty() {
        &size
    } else {
        "with tuple counts"
    };
    let footer = match legend {
        Some(legend) => legend.to_string(),
        None if let Some(facts) = selected_cover(context, structure) => facts,
        None if state.instance.has_values() && state.setup.method.nodes == Nodes::Clusters => {
            let [time, space] = measures.time_and_space.map(Magnitude::compact);
            format!(
                "time ≤ {time}  memory ≤ {space} · width {} · separator {}",
                tree.width(),
                tree.largest_separator()
            )
        }
        None => format!(
            "{size} · largest {} · separator {}",
            tree.width() + 1,
            tree.largest_separator()
        ),
    };
    Caption::new(format!("{view}{zoom}"), key + &footer)
}

/// The size of the selected cluster's cover, and the most tuples that the cluster can have.
fn selected_cover(context: &PaneContext, structure: &Structure) -> Option<String> {
    let (id, cover) = (context.selected.cluster?, &context.selected.cover);
    if cover.is_empty() || !context.selection_leads {
        return None;
    }
    let vars = structure.tree[id].vars();
    let mut facts = format!("cover of {}", cover.len());
    if context.instance.has_values() {
        let bound = context.instance.size_bound(vars);
        facts += &format!(" · ≤ {} tuples", bound.tuples.compact());
        if !bound.tables.is_empty() {
            facts += &format!(", of {}", context.network().combinations(vars).compact());
        }
    }
    Some(facts)
}

/// In as much detail as fits. Returns the start of the legend, if the drawing needs one.
fn draw_drawn(
    canvas: &mut Canvas,
    context: &PaneContext,
    tree: &Tree,
    measures: &Measures,
    pane_state: &mut PaneState,
) -> String {
    if let Some(drawing) = NodeLink::with_variables(canvas, context, tree, measures) {
        drawing.draw(canvas, context, tree, measures);
        return String::new();
    }
    // The nodes cannot say what they hold, so the last rows say it of one.
    let rows = canvas.height - if canvas.height >= 12 { 2 } else { 1 };
    describe_lead(
        &mut canvas.window(0, rows, canvas.width, canvas.height - rows),
        context,
        tree,
        measures,
    );
    let canvas = &mut canvas.window(0, 0, canvas.width, rows);
    let key = canvas.keymap.with_keys("{key:costliest} costliest · ");
    match NodeLink::bare(canvas, context, tree, measures) {
        Some(drawing) => {
            drawing.draw(canvas, context, tree, measures);
            key
        }
        None => {
            icicle::draw(canvas, context, measures, &mut pane_state.camera);
            format!("small ░▒▓█ large · {key}")
        }
    }
}

fn describe_lead(canvas: &mut Canvas, context: &PaneContext, tree: &Tree, measures: &Measures) {
    let id = context.lead_cluster().unwrap_or(measures.costliest[0]);
    let (mark, ink) = if id == measures.costliest[0] {
        ("◆ ", Ink::Heat(3))
    } else {
        ("", Ink::Plain)
    };
    let mut facts = vec![counted(tree[id].vars().len(), "variable")];
    if let Some(table) = context.state.scene.tables.get(&id) {
        facts.push(counted(table.len, "tuple"));
    } else if context.instance.has_values() {
        let most = context
            .instance
            .size_bound(tree[id].vars())
            .tuples
            .compact();
        facts.push(canvas.theme.spell(&format!("≤ {most} tuples")).into_owned());
    }
    let x = canvas.put(0, 0, mark, ink);
    let x = canvas.put(x, 0, &context.state.narrator().cluster(id), Ink::Strong);
    let text = (0..facts.len())
        .map(|dropped| format!(" · {}", facts[dropped..].join(" · ")))
        .find(|text| x + width(text) <= canvas.width);
    canvas.put(x, 0, &text.unwrap_or_default(), Ink::Plain);
    canvas.put(
        0,
        1,
        &labels::words(context, tree[id].vars(), canvas.width),
        Ink::Faint,
    );
}
