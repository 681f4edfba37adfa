//! The built-in course, and what is kept of a student's work.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::*;
use crate::formats::roster::Student;
use crate::teaching::homework::{self, Sheet};
use crate::teaching::{LESSONS, Lesson, glossary};
use crate::tui::keymap::Keymap;
use crate::tui::{Files, Origin};

impl User {
    fn in_folder(folder: &Path, opened: Option<Opened>, path: Option<&Path>) -> Self {
        let files = Files {
            folder: folder.into(),
            recovery: None,
            progress: Some(folder.join("state/progress.toml")),
        };
        let origin = path.map(|path| Origin {
            path: path.into(),
            reread: None,
        });
        let mut user = Self::with(Settings::default(), None, SMALL);
        user.app = App::new(Settings::default(), opened, Arc::new(|| ())).with_files(files, origin);
        user.settle();
        user
    }

    fn at_lesson(path: &Path) -> Self {
        let lesson = Lesson::open(path)
            .unwrap()
            .unwrap_or_else(|error| panic!("{error}"));
        Self::in_folder(
            path.parent().unwrap(),
            Some(Opened::Lesson(Arc::new(lesson))),
            Some(path),
        )
    }

    fn question(&self) -> Option<Arc<crate::view::Question>> {
        Some(Arc::clone(
            &self.app.explorer.as_ref()?.coach.quiz.as_ref()?.question,
        ))
    }
}

/// The glossary's terms in some prose. A term inside a longer one does not count.
fn terms_in(prose: &str) -> Vec<&'static str> {
    let words = prose.split(|c: char| !c.is_alphanumeric() && !"-/".contains(c));
    let mut rest = format!(
        " {} ",
        words
            .filter(|word| !word.is_empty())
            .join(" ")
            .to_lowercase()
    );
    let longest_first = glossary::entries()
        .map(|(term, _)| term)
        .sorted_by_key(|term| std::cmp::Reverse(term.len()));

    let is_taken_out = |term: &&str| {
        let before = rest.clone();
        for plural in ["", "s"] {
            rest = rest.replace(&format!(" {}{plural} ", term.to_lowercase()), " | ");
        }
        rest != before
    };
    longest_first.filter(is_taken_out).collect()
}

#[test]
fn the_course_uses_no_term_before_it_is_introduced() {
    let (mut known, mut early) = (BTreeSet::new(), Vec::new());
    for example in LESSONS {
        let mut user = User::taking(Lesson::of_course(example), SMALL);
        for (number, stop) in (1..).zip(Lesson::of_course(example).stops) {
            let mut read = |prose: &str| {
                let pieces = glossary::pieces(prose);
                for piece in pieces.iter().filter(|piece| piece.is_term) {
                    let terms = terms_in(piece.text);
                    assert_eq!(
                        terms.len(),
                        1,
                        "`{}` is no term of the glossary",
                        piece.text
                    );
                    known.insert(terms[0]);
                }
                let plain: String = pieces.iter().map(|piece| piece.text).collect();
                let unknown = terms_in(&Keymap::default().with_keys(&plain))
                    .into_iter()
                    .filter(|term| !known.contains(term));
                early.extend(
                    unknown.map(|term| format!("{} {number}: {term}, in {plain}", example.name)),
                );
            };
            let sentence = |user: &User| {
                let state = user.state();
                let is_hidden =
                    state.number == 0 || !stop.previews && state.step.phase_begun().is_some();
                if is_hidden {
                    String::new()
                } else {
                    state.step.sentence(state.narrator())
                }
            };

            read(&stop.text);
            read(&sentence(&user));
            if let Some(question) = user.question() {
                read(&question.prompt);
                question
                    .choices
                    .iter()
                    .for_each(|choice| read(&choice.label));
                read(&question.explanation);
                question.choices.iter().for_each(|choice| read(&choice.why));
                read(&sentence(user.press("Enter")));
            }
            user.press(".");
        }
    }
    assert!(early.is_empty(), "{early:#?}");
}

#[test]
fn each_lesson_explains_every_wrong_choice_and_ends_on_a_fresh_network() {
    for lesson in LESSONS.iter().map(Lesson::of_course) {
        for question in lesson
            .stops
            .iter()
            .filter_map(|stop| stop.question.as_ref())
        {
            let reasons = question
                .choices
                .iter()
                .filter(|choice| !choice.is_right || question.wants_all)
                .map(|choice| &choice.why);
            assert!(
                reasons.chain([&String::new()]).all_unique(),
                "{}",
                question.prompt
            );
        }
        let (last, earlier) = lesson.stops.split_last().unwrap();
        let written = |stop: &crate::teaching::Stop| {
            let network = stop.instance.network();
            network
                .constraints()
                .iter()
                .map(|constraint| constraint.label(network))
                .join("")
        };
        let is_fresh = earlier.iter().all(|stop| written(stop) != written(last));
        assert!(last.question.is_some() && is_fresh, "{}", lesson.title);
    }
}

#[test]
fn every_method_asks_something_and_no_question_gives_itself_away() {
    for &method in ALL {
        let mut asked = 0;
        for example in ["buckets", "divisors"] {
            let mut user = User::open(example, SMALL);
            user.press("m").enter(method.name).press("P");
            while user.step_number().0 < 120 && Some(user.step_number().0) != user.step_number().1 {
                let Some(question) = user.press("→").question() else {
                    continue;
                };
                let right = question
                    .choices
                    .iter()
                    .filter(|choice| choice.is_right)
                    .count();
                assert!(
                    question.wants_all || (1..question.choices.len()).contains(&right),
                    "{question:?}"
                );
                assert!(
                    question
                        .choices
                        .iter()
                        .all(|choice| choice.is_right || !choice.why.is_empty()),
                    "{question:?}"
                );
                asked += 1;
                user.press("Esc");
            }
            assert!(!user.screen().lines().next().unwrap().contains("induced"));
        }
        assert!(asked > 0, "{}", method.name);
    }
}

#[test]
fn only_the_first_answer_counts() {
    let mut user = User::open("five-variables", SMALL);
    user.press("P n n → → Enter").sees("0 of 1 right");
    user.press("← → Space Enter")
        .sees("Right.")
        .sees("0 of 1 right");

    let mut user = User::taking(Lesson::of_course(Lesson::built_in("width").unwrap()), SMALL);
    user.press(". Enter").sees("0 of 1 right");
    user.press(", . → Space → Space → Space Enter")
        .sees("Right.")
        .sees("0 of 1 right");
}

#[test]
fn the_gallery_remembers_where_the_course_was_left() {
    let folder = tempfile::tempdir().unwrap();
    let open = || User::in_folder(folder.path(), None, None);
    open().press("Enter . .");
    open()
        .sees("at stop 3")
        .press("Enter")
        .sees("3 of 8")
        .sees("where you left off")
        .press(". . . . . g")
        .sees("at stop 8");
    open()
        .press("Enter Enter g")
        .sees("✓ done")
        .press("Enter")
        .sees("Backtracking · 1 of");
    open().press("Enter").sees("Backtracking · 1 of");

    let path = folder.path().join("state/progress.toml");
    fs::write(&path, "not ours").unwrap();
    open().press("Enter . g").sees("at stop 2");
    assert_eq!(fs::read_to_string(path).unwrap(), "not ours");
}

#[test]
fn homework_is_answered_in_the_explorer_which_gives_nothing_away() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = Sheet::open(Path::new("sample-sheet")).unwrap();
    let files = homework::files_for(
        &sheet,
        &[Student {
            name: "Bo".into(),
            id: String::new(),
        }],
    );
    files
        .iter()
        .for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let key: toml::Table = files[1].1.parse().unwrap();

    let mut user = User::at_lesson(&folder.path().join("bo.toml"));
    user.press("End").sees("for you to work out");
    user.press("Enter")
        .enter("Q = 1")
        .sees("`Q` is no variable")
        .press("Esc");
    for answer in key["students"][0]["answers"].as_array().unwrap() {
        assert!(!user.screen().contains("treewidth") && !user.screen().contains('○'));
        user.press("Enter")
            .enter(answer.as_str().unwrap())
            .sees("Saved in bo.toml")
            .sees("Your answer: ");
        user.app.reload();
        user.press(".");
    }
    assert_eq!(
        homework::mark(&sheet, folder.path()).unwrap().students[0]
            .total
            .score,
        20.0
    );
}

#[test]
fn a_question_is_authored_with_the_stop() {
    let folder = tempfile::tempdir().unwrap();
    let instance = Instance::example("buckets");
    let setup = opening_setup(&instance);
    let mut user = User::in_folder(
        folder.path(),
        Some(Opened::Network(Arc::new(instance), setup)),
        None,
    );

    user.press("O")
        .enter("no tight")
        .press("L")
        .type_text("Look.")
        .press("↓ Enter");
    user.enter("How \"many\"?")
        .enter("5")
        .enter("")
        .sees("at least one wrong choice");
    user.enter("4")
        .enter("Count E too.")
        .enter("")
        .enter("A to E.")
        .sees("Added a stop");
    user.press("n n n n L ↓ ↓ Enter").sees("Added a stop");

    let mut student = User::at_lesson(&folder.path().join("buckets-lesson.toml"));
    student
        .sees("How \"many\"? ( ) 4 ( ) 5")
        .press("Enter")
        .sees("No. Count E too. The answer: 5. A to E.");
    student.press(".").sees("makes the join of what it holds");
}

#[test]
fn the_editor_takes_line_after_line_and_a_copy_without_files_stays_small() {
    let mut user = User::open("cake", SMALL);
    user.press("i")
        .enter("A, B, C = 1..3")
        .sees("Added the variables A, B and C");
    user.send(Event::Paste("A < B\nB < C\nB, D = 1..2\nA != C\n".into()))
        .sees("B exists already");
    assert_eq!(user.state().instance.network().constraints().len(), 5);

    user.press("Esc i")
        .enter("Z = 1..1000000")
        .sees("at most 100 variables of 100 values");
    user.press("Esc Ctrl+S")
        .sees("Your edits stay in this copy");
    assert!(user.press("q").has_quit());
}

#[test]
fn the_key_bar_offers_the_keys_for_learning_and_none_that_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::in_folder(folder.path(), None, None);
    user.press(&"j ".repeat(LESSONS.len()))
        .press("Enter")
        .sees("P predict");
    user.press("n n n n n n").sees("l code").sees("G glossary");
    user.press("End").sees("! challenge").sees("E export");
    user.size = (200, 40);
    assert!(
        !user
            .press("!")
            .sees("h hint")
            .screen()
            .contains("o ordering")
    );

    let mut user = User::open("australia", SMALL);
    user.press("m")
        .enter("arc-consistency")
        .press("→ → h")
        .enter("V→SA")
        .sees("Revise V→SA");
}
