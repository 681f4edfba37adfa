//! Marking against the definitions, worked out by brute force.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::dice::fingerprint;
use super::networks::{self, NAMES, sequence};
use super::sheet::{SHEETS, Sheet, VARIABLES};
use super::submissions::Submission;
use super::{Kind, Paper, files_for, kinds, with_answer};
use crate::base::{ValueId, VarId};
use crate::engine::Instance;
use crate::formats::roster::Student;

fn student(name: impl ToString) -> Student {
    Student {
        name: name.to_string(),
        id: String::new(),
    }
}

/// The networks of so many students.
fn variants(kind: &str, variables: i64, count: usize) -> (&'static Kind, Vec<Instance>) {
    let sheet = Sheet::read(&format!(
        "[[exercises]]\nkind = '{kind}'\nvariables = {variables}"
    ))
    .unwrap();
    (
        sheet.exercises[0].kind,
        (0..count)
            .map(|name| sheet.network(0, &student(name)))
            .collect(),
    )
}

#[track_caller]
fn share(kind: &Kind, instance: &Instance, answer: &str) -> f64 {
    let credit = (kind.mark)(instance, answer).unwrap_or_else(|error| panic!("{answer}: {error}"));
    assert!(credit.reason.ends_with('.') && (credit.share == 1.0) == (credit.reason == "Right."));
    credit.share
}

/// Eliminates from the last. Returns each variable with its parents, and the fill edges.
fn eliminate(instance: &Instance, ordering: &[VarId]) -> (Vec<Vec<VarId>>, Vec<[VarId; 2]>) {
    let mut edges: BTreeSet<[VarId; 2]> = instance.graph.edges().map(|edge| edge.ends()).collect();
    let (mut cliques, mut fill) = (Vec::new(), Vec::new());
    for (place, &var) in ordering.iter().enumerate().rev() {
        let is_parent = |&other: &VarId| edges.contains(&[var.min(other), var.max(other)]);
        let parents = ordering[..place]
            .iter()
            .copied()
            .filter(is_parent)
            .collect_vec();
        let pairs = crate::graph::pairs(&parents).map(|(a, b)| [a.min(b), a.max(b)]);
        fill.extend(pairs.filter(|&pair| edges.insert(pair)));
        cliques.push([parents, vec![var]].concat());
    }
    (cliques, fill)
}

fn largest(cliques: &[Vec<VarId>]) -> usize {
    cliques.iter().map(Vec::len).max().unwrap()
}

fn holds(instance: &Instance, constraint: usize, values: &[ValueId]) -> bool {
    let constraint = &instance.network().constraints()[constraint];
    constraint.allows(instance.network(), &|place| {
        values[constraint.scope()[place]]
    })
}

#[test]
fn variants_differ_are_alike_in_difficulty_and_have_a_key_that_is_right() {
    for (kind, variables) in kinds::ALL.iter().cartesian_product(VARIABLES) {
        let (_, all) = variants(kind.name, variables, 4);
        assert!(all.iter().map(|each| &each.document.source).all_unique());
        assert!(
            all.iter()
                .map(|each| (each.graph.edge_count(), (kind.difficulty)(each)))
                .all_equal()
        );
        for each in &all {
            assert_eq!(share(kind, each, &(kind.key)(each)), 1.0, "{}", kind.name);
        }
    }
}

/// Homework that one release has set must be marked by the next.
#[test]
fn the_networks_that_a_sheet_gives_never_change() {
    let all = kinds::ALL
        .iter()
        .cartesian_product(VARIABLES)
        .flat_map(|(kind, variables)| variants(kind.name, variables, 1).1);
    let texts = all
        .map(|each| each.document.source.clone().unwrap())
        .join("");
    assert_eq!(fingerprint(&[&texts]), 9_176_757_463_576_009_917);
    assert_eq!(
        Sheet::read(SHEETS[0].text).unwrap().fingerprint(),
        "137bccf48e4d6798"
    );
}

#[test]
fn just_the_orderings_of_least_induced_width_get_full_marks() {
    let (kind, all) = variants("ordering", 6, 1);
    let orderings = all[0].graph.vertices().permutations(6).collect_vec();
    let sizes = orderings
        .iter()
        .map(|ordering| largest(&eliminate(&all[0], ordering).0))
        .collect_vec();
    let least = *sizes.iter().min().unwrap();
    for (ordering, size) in orderings.iter().zip(sizes).step_by(5) {
        assert_eq!(
            share(kind, &all[0], &sequence(ordering)),
            [1.0, 0.25, 0.0, 0.0][size - least]
        );
    }
}

#[test]
fn fill_edges_count_in_any_spelling_and_listing_all_earns_little() {
    let (kind, all) = variants("fill-edges", 8, 10);
    for each in &all {
        let fill = eliminate(each, networks::given_ordering(each).vars()).1;
        let spelt = |edges: &[[VarId; 2]]| {
            edges
                .iter()
                .map(|&[a, b]| format!("({})", sequence(&[b, a]).to_lowercase()))
                .join(" and ")
        };
        assert_eq!(share(kind, each, &spelt(&fill)), 1.0);
        assert_eq!(
            share(kind, each, &spelt(&fill[1..])),
            (fill.len() - 1) as f64 / fill.len() as f64
        );

        let every = crate::graph::pairs(&each.graph.vertices().collect_vec())
            .map(<[_; 2]>::from)
            .collect_vec();
        assert!(share(kind, each, &spelt(&every)) == 0.0);
    }
}

#[test]
fn any_narrow_tree_decomposition_is_a_join_tree() {
    let (kind, all) = variants("join-tree", 6, 1);
    let orderings = all[0].graph.vertices().permutations(6).collect_vec();
    let trees = orderings
        .iter()
        .map(|ordering| eliminate(&all[0], ordering).0)
        .collect_vec();
    let least = trees.iter().map(|cliques| largest(cliques)).min().unwrap();

    for cliques in trees.iter().step_by(7) {
        // Each clique hangs from that of its latest parent.
        let link = |clique: &Vec<VarId>| {
            let parent = cliques
                .iter()
                .find(|other| other.last() == clique.iter().nth_back(1))?;
            Some(format!(
                "{{{}}} – {{{}}}",
                sequence(clique),
                sequence(parent)
            ))
        };
        let links = cliques.iter().filter_map(link).collect_vec();
        let expected = [1.0, 0.25, 0.0, 0.0][largest(cliques) - least];
        assert_eq!(share(kind, &all[0], &links.join(", ")), expected);
        if expected == 1.0 {
            let unlinked = cliques
                .iter()
                .map(|clique| sequence(clique).replace(", ", ""))
                .join("; ");
            assert_eq!(share(kind, &all[0], &unlinked), 0.5);
        }
    }
    assert_eq!(share(kind, &all[0], "ABCDEF"), 0.0);
}

#[test]
fn just_the_smallest_cycle_cutsets_get_full_marks() {
    let (kind, all) = variants("cutset", 7, 2);
    for each in &all {
        let leaves_forest = |cut: &Vec<VarId>| {
            let mut left = each
                .graph
                .vertices()
                .filter(|var| !cut.contains(var))
                .collect_vec();
            let is_loose = |var: VarId, left: &[VarId]| {
                left.iter()
                    .filter(|&&other| each.graph.adjacent(var, other))
                    .count()
                    <= 1
            };
            while let Some(place) = left.iter().position(|&var| is_loose(var, &left)) {
                left.remove(place);
            }
            left.is_empty()
        };
        let least = each
            .graph
            .vertices()
            .powerset()
            .find(leaves_forest)
            .unwrap()
            .len();
        for cut in each.graph.vertices().powerset() {
            let share = share(kind, each, &sequence(&cut));
            match leaves_forest(&cut) {
                true => assert_eq!(share, [1.0, 0.25, 0.0][(cut.len() - least).min(2)]),
                false => assert!(share <= 0.25),
            }
        }
    }
}

#[test]
fn the_domains_are_those_that_repeated_revision_leaves() {
    let (kind, all) = variants("arc-consistency", 7, 10);
    for each in &all {
        let mut domains = vec![(0..4).map(ValueId::new).collect_vec(); 7];
        for _ in 0..28 {
            for (index, scope) in each.network().scopes().enumerate() {
                for [var, other] in [[scope[0], scope[1]], [scope[1], scope[0]]] {
                    let partners = domains[other].clone();
                    domains[var].retain(|&own| {
                        let values = |partner| {
                            each.graph
                                .vertices()
                                .map(|at| if at == var { own } else { partner })
                                .collect_vec()
                        };
                        partners
                            .iter()
                            .any(|&partner| holds(each, index, &values(partner)))
                    });
                }
            }
        }
        let spelt = |(name, values): (&char, &Vec<ValueId>)| {
            format!(
                "{name}: {{{}}}",
                values.iter().map(|value| value.0 + 1).join(",")
            )
        };
        assert_eq!(
            share(
                kind,
                each,
                &NAMES.iter().zip(&domains).map(spelt).join("\n")
            ),
            1.0
        );
        assert_eq!(share(kind, each, "A = 1..4"), 0.0);
    }
}

#[test]
fn a_message_counts_the_values_of_the_two_eliminated_variables() {
    let (kind, all) = variants("message", 6, 5);
    for each in &all {
        let ordering = networks::given_ordering(each);
        let gone = &ordering.vars()[4..];
        let clique = &eliminate(each, ordering.vars()).0[1];
        let held = each
            .network()
            .scopes()
            .positions(|scope| gone.iter().any(|var| scope.contains(var)))
            .collect_vec();

        let (vars, mut rows) = ([&clique[..2], gone].concat(), Vec::new());
        each.network().for_each_tuple(&vars, |tuple| {
            let mut values = [ValueId(0); 6];
            vars.iter()
                .zip(tuple)
                .for_each(|(var, &value)| values[var.index()] = value);
            rows.extend(
                held.iter()
                    .all(|&index| holds(each, index, &values))
                    .then(|| [tuple[0].0 + 1, tuple[1].0 + 1]),
            );
        });
        let counts = rows.into_iter().dedup_with_count().collect_vec();
        let [first, second] = [0, 1].map(|place| sequence(&clique[place..=place]));

        let named = counts
            .iter()
            .map(|(count, [a, b])| format!("{second}={b}, {first}={a} -> {count}"))
            .join("; ");
        let bare = counts
            .iter()
            .skip(1)
            .map(|(count, [a, b])| format!("N({a},{b}) = {count}"))
            .join(", ");
        assert_eq!(share(kind, each, &named), 1.0);
        assert_eq!(
            share(kind, each, &bare),
            (counts.len() - 1) as f64 / counts.len() as f64
        );
    }
}

#[test]
fn a_right_answer_counts_however_it_is_written() {
    type Respell = fn(&str) -> String;
    let respellings: [(&str, Respell); 11] = [
        ("arc-consistency", |key| {
            key.replace(" = ", "(").replace("; ", ") ") + ")"
        }),
        ("arc-consistency", |key| {
            format!("D_{}", key.replace("; ", "; D_"))
        }),
        ("join-tree", |key| format!("{{{key}}}")),
        ("join-tree", |key| {
            format!("({})", key.replace(", ", ") (").replace('-', ","))
        }),
        ("join-tree", |key| {
            key.replace(", ", ";")
                .chars()
                .join(",")
                .replace(",-,", " - ")
        }),
        ("join-tree", |key| key.chars().join(" ")),
        ("cutset", |key| format!("C = {{{key}}}")),
        ("ordering", |key| format!("d = ({key}) (width 3)")),
        ("fill-edges", |key| format!("Fill edges: 1. {key}")),
        ("arc-consistency", |key| {
            format!("D({}", key.replace(" =", ") =").replace("; ", ", D("))
        }),
        ("message", |key| {
            let swapped = |row: &str| format!("({},{}):{}", &row[6..7], &row[2..3], &row[8..]);
            format!(
                "({},{}): {}",
                &key[4..5],
                &key[..1],
                key.split("; ").map(swapped).join(" ")
            )
        }),
    ];
    for (name, respell) in respellings {
        let (kind, all) = variants(name, 7, 3);
        for each in &all {
            let answer = respell(&(kind.key)(each));
            assert_eq!(share(kind, each, &answer), 1.0, "{answer}");
        }
    }
}

#[test]
fn no_answer_makes_marking_panic() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pieces = [
        "A",
        "b",
        "F",
        "Z",
        "1",
        "3",
        "0",
        "99999999999999999999",
        "-",
        "..",
        ",",
        ";",
        "{",
        "}",
        "=",
        " ",
        "é",
        "²",
    ];
    for kind in kinds::ALL {
        let instance = &variants(kind.name, 6, 1).1[0];
        for _ in 0..300 {
            let answer: String = (0..rng.usize(..12))
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect();
            assert!(
                (kind.mark)(instance, &answer)
                    .map_or(true, |credit| (0.0..=1.0).contains(&credit.share))
            );
        }
    }
}

#[test]
fn a_slip_in_one_answer_loses_no_other() {
    let text = "student = 'Bo' # me\n[[exercises]]\nnumber = 2\nanswer = A-B, C-D\n\n[[exercises]]\nnumber = 1\nanswer = “A, B\n\
                [[exercises]]\nanswer = [['AB', 'BC']]\n[[exercises]]\nanswer = { A = [1, 2] }\n\
                [[exercises]]\nanswer = '''\nA\nB'''\n[[exercises]]\nanswer = ''";
    let read = Submission::read(text);
    assert_eq!(read.name, "Bo");
    assert_eq!(
        read.answers.values().collect_vec(),
        ["A, B", "A-B, C-D", "AB-BC", "A = 1 2", "A\nB"]
    );
}

#[test]
fn any_name_gets_a_file_of_its_own_that_opens() {
    let sheet = Sheet::read("title = '\"\"\"'\n[[exercises]]\nkind = 'cutset'\ntext = \"'''\\\\\"")
        .unwrap();
    let files = files_for(
        &sheet,
        &["../../x", "Key", "NUL", "=", "+", "李 明", "a\"b", "A B"].map(student),
    );
    assert_eq!(
        files
            .iter()
            .map(|(name, _)| name.trim_end_matches(".toml"))
            .collect_vec(),
        [
            "x",
            "key-2",
            "student-nul",
            "student",
            "student-2",
            "李-明",
            "a-b",
            "a-b-2",
            "key"
        ]
    );

    let answered = with_answer(&files[6].1, 0, "A, \"B").unwrap();
    assert_eq!(
        Paper::read(&answered).unwrap().exercises[0].answer,
        "A, \"B"
    );
    assert_eq!(Submission::read(&answered).name, "a\"b");
}
