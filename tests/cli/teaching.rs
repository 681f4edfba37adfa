//! Homework, handouts, slides, and the options that follow a textbook.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::{fails, json_of, run};

fn homework_for(roster: &[u8], folder: &Path) -> String {
    fs::write(folder.join("roster.csv"), roster).unwrap();
    let (roster, papers) = (folder.join("roster.csv"), folder.join("papers"));
    let arguments = format!(
        "homework new sample-sheet --students {} -o {}",
        roster.display(),
        papers.display()
    );
    assert_eq!(run(&arguments, "").0, 0);
    fails(&arguments, "", 2, "exists already");
    papers.display().to_string()
}

/// The student's file, filled in from the key.
fn answered(papers: &str, student: usize) -> String {
    let key: toml::Table = fs::read_to_string(format!("{papers}/key.toml"))
        .unwrap()
        .parse()
        .unwrap();
    let entry = &key["students"][student];
    let paper =
        fs::read_to_string(format!("{papers}/{}", entry["file"].as_str().unwrap())).unwrap();
    let answers = entry["answers"].as_array().unwrap().iter();
    answers.fold(paper, |paper, answer| {
        paper.replacen("answer = \"\"", &format!("answer = {answer}"), 1)
    })
}

#[test]
fn a_class_is_marked_whatever_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let roster =
        b"Name;ID\r\nZo\xe9;1\r\n=1+1;2\r\nBinary;3\r\nAbsent;4\r\nCopier;5\r\nSlipped;6\r\n";
    let papers = &homework_for(roster, folder.path());
    let write = |name: &str, text: &[u8]| fs::write(format!("{papers}/{name}"), text).unwrap();

    fs::create_dir(format!("{papers}/upload")).unwrap();
    write(
        "upload/renamed (1).toml.txt",
        answered(papers, 0).as_bytes(),
    );
    write(
        "1-1.toml",
        answered(papers, 1).replace('\n', "\r\n").as_bytes(),
    );
    write("binary.toml", b"PK\0\0\x01");
    fs::remove_file(format!("{papers}/absent.toml")).unwrap();
    fs::create_dir(format!("{papers}/Copier_17_submission")).unwrap();
    write(
        "Copier_17_submission/zoé.toml",
        answered(papers, 0).as_bytes(),
    );
    write("slipped.toml~", answered(papers, 0).as_bytes());
    write(
        "slipped.toml",
        answered(papers, 5)
            .replacen("answer = \"", "answer = \"?? Q \"", 1)
            .as_bytes(),
    );

    let marks = json_of(&format!("homework mark sample-sheet {papers}"), "");
    let students = marks["students"].as_array().unwrap();
    let score = |index: usize| students[index]["score"].as_f64().unwrap();
    assert_eq!([0, 1, 2, 3, 5].map(score), [20.0, 20.0, 0.0, 0.0, 16.0]);
    assert!(score(4) < 12.0);
    assert_eq!(
        (&students[0]["name"], &students[0]["out_of"]),
        (&Value::from("Zoé"), &Value::from(20))
    );
    for (index, words) in [
        (2, "not plain text"),
        (3, "Nothing was handed in"),
        (4, "another name in it: Zoé"),
        (5, "`Q` is no variable"),
    ] {
        assert!(
            students[index]["feedback"]
                .as_str()
                .unwrap()
                .contains(words),
            "{}",
            students[index]
        );
    }

    let gradebook = run(&format!("homework mark sample-sheet {papers}"), "").1;
    assert!(
        gradebook.starts_with("name,id,score,out_of,")
            && gradebook.contains("\n\"'=1+1\",\"2\",20,20,"),
        "{gradebook}"
    );
    fails(
        &format!("homework mark - {papers}"),
        "[[exercises]]\nkind = 'cutset'",
        2,
        "made from another sheet",
    );
}

#[test]
fn a_sheets_faults_are_placed() {
    for (sheet, message) in [
        ("[[exercises]]\nkind = 'cutsett'", "did you mean `cutset`?"),
        (
            "[[exercises]]\nkind = 'cutset'\nvariables = 40",
            "from 6 to 10",
        ),
        ("[[exercises]]\npoints = 1", "needs a `kind`"),
        ("title = 'Week 1'", "[[exercises]]"),
    ] {
        fails("homework mark - .", sheet, 2, message);
    }
}

#[test]
fn without_tightening_a_message_is_as_a_hand_calculation_has_it() {
    let trace = |more: &str| run(&format!("trace buckets --order E,B,C,D,A {more}"), "").1;
    assert!(trace("").contains("R(E,B) in bucket B: 6 of the 9 tuples, pruned also"));
    let alone = trace("--no-tightening");
    assert!(
        alone.contains("The join of that has 18 of the 27 tuples of E, B and D")
            && !alone.contains("pruned also")
    );
    assert_eq!(json_of("count buckets --no-tightening", "")["count"], "18");
    fails(
        "trace buckets --no-tightening --method cutset",
        "",
        2,
        "goes with adaptive-consistency",
    );
}

#[test]
fn arcs_are_revised_in_the_order_given() {
    let trace = run("trace australia --given WA=red --arcs V-SA,SA→WA,V->SA", "").1;
    let revised = trace
        .lines()
        .filter_map(|line| line.split_once("Revise ")?.1.split('.').next());
    assert_eq!(
        revised.take(4).collect::<Vec<_>>(),
        ["WA against \"WA = red\"", "V→SA", "SA→WA", "V→SA"]
    );
    assert!(
        run("trace australia --arcs (V,SA),(Q,NT)", "")
            .1
            .contains("The first is V→SA")
    );
    fails(
        "trace australia --arcs WA-Tas",
        "",
        2,
        "unknown variable `Tas`",
    );
    fails(
        "trace australia --arcs WA-T",
        "",
        2,
        "WA and T share no constraint",
    );
    fails("solve australia --arcs WA-NT", "", 2, "does not apply");
}

#[test]
fn a_handout_has_its_figures_and_ends_with_the_result() {
    let handout = |arguments: &str| run(&format!("export {arguments} --to markdown"), "").1;
    assert!(
        handout("cake")
            .ends_with("| Mix | 1, 2 |\n| Bake | 2, 3 |\n| Ice | 3, 4 |\n| Wash | 2, 3, 4 |\n")
    );
    assert!(handout("sprinkler").ends_with("| Wet | yes | 0.6471 |\n| Wet | no | 0.3529 |\n"));
    assert!(handout("sprinkler --joint Rain,Wet").contains("| yes | yes | 0.4581 |"));
    assert_eq!(
        handout("five-variables")
            .matches("](data:image/svg+xml,")
            .count(),
        3
    );

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("key.md");
    run(&format!("export five-variables -o {}", path.display()), "");
    assert!(
        fs::read_to_string(path)
            .unwrap()
            .contains("![The tree](key-figures/tree.svg)")
    );
    assert!(
        fs::read_to_string(folder.path().join("key-figures/tree.svg"))
            .unwrap()
            .contains(">cluster 3<")
    );
}

#[test]
fn every_method_and_every_lesson_makes_slides() {
    for lesson in json_of("examples", "")["lessons"].as_array().unwrap() {
        let page = run(
            &format!("export {} --to html", lesson["name"].as_str().unwrap()),
            "",
        )
        .1;
        assert!(
            page.contains("class=\"right\"") && !page.contains("{key:") && !page.contains("{term:"),
            "{lesson}"
        );
    }
    for method in [
        "auto",
        "acyclic",
        "and-or",
        "cutset",
        "k-tree",
        "nice",
        "mini-bucket",
        "tree-extraction",
        "compare",
    ] {
        let page = run(&format!("export divisors --method {method} --to html"), "").1;
        assert!(
            page.contains("<h2>Answer</h2>") && page.contains("<svg"),
            "{method}"
        );
    }
    fails("export width --to svg", "", 2, "exported with --to html");
}
