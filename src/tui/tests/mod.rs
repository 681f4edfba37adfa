//! The explorer as a user meets it: keys in, screens out.

mod editing;
mod teaching;

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};

use super::canvas::width;
use super::commands::Action;
use super::driver::Program;
use super::keymap::{Key, Keymap};
use super::{App, Opened, Settings, Theme, commands};
use crate::base::Limits;
use crate::engine::{Method, Setup, Study, Task};
use crate::formats::{Document, examples};
use crate::network::random::{self, for_seeds};

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (120, 36);

/// Those on which every method is quick.
fn quick_examples() -> Vec<&'static str> {
    examples::ALL
        .iter()
        .map(|example| example.name)
        .filter(|name| !["sudoku", "zebra", "near-queens", "grid"].contains(name))
        .collect()
}

struct User {
    app: App,
    size: (u16, u16),
    clock: Instant,
}

impl User {
    fn with(settings: Settings, opened: Option<(Study, Setup)>, size: (u16, u16)) -> Self {
        let mut user = Self {
            app: App::new(
                settings,
                opened.map(|(study, setup)| Opened::Network(Arc::new(study), setup)),
                Arc::new(|| ()),
            ),
            size,
            clock: Instant::now(),
        };
        user.settle();
        user
    }

    fn of(study: Study, size: (u16, u16)) -> Self {
        let setup = study.opening_setup();
        Self::with(Settings::default(), Some((study, setup)), size)
    }

    fn open(example: &str, size: (u16, u16)) -> Self {
        Self::of(Study::example(example), size)
    }

    fn settle(&mut self) {
        self.app.update(self.clock);
        while self.app.explorer.as_ref().is_some_and(|explorer| !explorer.engine.is_at_rest()) {
            self.app.update(self.clock);
            std::thread::yield_now();
        }
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(&event, self.clock);
        self.settle();
        self
    }

    /// Keys by the names that the help page gives them.
    fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split_whitespace() {
            let Key(code, modifiers) = name.parse().unwrap_or_else(|()| panic!("no key {name}"));
            self.send(Event::Key(KeyEvent::new(code, modifiers)));
        }
        self
    }

    fn type_text(&mut self, text: &str) -> &mut Self {
        text.chars().fold(self, |user, c| user.send(Event::Key(KeyCode::Char(c).into())))
    }

    fn buffer(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.app.draw(&mut buffer);
        buffer
    }

    fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let line = |y| (0..self.size.0).map(|x| buffer[(x, y)].symbol()).collect::<String>().trim_end().to_string();
        (0..self.size.1).map(line).join("\n")
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.split_whitespace().join(" ").contains(text), "no {text:?} in\n{screen}");
        self
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.buffer();
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    #[track_caller]
    fn place_of(&mut self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let place = screen.lines().zip(0..).find_map(|(line, y)| Some((width(&line[..line.find(text)?]) as u16, y)));
        place.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"))
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let place = self.place_of(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place)
    }

    /// Types a line into the open dialog, and enters it.
    fn enter(&mut self, text: &str) -> &mut Self {
        self.type_text(text).press("Enter")
    }

    fn has_quit(&mut self) -> bool {
        self.app.take_request() == Some(Action::Quit)
    }

    fn step_number(&self) -> (usize, Option<usize>) {
        let moment = self.app.explorer.as_ref().unwrap().engine.moment().unwrap();
        (moment.number, moment.last)
    }
}

#[test]
fn screens_of_every_phase() {
    for size in [SMALL, LARGE] {
        for (example, phases) in [("five-variables", 8), ("buckets", 5), ("divisors", 6)] {
            let mut user = User::open(example, size);
            let mut screens = vec![user.screen()];
            screens.extend((0..phases).map(|_| user.press("n →").screen()));
            screens.push(user.press("End").screen());
            insta::assert_snapshot!(format!("{example}-{}x{}", size.0, size.1), screens.join("\n\n"));
        }
        let mut user = User::with(Settings::default(), None, size);
        let screens =
            ["", "?", "Esc j j j j j j Enter o", "Esc m", "Esc j j Enter"].map(|keys| user.press(keys).screen());
        insta::assert_snapshot!(format!("dialogs-{}x{}", size.0, size.1), screens.join("\n\n"));
    }
}

#[test]
fn any_walk_to_a_step_draws_the_same_screen_as_going_straight_there() {
    for_seeds(150, |rng| {
        let seed = rng.u64(..);
        let study = || match quick_examples().get(seed as usize % (2 * examples::ALL.len())) {
            Some(name) => Study::example(name),
            None => Study::new(Document {
                network: random::network(&mut fastrand::Rng::with_seed(seed)),
                ..Document::default()
            }),
        };
        let setup =
            study().opening_setup().with_method(rng.choice(Method::ALL).copied(), rng.choice(Task::ALL), &study());
        let size = rng.choice([SMALL, LARGE]).unwrap();
        let [mut wanderer, mut direct] =
            [(); 2].map(|()| User::with(Settings::default(), Some((study(), setup.clone())), size));
        for _ in 0..30 {
            wanderer.press(rng.choice(["→", "→ → →", "←", "← ←", "n", "n", "p", "Home", "End"]).unwrap()).buffer();
        }
        direct.press(":").type_text(&wanderer.step_number().0.to_string()).press("Enter");
        assert_eq!(wanderer.buffer(), direct.buffer());
    });
}

#[test]
fn every_size_draws() {
    let mut user = User::with(Settings::default(), None, LARGE);
    for keys in [
        "",
        "Enter",
        ". .",
        "g j j j j j j Enter P n n →",
        "Esc P l | K",
        "|",
        "n n n n n n n → j",
        "? ",
        "Esc o",
        "Esc Enter",
    ] {
        user.press(keys);
        for size in (0..=44).chain([71, 72, 95, 96, 250]).cartesian_product((0..=12).chain([23, 30, 70])) {
            user.size = size;
            assert_eq!(user.buffer().area, Rect::new(0, 0, size.0, size.1));
        }
    }
    user.size = (39, 10);
    user.sees("Too small: needs 40×10");
}

#[test]
fn no_sequence_of_keys_or_clicks_panics() {
    let keys = commands::all()
        .filter(|command| command.action != Action::Quit)
        .map(|command| Keymap::default().key_list(command.action))
        .collect_vec();
    for_seeds(150, |rng| {
        let study = match rng.bool() {
            true => Study::example(rng.choice(quick_examples()).unwrap()),
            false => Study::new(Document { network: random::network(rng), ..Document::default() }),
        };
        let setup = study.opening_setup().with_method(rng.choice(Method::ALL).copied(), None, &study);
        let mut user = User::with(Settings::default(), Some((study, setup)), (rng.u16(40..140), rng.u16(10..45)));
        for _ in 0..120 {
            let place = (rng.u16(..user.size.0), rng.u16(..user.size.1));
            match rng.u8(..10) {
                0 => user.mouse(MouseEventKind::Down(MouseButton::Left), place),
                1 => user.mouse(
                    rng.choice([MouseEventKind::Drag(MouseButton::Left), MouseEventKind::ScrollDown]).unwrap(),
                    place,
                ),
                2 => user.press("Esc n"),
                _ => user.press(rng.choice(&keys).unwrap()),
            };
            assert!(!user.screen().is_empty());
        }
    });
}

#[test]
fn no_sentence_of_any_example_is_cut_off_or_covers_a_pane() {
    for (example, &method) in examples::ALL.iter().cartesian_product(Method::ALL) {
        for task in Task::ALL.into_iter().filter(|&task| method.task_like(Some(task)) == task) {
            let study = Study::example(example.name);
            if !quick_examples().contains(&example.name)
                && (method, task) != (study.opening_setup().method, Task::Solve)
            {
                continue;
            }
            let setup = Setup { method, task, ..study.opening_setup() };
            let mut user = User::with(Settings::default(), Some((study, setup)), SMALL);
            for number in 0.. {
                let screen = user.screen();
                let lines = screen.lines().collect_vec();
                assert!(lines[19].starts_with('╰') && lines[20..23].concat().ends_with(['.', '?']), "{screen}");
                if Some(user.step_number().0) == user.step_number().1 {
                    break;
                }
                user.press(if number < 120 { "→" } else { "n" });
            }
        }
    }
}

#[test]
fn moving_a_variable_shows_the_change_keeps_the_phase_and_can_be_undone() {
    let mut user = User::open("five-variables", LARGE);
    let before = user.press("n n n n").screen();
    user.press("/").type_text("d").press("Enter K K").sees("induced 2 · fill 1").press("K");
    user.sees("induced 2 → 3 · fill 1 → 3").sees("▶ Join tree").sees("2 clusters · largest 4");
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
    user.press("o").type_text("E B C D").press("Enter").sees("the ordering leaves out A");
    user.type_text(" A").press("Enter").sees("induced 3 → 2");
    user.press(":").type_text("order min-width").press("Enter").sees("Ordering · min-width");
    user.press("m").type_text("tree-c").press("Enter t End").sees("exactly 18 solutions");
}

#[test]
fn a_fill_edge_says_why_and_leads_to_its_step() {
    let mut user = User::open("five-variables", LARGE);
    user.press("End").click("○").press("Enter").sees("but both are parents of").sees("Step 5 adds it");
    user.press("Enter").sees("add the fill edge C–D").sees("step 5/");
}

#[test]
fn the_mouse_drags_a_variable_as_one_undo_step_and_jumps_to_a_phase() {
    let mut user = User::open("five-variables", LARGE);
    let (middle, top) = (user.place_of("4 A"), user.place_of("5 B"));
    user.click("2 D")
        .mouse(MouseEventKind::Drag(MouseButton::Left), middle)
        .mouse(MouseEventKind::Drag(MouseButton::Left), top);
    user.sees("5 D").sees("induced 2 → 3").press("u").sees("2 D");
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
    let study = Study::example("near-queens");
    let (setup, limits) = (study.opening_setup(), Limits { memory: 20_000, time: None });
    let mut user = User::with(Settings { limits, ..Settings::default() }, Some((study, setup)), LARGE);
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
    assert_eq!(user.press("Esc").type_text("[C").send(Event::Paste("qqq".into())).screen(), before);
    assert!(!user.has_quit());
    assert!(user.press("o").send(Event::Key(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL))).has_quit());
}

#[test]
fn ascii_without_colour_still_shows_the_selection() {
    let theme = Theme::for_environment(|name| (name == "NO_COLOR").then(|| "1".into()), true);
    let mut user = User::with(Settings { theme, ..Settings::default() }, None, LARGE);
    for keys in ["", "j j j j j j Enter j", "n n → →", "n n n n n →", "End", "?"] {
        let buffer = user.press(keys).buffer();
        assert!(buffer.content.iter().all(|cell| cell.symbol().is_ascii() && cell.fg == Color::Reset));
        assert!(keys == "?" || buffer.content.iter().any(|cell| cell.modifier.contains(Modifier::REVERSED)));
    }
}

#[test]
fn wide_characters_keep_the_frames_straight() {
    let study = Study::parse(
        "wide",
        "constraints = ['北京 != 上海', '上海 != été']\n[variables]\n'北京' = ['红', '绿']\n'上海' = ['红', '绿']\n'été' = ['红', '绿']",
    );
    let mut user = User::of(study, LARGE);
    let buffer = user.press("End").buffer();
    assert!((2..33).all(|y| "│╮╯█".contains(buffer[(119, y)].symbol()) && "│╮╯█".contains(buffer[(59, y)].symbol())));
    user.sees("été = ");
}

#[test]
fn a_removed_pair_leads_to_the_revision_that_removed_it() {
    let mut user = User::open("divisors", LARGE);
    user.press("s n n →").sees("No value of A agrees with (2, 3) and (3, 4)").sees("R(B,A) ∘ R(A,C)").sees("7 → 5");
    let revision = user.step_number().0;
    user.press("n 3 j j j j r Enter").sees("B = 2 and C = 3").sees("This was removed").press("Enter");
    assert_eq!(user.step_number().0, revision);
}

#[test]
fn the_user_picks_the_next_arc_and_the_tree() {
    let mut user = User::open("divisors", LARGE);
    user.press("n → h").type_text("d-c").press("Enter").sees("Revise D→C").press("→").sees("Revise A→B");
    user.press("End h").type_text("A-D, B-D, C-D").press("Enter").sees("picked by hand, so another may still be exact");
    user.press("p p →").sees("A–B is not redundant. The path A–D–B allows A = 2, D = 6 and B = 3");
    User::open("not-minimal", SMALL).press("End").sees("unknown").sees("c settle it").press("c").sees("is exact");
}

#[test]
fn rows_are_fed_one_by_one_and_the_tree_changes() {
    let mut user = User::of(Study::parse("t.csv", "A,B,C\n0,0,0\n0,1,1\n1,1,1\n0,0,0\n"), LARGE);
    user.press("n →").sees("Row 1: A = 0, B = 0 and C = 0").press("→").sees("The tree takes B–C");
    user.press("End")
        .sees("just the table's 3 solutions")
        .press("w")
        .sees("just the table's 3 solutions")
        .press("p p")
        .sees("by frequencies");
}

#[test]
fn fixing_a_value_spreads_and_can_be_retracted() {
    let mut user = User::open("sprinkler", LARGE);
    user.press("End")
        .sees("yes 0.500")
        .press("x")
        .type_text("Wet = yes")
        .press("Enter")
        .sees("Add Wet = yes to cluster")
        .sees("1 of the 2");
    user.press("→").sees("sends").press("End").sees("yes 0.708").sees("on 0.430");
    user.press("x").sees("retract Wet = yes").press("Enter End").sees("on 0.300");
    user.press("x").type_text("Wet == Cloudy").press("Enter").sees("no cluster holds");
    user.press("Esc u").sees("on 0.430");
}

#[test]
fn merging_clusters_trades_time_for_space() {
    let mut user = User::open("five-variables", LARGE);
    user.press("m").type_text("cluster-tree").press("Enter n n n n").sees("time ≤ 63 space ≤ 12");
    user.press("h").sees("time 63 → 90 · space 12 → 3").press("Enter").sees("time ≤ 90 space ≤ 3");
    user.press("4 v v").sees("hypertree ≤ 2").press("End").sees("exactly 36 solutions");
}

#[test]
fn a_cutset_is_found_widened_and_picked_by_hand() {
    let mut user = User::open("buckets", LARGE);
    user.press("m").type_text("cutset").press("Enter n n ←").sees("is a forest").press("w").sees("The cutset is empty");
    user.press("h").type_text("C").press("Enter n p n ←").sees("Without {C} the graph has induced width 2");
    user.press("t End")
        .sees("exactly 18 solutions")
        .press("y")
        .sees("plain-backtracking")
        .sees("Adaptive consistency generated");
}

#[test]
fn the_bounds_are_explained_and_one_key_takes_the_best_ordering() {
    let mut user = User::open("five-variables", LARGE);
    user.press("T").sees("All 120 orderings").sees("▶ 2 78").sees("3 42").sees("≥ 2 degeneracy").sees("is optimal");
    user.press("b").sees("No narrower ordering was found");

    let mut user = User::open("buckets", LARGE);
    user.sees("induced 3").sees("treewidth 2 ✓").sees("b best");
    user.press("b").sees("induced 3 → 2").press("u").sees("induced 2 → 3");
}

#[test]
fn a_selected_variable_shows_what_moving_it_would_do() {
    let mut user = User::open("five-variables", LARGE);
    user.press("/").type_text("d").press("Enter").sees("if here");
    assert_eq!(user.place_of("↑ 3").1, user.place_of("5 B").1);
    user.press("K K K").sees("induced 2 → 3").sees("↓ 2");
}

#[test]
fn algorithm_w_accepts_a_k_tree_and_says_why_another_graph_is_none() {
    let mut user = User::open("near-queens", LARGE);
    user.press("m").type_text("k-tree").press("Enter n → →").sees("Q1 has the neighbours Q2 and Q3");
    user.press("n ←").sees("The graph is a 2-tree").press("t End").sees("exactly 61,122");
    user.press("w Home n n ←").sees("is a weak 3-tree").press("w Home n →").sees("has 7 edges, and this graph has 13");
    user.press("End").sees("embeds the network in no 1-tree");

    let mut user = User::open("five-variables", LARGE);
    user.press("m").type_text("k-tree").press("Enter n n n n n ←").sees("With 2 edges added, the graph is a 2-tree");
}

#[test]
fn relaxing_says_what_is_dropped_and_what_that_lets_in() {
    let mut user = User::open("five-variables", SMALL);
    user.press("m").type_text("relax").press("Enter n →").sees("Drop ").press("End");
    user.sees("exactly 36 solutions. Dropping 1 constraint lets in exactly 12").press("w").sees("Nothing is dropped");
}

#[test]
fn the_bytes_sent_leave_a_terminal_showing_each_frame_and_are_few() {
    let wide = Study::parse(
        "wide",
        "constraints = ['北京 != 上海', '上海 != été']\n[variables]\n'北京' = ['红', '绿']\n'上海' = ['红']\n'été' = ['红', 'x']",
    );
    for mut user in [User::open("timetable", LARGE), User::of(wide, LARGE)] {
        let (mut screen, mut terminal, mut sizes) = (
            super::screen::Screen::default(),
            vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0),
            Vec::new(),
        );
        for keys in ["→"; 40].into_iter().chain(["?", "Esc", "j", "z", "v", "z", "K", "End"]) {
            let frame = user.press(keys).buffer();
            let bytes = screen.update(LARGE, |buffer| *buffer = frame.clone());
            terminal.process(&bytes);
            sizes.push(bytes.len());
            for (x, y) in (0..LARGE.0).cartesian_product(0..LARGE.1) {
                let (wanted, shown) = (&frame[(x, y)], terminal.screen().cell(y, x).unwrap());
                assert_eq!(shown.contents().trim(), wanted.symbol().trim(), "at {x}, {y}");
                let colour = if let Color::Indexed(index) = wanted.fg {
                    vt100::Color::Idx(index)
                } else {
                    vt100::Color::Default
                };
                let looks = [Modifier::BOLD, Modifier::REVERSED].map(|flag| wanted.modifier.contains(flag));
                assert!(
                    wanted.symbol() == " " || (shown.fgcolor(), [shown.bold(), shown.inverse()]) == (colour, looks)
                );
            }
        }
        assert!(sizes.into_iter().sorted().nth(24).unwrap() < 2000);
        assert!(screen.update(LARGE, |buffer| user.app.draw(buffer)).is_empty());
    }
}
