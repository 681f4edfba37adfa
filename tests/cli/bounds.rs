//! What the commands give where search or bounds are asked for, or a limit is met.
use super::*;

fn json(arguments: &str, input: &str, status: i32) -> Value {
    let outcome = run(&format!("{arguments} --json"), input);
    assert_eq!(outcome.0, status, "{outcome:?}");
    serde_json::from_str(&outcome.1).unwrap()
}

/// So many variables of four values, each two of which cost 1 if they are equal.
fn crowd(count: usize) -> String {
    let pairs = (0..count)
        .flat_map(|a| (0..a).map(move |b| format!("2 {a} {b} 0 4\n0 0 1\n1 1 1\n2 2 1\n3 3 1\n")));
    format!(
        "crowd {count} 4 {} 100000\n{}\n{}",
        count * (count - 1) / 2,
        "4 ".repeat(count),
        pairs.collect::<String>()
    )
}

#[test]
fn at_a_limit_optimize_gives_its_best_solution_and_a_bound() {
    // Ten variables to each value make 4 × 45 equal pairs.
    let result = json("optimize - --time 2", &crowd(40), 3);
    let [bound, cost] = ["bound", "cost"].map(|key| result[key].as_i64().unwrap());
    assert!(
        result["optimal"] == false && bound < 180 && cost >= 180,
        "{result}"
    );
    assert_eq!(result["solution"].as_object().unwrap().len(), 40);
    let nothing = json("optimize - --time 0 --method cluster-tree", &crowd(40), 3);
    assert!(
        nothing["solution"].is_null() && nothing["bound"].is_null() && nothing["optimal"] == false
    );
}

#[test]
fn mini_buckets_give_bounds_with_the_status_of_a_limit_and_answers_without() {
    let bounds = json("count grid --i-bound 3", "", 3);
    assert!(
        bounds["log10_upper"].as_f64().unwrap() > 7812f64.log10() && bounds.get("count").is_none()
    );
    assert_eq!(
        json("count grid --method mini-bucket --i-bound 5", "", 0)["count"],
        "7812"
    );
    assert!(
        run("count grid --i-bound 3", "")
            .1
            .starts_with("The count lies between")
    );
}

#[test]
fn the_parts_of_any_method_make_up_the_whole() {
    let parts = |arguments: &str, input: &str| {
        [1, 2, 3].map(|part| json(&format!("{arguments} --part {part}/3"), input, 0))
    };
    for method in ["auto", "and-or", "cutset"] {
        let costs = parts(&format!("optimize - --method {method}"), &crowd(6))
            .map(|part| part["cost"].as_i64().unwrap());
        assert_eq!(costs.into_iter().min(), Some(2));
        let counts = parts(&format!("count grid --method {method}"), "")
            .map(|part| part["count"].as_str().unwrap().parse::<u32>().unwrap());
        assert!(
            counts.iter().sum::<u32>() == 7812 && !counts.contains(&7812),
            "{counts:?}"
        );
    }
}

#[test]
fn search_options_choose_a_search_and_are_refused_by_other_methods() {
    assert!(
        run("trace queens --propagate forward", "")
            .1
            .contains("Forward checking removes")
    );
    assert!(
        run("trace queens --method backtracking --step-into", "")
            .1
            .contains("one pruning at a time")
    );
    for (arguments, message) in [
        (
            "solve queens --method cluster-tree --pick degree",
            "go with a search",
        ),
        (
            "solve queens --method domain-splitting --propagate none",
            "needs --propagate arc",
        ),
        (
            "count queens --method backtracking --i-bound 2",
            "goes with mini-bucket or and-or",
        ),
        (
            "export queens --view search --to dot --method cluster-tree",
            "no search tree",
        ),
    ] {
        let (status, _, errors) = run(arguments, "");
        assert!(status == 2 && errors.contains(message), "{errors}");
    }
}

#[test]
fn ordering_the_values_of_huge_domains_keeps_to_the_time_limit() {
    let text = "constraints = ['A < B']\n[variables]\nA = '1..1000000'\nB = '1..1000000'";
    assert_eq!(
        run("solve - --values least-constraining --time 0.2", text).0,
        3
    );
}

#[test]
fn a_maximised_objective_is_told_in_its_own_sense_and_search_ends_at_its_bound() {
    let text = "<instance format='XCSP3' type='COP'><variables><var id='x'>0..900</var></variables><objectives><maximize>x</maximize></objectives></instance>";
    let trace = run("trace - --method backtracking", text).1;
    assert!(
        trace.contains("objective is at most 900")
            && trace.contains("need no trial")
            && !trace.contains("-900"),
        "{trace}"
    );
    assert_eq!(
        json("optimize sprinkler --i-bound 1", "", 0)["optimal"],
        true
    );
}

#[test]
fn a_search_tree_is_a_figure() {
    let (status, dot, _) = run(
        "export queens --view search --to dot --method forward-checking",
        "",
    );
    assert!(
        status == 0
            && ["start", "Q6 = 1", "empties Q", "solution"]
                .iter()
                .all(|text| dot.contains(text)),
        "{dot}"
    );
}
