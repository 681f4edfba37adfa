use super::bounds::{lower_and_upper, sample};
use super::state::{SearchStep, strategy_in};
use crate::base::VarId;
use crate::base::text::{counted, grouped};
use crate::engine::{Highlighter, Illustrate, Plan, RunState, Tone};
use crate::inference::Merit;
use crate::search::{Cause, Consequences, Event, Lookahead, Moved, Pick, Statistics, Test};
use crate::view::{
    ArcState, BoundsPlot, Caption, Card, Column, History, Presentation, StandIn, Subject, WorkView,
};

/// How a phase of search presents itself.
pub fn present<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    let strategy = strategy_in(state.plan);
    let statistics = state.scene.state().copied().unwrap_or_default();
    let Statistics {
        tried,
        dead_ends,
        solutions,
        recalled,
        ..
    } = statistics;
    let nodes: u64 = state
        .scene
        .search_path
        .values()
        .map(|node| 1 + node.below)
        .sum();
    let mut figures = vec![counted(nodes, "node"), counted(dead_ends, "dead end")];
    figures.extend((recalled > 0).then(|| counted(recalled, "cache hit")));
    figures.extend((solutions > 0).then(|| counted(solutions, "solution")));
    let caption = Caption::new(figures.remove(0), figures.join(" · "));
    presentation.work = WorkView::Search(caption, plot(state, statistics));
    let domains = Caption::new(
        format!("{} tried", grouped(tried)),
        "▶ chosen  ✗ removed now  ··· earlier",
    );
    presentation
        .ordering
        .stand_ins
        .push(StandIn::Domains(domains));
    presentation.ordering.column = Column::Value;
    if strategy.pick != Pick::Order {
        presentation.ordering.legend = Some("only breaks ties · first at the bottom");
    }
    presentation.network.opens_on_board = true;
    presentation.network.arc_state = Some(Box::new(move |var, other| arc_state(var, other, state)));
    if let Some(SearchStep(Moved {
        event: Event::Decided(decision, consequences),
        ..
    })) = state.step.downcast()
    {
        let is_closed = consequences.narrowed > 0 && !consequences.was_stepped_through;
        presentation.inside = (is_closed && (decision.is_some() || tried == 0)).then_some(tried);
    }
}

fn plot(
    state: RunState,
    Statistics {
        tried, best, bound, ..
    }: Statistics,
) -> Option<BoundsPlot> {
    let History(history) = state.scene.state()?;
    // Once the search has ended, the best solution is itself the bound.
    let bound = if state.step.answer().is_some() {
        best
    } else {
        bound
    };
    let label = |word, merit: Option<Merit>| {
        format!(
            "{word} {}",
            merit.map_or("none".into(), |merit| state.narrator().merit(merit))
        )
    };
    let mut labels = [label("bound", bound), label("best", best)];
    if matches!(best.or(bound), Some(Merit::Weight(_))) {
        labels.reverse();
    }
    let samples = [&history[..], &[sample(tried, lower_and_upper(best, bound))]].concat();
    Some(
        BoundsPlot {
            samples,
            labels,
            axis: "tried".into(),
        }
        .negated_if(state.narrator().negates_costs()),
    )
}

/// With arc consistency, each step ends with all arcs consistent, unless it met a dead end. Without
/// it, only an arc between two variables with values has been checked.
fn arc_state(var: VarId, other: VarId, state: RunState) -> Option<ArcState> {
    let is_consistent = match state.step.downcast() {
        _ if strategy_in(state.plan).lookahead != Lookahead::Arc => [var, other]
            .iter()
            .all(|end| state.scene.values.contains_key(end)),
        _ if state.step.phase_begun().is_some() => return Some(ArcState::Queued),
        Some(SearchStep(Moved { event, .. })) => !matches!(
            event,
            Event::Decided(
                _,
                Consequences {
                    dead_end: Some(_),
                    ..
                }
            ) | Event::Deciding(_)
                | Event::Pruned(_)
        ),
        None => state.step.tone() == Some(Tone::Positive),
    };
    is_consistent.then_some(ArcState::Consistent)
}

impl Illustrate for SearchStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match &self.0.event {
            Event::Decided(
                decision,
                Consequences {
                    pruned, dead_end, ..
                },
            ) => {
                match (decision, dead_end) {
                    (_, Some(dead_end)) => show_cause(
                        dead_end.cause,
                        dead_end.emptied.or(decision.map(|decision| decision.var)),
                        highlighter,
                    ),
                    (Some(decision), None) => highlighter.var(decision.var),
                    (None, None) => highlighter.overview(),
                }
                for (var, values) in pruned {
                    highlighter.removal(*var, values);
                }
                if dead_end.is_none() {
                    highlighter.highlight.related = pruned.iter().map(|&(var, _)| var).collect();
                } else if let Some(decision) = decision
                    && let Test::Is(value) = decision.test
                {
                    highlighter.removal(decision.var, &[value]);
                }
                highlighter.highlight.var = decision.map(|decision| decision.var);
            }
            Event::Pruned(pruning) => {
                show_cause(pruning.cause, Some(pruning.var), highlighter);
                highlighter.removal(pruning.var, &pruning.values);
            }
            Event::Deciding(Some(decision)) => highlighter.var(decision.var),
            Event::Exhausted { var, .. } | Event::Surpassed(var) => highlighter.var(*var),
            Event::Jumped { var, culprits, .. } => {
                highlighter.var(*var);
                highlighter.highlight.related = culprits.clone();
            }
            Event::Found => highlighter.card(Card::Assignment),
            Event::Split(parts, _) => {
                highlighter.overview();
                highlighter.highlight.related = parts.iter().map(|part| part[0]).collect();
            }
            Event::Entered(part) => {
                highlighter.var(part[0]);
                highlighter.highlight.related = part.clone();
            }
            Event::Recalled { part, context, .. } | Event::Solved { part, context, .. } => {
                highlighter.var(part[0]);
                highlighter.highlight.related = context.clone();
            }
            Event::Reduced(_) | Event::Deciding(None) | Event::Restarted(_) | Event::Outdone => {
                highlighter.overview()
            }
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        let var = match &self.0.event {
            Event::Decided(decision, _) => decision.as_ref()?.var,
            Event::Exhausted { var, .. } | Event::Surpassed(var) | Event::Jumped { var, .. } => {
                *var
            }
            Event::Entered(part) | Event::Recalled { part, .. } | Event::Solved { part, .. } => {
                part[0]
            }
            _ => return None,
        };
        Some(Subject::Var(var))
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

/// Lights up what removed values of `var`, or met a dead end there.
fn show_cause(cause: Cause, var: Option<VarId>, highlighter: &mut Highlighter) {
    match (cause, var) {
        (Cause::Pair(id, other), Some(var)) if var != other => {
            highlighter.constraint(id);
            highlighter.clique(&[var, other]);
        }
        (Cause::Constraint(id) | Cause::Pair(id, _), _) => highlighter.constraint(id),
        (_, Some(var)) => highlighter.var(var),
        (_, None) => highlighter.overview(),
    }
}
