use super::state::{SearchStep, strategy_in};
use crate::base::VarId;
use crate::base::text::{capitalised, counted, grouped, listed, shortened};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::search::{
    Branching, Cause, Consequences, DeadEnd, Decision, Event, Lookahead, Pruning, Statistics, Test,
    Worth,
};

impl Explain for SearchStep {
    fn sentence(&self, narrator: Narrator) -> String {
        let statistics = self.0.statistics;
        match &self.0.event {
            Event::Reduced(vars) => format!(
                "First eliminate {}, since that makes no large table: {}. They get their values \
                 last.",
                counted(vars.len(), "variable"),
                narrator.names(vars)
            ),
            Event::Deciding(decision) => format!(
                "{} Now follow {}, one pruning at a time.",
                decision.map_or("Nothing is decided yet.".into(), |decision| deciding(
                    decision, narrator
                )),
                propagation(statistics, narrator)
            ),
            Event::Pruned(pruning) => pruned(pruning, narrator),
            Event::Decided(decision, consequences) => {
                decided(*decision, consequences, statistics, narrator)
            }
            &Event::Exhausted { var, is_dead_end } => format!(
                "{} Go back.",
                exhausted(var, is_dead_end, statistics, narrator)
            ),
            Event::Jumped {
                var,
                is_dead_end,
                culprits,
                skipped,
            } => {
                format!(
                    "{} {}",
                    exhausted(*var, *is_dead_end, statistics, narrator),
                    jumped(culprits, skipped, narrator)
                )
            }
            Event::Surpassed(var) => format!(
                "The bound here is no better than the best solution, so the other values of {} \
                 need no trial. Go back.",
                narrator.name(*var)
            ),
            Event::Found => found(statistics, narrator),
            Event::Restarted(dead_ends) => format!(
                "After {}, start again from the root. What was searched is kept as nogoods, and \
                 the variables that caused dead ends now go first.",
                counted(dead_ends, "dead end")
            ),
            Event::Split(parts, count) => {
                let sets = parts.iter().map(|part| set(part, narrator.at_most(4)));
                let parts = if *count == parts.len() {
                    format!(": {}", listed(sets, narrator.limit.min(5)))
                } else {
                    String::new()
                };
                format!(
                    "What is left falls into {} that share no constraint{parts}. Each is searched \
                     on its own.",
                    counted(count, "part")
                )
            }
            Event::Entered(part) => format!("Turn to the part {}.", set(part, narrator)),
            Event::Recalled {
                part,
                context,
                worth,
            } => format!(
                "Cache hit. The part {} has been searched before{}: it {}.",
                set(part, narrator),
                under(context, narrator),
                has(worth, narrator)
            ),
            Event::Solved {
                part,
                context,
                worth,
                is_cached,
            } => {
                let sequel = match &context[..] {
                    _ if !is_cached => String::new(),
                    [] => " Cache that.".into(),
                    _ => format!(
                        " That depends only on {}, so cache it under {}.",
                        narrator.names(context),
                        if context.len() == 1 {
                            "that value"
                        } else {
                            "their values"
                        }
                    ),
                };
                format!(
                    "The part {} is done: it {}.{sequel}",
                    set(part, narrator),
                    has(worth, narrator)
                )
            }
            Event::Outdone => format!(
                "The bounds on what is left show that this branch has nothing better to give: \
                 dead end number {}.",
                grouped(statistics.dead_ends)
            ),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(match &self.0.event {
            Event::Reduced(_)
            | Event::Decided(None, _)
            | Event::Deciding(None)
            | Event::Entered(_) => 0,
            Event::Decided(
                _,
                Consequences {
                    dead_end: Some(_), ..
                },
            )
            | Event::Outdone => 2,
            Event::Decided(..) | Event::Deciding(_) | Event::Pruned(_) => 1,
            Event::Exhausted { .. }
            | Event::Surpassed(_)
            | Event::Jumped { .. }
            | Event::Split(..) => 3,
            Event::Found | Event::Recalled { .. } => 4,
            Event::Restarted(_) | Event::Solved { .. } => 5,
        })
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn set(vars: &[VarId], narrator: Narrator) -> String {
    format!("{{{}}}", narrator.at_most(8).sequence(vars))
}

fn propagation(statistics: Statistics, narrator: Narrator) -> &'static str {
    match strategy_in(narrator.plan).lookahead {
        Lookahead::None => "the bound",
        Lookahead::Forward => "forward checking",
        Lookahead::Arc if statistics.bound.is_some() => "soft arc consistency",
        Lookahead::Arc => "arc consistency",
    }
}

fn deciding(decision: Decision, narrator: Narrator) -> String {
    let text = narrator.decision(decision);
    match decision.test {
        Test::Is(_) => format!("Try {text}."),
        Test::IsNot(_) => format!("Go on with {text}."),
        _ if narrator.network().domain(decision.var).is_ascending() => {
            format!("Split the domain, and try the half {text}.")
        }
        Test::UpTo(_) | Test::Above(_) => {
            format!("Split the domain as it is listed, and keep the values of {text}.")
        }
    }
}

fn decided(
    decision: Option<Decision>,
    consequences: &Consequences,
    statistics: Statistics,
    narrator: Narrator,
) -> String {
    let Consequences {
        dead_end,
        bound,
        learned,
        was_stepped_through,
        ..
    } = *consequences;
    let lookahead = strategy_in(narrator.plan).lookahead;
    let who = propagation(statistics, narrator);
    let opening = match decision {
        Some(decision) if was_stepped_through => {
            format!("So after {}, {who}", narrator.decision(decision))
        }
        Some(decision) => format!(
            "{} {}",
            deciding(decision, narrator),
            capitalised(who.into())
        ),
        None => format!("Before any choice, {who}"),
    };
    let tried = decision.map_or("There is nothing to try.".into(), |decision| {
        deciding(decision, narrator)
    });
    let Some(DeadEnd { cause, emptied }) = dead_end else {
        let bound = bound
            .map(|bound| format!(" From here the {}.", narrator.no_better_than(bound)))
            .unwrap_or_default();
        return match lookahead {
            Lookahead::None => format!(
                "{tried} It breaks no constraint with the values before it, so go on.{bound}"
            ),
            _ => format!("{opening} {}.{bound}", removes(consequences, narrator)),
        };
    };
    let mut verdict = match decision {
        Some(_) if lookahead != Lookahead::None => {
            format!(": dead end number {}.", grouped(statistics.dead_ends))
        }
        _ => ".".into(),
    };
    if learned > 0 {
        verdict += &format!(" Learn a nogood on {}.", counted(learned, "variable"));
    }
    match (cause, emptied) {
        (Cause::Costs, _) if statistics.best.is_some() => {
            format!("{tried} The bound shows that nothing from here is good enough{verdict}")
        }
        (Cause::Costs, _) => {
            format!("{tried} Every way on is forbidden, or not good enough{verdict}")
        }
        (Cause::Decision, Some(var)) => format!("{} has no values at all.", narrator.name(var)),
        (Cause::Constraint(id), _)
            if lookahead == Lookahead::None
                && narrator.network().constraints()[id].scores().is_some() =>
        {
            format!(
                "{tried} That is forbidden by {}{verdict}",
                narrator.cause(cause)
            )
        }
        _ if lookahead == Lookahead::None => {
            format!("{tried} It breaks {}{verdict}", narrator.cause(cause))
        }
        (_, Some(var)) => format!(
            "{opening} leaves {} no value, through {}{verdict}",
            narrator.name(var),
            narrator.cause(cause)
        ),
        (_, None) => format!(
            "{opening} finds that {} cannot be met{verdict}",
            narrator.cause(cause)
        ),
    }
}

fn removes(
    Consequences {
        pruned, narrowed, ..
    }: &Consequences,
    narrator: Narrator,
) -> String {
    let named = (narrator.limit / 2).clamp(1, pruned.len().max(1));
    let losses = pruned.iter().take(named).map(|(var, lost)| {
        format!(
            "{} from {}",
            narrator.at_most(6).values(*var, lost),
            narrator.name(*var)
        )
    });
    match narrowed.checked_sub(named) {
        None => "removes nothing".into(),
        Some(0) => format!("removes {}", itertools::join(losses, "; ")),
        Some(others) => format!(
            "removes {}; and values from {}",
            itertools::join(losses, "; "),
            counted(others, "more variable")
        ),
    }
}

fn pruned(
    Pruning {
        var,
        values: lost,
        cause,
    }: &Pruning,
    narrator: Narrator,
) -> String {
    let name = narrator.name(*var);
    let them = if lost.len() == 1 { "it" } else { "them" };
    let lost = narrator.at_most(6).values(*var, lost);
    match *cause {
        Cause::Pair(id, other) => format!(
            "Under {}, nothing that is left of {} supports {name} = {lost}: remove {them}.",
            narrator.constraint(id),
            narrator.name(other)
        ),
        Cause::Constraint(id) => format!(
            "No tuple that is left of {} has {name} = {lost}: remove {them}.",
            narrator.constraint(id)
        ),
        Cause::Learned(_) | Cause::Decision => {
            format!("A learned nogood rules out {name} = {lost}: remove {them}.")
        }
        Cause::Costs => format!(
            "With {name} = {lost}, every solution is forbidden or not good enough: remove {them}."
        ),
    }
}

fn exhausted(var: VarId, is_dead_end: bool, statistics: Statistics, narrator: Narrator) -> String {
    let name = narrator.name(var);
    if is_dead_end {
        format!(
            "No value of {name} fits the choices before it: dead end number {}.",
            grouped(statistics.dead_ends)
        )
    } else if strategy_in(narrator.plan).branching == Branching::EachValue {
        format!("{name} has no other value to try.")
    } else {
        format!("Both sides of this choice about {name} have been searched.")
    }
}

fn jumped(culprits: &[VarId], skipped: &[VarId], narrator: Narrator) -> String {
    let Some(&target) = culprits.last() else {
        return "No earlier choice had a part in that, so no other could help.".into();
    };
    let (set, target) = (set(culprits, narrator), narrator.name(target));
    match skipped {
        [] => format!("Its conflict set is {set}, so go back to {target}."),
        _ => format!(
            "Its conflict set is {set}, so jump back to {target}. Changing {} could not help.",
            narrator.names(skipped)
        ),
    }
}

fn found(statistics: Statistics, narrator: Narrator) -> String {
    let Statistics {
        tried,
        dead_ends,
        solutions,
        best,
        ..
    } = statistics;
    let effort = format!(
        "{} tried and {}",
        counted(
            tried,
            if strategy_in(narrator.plan).branching == Branching::EachValue {
                "value"
            } else {
                "decision"
            }
        ),
        counted(dead_ends, "dead end")
    );
    match best {
        Some(best) => format!(
            "A solution whose {} is {}, after {effort}. From now on only better ones are wanted.",
            narrator.merit_word(),
            narrator.merit(best)
        ),
        None => format!(
            "Every variable has a value: solution number {}, after {effort}. Counting the root, \
             that makes {}.",
            grouped(solutions),
            counted(tried + 1, "extension")
        ),
    }
}

fn under(context: &[VarId], narrator: Narrator) -> String {
    match context {
        [] => String::new(),
        [only] => format!(" with the same value of {}", narrator.name(*only)),
        _ => format!(" with the same values of {}", narrator.names(context)),
    }
}

fn has(worth: &Worth, narrator: Narrator) -> String {
    let word = narrator.weight_word();
    match worth {
        Worth::NoSolution => "has no solution".into(),
        Worth::Solvable => "has a solution".into(),
        Worth::Total(total) if word == "count" => format!(
            "has {}",
            narrator.quantity(total, "solution").replace("exactly ", "")
        ),
        Worth::Total(total) => format!("has a total weight of {}", shortened(total, 24)),
        Worth::Best(best) => format!(
            "has a best {} of {}",
            narrator.merit_word(),
            narrator.merit(*best)
        ),
        Worth::NoBetterThan(bound) => format!(
            "is not good enough, since its {}",
            narrator.no_better_than(*bound)
        ),
    }
}
