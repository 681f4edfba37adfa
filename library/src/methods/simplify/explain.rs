use super::state::{SimplifyStep, Thinned};
use crate::base::text::{capitalised, counted, listed};
use crate::base::{ConstraintId, ValueId, VarId};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::inference::simplify::Event;

impl Explain for SimplifyStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match *self {
            Self::Applied(ref thinned) => applied(thinned, narrator),
            Self::NotWorthIt => "The tables are so small that simplifying could not pay. The \
                                 network stays as it is."
                .into(),
            Self::NoGain => "Simplifying does not make the tables smaller, so the network stays \
                             as it was given."
                .into(),
            Self::Reached { variables: 0, .. } => {
                "No variable is left: simplifying alone has settled the question.".into()
            }
            Self::Reached {
                variables,
                helpers,
                constraints,
                width,
            } => {
                let mut text = format!(
                    "Go on with {} and {}",
                    counted(variables, "variable"),
                    counted(constraints, "constraint")
                );
                if helpers > 0 {
                    text += &format!(
                        ". Long constraints are now chains of short ones, with {} to carry a \
                         state along",
                        counted(helpers, "helper variable")
                    );
                }
                match width {
                    Some(width) => format!(
                        "{text}. The induced width was {}, and is {width}.",
                        narrator.plan.profile.induced_width
                    ),
                    None => text + ".",
                }
            }
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Applied(thinned) => Some(match thinned.event {
                Event::Unsupported { .. } | Event::Refuted(..) | Event::NoSolution => 1,
                Event::Released { .. } | Event::Implied { .. } => 2,
                Event::Merged { .. } => 3,
                Event::Defined(_) | Event::Irrelevant(_) => 4,
                Event::Dominated { .. } => 5,
            }),
            Self::Reached { helpers: 1.., .. } => Some(6),
            Self::NotWorthIt | Self::NoGain | Self::Reached { .. } => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn applied(thinned: &Thinned, narrator: Narrator) -> String {
    let name = |var: &VarId| narrator.name(*var);
    let value = |var: &VarId, value: ValueId| narrator.network().value(*var, value);
    let constraint = |source: &Option<ConstraintId>| {
        source.map_or("a derived clause".into(), |id| narrator.constraint(id))
    };
    let text = match &thinned.event {
        Event::Unsupported {
            var,
            values,
            source,
        } => format!(
            "{} loses {}, which {} no longer allows.",
            name(var),
            narrator.values(*var, values),
            constraint(source)
        ),
        Event::Released {
            is_entailed: true,
            source,
            ..
        } => {
            format!(
                "Drop {}: it says the same whatever values are taken from here on.",
                constraint(source)
            )
        }
        Event::Released { vars, source, .. } => {
            format!(
                "Take {} out of {}, which no longer depends on that.",
                narrator.names(vars),
                constraint(source)
            )
        }
        Event::Merged { var, into } => format!(
            "The values of {0} and {1} go together one to one, so write the constraints of {0} in \
             terms of {1}, and remove {0}.",
            name(var),
            name(into)
        ),
        Event::Defined(var) => format!(
            "The other variables leave {} at most one value, so it adds no solutions. Remove it, \
             and keep what its constraints say of the others.",
            name(var)
        ),
        Event::Irrelevant(var) => format!(
            "{} can be settled last: it adds the same to whatever the others take. Remove it.",
            name(var)
        ),
        Event::Dominated { var, pairs } => {
            let pairs = pairs.iter().map(|&[worse, better]| {
                format!(
                    "{} (never better than {})",
                    value(var, worse),
                    value(var, better)
                )
            });
            format!(
                "{} loses {}, whatever its neighbours take.",
                name(var),
                listed(pairs, narrator.limit.min(4))
            )
        }
        Event::Implied {
            scope,
            shorter: None,
        } => format!(
            "Drop a clause on {}: other clauses imply it.",
            narrator.names(scope)
        ),
        Event::Implied {
            scope,
            shorter: Some(shorter),
        } => format!(
            "{} to {}: the clauses imply that much.",
            capitalised(format!("shorten a clause on {}", narrator.names(scope))),
            narrator.names(shorter)
        ),
        Event::Refuted(var, lost) => format!(
            "With {} = {} the clauses cannot all hold, so that value goes.",
            name(var),
            value(var, *lost)
        ),
        Event::NoSolution => "A constraint can no longer hold, so there is no solution.".into(),
    };
    match (&thinned.domains[..], &thinned.gone[..]) {
        ([(var, _)], [_]) => format!("{text} That fixes {}.", name(var)),
        _ => text,
    }
}
