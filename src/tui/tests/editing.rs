//! Editing, saving, reloading and exporting.

use std::fs;
use std::path::Path;

use proptest::prelude::any;
use proptest::sample::select;

use super::*;
use crate::base::{ConstraintId, ValueId};
use crate::formats::{self, Edit};
use crate::network::{Network, Value};
use crate::teaching::Lesson;
use crate::testing::oracle;
use crate::tui::{Files, Origin};

const FILE: &str = "# Rooms
constraints = [
  \"A < B\", # first
  { scope = [\"B\", \"C\"], allowed = [[2, 1], [3, 1]] }, # second
]

[variables]
A = [1, 2]   # small
B = \"1..3\"
C = [1, 2]
";

impl User {
    fn at_file(folder: &Path, name: &str, text: &str) -> Self {
        let path = folder.join(name);
        fs::write(&path, text).unwrap();
        let place = path.clone();
        let reread =
            move || formats::open(&place, &crate::methods::names()).map_err(|error| error.brief);
        let mut user = Self::of(Instance::new(reread().unwrap()), LARGE);
        user.app = user.app.with_files(
            Files {
                folder: folder.into(),
                recovery: None,
                progress: None,
            },
            Some(Origin {
                path,
                reread: Some(Box::new(reread)),
            }),
        );
        user
    }

    fn reloads(&mut self) -> &mut Self {
        self.app.reload();
        self.settle();
        self
    }
}

#[test]
fn edits_are_saved_with_the_comments_and_the_layout() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::at_file(folder.path(), "net.toml", &FILE.replace('\n', "\r\n"));
    user.press("i")
        .enter("D = red, green")
        .enter("D == 'red' or A = 1")
        .enter("A += 0")
        .enter("B -= 3");
    user.enter("cells of R(B,C)")
        .press("→ Space Esc")
        .sees("*net");
    user.press("i")
        .enter("remove C")
        .sees("1 constraint went with it")
        .press("Esc u");
    user.press("i")
        .enter("A >= )")
        .sees("Edit")
        .press("Esc o")
        .enter("D C B A")
        .press("Ctrl+S")
        .sees("Saved net.toml");
    let expected = "# Rooms
constraints = [
  \"A < B\", # first
  { scope = [\"B\", \"C\"], allowed = [[2, 1], [1, 2]] }, # second
  \"D == 'red' or A = 1\",
]
ordering = [\"D\", \"C\", \"B\", \"A\"]

[variables]
A = [1, 2, 0]   # small
B = [1, 2]
C = [1, 2]
D = [\"red\", \"green\"]
";
    assert_eq!(
        fs::read_to_string(folder.path().join("net.toml")).unwrap(),
        expected.replace('\n', "\r\n")
    );
    assert!(user.press("q").has_quit() && fs::read_dir(folder.path()).unwrap().count() == 1);
}

#[test]
fn every_edit_of_a_random_network_does_just_what_it_says() {
    let spelt = |network: &Network| {
        let pairs = |solution: Vec<ValueId>| {
            network
                .vars()
                .map(|var| {
                    (
                        network.name(var).to_string(),
                        network.value(var, solution[var]),
                    )
                })
                .collect_vec()
        };
        oracle::solutions(&NetworkSpec::read(network))
            .into_iter()
            .map(pairs)
            .collect::<std::collections::BTreeSet<_>>()
    };
    check(400, (networks(), picks(), picks()), |(spec, var, value)| {
        let mut bytes = Vec::new();
        formats::Target::Toml
            .write(&mut bytes, &spec.build().into(), u64::MAX)
            .unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let network = &formats::read_toml(&text, &[]).unwrap().network;
        let edited = |edit: Edit| {
            formats::read_toml(&edit.apply(&text, network).ok()?, &[])
                .ok()
                .map(|document| document.network)
        };
        let Some((var, value)) = var
            .among(network.vars())
            .and_then(|var| Some((var, value.among(network.domain(var).ids())?)))
        else {
            return;
        };
        let without = |solutions: std::collections::BTreeSet<Vec<(String, Value)>>,
                       value: Value| {
            solutions
                .into_iter()
                .filter(|solution| solution[var].1 != value)
                .collect_vec()
        };
        if let Some(smaller) = edited(Edit::RemoveValue(var, value)) {
            assert_eq!(
                spelt(&smaller).into_iter().collect_vec(),
                without(spelt(network), network.value(var, value)),
                "{text}"
            );
        }
        assert_eq!(
            without(
                spelt(&edited(Edit::AddValue(var, Value::Int(777))).unwrap()),
                Value::Int(777)
            ),
            spelt(network).into_iter().collect_vec(),
            "{text}"
        );
        assert_eq!(
            edited(Edit::RemoveVariable(var)).unwrap().variable_count(),
            network.variable_count() - 1
        );
        for id in ConstraintId::all(network.constraints().len())
            .filter(|&id| super::super::cells::Cells::new(id, network).is_some())
        {
            let old = &network.constraints()[id];
            let toggled = edited(Edit::Toggle(id, [ValueId(0); 2])).unwrap();
            network.for_each_tuple(old.scope(), |pair| {
                let is_changed = old.allows(network, &|place| pair[place])
                    != toggled.constraints()[id].allows(&toggled, &|place| pair[place]);
                assert_eq!(is_changed, pair == [ValueId(0); 2], "{text}");
            });
        }
    });
}

#[test]
fn nothing_is_written_over_and_quitting_asks() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let mut user = User::at_file(folder.path(), "net.toml", FILE);
    assert!(
        !user
            .press("i")
            .enter("C != 2")
            .press("Enter q")
            .sees("There are unsaved edits")
            .press("Esc")
            .has_quit()
    );
    fs::write(folder.path().join("net.toml"), "[variables]\n").unwrap();
    user.reloads()
        .sees("Your edits are kept")
        .press("Ctrl+S")
        .sees("changed by something else")
        .enter("net")
        .sees("exists already");
    user.enter("2").sees("Saved net2.toml");
    assert!(read("net.toml") == "[variables]\n" && read("net2.toml").contains("C != 2"));

    let mut user = User::at_file(folder.path(), "a.cnf", "p cnf 2 1\n1 2 0\n");
    assert!(
        user.press("i")
            .enter("Y = 1..2")
            .press("Esc q Enter")
            .sees("Save as")
            .enter("a")
            .has_quit()
    );
    assert!(read("a.cnf") == "p cnf 2 1\n1 2 0\n" && read("a.toml").contains("Y = [1, 2]"));

    user.press("N")
        .enter("X = 1..3")
        .enter("X > 1")
        .press("Esc t End")
        .sees("exactly 2 solutions");
    assert!(user.press("q ↓ Enter").has_quit());
    User::open("buckets", SMALL)
        .press("E")
        .sees("There are no files here");
}

#[test]
fn a_reload_keeps_the_place_or_else_the_last_good_network() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::at_file(folder.path(), "net.toml", FILE);
    user.press("o").enter("C A B").press("n n");
    fs::write(folder.path().join("net.toml"), format!("{FILE}E = [1]\n")).unwrap();
    user.reloads()
        .sees("Reloaded")
        .sees("▶ Triangulate")
        .sees("1 C")
        .sees("4 E");
    fs::write(
        folder.path().join("net.toml"),
        FILE.replace("A < B", "A < Z"),
    )
    .unwrap();
    user.reloads()
        .sees("line 3: unknown variable `Z`")
        .sees("4 E");
}

#[test]
fn a_saved_stop_leads_back_to_its_step_and_an_export_shows_it() {
    let folder = tempfile::tempdir().unwrap();
    let cases = (select(ALL), 0..25usize, any::<bool>());
    check(12, cases, |(method, steps, edits)| {
        let mut user = User::at_file(folder.path(), "net.toml", FILE);
        user.press("m")
            .enter(method.name)
            .press(&"→ ".repeat(steps));
        if edits {
            user.press("i").enter("A != C").press("Esc");
        }
        user.press("L")
            .enter("Look \"here\".")
            .sees("Added a stop to net-lesson.toml");
        let lesson = Lesson::open(&folder.path().join("net-lesson.toml"))
            .unwrap()
            .unwrap();
        let keys = ". ".repeat(lesson.stops.len() - 1);
        let mut student = User::taking(lesson, LARGE);
        student.press(&keys).sees("Look \"here\".");
        // A stop in a method that `auto` has chosen is saved as a stop in that method.
        let [saved, found] = [&user, &student].map(|user| {
            let state = user.state();
            (state.phase, state.step.sentence(state.narrator()))
        });
        assert_eq!(found, saved);
        assert!(method.name == "auto" || student.step_number().0 == user.step_number().0);
    });
    let mut user = User::at_file(
        folder.path(),
        "five.toml",
        examples::find("five-variables").unwrap().text,
    );
    user.press("n n E")
        .enter("induced as dot")
        .press("→ → E")
        .enter("induced as dot")
        .sees("Wrote five-induced-2.dot");
    user.press("E").enter("worked");
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(
        !read("five-induced.dot").contains("dashed")
            && read("five-induced-2.dot").contains("dashed")
    );
    assert!(read("five-solution.md").ends_with("add the fill edge C–D.\n"));
}

#[test]
fn a_typed_edit_is_checked_and_confirmed() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::at_file(folder.path(), "rooms.toml", FILE);
    user.press("i")
        .enter("X = 1 to 3")
        .sees("is not a value")
        .press("Esc");
    user.press("i")
        .enter("X = 1..3")
        .sees("Added the variable X, with 3 values");
    user.enter("all_different(A, B, X)")
        .sees("Added the constraint");
    let source = user.app.explorer.as_ref().unwrap().source().unwrap();
    assert!(
        source.contains("# second\n  { all_different = [\"A\", \"B\", \"X\"] },\n]"),
        "{source}"
    );
}
