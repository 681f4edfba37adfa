//! The search tree, and the keys that belong to searches and bounds.

use super::*;
use crate::engine::Task;
use crate::methods::named;
use crate::view::Unfolded;

fn open(example: &str, method: &str, task: Task, size: (u16, u16)) -> User {
    let instance = Instance::example(example);
    let setup = Setup {
        task,
        ..Setup::new(named(method).unwrap(), &instance)
    };
    User::with(Settings::default(), Some((instance, setup)), size)
}

#[test]
fn a_node_leads_to_its_step_by_mouse_and_by_keys() {
    let mut user = open("queens", "plain-backtracking", Task::Solve, LARGE);
    user.press("n n → → → →").sees("Try Q5 = 3");
    user.click("Q5=1").sees("Try Q5 = 1. It breaks");
    user.press("→ → 4")
        .sees("Q5=3")
        .press("k")
        .sees("goes there")
        .press("k")
        .press("Enter")
        .sees("Try Q5 = 2");
    user.press("End v").sees("✓ solution").sees("nodes");
}

#[test]
fn a_pruning_can_be_stepped_into_and_undone() {
    let mut user = open("australia", "backtracking", Task::Solve, LARGE);
    user.press("n n → → → →");
    while !user.screen().contains("step into") {
        user.press("←");
    }
    let closed = user.screen();
    user.press("I").sees("one pruning at a time");
    user.press("→").sees("nothing that is left of");
    assert_eq!(
        user.press("← u").screen().lines().nth(33),
        closed.lines().nth(33)
    );
    user.press("Home I").sees("has steps inside it");
}

#[test]
fn a_cutsets_assignment_can_be_stepped_into() {
    let mut user = open("five-variables", "cutset", Task::Count, LARGE);
    user.press("n n → I")
        .sees("The rest is solved by elimination");
    user.press("→").sees("With the cutset fixed");
    user.press("End").sees("solutions");
}

#[test]
fn the_next_choice_and_the_options_are_the_users() {
    let mut user = open("queens", "plain-backtracking", Task::Solve, SMALL);
    user.press("n n h").enter("Q3 = 5").sees("Try Q3 = 5");
    user.press("O")
        .enter("propagate forward")
        .press("n n p n → →")
        .press("End")
        .sees("A solution");
    user.press("p → →").sees("Forward checking removes");
    user.press("m")
        .enter("tree-clustering")
        .press("O")
        .sees("no options of its own");
}

#[test]
fn the_pseudo_tree_follows_the_ordering_and_shows_its_hits() {
    let mut user = open("buckets", "and-or", Task::Count, LARGE);
    user.press("End")
        .sees("18 solutions")
        .sees("6 cache hits")
        .sees("↺6/12")
        .sees("height 5");
    user.press("o")
        .enter("E,B,C,D,A")
        .press("End")
        .sees("18 solutions")
        .sees("B[E]");
}

#[test]
fn a_greater_i_bound_tightens_the_bound_until_it_is_the_answer() {
    let mut user = open("grid", "mini-bucket", Task::Count, SMALL);
    user.press("End")
        .sees("a bound, and not the answer")
        .sees("i-bound 4")
        .sees("┃");
    user.press("w").sees("exactly 7,812 solutions");
    user.press("w").sees("With an i-bound of 1");
}

#[test]
fn optimising_plots_its_bounds() {
    let mut user = open("frequencies", "backtracking", Task::Optimize, SMALL);
    user.press("End")
        .sees("The least cost is")
        .sees("best")
        .sees("bound")
        .sees("tried →");
}

#[test]
fn a_tree_of_very_many_nodes_keeps_few() {
    let mut user = open("near-queens", "plain-backtracking", Task::Count, SMALL);
    user.press("End").sees("61,122 solutions").sees("▸");
    let scene = user.state().scene;
    let all = Unfolded::of(scene, 0..1, usize::MAX, |_| true);
    assert!(
        scene.search_path[&0].below > 100_000 && all.0.len() < 4000,
        "{}",
        all.0.len()
    );
}
