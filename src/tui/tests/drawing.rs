//! What holds of every screen.

use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::sample::select;

use super::*;
use crate::testing::Pick;

#[derive(Clone, Debug)]
enum Source {
    Example(&'static str),
    Generated(NetworkSpec),
}

fn sources() -> impl Strategy<Value = Source> {
    prop_oneof![
        select(quick_examples()).prop_map(Source::Example),
        networks().prop_map(Source::Generated),
    ]
}

impl Source {
    fn instance(&self) -> Instance {
        match self {
            Self::Example(name) => Instance::example(name),
            Self::Generated(spec) => Instance::new(Document {
                network: spec.build(),
                ..Document::default()
            }),
        }
    }
}

/// The first and last rows are in use, and a row of frames runs from the left edge to the right.
#[track_caller]
fn assert_is_laid_out(user: &mut User) {
    let (buffer, (columns, rows)) = (user.buffer(), user.size);
    let text: String = buffer.content.iter().map(|cell| cell.symbol()).collect();
    let is_closed = |y| {
        // Two equal halves of an odd width leave a column over.
        let reaches_right =
            (columns - 2..columns).any(|x| "╮┓╯┛│┃█".contains(buffer[(x, y)].symbol()));
        reaches_right || !"╭┏╰┗".contains(buffer[(0, y)].symbol())
    };
    // On a short screen the sentence may cover the panes.
    let has_frame = rows < SMALL.1 || text.contains(['╭', '┏']);
    let has_bars = [0, rows - 1]
        .iter()
        .all(|&y| (0..columns).any(|x| buffer[(x, y)].symbol() != " "));
    assert!(
        has_bars && has_frame && (0..rows).all(is_closed) && !text.contains("Too small"),
        "at {columns}×{rows}:\n{}",
        user.screen()
    );
}

#[test]
fn any_walk_to_a_step_draws_the_same_screen_as_going_straight_there() {
    let moves = select(&["→", "→ → →", "←", "← ←", "n", "n", "p", "Home", "End"]);
    let cases = (
        vec(moves, 0..=50),
        sources(),
        select(ALL),
        select(&Task::ALL),
        select(&[SMALL, LARGE]),
    );
    check(150, cases, |(walk, source, method, task, size)| {
        let instance = || source.instance();
        let setup = opening_setup(&instance()).with_method(Some(method), Some(task), &instance());
        let [mut wanderer, mut direct] = [(); 2]
            .map(|()| User::with(Settings::default(), Some((instance(), setup.clone())), size));
        for keys in walk {
            wanderer.press(keys).buffer();
        }
        direct
            .press(":")
            .type_text(&wanderer.step_number().0.to_string())
            .press("Enter");
        // Esc dismisses the notice of a step past either end.
        assert_eq!(wanderer.press("Esc").buffer(), direct.press("Esc").buffer());
    });
}

#[test]
fn every_size_is_laid_out_or_said_to_be_too_small() {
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
        for size in (0..=44)
            .chain([71, 72, 95, 96, 250])
            .cartesian_product((0..=12).chain([23, 30, 70]))
        {
            user.size = size;
            if size.0 >= 40 && size.1 >= 10 {
                assert_is_laid_out(&mut user);
            } else {
                // As much of the notice as there is room for, and nothing else.
                let shown = user.screen().replace([' ', '\n', '…'], "");
                assert!(
                    "Toosmall:needs40×10.qquits.".starts_with(&shown),
                    "{size:?}: {shown}"
                );
                assert!(
                    size.0 < 12 || size.1 < 3 || shown.starts_with("Toosmall"),
                    "{size:?}"
                );
            }
        }
    }
    user.size = (39, 10);
    user.sees("Too small: needs 40×10");
}

#[derive(Clone, Debug)]
enum Gesture {
    Keys(String),
    /// With a column and a row.
    Mouse(MouseEventKind, Pick, Pick),
}

#[test]
fn any_sequence_of_keys_and_clicks_leaves_the_screen_laid_out() {
    let keys = commands::all()
        .filter(|command| command.action != Action::Quit)
        .map(|command| Keymap::default().key_list(command.action))
        .collect_vec();
    let mouse = select(&[
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::ScrollDown,
    ]);
    let gestures = prop_oneof![
        7 => select(keys).prop_map(Gesture::Keys),
        1 => Just(Gesture::Keys("Esc n".into())),
        2 => (mouse, picks(), picks()).prop_map(|(kind, x, y)| Gesture::Mouse(kind, x, y)),
    ];
    let cases = (
        vec(gestures, 0..=240),
        sources(),
        select(ALL),
        (40..140u16, 10..45u16),
    );
    check(150, cases, |(gestures, source, method, size)| {
        let instance = source.instance();
        let setup = opening_setup(&instance).with_method(Some(method), None, &instance);
        let mut user = User::with(Settings::default(), Some((instance, setup)), size);
        for gesture in gestures {
            match gesture {
                Gesture::Keys(keys) => user.press(&keys),
                Gesture::Mouse(kind, x, y) => {
                    let below = |pick: Pick, len: u16| pick.below(len.into()) as u16;
                    user.mouse(kind, (below(x, size.0), below(y, size.1)))
                }
            };
            assert_is_laid_out(&mut user);
        }
    });
}

#[test]
fn no_sentence_of_any_example_is_cut_off_or_covers_a_pane() {
    for (example, &method) in examples::ALL.iter().cartesian_product(ALL) {
        for task in Task::ALL
            .into_iter()
            .filter(|&task| method.task_like(Some(task)) == task)
        {
            let instance = Instance::example(example.name);
            if !quick_examples().contains(&example.name)
                && (method, task) != (opening_setup(&instance).method, Task::Solve)
            {
                continue;
            }
            let setup = Setup {
                method,
                task,
                ..opening_setup(&instance)
            };
            let mut user = User::with(Settings::default(), Some((instance, setup)), SMALL);
            for number in 0.. {
                let screen = user.screen();
                let lines = screen.lines().collect_vec();
                assert!(
                    lines[19].starts_with('╰') && lines[20..23].concat().ends_with(['.', '?']),
                    "{screen}"
                );
                if Some(user.step_number().0) == user.step_number().1 {
                    break;
                }
                user.press(if number < 120 { "→" } else { "n" });
            }
        }
    }
}

#[test]
fn ascii_without_colour_still_shows_the_selection() {
    let theme = Theme::for_environment(|name| (name == "NO_COLOR").then(|| "1".into()), true);
    let mut user = User::with(
        Settings {
            theme,
            ..Settings::default()
        },
        None,
        LARGE,
    );
    for keys in [
        "",
        "j j j j j j Enter j",
        "n n → →",
        "n n n n n →",
        "End",
        "?",
    ] {
        let buffer = user.press(keys).buffer();
        assert!(
            buffer
                .content
                .iter()
                .all(|cell| cell.symbol().is_ascii() && cell.fg == Color::Reset)
        );
        assert!(
            keys == "?"
                || buffer
                    .content
                    .iter()
                    .any(|cell| cell.modifier.contains(Modifier::REVERSED))
        );
    }
}

#[test]
fn wide_characters_keep_the_frames_straight() {
    let instance = Instance::parse(
        "wide",
        "constraints = ['北京 != 上海', '上海 != été']\n[variables]\n'北京' = ['红', \
         '绿']\n'上海' = ['红', '绿']\n'été' = ['红', '绿']",
    );
    let mut user = User::of(instance, LARGE);
    let buffer = user.press("End").buffer();
    assert!(
        (2..33).all(|y| "│╮╯█".contains(buffer[(119, y)].symbol())
            && "│╮╯█".contains(buffer[(59, y)].symbol()))
    );
    user.sees("été = ");
}

#[test]
fn the_bytes_sent_leave_a_terminal_showing_each_frame_and_are_few() {
    let wide = Instance::parse(
        "wide",
        "constraints = ['北京 != 上海', '上海 != été']\n[variables]\n'北京' = ['红', \
         '绿']\n'上海' = ['红']\n'été' = ['红', 'x']",
    );
    for mut user in [User::open("timetable", LARGE), User::of(wide, LARGE)] {
        let mut screen = crate::tui::screen::Screen::default();
        let mut terminal = vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0);
        let mut sizes = Vec::new();
        for keys in ["→"; 40]
            .into_iter()
            .chain(["?", "Esc", "j", "z", "v", "z", "K", "End"])
        {
            let frame = user.press(keys).buffer();
            let bytes = screen.update(LARGE, |buffer| *buffer = frame.clone());
            terminal.process(&bytes);
            sizes.push(bytes.len());
            for (x, y) in (0..LARGE.0).cartesian_product(0..LARGE.1) {
                let (wanted, shown) = (&frame[(x, y)], terminal.screen().cell(y, x).unwrap());
                assert_eq!(
                    shown.contents().trim(),
                    wanted.symbol().trim(),
                    "at {x}, {y}"
                );
                let colour = if let Color::Indexed(index) = wanted.fg {
                    vt100::Color::Idx(index)
                } else {
                    vt100::Color::Default
                };
                let looks =
                    [Modifier::BOLD, Modifier::REVERSED].map(|flag| wanted.modifier.contains(flag));
                assert!(
                    wanted.symbol() == " "
                        || (shown.fgcolor(), [shown.bold(), shown.inverse()]) == (colour, looks)
                );
            }
        }
        assert!(sizes.into_iter().sorted().nth(24).unwrap() < 2000);
        assert!(
            screen
                .update(LARGE, |buffer| user.app.draw(buffer))
                .is_empty()
        );
    }
}
