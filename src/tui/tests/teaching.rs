//! Lessons, predictions, the challenge, comparison, pseudocode and settings.

use super::*;
use crate::engine::Goal;
use crate::teaching::{Exercise, LESSONS, Lesson};
use crate::tui::keymap::Keymap;

impl User {
    pub(super) fn taking(lesson: Lesson, size: (u16, u16)) -> Self {
        let app = App::new(
            Settings::default(),
            Some(Opened::Lesson(Arc::new(lesson))),
            Arc::new(|| ()),
        );
        let mut user = Self {
            app,
            size,
            clock: Instant::now(),
        };
        user.settle();
        user
    }

    /// Answers the open question by keys, with the last of the right choices if one will do.
    fn answers_rightly(&mut self) -> Option<&mut Self> {
        let question = Arc::clone(&self.app.explorer.as_ref()?.coach.quiz.as_ref()?.question);
        let last = question.choices.iter().rposition(|offer| offer.is_right);
        for (index, offer) in question.choices.iter().enumerate() {
            if !question.wants_all && Some(index) == last {
                break;
            }
            self.press(if question.wants_all && offer.is_right {
                "Space →"
            } else {
                "→"
            });
        }
        Some(self.press("Enter").sees("Right."))
    }
}

#[test]
fn every_lesson_plays_through_on_a_small_screen() {
    for example in LESSONS {
        let read = || {
            Lesson::read(example.name, example.text, None).unwrap_or_else(|error| panic!("{error}"))
        };
        let (lesson, mut user) = (read(), User::taking(read(), SMALL));
        for (number, stop) in (1..).zip(&lesson.stops) {
            user.sees(&format!("{number} of {}", lesson.stops.len()))
                .sees(
                    &Keymap::default()
                        .with_keys(&stop.text)
                        .replace("{term:", "")
                        .replace('}', ""),
                )
                .sees("╰");
            if let Goal::About(..) = stop.goal {
                assert_eq!(
                    user.app.explorer.as_ref().unwrap().engine.bookmark(),
                    Some(stop.goal),
                    "{} {number}",
                    example.name
                );
            }
            assert_eq!(
                user.answers_rightly().is_some(),
                stop.question.is_some() || matches!(stop.exercise, Some(Exercise::Prediction)),
                "{} {number}",
                example.name
            );
            user.press(".");
        }
        user.sees("This is the last stop")
            .press(",")
            .sees(&format!("{} of", lesson.stops.len() - 1));
    }
}

#[test]
fn a_lessons_faults_are_placed() {
    for (stop, message) in [
        ("text = 'hello'", "the first stop needs a `network`"),
        (
            "network = 'buckets'\nphase = 'cliques'",
            "line 3: `cliques` is not one of the phases",
        ),
        (
            "network = 'buckets'\nphase = 'order'\nsubject = 'Z'",
            "line 4: `Z` is neither a variable nor an edge",
        ),
        (
            "network = 'buckets'\nquestion = '?'\nchoices = ['a', 'b']\nanswer = 'c'",
            "line 5: this is not one of the choices",
        ),
        ("network = 'buckets'\npane = []", "did you mean `panes`?"),
    ] {
        let brief = Lesson::read("l.toml", &format!("[[stops]]\n{stop}"), None)
            .err()
            .unwrap()
            .brief;
        assert!(brief.contains(message), "{brief}");
    }
}

#[test]
fn a_wrong_prediction_is_explained_and_nothing_is_given_away_before() {
    let mut user = User::open("five-variables", LARGE);
    user.press("P n n → →")
        .sees("A is next. Which fill edges does it need");
    assert!(!user.screen().contains("○ ●") && !user.screen().contains('╌'));
    user.press("Enter")
        .sees("No. C and D are parents of A, and not yet adjacent")
        .sees("add the fill edge C–D")
        .sees("0 of 1 right");

    user.press("o")
        .enter("min-fill")
        .press("Home n →")
        .sees("Which variable may min-fill take next?")
        .sees("5 ?");
    user.press("Enter")
        .sees("No. A would need 1 fill edge, and the best is 0")
        .press("→")
        .sees("It ties with C, D and E");
    assert!(
        !user.screen().contains("take next?"),
        "every choice would be right"
    );

    let mut user = User::open("buckets", LARGE);
    user.press("o")
        .enter("min-degree")
        .press("P n → Enter")
        .sees("Right. A tie may go either way.");
}

#[test]
fn every_kind_of_prediction_has_an_answer_that_is_accepted() {
    let mut prompts = Vec::new();
    for (example, method) in [
        ("timetable", "tree-clustering"),
        ("buckets", "bucket-tree"),
        ("divisors", "path-consistency"),
        ("timetable", "arc-consistency"),
    ] {
        let mut user = User::open(example, SMALL);
        user.press("m").enter(method).press("s P");
        while Some(user.step_number().0) != user.step_number().1 {
            prompts.extend(
                user.press("→")
                    .app
                    .explorer
                    .as_ref()
                    .unwrap()
                    .coach
                    .quiz
                    .as_ref()
                    .map(|quiz| quiz.question.prompt.clone()),
            );
            user.answers_rightly();
        }
    }
    for kind in [
        "take next",
        "fill edges",
        "the parent of",
        "message mention",
        "Which pairs",
        "Which values",
    ] {
        assert!(prompts.iter().any(|prompt| prompt.contains(kind)), "{kind}");
    }
}

#[test]
fn the_challenge_can_be_won_by_its_hints() {
    let mut user = User::open("grid", LARGE);
    user.press("!")
        .sees("down to 4, the treewidth")
        .press("b")
        .sees("move the variables by hand")
        .press("h")
        .sees("parents. Variables with few");
    while !user.screen().contains("you have reached the treewidth") {
        let screen = user.press("h").screen().split_whitespace().join(" ");
        let words = screen
            .rsplit_once("Move ")
            .unwrap()
            .1
            .split([' ', '.'])
            .collect_vec();
        user.press("/").enter(words[0]);
        let explorer = user.app.explorer.as_ref().unwrap();
        let place = explorer
            .engine
            .plan()
            .unwrap()
            .ordering
            .position(explorer.engine.instance().network().find(words[0]).unwrap());
        user.press(&"K ".repeat(words[4].parse::<usize>().unwrap() - 1 - place));
    }
}

#[test]
fn two_orderings_stand_side_by_side_with_their_differences_marked() {
    let mut user = User::open("five-variables", SMALL);
    assert_eq!(
        user.press("|").sees("Pinned").screen().matches('◆').count(),
        2,
        "only in the two legends"
    );
    user.press("/")
        .enter("D")
        .press("K K K")
        .sees("induced 2↓")
        .sees("induced 3↑")
        .sees("1*");
    // The pinned ordering fills C–D, and this one three other edges.
    assert_eq!(
        user.screen().matches('◆').count(),
        2 + 1 + 3,
        "{}",
        user.screen()
    );
    user.press("Esc").sees("1 Network");
}

#[test]
fn every_step_of_every_method_has_its_line_of_pseudocode() {
    for &method in ALL {
        let mut user = User::open("divisors", LARGE);
        user.press("m").enter(method.name).press("l");
        for _ in 0..200 {
            let state = user
                .press("→")
                .app
                .explorer
                .as_ref()
                .unwrap()
                .engine
                .state()
                .unwrap();
            let lines = (state.phase.pseudocode)(state.setup);
            let Some(text) = state
                .step
                .pseudocode_line(state.phase)
                .and_then(|line| lines.get(line))
            else {
                continue;
            };
            user.sees(&format!("▶ {}", text.split_whitespace().take(3).join(" ")));
        }
    }
    User::open("divisors", SMALL)
        .press("G")
        .enter("separ")
        .sees("that two neighbouring clusters share");
}

#[test]
fn settings_change_the_keys_and_the_theme() {
    let mut settings = Settings::default();
    settings
        .configure(
            "theme = 'High-Contrast'\n[keys]\nstep = ['l', 'Right']\npseudocode = []\nquit = 'Q'",
        )
        .unwrap();
    let instance = Instance::example("buckets");
    let mut user = User::with(
        settings,
        Some((Instance::example("buckets"), opening_setup(&instance))),
        LARGE,
    );
    assert!(
        !user
            .press("l l Space q")
            .sees("step 2/")
            .sees("←l step")
            .sees("Q quit")
            .has_quit()
    );
    assert!(
        user.buffer()
            .content
            .iter()
            .all(|cell| cell.bg == Color::Indexed(231))
    );
    assert!(
        user.press(":")
            .enter("theme")
            .buffer()
            .content
            .iter()
            .all(|cell| cell.fg == Color::Reset)
    );
    assert!(
        user.press(":")
            .enter("pseudocode")
            .sees("2 Pseudocode")
            .press("Ctrl+C")
            .has_quit()
    );
    for (text, message) in [
        ("[keys]\nstep = 'n'", "n is bound to `next-phase` already"),
        ("[keys]\nstepp = 'F2'", "did you mean `step`?"),
        ("[keys]\nquit = 'Esc'", "Esc cannot be bound"),
        ("theme = 'drak'", "did you mean `dark`?"),
    ] {
        let error = Settings::default().configure(text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn lessons_name_the_keys_that_are_bound() {
    let mut settings = Settings::default();
    settings
        .configure("[keys]\nmove-up = 'F2'\nplay = []")
        .unwrap();
    let text = "{key:move-up}, {key:play}, {key:nothing}, {A, B}";
    assert_eq!(
        settings.keymap.with_keys(text),
        "F2, :play, {key:nothing}, {A, B}"
    );
}

/// Each stop of the fixture was saved by the release, at a step with that phase and subject.
#[test]
fn the_stops_that_the_first_release_saved_still_find_their_steps() {
    let text = include_str!("../../../tests/released/saved/every-phase-lesson.toml");
    let lesson = Arc::new(Lesson::read("", text, None).unwrap());
    let mut user = User::with(Settings::default(), None, SMALL);
    user.app = App::new(
        Settings::default(),
        Some(Opened::Lesson(Arc::clone(&lesson))),
        Arc::new(|| ()),
    );
    for stop in &lesson.stops {
        user.settle();
        let state = user.state();
        let crate::engine::Goal::About(phase, topic, _) = stop.goal else {
            panic!("{}", stop.text)
        };
        assert_eq!(
            (state.phase, state.step.topic(state.plan)),
            (phase, topic),
            "{}",
            stop.text
        );
        user.press(".");
    }
}
