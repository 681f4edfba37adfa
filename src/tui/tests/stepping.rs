//! Stepping, reordering and inspecting.

use super::*;

#[test]
fn moving_a_variable_shows_the_change_keeps_the_phase_and_can_be_undone() {
    let mut user = User::open("five-variables", LARGE);
    let before = user.press("n n n n").screen();
    user.press("/")
        .type_text("d")
        .press("Enter K K")
        .sees("induced 2 · fill 1")
        .press("K");
    user.sees("induced 2 → 3 · fill 1 → 3")
        .sees("▶ Join tree")
        .sees("2 clusters · largest 4");
    user.press("u")
        .sees("induced 3 → 2")
        .press("Ctrl+R")
        .sees("induced 2 → 3")
        .press("u u u u")
        .sees("nothing to undo");
    assert_eq!(user.press("Esc → ←").screen(), before);
}

#[test]
fn a_typed_ordering_is_checked_and_then_taken() {
    let mut user = User::open("buckets", SMALL);
    user.press("o")
        .type_text("E B C D")
        .press("Enter")
        .sees("the ordering leaves out A");
    user.type_text(" A").press("Enter").sees("induced 3 → 2");
    user.press(":")
        .type_text("order min-width")
        .press("Enter")
        .sees("Ordering · min-width");
    user.press("m")
        .type_text("tree-c")
        .press("Enter t End")
        .sees("exactly 18 solutions");
}

#[test]
fn a_fill_edge_says_why_and_leads_to_its_step() {
    let mut user = User::open("five-variables", LARGE);
    user.press("End")
        .click("○")
        .press("Enter")
        .sees("but both are parents of")
        .sees("Step 5 adds it");
    user.press("Enter")
        .sees("add the fill edge C–D")
        .sees("step 5/");
}

#[test]
fn the_mouse_drags_a_variable_as_one_undo_step_and_jumps_to_a_phase() {
    let mut user = User::open("five-variables", LARGE);
    let (middle, top) = (user.place_of("4 A"), user.place_of("5 B"));
    user.click("2 D")
        .mouse(MouseEventKind::Drag(MouseButton::Left), middle)
        .mouse(MouseEventKind::Drag(MouseButton::Left), top);
    user.sees("5 D")
        .sees("induced 2 → 3")
        .press("u")
        .sees("2 D");
    user.click("Propagate").sees("▶ Propagate");
}

#[test]
fn autoplay_steps_with_the_clock_and_stops_at_the_end() {
    let mut user = User::open("five-variables", SMALL);
    user.press("a +").sees(" 1/37");
    user.clock += Duration::from_millis(499);
    user.settle();
    user.sees(" 1/37");
    while let Some(deadline) = user.app.deadline() {
        user.clock = deadline;
        user.settle();
    }
    user.sees("A solution, found without backtracking");
}

#[test]
fn a_table_past_the_limit_is_explained_and_the_explorer_goes_on() {
    let instance = Instance::example("near-queens");
    let setup = opening_setup(&instance);
    let limits = Limits {
        memory: 20_000,
        time: None,
    };
    let mut user = User::with(
        Settings {
            limits,
            ..Settings::default()
        },
        Some((instance, setup)),
        LARGE,
    );
    user.press("o")
        .type_text("Q1 Q2 Q5 Q6 Q7 Q8 Q3 Q4")
        .press("Enter End")
        .sees("Out of memory at cluster 1 {Q1, Q2, Q5")
        .sees("Try a narrower ordering");
    user.press("u End").sees("A solution");
}

#[test]
fn esc_and_the_pieces_of_a_split_arrow_key_do_nothing() {
    let mut user = User::open("five-variables", SMALL);
    let before = user.press("→").screen();
    assert_eq!(
        user.press("Esc")
            .type_text("[C")
            .send(Event::Paste("qqq".into()))
            .screen(),
        before
    );
    assert!(!user.has_quit());
    assert!(
        user.press("o")
            .send(Event::Key(KeyEvent::new(
                KeyCode::Char('c'),
                KeyModifiers::CONTROL
            )))
            .has_quit()
    );
}
