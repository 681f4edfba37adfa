//! The subcommands, run as a script would run them.

mod bounds;
mod help;
mod teaching;
mod widths;

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

fn program(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tdcsp-tui"));
    command
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut child = program(arguments).spawn().unwrap();
    // A command that fails early never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json_of(arguments: &str, input: &str) -> Value {
    let (status, out, errors) = run(&format!("{arguments} --json"), input);
    assert_eq!((status, errors.as_str()), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[track_caller]
fn fails(arguments: &str, input: &str, status: i32, message: &str) {
    let outcome = run(arguments, input);
    assert!(
        outcome.0 == status && outcome.1.is_empty() && outcome.2.contains(message),
        "{outcome:?}"
    );
}

/// A clique of loose constraints, whose tables are huge.
fn wide(count: usize) -> String {
    let pairs =
        (0..count).flat_map(|a| (0..a).map(move |b| format!("'x{a} != x{b} or x{a} == 0',")));
    format!(
        "constraints = [{}]\n[variables]\n{}",
        pairs.collect::<String>(),
        (0..count)
            .map(|a| format!("x{a} = '0..19'\n"))
            .collect::<String>()
    )
}

#[test]
fn the_man_page_and_the_completions_know_every_command() {
    let (man, bash) = (run("man", "").1, run("completions bash", "").1);
    assert!(
        man.contains(".TH tdcsp-tui") && man.contains(r"\-\-part") && man.contains("Exit status"),
        "{man}"
    );
    for command in ["decompose", "count", "export"] {
        assert!(
            man.contains(&format!("tui {command}\"")) && bash.contains(command),
            "{command}"
        );
    }
}

#[test]
fn structure_of_the_papers_example() {
    let info = json!({"variables": 5, "constraints": 5, "edges": 5, "components": 1, "chordal": false, "acyclic": false, "k_tree": null, "why_not_acyclic": "the cycle through C, A, D, E has no chord"});
    assert_eq!(json_of("info five-variables", ""), info);
    let order = json_of("order five-variables --order D,E,C,B,A", "");
    assert_eq!(order["ordering"], json!(["D", "E", "C", "B", "A"]));
    assert_eq!(
        ["width", "induced_width", "fill", "lower_bound"].map(|key| order[key].as_u64().unwrap()),
        [2, 2, 1, 2]
    );
    assert_eq!(
        (&order["optimal"], &json_of("order buckets", "")["optimal"]),
        (&json!(true), &json!(false))
    );
    let tree = json!({"clusters": [["E", "D", "C"], ["D", "C", "A"], ["D", "B"]], "edges": [[0, 1], [0, 2]], "width": 2, "separator": 2, "hypertree_width": 2, "hypertree_lower_bound": 2, "covers": [[1, 3], [0, 1], [2]]});
    assert_eq!(json_of("decompose five-variables", ""), tree);
}

#[test]
fn values_keep_their_type_and_names_stay_text() {
    let file = "constraints = ['B', 'A > 1']\n[variables]\nA = '1..2'\nB = [false, \
                true]\n'<\"c\">' = ['1']";
    assert_eq!(
        json_of("solve -", file),
        json!({"satisfiable": true, "solution": {"A": 2, "B": true, "<\"c\">": "1"}})
    );
    assert_eq!(run("solve -", file).1, "A = 2\nB = true\n<\"c\"> = 1\n");
}

#[test]
fn no_solution_is_an_answer() {
    assert_eq!(
        json_of("solve acyclic", ""),
        json!({"satisfiable": false, "solution": null})
    );
    assert_eq!(
        json_of("count acyclic --method tree-clustering", ""),
        json!({"count": "0", "unconstrained": 0, "constrained_count": "0"})
    );
}

#[test]
fn a_trace_has_one_step_a_line() {
    let (_, out, _) = run("trace five-variables --json", "");
    let steps: Vec<Value> = out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        steps[5],
        json!({"step": 5, "phase": "triangulate", "text": "A has two parents, C and D, and they are not adjacent: add the fill edge C–D."})
    );
    assert_eq!(steps.last().unwrap()["phase"], "assign");
}

#[test]
fn a_printed_example_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy.toml");
    assert!(
        program("examples near-queens -o")
            .arg(&path)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(
        program("count").arg(&path).output().unwrap().stdout,
        b"61122\n"
    );
    assert_eq!(
        json_of("examples", "")["examples"][0]["name"],
        "five-variables"
    );
}

#[test]
fn bad_input_exits_with_2() {
    fails(
        "solve five-variable",
        "",
        2,
        "did you mean the example `five-variables`?",
    );
    fails(
        "solve -",
        "[variables]\nA = [1]\nconstraints = ['A < 2']",
        2,
        "stdin:3:1",
    );
    fails("order buckets --order A,B", "", 2, "leaves out C, D and E");
    fails("count buckets --memory lots", "", 2, "expected a size");
    fails("five-variables", "", 2, "`tdcsp-tui trace five-variables`");
}

#[test]
fn limits_exit_with_3_and_claim_nothing() {
    fails(
        "solve - --memory 1M --method tree-clustering --json",
        &wide(14),
        3,
        "Out of memory at cluster 1",
    );
    fails(
        "count - --time 0.05 --method adaptive-consistency",
        &wide(14),
        3,
        "time limit",
    );
    fails(
        "info -",
        "[variables]\nA = '0..9999999999'",
        3,
        "at most 16,777,216 values",
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let variables: String = (0..5000).map(|index| format!("x{index} = [1]\n")).collect();
    let mut child = program("trace -").spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(format!("[variables]\n{variables}").as_bytes())
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn reduce_gives_a_verdict_and_writes_the_reduced_network() {
    let star = json!([["A", "B"], ["A", "C"], ["A", "D"], ["A", "E"]]);
    let expected = json!({"verdict": "exact", "tree": star, "tree_solutions": "8", "kept": star, "solutions": "8", "minimal": "two-valued"});
    assert_eq!(json_of("reduce hidden-star", ""), expected);
    assert_eq!(json_of("reduce not-minimal", "")["verdict"], "unknown");
    assert_eq!(
        json_of("reduce not-minimal --complete", "")["verdict"],
        "exact"
    );
    let reduced = run("reduce hidden-star -o -", "").1;
    assert_eq!(
        (
            &json_of("info -", &reduced)["edges"],
            &json_of("count -", &reduced)["count"]
        ),
        (&json!(4), &json!("8"))
    );
    fails("reduce acyclic", "", 2, "R(A,B,C) has 3");
    fails(
        "reduce zebra --method brute-force-extraction",
        "",
        3,
        "at most 9 variables",
    );
    fails(
        "solve divisors --method path-consistency",
        "",
        2,
        "the methods that do are tree-clustering",
    );
}

#[test]
fn a_table_is_recognised_by_its_content() {
    let parity = "A;B;C\n0;0;0\n0;1;1\n1;0;1\n1;1;0\n";
    let report = json_of("reduce - --labeling frequency", parity);
    assert_eq!(
        [
            &report["verdict"],
            &report["tree_solutions"],
            &report["kept"]
        ],
        [&json!("none"), &json!("8"), &Value::Null]
    );
    assert_eq!(json_of("count -", parity)["count"], "4");
}

#[test]
fn queries_and_optima() {
    let query = json_of("query buckets --given A=1 --given E!=1", "");
    assert_eq!(
        (
            &query["count"],
            &query["values"]["A"],
            &query["values"]["E"]
        ),
        (
            &json!("2"),
            &json!({"1": "2"}),
            &json!({"2": "1", "3": "1"})
        )
    );
    let beliefs = json_of("query sprinkler --given Wet=yes", "");
    assert!((beliefs["values"]["Rain"]["yes"].as_f64().unwrap() - 0.4581 / 0.6471).abs() < 1e-12);
    assert!(
        (json_of("count sprinkler --given Wet=yes", "")["log10_z"]
            .as_f64()
            .unwrap()
            - 0.6471f64.log10())
        .abs()
            < 1e-12
    );
    assert_eq!(
        json_of("optimize sprinkler", "")["solution"],
        json!({"Cloudy": "yes", "Sprinkler": "off", "Rain": "yes", "Wet": "yes"})
    );
    assert_eq!(
        json_of("optimize frequencies --given A=1 --given B=1", ""),
        json!({"solution": null, "cost": null, "optimal": false, "bound": null})
    );
    fails(
        "count buckets --given A=7",
        "",
        2,
        "`7` is not in the domain of A",
    );
    fails("solve buckets --method acyclic", "", 2, "has no chord");
}

#[test]
fn solutions_stream_and_parts_add_up() {
    assert_eq!(
        run("solve acyclic-solvable --all --json", "").1,
        "{\"A\":0,\"B\":0,\"C\":1,\"D\":0,\"E\":1,\"F\":0}\n"
    );
    assert_eq!(
        run("solve grid --all", "")
            .1
            .lines()
            .collect::<std::collections::HashSet<_>>()
            .len(),
        7812
    );
    let parts = (1..=5)
        .map(|part| {
            run(&format!("count grid --part {part}/5"), "")
                .1
                .trim()
                .parse::<u32>()
                .unwrap()
        })
        .collect::<Vec<_>>();
    assert!(
        parts.iter().sum::<u32>() == 7812 && !parts.contains(&0),
        "{parts:?}"
    );
    let cutset = json_of("cutset five-variables", "");
    assert_eq!(
        [
            cutset["cutset"].as_array().unwrap().len(),
            cutset["ordering"].as_array().unwrap().len()
        ],
        [1, 4]
    );
}

#[test]
fn the_default_method_finds_a_way_round_the_memory_limit() {
    fails(
        "count grid --memory 2k --method cluster-tree",
        "",
        3,
        "Out of memory",
    );
    assert_eq!(json_of("count grid --memory 2k", "")["count"], "7812");
    assert_eq!(json_of("count sudoku", "")["count"], "1");
}

#[test]
fn a_graph_has_structure_and_with_colours_solutions() {
    let triangle = "p edge 3 3\ne 1 2\ne 2 3\ne 3 1\n";
    assert_eq!(json_of("order -", triangle)["induced_width"], 2);
    assert_eq!(run("count - --colours 4", triangle).1, "24\n");
    fails("count -", triangle, 2, "--colours");
}

#[test]
fn headers_are_checked_and_the_unsupported_is_named() {
    for header in [
        "p tw 99999999999 0",
        "p cnf 3 99999999999",
        "MARKOV\n99999999999",
        "a 99999999999 2 1 5",
    ] {
        fails("info -", header, 3, "limit");
    }
    fails("info -", "p cnf 2 3\n1 2 0\n1", 2, "clause");
    let tree = "<instance format='XCSP3' type='CSP'><variables><var id='x'>0</var></variables>\n\
            <constraints><arbo>x</arbo></constraints></instance>";
    fails("info -", tree, 2, "<arbo>");
}

#[test]
fn a_written_decomposition_is_valid_for_its_own_graph_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.td").display().to_string();
    let path = "p tw 3 2\n1 2\n2 3\n";
    assert_eq!(run(&format!("decompose - --to td -o {file}"), path).0, 0);
    assert_eq!(
        json_of(&format!("check - {file}"), path),
        json!({"valid": true, "width": 1, "reason": null})
    );
    let (status, out, _) = run(&format!("check - {file}"), "p tw 3 1\n1 3\n");
    assert!(status == 1 && out.starts_with("invalid: "), "{out}");
}

#[test]
fn the_upper_bound_of_a_wcsp_is_on_the_total() {
    // Four free choices, each costing 0 or 1.
    let file = |bound| {
        format!(
            "a 4 2 4 {bound}\n2 2 2 2\n{}",
            (0..4)
                .map(|var| format!("1 {var} 0 1\n1 1\n"))
                .collect::<String>()
        )
    };
    for (bound, count) in [(1, "1\n"), (2, "5\n"), (3, "11\n"), (5, "16\n")] {
        assert_eq!(run("count -", &file(bound)).1, count);
        assert_eq!(
            run("count -", &run("convert - --to toml", &file(bound)).1).1,
            count
        );
    }
}

#[test]
fn generated_networks_follow_their_seed() {
    assert_eq!(run("count -", &run("generate queens 8", "").1).1, "92\n");
    assert_eq!(
        json_of("info -", &run("generate k-tree 12 3", "").1)["k_tree"],
        3
    );
    let random = |seed| run(&format!("generate random 8 --seed {seed}"), "").1;
    assert!(random(1) == random(1) && random(1) != random(2));
}

#[test]
fn searched_orderings_say_what_is_proved() {
    let grid = |size| run(&format!("generate grid {size} --to gr"), "").1;
    for order in ["exact", "best --threads 1"] {
        let found = json_of(&format!("order - --order {order}"), &grid(6));
        assert_eq!(
            [
                &found["induced_width"],
                &found["lower_bound"],
                &found["optimal"]
            ],
            [&json!(6), &json!(6), &json!(true)]
        );
    }
    let stopped = json_of("order - --order exact --time 0.2", &grid(25));
    assert!(
        stopped["optimal"] == false
            && stopped["lower_bound"].as_u64() <= Some(25)
            && stopped["induced_width"].as_u64() >= Some(25)
    );
    assert!(json_of("decompose - --order best --time 0", &grid(25))["width"].as_u64() >= Some(25));
    assert_eq!(json_of("count grid --order best", "")["count"], "7812");
}

#[test]
fn a_relaxed_network_is_written_with_the_solutions_promised() {
    let report = json_of("relax queens --width 2", "");
    let [before, after, let_in] = ["count", "relaxed_count", "let_in"]
        .map(|key| report[key].as_str().unwrap().parse::<u64>().unwrap());
    // Six variables, all adjacent: theorem 7 is met exactly.
    assert_eq!(
        (
            report["dropped"].as_array().unwrap().len(),
            before,
            before + let_in
        ),
        (6, 4, after)
    );
    let relaxed = run("relax queens --width 2 -o -", "").1;
    assert_eq!(
        json_of("count - --method k-tree --width 2", &relaxed)["count"],
        report["relaxed_count"]
    );
    fails(
        "count queens --method k-tree --width 2",
        "",
        2,
        "embeds the network in no 2-tree",
    );
}

#[test]
fn the_default_ordering_and_threads_change_the_work_but_not_the_count() {
    let grid = run("generate grid 9 --to wcsp", "").1;
    let counts = [
        "",
        "--threads 1",
        "--threads 4 --order best",
        "--order min-fill --method adaptive-consistency",
    ]
    .map(|options| json_of(&format!("count - {options}"), &grid)["count"].clone());
    assert!(counts[0].is_string() && counts.iter().all(|count| *count == counts[0]));
}

#[test]
fn a_long_chain_overflows_no_stack() {
    let chain = run("generate grid 1 200000 --to wcsp", "").1;
    assert_eq!(json_of("solve -", &chain)["satisfiable"], true);
}

const AWKWARD: &str = r#"constraints = [{ all_different = ['a_b', '<x>', '"q"'] }, { all_different = ['50%', '\input', '|', 'a_b'] }]
[variables]
'a_b' = '1..4'
'<x>' = '1..4'
'"q"' = '1..4'
'50%' = '1..4'
'\input' = '1..4'
'|' = '1..4'
"#;

#[test]
fn names_stay_text_in_every_export() {
    let names = ["a_b", "<x>", "\"q\"", "50%", "\\input", "|"];
    let export = |options: &str| {
        let (status, out, errors) = run(&format!("export - {options}"), AWKWARD);
        assert_eq!((status, errors.as_str()), (0, ""));
        out
    };
    for view in ["network", "dual", "induced", "tree"] {
        let [svg, dot, tikz] =
            ["svg", "dot", "tikz"].map(|format| export(&format!("--view {view} --to {format}")));
        let picture = roxmltree::Document::parse(&svg).unwrap();
        let shown: Vec<&str> = picture
            .descendants()
            .filter(|node| node.has_tag_name("text"))
            .flat_map(|node| node.text().unwrap().split(", "))
            .collect();
        assert!(names.iter().all(|name| shown.contains(name)), "{shown:?}");
        assert!(
            [r#"\"q\""#, r"\\input", "<x>"]
                .iter()
                .all(|name| dot.contains(name)),
            "{dot}"
        );
        let spelt = [
            r"a\_b",
            r"\textless{}x\textgreater{}",
            r"\textquotedbl{}q",
            r"50\%",
            r"\textbackslash{}input",
            r"\textbar{}",
        ];
        assert!(
            spelt.iter().all(|name| tikz.contains(name)) && !tikz.contains(r"\input"),
            "{tikz}"
        );
    }
    let handout = export("--to markdown");
    assert!(
        [
            r"| a\_b |",
            "| &lt;x&gt; |",
            r"| \\input |",
            r"| \| |",
            "## Triangulate",
            "## Answer"
        ]
        .iter()
        .all(|text| handout.contains(text)),
        "{handout}"
    );
    fails("export queens", "", 2, "say which format");
}

#[test]
fn a_slip_on_the_command_line_is_told_its_fix() {
    for (arguments, fix) in [
        ("slove zebra", "did you mean `solve`?"),
        ("zebra solve", "the command goes first"),
        ("--solve zebra", "has no dashes"),
        ("solve zebra -json", "--json"),
        ("solve zebra -order min-fill", "--order, with two dashes"),
        ("-v", "-V"),
        ("solve zebra --method ac3", "write `arc-consistency`"),
        ("decompose zebra --order min-fill --td", "'--td'"),
        ("solve zebra --order min-fill --time soon", "soon"),
        ("solve zebra -o xml --fast", "'--fast'"),
        ("five-variables --order A B C D E", "commas"),
        ("solve tour", "is a lesson"),
        ("solve Tour", "is a lesson"),
        ("solve Cargo", "did you mean Cargo."),
        (
            "solve five-variables --given A=red,B=red",
            "repeat the option",
        ),
        ("order five-variables --order A B C D E", "commas"),
        ("convert zebra --to xml", "xcsp3"),
        ("check g.td zebra", "the network goes first"),
        ("solve zebra --task count", "--task does not apply"),
        ("compare frequencies --task optimize", "solve or count"),
        (
            "trace divisors --task count",
            "tree-extraction does not count",
        ),
    ] {
        fails(arguments, "", 2, fix);
    }
}

#[test]
fn the_output_never_replaces_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("net.toml"), "[variables]\nA = [1]\n");
    std::fs::write(&path, text).unwrap();
    let output = program("solve net.toml -o ./net.toml")
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(
        (
            output.status.code(),
            std::fs::read_to_string(path).unwrap().as_str()
        ),
        (Some(2), text)
    );
}

#[test]
fn questions_about_some_variables_and_soft_evidence() {
    let is_near = |found: &Value, wanted: f64| (found.as_f64().unwrap() - wanted).abs() < 1e-9;
    // P(Wet = yes) is 0.6471, of which 0.4581 is with rain.
    let soft = json_of("query sprinkler --likelihood Wet=0.8,0.2", "");
    let rain = (0.8 * 0.4581 + 0.2 * 0.0419) / (0.8 * 0.6471 + 0.2 * 0.3529);
    assert!(is_near(&soft["values"]["Rain"]["yes"], rain), "{soft}");
    let joint = &json_of("query sprinkler --joint Wet,Rain", "")["joint"][0];
    assert_eq!(joint["values"].to_string(), r#"{"Wet":"yes","Rain":"yes"}"#);
    assert!(is_near(&joint["probability"], 0.4581), "{joint}");
    let likeliest = json_of("optimize sprinkler --over Wet", "");
    assert_eq!(likeliest["solution"].to_string(), r#"{"Wet":"yes"}"#);
    assert!(is_near(&likeliest["log10_weight"], 0.6471f64.log10()));
    assert_eq!(
        json_of("query australia --joint WA,NT", "")["joint"][0]["count"],
        "3"
    );
    assert_eq!(json_of("count sprinkler --no-simplify", "")["count"], "14");

    fails(
        "query sprinkler --likelihood Wet=1",
        "",
        2,
        "needs 2 weights",
    );
    fails("query sprinkler --joint Wet,Rian", "", 2, "Rain");
    fails("solve sprinkler --over Wet", "", 2, "does not apply");
    fails("query sprinkler --method joint", "", 2, "joint does not");
}
