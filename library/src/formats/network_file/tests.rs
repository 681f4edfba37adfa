use itertools::Itertools;
use proptest::collection::vec;
use proptest::sample::select;

use super::TOP_KEYS;
use crate::base::ValueId;
use crate::formats::{Document, InputError, examples, read};
use crate::inference::{LeastCost, SumProduct, weight_of};
use crate::network::Network;
use crate::testing::{NetworkSpec, check, oracle, picks, scored_networks};

const VARIABLES: &str = "[variables]\nA = [2, 3]\nB = \"2..4\"\nColour = [\"red\", \"green\"]\n";

fn solutions(network: &Network) -> Vec<Vec<ValueId>> {
    oracle::solutions(&NetworkSpec::read(network))
}

fn parse(text: &str) -> Result<Document, InputError> {
    read(
        "net.toml",
        text.as_bytes(),
        &[
            "tree-clustering",
            "adaptive-consistency",
            "tree-extraction",
            "nice",
            "acyclic",
            "backtracking",
            "plain-backtracking",
            "arc-consistency",
            "cluster-tree",
        ],
    )
}

/// The pairs of A and B that one constraint allows.
fn pairs(constraint: &str) -> String {
    let network = parse(&format!("{VARIABLES}[[constraints]]\n{constraint}"))
        .unwrap()
        .network;
    let pair = |solution: Vec<_>| {
        network
            .vars()
            .zip(solution)
            .take(2)
            .map(|(var, value)| network.value(var, value))
            .join("")
    };
    solutions(&network).into_iter().map(pair).dedup().join(" ")
}

#[test]
fn every_way_to_write_a_relation() {
    for constraint in [
        "expr = 'B % A == 0'",
        "Scope = ['B', 'A']\nEXPR = 'B % A == 0'",
        "scope = ['A', 'B']\nallowed = [[3, 3], [2, 2], [2, 4], [2, 2]]",
        "scope = ['B', 'A']\nforbidden = [[3, 2], [2, 3], [4, 3]]",
        "scope = ['A', 'B']\nmatrix = ['101', '0 1 0']",
        "scope = ['B', 'A']\nmatrix = [[1, 0], [0, 1], [1, 0]]",
    ] {
        assert_eq!(pairs(constraint), "22 24 33", "{constraint}");
    }
    assert_eq!(
        pairs("scope = ['A', 'B']\nallowed = [[2, '*'], ['*', 4]]"),
        "22 23 24 34"
    );
    assert_eq!(pairs("scope = ['B']\nforbidden = [2, [3]]"), "24 34");
    assert_eq!(pairs("all_different = ['A', 'B']"), "23 24 32 34");
    assert_eq!(pairs("scope = ['A', 'B']"), "22 23 24 32 33 34");
}

#[test]
fn a_variable_named_twice_must_agree_with_itself() {
    assert_eq!(
        pairs("scope = ['A', 'B', 'A']\nallowed = [[2, 2, 3], [3, 4, '*'], [2, 3, 2]]"),
        "23 34"
    );
    assert_eq!(
        pairs("scope = ['A', 'A']\nmatrix = ['01', '11']"),
        "32 33 34"
    );
    assert_eq!(pairs("all_different = ['A', 'A']"), "");
}

#[test]
fn the_short_form_and_the_files_order() {
    let document = parse(
        "constraints = ['Z < A', { all_different = ['M', 'A'] }]\n[variables]\nZ = '1..2'\nA = \
         '1..2'\nM = '1..2'",
    )
    .unwrap();
    assert_eq!(
        document
            .network
            .vars()
            .map(|var| document.network.name(var))
            .join(""),
        "ZAM"
    );
    assert_eq!(solutions(&document.network).len(), 1);
}

#[test]
fn a_top_level_key_is_never_taken_for_a_variable() {
    for key in TOP_KEYS {
        let report = parse(&format!("{VARIABLES}{key} = [\"A < B\"]"))
            .unwrap_err()
            .to_string();
        assert!(
            report.contains("above [variables]") && report.contains("net.toml:5:1"),
            "{report}"
        );
    }
    assert!(
        parse(&format!("{VARIABLES}\"method\" = [1]"))
            .unwrap()
            .network
            .find("method")
            .is_some()
    );
}

#[test]
fn errors_show_the_place_and_a_hint() {
    let above = [
        "titel = 'x'",
        "version = 2\nnew_key = 1",
        "method = 'tree-clusterin'",
        "ordering = ['A', 'B']",
        "ordering = ['A', 'B', 'A']",
        "ordering = 'minfill'",
        "constraints = [\"A < B\", \"Colour != 'rde'\"]",
    ];
    let inside = [
        "C = 1..3",
        "C = [red]",
        "C = 3",
        "C = '3..1'",
        "C = [1, 1]",
        "C = [0.5]",
        "C = '1..99999999999'",
        "A = [1]",
        "\"\\u001b[2J\" = [1]",
        "[constraints]\nexpr = 'A < B'",
    ];
    let constraints = [
        "expr = \"A < Color\"",
        "expr = \"A < \"",
        "scope = ['A', 'B']\nalowed = []",
        "scope = ['A', 'b']",
        "scope = ['A', 'B']\nallowed = [[2, 2], [3, 6]]",
        "scope = ['A', 'B']\nallowed = [[2, '2']]",
        "scope = ['A', 'B']\nallowed = [[2, 2, 2]]",
        "scope = ['A', 'B']\nmatrix = ['101', '01']",
        "scope = ['A', 'B']\nmatrix = ['101', '0x0']",
        "allowed = [[2, 2]]",
        "scope = ['A']\ncosts = [[2]]",
        "scope = ['A']\ncosts = [[2, nan]]",
        "scope = ['A']\ncosts = [[2, 1], [2, 3]]",
        "scope = ['A']\nweights = [[2, -1]]",
        "scope = ['A']\nweights = [[2, 1e-400]]",
        "scope = ['A']\ncosts = [[2, 9223372036854775807]]\n[[constraints]]\nscope = ['B']\ncosts \
         = [[2, 1]]",
        "scope = ['A']\ncosts = []\n[[constraints]]\nscope = ['B']\nweights = []",
        "expr = 'A < B'\nall_different = ['A', 'B']",
        "expr = 'A < B'\ntitle = 'x'",
    ];
    let files = (above.iter().map(|text| format!("{text}\n{VARIABLES}")))
        .chain(inside.iter().map(|text| format!("{VARIABLES}{text}")))
        .chain(
            constraints
                .iter()
                .map(|text| format!("{VARIABLES}[[constraints]]\n{text}")),
        )
        .chain([String::new()]);
    insta::assert_snapshot!(files.map(|text| parse(&text).unwrap_err()).join("\n\n"));
}

#[test]
fn a_beginners_slip_is_told_its_fix() {
    let in_file = [
        ("[variables]\nA: [1, 2]", "`=` where"),
        ("// rooms\n[variables]", "starts with #"),
        ("[variables]\nNew York = [1]", "spaces goes in quotes"),
        ("[variables]\nA, B = [1]", "line of its own"),
        ("[variables]\nA = [1-5]", "two dots"),
        ("[variables]\nA = [9:00, 10:00]", "a time"),
        ("[variables]\nA = {\"red\", \"green\"}", "square brackets"),
        ("[variables]\nA = (\"red\", \"green\")", "square brackets"),
        ("[variables]\nA = [1]\nA = [2]", "rename one"),
        ("A = [1, 2]", "[variables] line above"),
        (
            "[variables]\nA = [1]\n[constraints]\n\"A<B\"",
            "in a list above",
        ),
        (
            "constraints = [\n\"A != B,\n\"A < B\",\n]\n[variables]",
            "line 2: a quote on this line is never closed",
        ),
        (
            "constraints = [\n\"A != B\"\n[variables]\nA = [1]",
            "closing `]`",
        ),
        (
            "constraints = [\"A != \"red\"\"]\n[variables]",
            "single ones",
        ),
        (
            "constraints = [\nall_different = [\"A\"]\n]\n[variables]",
            "in braces",
        ),
        (
            "constraints = ['A + 1 < 2']\n[variables]\nA = ['1..5']",
            "declare it as",
        ),
    ];
    let in_constraint = [
        ("scope = ['A', 'B']\nallowed = [(2, 2)]", "[[1, 2], [2, 3]]"),
        ("scope = ['A', 'B']\ndisallowed = []", "`forbidden`"),
        ("variables = ['A', 'B']", "`scope`"),
        ("expr = 'A =< B'", "`<=`"),
        ("expr = 'A !== B'", "`!=`"),
        ("expr = 'A => B'", "`>=`"),
        ("expr = 'A mod 2 == 0'", "%"),
        ("expr = 'if A < B then A == 2'", "->"),
        ("expr = 'A == 2 or 3'", "in [1, 2]"),
        ("expr = 'AB == 23'", "10 * A + B"),
        ("expr = 'AllDifferent([A, B])'", "all_different ="),
    ];
    let in_constraint =
        in_constraint.map(|(text, fix)| (format!("{VARIABLES}[[constraints]]\n{text}"), fix));
    let cases = in_file
        .map(|(text, fix)| (text.to_string(), fix))
        .into_iter()
        .chain(in_constraint);
    let missed = cases
        .map(|(text, fix)| (parse(&text).unwrap_err().brief, fix))
        .filter(|(told, fix)| !told.contains(fix));
    assert_eq!(missed.collect_vec(), []);
}

#[test]
fn a_likely_slip_in_a_sound_network_gets_a_note() {
    for (text, note) in [
        ("rules = ['A < B']", "line 5: `rules` is read as a variable"),
        ("order = ['B', 'A']", "`order` is read as a variable"),
        ("C = ['1..3']", "no brackets"),
        ("C = ['red, green']", "quotes of its own"),
        ("C = ['1', '2']", "equals no number"),
        ("C = ['Red', 'green']", "\"Red\" and the earlier \"red\""),
        (
            "1 = [1]\n2 = [1]\n[[constraints]]\nexpr = '1 != 2'",
            "backticks",
        ),
        ("[[constraints]]\nexpr = 'A != B != 3'", "all_different"),
    ] {
        let notices = parse(&format!("{VARIABLES}{text}")).unwrap().notices;
        assert!(
            notices.len() == 1 && notices[0].contains(note),
            "{text}: {notices:?}"
        );
    }
    let meant = format!(
        "{VARIABLES}First = ['A', 'B']\nCase = ['c', 'C']\nCode = ['007']\n\"order\" = ['A']"
    );
    for text in examples::ALL
        .iter()
        .map(|example| example.text)
        .chain([meant.as_str()])
    {
        assert_eq!(parse(text).unwrap().notices, [""; 0]);
    }
}

#[test]
fn mutated_examples_never_panic() {
    const PIECES: [&str; 14] = [
        "\"",
        "'",
        "[",
        "]",
        "\n",
        "=",
        "é",
        "界",
        "\x1b",
        "\\",
        "-",
        "(",
        "99999999999999999999",
        "\t",
    ];
    let changes = vec((picks(), 0..4usize, select(&PIECES)), 1..4);
    check(
        3000,
        (0..examples::ALL.len(), changes),
        |(example, changes)| {
            let mut text = examples::ALL[example].text.to_string();
            for (place, length, piece) in changes {
                let start = text.floor_char_boundary(place.below(text.len()));
                let end = text.floor_char_boundary(start + length);
                text.replace_range(start..end, piece);
            }
            if let Err(error) = parse(&text) {
                assert!(
                    !error
                        .to_string()
                        .contains(|c: char| c.is_control() && c != '\n')
                );
            }
        },
    );
}

#[test]
fn a_written_network_reads_back_with_the_same_solutions() {
    let odd_names = "[variables]\n'title' = ['a\"b']\n'x y' = [true]\n'é' = []";
    // Once A has a single column, these two rows are the same pattern.
    let merged_rows = format!(
        "{VARIABLES}[[constraints]]\nscope = ['A', 'B', 'A']\ncosts = [[2, '*', 2, 5], ['*', '*', \
         2, 7]]"
    );
    let named = examples::ALL
        .iter()
        .take(6)
        .map(|example| example.text)
        .chain([odd_names, &merged_rows])
        .map(|text| parse(text).unwrap().network);
    let reads_back = |network: Network, spec: NetworkSpec| {
        let mut text = Vec::new();
        super::write(
            &mut text,
            &Document {
                title: Some("a \"title\"".into()),
                ..network.clone().into()
            },
            u64::MAX,
        )
        .unwrap();
        let copy = parse(std::str::from_utf8(&text).unwrap()).unwrap().network;
        assert!(network.vars().all(|var| copy.name(var) == network.name(var)
            && copy.domain(var).values().eq(network.domain(var).values())));
        let expected = oracle::solutions(&spec);
        assert_eq!(solutions(&copy), expected);
        for solution in expected {
            assert_eq!(
                weight_of::<LeastCost>(&copy, &solution),
                weight_of::<LeastCost>(&network, &solution)
            );
            assert_eq!(
                weight_of::<SumProduct>(&copy, &solution),
                weight_of::<SumProduct>(&network, &solution)
            );
        }
    };
    for network in named {
        let spec = NetworkSpec::read(&network);
        reads_back(network, spec);
    }
    check(300, scored_networks(), |spec| {
        reads_back(spec.build(), spec)
    });
}

fn with_places(keys: &str) -> super::Read<Document> {
    super::read(
        &format!("{keys}\n[variables]\nA = [1]\nB = [1]\n'C D' = [1]"),
        &[],
    )
}

#[test]
fn places_are_written_as_they_were_read() {
    let cases = [
        "places = '''\nA A .\n. . B\n'''",
        "board = 'squares'\nblocks = [2, 3]\n[places]\nA = [1, 1]\n'C D' = [[2, 1], [2, 2]]",
        "board = 'pieces'\npiece = '♞'\nplaces = \"A\\nB\"",
        "places = { A = [-1.5, 2e3], B = [0, 0] }",
    ];
    for keys in cases {
        let (document, mut text) = (with_places(keys).unwrap(), Vec::new());
        super::write(&mut text, &document, u64::MAX).unwrap();
        let again = super::read(&String::from_utf8(text).unwrap(), &[]).unwrap();
        assert!(
            document.places.is_some() && again.places == document.places,
            "{keys}"
        );
    }
}

#[test]
fn bad_places_are_refused_with_their_cause() {
    let cases = [
        ("places = 'A E'", "`E` is not a variable"),
        ("places = { A = [1] }", "expected two numbers"),
        ("places = { A = [1, nan] }", "a coordinate lies within"),
        ("board = 'map'", "a board needs places"),
        ("board = 'chess'\nplaces = 'A'", "unknown board"),
        ("blocks = [3, 3]\nplaces = 'A'", "there is none"),
        ("board = 'map'\nplaces = { A = [1, 1.5] }", "a whole number"),
        (
            "board = 'map'\nplaces = { A = [1, 1], B = [1, 1] }",
            "`A` has this square already",
        ),
    ];
    for (keys, cause) in cases {
        let error = with_places(keys).unwrap_err();
        assert!(
            error.span.is_some() && error.to_string().contains(cause),
            "{keys}: {error}"
        );
    }
}

#[test]
fn an_edit_finds_a_key_however_it_is_spelt() {
    let text = "constraints = [{ All-Different = ['A', 'B', 'C'] }]\n[variables]\nA = [1]\nB = [2]\nC = [3]";
    let before = super::read(text, &[]).unwrap().network;
    let edit = super::Edit::RemoveVariable(before.find("A").unwrap());
    let after = super::read(&edit.apply(text, &before).unwrap(), &[]).unwrap();
    assert_eq!(after.network.constraints()[0].scope().len(), 2);
}

#[test]
fn a_removed_variable_leaves_its_places() {
    for keys in ["places = 'A B A'", "[places]\nA = [1, 1]\nB = [2, 1]"] {
        let before = with_places(keys).unwrap();
        let edit = super::Edit::RemoveVariable(before.network.find("A").unwrap());
        let text = edit
            .apply(before.source.as_deref().unwrap(), &before.network)
            .unwrap();
        let after = super::read(&text, &[]).unwrap();
        assert_eq!(
            after.places.unwrap().of_vars[0],
            before.places.unwrap().of_vars[1]
        );
    }
}

#[test]
fn variables_may_be_named_as_the_keys_for_drawing_are() {
    let document = super::read(
        "[variables]\nplaces = [1]\nboard = '1..2'\npiece = [3]",
        &[],
    )
    .unwrap();
    assert_eq!(
        (document.network.variable_count(), document.places),
        (3, None)
    );
}

#[test]
fn only_tables_that_make_a_bayesian_network_are_conditional() {
    let is_bayesian = |first: &str, weight: f64| {
        let text = format!(
            "constraints = [{first}, {{ scope = ['A', 'B'], weights = [['*', 1, 0.25], ['*', 2, \
             {weight}]] }}]\n[variables]\nA = [1, 2]\nB = [1, 2]"
        );
        super::read(&text, &[]).unwrap().network.is_bayesian()
    };
    let prior = "{ scope = ['A'], weights = [['*', 0.5]] }";
    assert!(is_bayesian(prior, 0.75));
    assert!(!is_bayesian(prior, 0.5));
    assert!(!is_bayesian(
        "{ scope = ['B', 'A'], weights = [['*', '*', 0.5]] }",
        0.75
    ));
}
