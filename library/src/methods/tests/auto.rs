//! What `auto` says is what it does.

use super::*;

/// The sentences of its own phase, and the methods that it hands over to.
fn choices(instance: &Instance, task: Task, memory: u64) -> (String, Vec<&'static str>) {
    let setup = automatic(instance, task).with_option(crate::methods::auto::SkipsSimplifying(true));
    let budget = Budget::new(Limits { memory, time: None }, None);
    let plan = setup.plan(instance, &budget).unwrap();
    let (mut text, mut methods) = (String::new(), Vec::new());
    let answer = follow(instance, &setup, &plan, &budget, &mut |narrated| {
        if narrated.phase.name == "choose" {
            text += &narrated.sentence();
        } else if let Step::Begin(_, Some(stage)) = narrated.step {
            methods.push(stage.setup.method.name);
        }
    });
    let unwatched = run(instance, &setup, &Budget::new(budget.limits(), None));
    assert_eq!(
        format!("{:?}", answer.unwrap()),
        format!("{:?}", unwatched.unwrap())
    );
    (text, methods)
}

#[test]
fn small_tables_are_simply_made() {
    let (text, methods) = choices(&Instance::example("grid"), Task::Count, 1 << 30);
    assert!(
        text.contains("the induced width is 4") && text.contains("surely quick"),
        "{text}"
    );
    assert_eq!(methods, ["cluster-tree"]);
}

#[test]
fn a_wide_but_tight_network_goes_to_the_winner_of_a_race() {
    let (text, methods) = choices(&Instance::example("sudoku"), Task::Solve, 1 << 30);
    assert!(
        text.contains("take turns") && text.contains("finishes first, so that is the choice"),
        "{text}"
    );
    assert_eq!(methods.len(), 1);
}

#[test]
fn tables_that_do_not_fit_are_given_up_for_a_cutset() {
    let (text, methods) = choices(&Instance::example("grid"), Task::Count, 3 << 10);
    assert!(
        text.contains("would pass the memory limit of 3 KiB"),
        "{text}"
    );
    assert_eq!(methods, ["cluster-tree", "cutset"]);
}
