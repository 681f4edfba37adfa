//! Reads a lesson, and checks each stop against its network.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::file::{LessonFile, StopSection};
use super::stop::{Exercise, Lesson, Sight, Stop};
use crate::base::text::{printable, suggestion};
use crate::engine::{Goal, Instance, PickedArcs, START, Setup, Task};
use crate::formats::examples;
use crate::formats::typed::{self, Located, Name, OneOrMany};
use crate::formats::{self, Diagnostic, InputError, OrderChoice, Read, parse_forest};
use crate::inference::Tightening;
use crate::methods;
use crate::network::Network;
use crate::search::{IBound, Lookahead, Pick, SearchOptions, ValueOrder};
use crate::view::{AnswerChoice, Question, Subject};

impl Lesson {
    /// Networks are looked for in `folder`, and then among the examples.
    pub fn read(origin: &str, text: &str, folder: Option<&Path>) -> Result<Self, InputError> {
        typed::read(text)
            .and_then(|file| lesson(file, text, folder))
            .map_err(|error| InputError::in_text(origin, text, error))
    }
}

fn lesson(file: LessonFile, text: &str, folder: Option<&Path>) -> Read<Lesson> {
    let mut stops: Vec<Stop> = Vec::new();
    for section in &file.stops {
        stops.push(stop(section, stops.last(), folder)?);
    }
    if stops.is_empty() {
        return Err(Diagnostic::new(
            "a lesson needs at least one [[stops]] section",
        ));
    }
    Ok(Lesson {
        title: file.title.as_deref().map_or("Lesson".into(), prose),
        name: None,
        source: text.into(),
        stops,
    })
}

fn stop(
    located: &Located<StopSection>,
    before: Option<&Stop>,
    folder: Option<&Path>,
) -> Read<Stop> {
    let section = &located.value;
    let (instance, setup) = match (instance(section, folder)?, before) {
        (Some(instance), _) => {
            let setup = methods::opening_setup(&instance);
            (Arc::new(instance), setup)
        }
        (None, Some(before)) => (Arc::clone(&before.instance), before.setup.clone()),
        (None, None) => {
            return Err(located
                .error("the first stop needs a `network`")
                .hint("name an example, or a file beside the lesson"));
        }
    };
    let setup = changed_setup(section, setup, &instance)?;
    let exercise = section
        .exercise
        .as_ref()
        .map(|name| name.one_of("exercises", &["predict", "challenge"], |name| name))
        .transpose()?;
    Ok(Stop {
        goal: goal(section, &instance, &setup)?,
        selection: subject(&section.select, instance.network())?,
        sights: section
            .panes
            .iter()
            .flatten()
            .map(|pane| pane.one_of("panes", &Sight::ALL, Sight::name))
            .try_collect()?,
        text: section.text.as_deref().map(prose).unwrap_or_default(),
        previews: section
            .previews
            .or(before.map(|stop| stop.previews))
            .unwrap_or(true),
        question: question(located)?.map(Arc::new),
        exercise: exercise.map(|name| {
            if name == "predict" {
                Exercise::Prediction
            } else {
                Exercise::Challenge
            }
        }),
        instance,
        setup,
    })
}

fn instance(section: &StopSection, folder: Option<&Path>) -> Read<Option<Instance>> {
    let methods = methods::names();
    let given = section.given.as_ref().map_or(&[][..], OneOrMany::as_slice);
    let (source, document) = match (&section.network, &section.network_text) {
        (None, None) if let [first, ..] = given => {
            return Err(first.error("`given` goes with a `network`"));
        }
        (None, None) => return Ok(None),
        (Some(_), Some(text)) => {
            return Err(text.error("a stop has `network` or `network_text`, but not both"));
        }
        (None, Some(text)) => (
            text,
            formats::read("network.toml", text.value.as_bytes(), &methods),
        ),
        (Some(name), None) => {
            let path = folder.map(|folder| Path::new(".").join(folder).join(&name.value));
            match (path, examples::find(&name.value)) {
                (Some(path), example) if path.is_file() || example.is_none() => {
                    (name, formats::open(&path, &methods))
                }
                (_, Some(example)) => (
                    name,
                    formats::read(example.name, example.text.as_bytes(), &methods),
                ),
                (_, None) => return Err(name.error("there is no such example")),
            }
        }
    };
    let mut document = document
        .map_err(|error| source.error(format!("this network cannot be opened: {}", error.brief)))?;
    for text in given {
        document
            .give(&text.value)
            .map_err(|error| text.place(error))?;
    }
    Ok(Some(Instance::new(document)))
}

fn changed_setup(section: &StopSection, mut setup: Setup, instance: &Instance) -> Read<Setup> {
    let method = section
        .method
        .as_ref()
        .map(|name| name.one_of("methods", methods::ALL, |method| method.name))
        .transpose()?;
    let tasks = method.unwrap_or(setup.method).tasks;
    let task = section
        .task
        .as_ref()
        .map(|name| name.one_of("tasks", tasks, Task::name))
        .transpose()?;
    if method.is_some() || task.is_some() {
        setup = setup.with_method(method, task, instance);
    }
    if let Some(order) = &section.ordering {
        setup.order = ordering(order, instance.network())?;
    }
    if let Some(width) = &section.width {
        setup.width = Some(number(width, 0)?);
    }
    if let Some(i_bound) = &section.i_bound {
        setup.options.set(IBound(Some(number(i_bound, 1)?)));
    }
    if let Some(tightens) = section.tightening {
        setup.options.set(if tightens {
            Tightening::On
        } else {
            Tightening::Off
        });
    }
    if let Some(list @ [first, ..]) = section.arcs.as_ref().map(OneOrMany::as_slice) {
        let parse = |text: &Located<String>| {
            formats::parse_arcs(&text.value, instance.network()).map_err(|error| text.place(error))
        };
        let arcs: Vec<_> = list.iter().map(parse).flatten_ok().try_collect()?;
        setup
            .by_hand
            .set(PickedArcs::first(&arcs, instance).map_err(|error| first.error(error))?);
    }

    // A stop that names its method starts from that method's own strategy.
    let mut search = if method.is_some() {
        SearchOptions::default()
    } else {
        setup.options.get()
    };
    if let Some(name) = &section.propagate {
        search.lookahead =
            Some(name.one_of("kinds of propagation", &Lookahead::ALL, Lookahead::name)?);
    }
    if let Some(name) = &section.pick {
        search.pick = Some(name.one_of("choices of variable", &Pick::ALL, Pick::name)?);
    }
    if let Some(name) = &section.values {
        search.values =
            Some(name.one_of("orders of values", &ValueOrder::ALL, ValueOrder::name)?);
    }
    setup.options.set(search);
    Ok(setup)
}

fn ordering(order: &Located<OneOrMany<Located<Name>>>, network: &Network) -> Read<OrderChoice> {
    match &order.value {
        OneOrMany::One(text) => {
            OrderChoice::parse(&text.value.0, network).map_err(|error| order.place(error))
        }
        OneOrMany::Many(list) => {
            let names = list.iter().map(|name| name.value.0.as_str()).collect_vec();
            OrderChoice::from_names(&names, network).map_err(|(culprit, error)| match culprit {
                Some(index) => list[index].place(error),
                None => order.place(error),
            })
        }
    }
}

fn goal(section: &StopSection, instance: &Instance, setup: &Setup) -> Read<Goal> {
    let phases = [vec![START], setup.phases(instance)].concat();
    let phase = section
        .phase
        .as_ref()
        .map(|name| name.one_of("phases of this method", &phases, |phase| phase.name))
        .transpose()?;
    let place = section
        .at
        .as_ref()
        .map(|name| name.one_of("places", &["start", "end"], |name| name))
        .transpose()?;
    let is_at_end = place == Some("end");
    let occurrence = section
        .occurrence
        .as_ref()
        .map_or(Ok(1), |occurrence| number(occurrence, 1))?;
    match (phase, &section.subject) {
        (None, Some(subject)) => Err(subject.error("a subject needs a `phase`")),
        (_, Some(subject)) if is_at_end => {
            Err(subject.error("a stop is at a subject or at the end, but not both"))
        }
        (None, None) => Ok(if is_at_end { Goal::End } else { Goal::Step(0) }),
        (Some(phase), None) if is_at_end => Ok(Goal::Within(phase, usize::MAX)),
        (Some(phase), name) => Ok(Goal::About(
            phase,
            subject(name, instance.network())?,
            occurrence - 1,
        )),
    }
}

fn question(located: &Located<StopSection>) -> Read<Option<Question>> {
    let section = &located.value;
    let (prompt, choices, answer) = match (&section.question, &section.choices, &section.answer) {
        (None, None, None) if section.why.is_none() => return Ok(None),
        (Some(prompt), Some(choices), Some(answer)) => (prompt, choices, answer),
        _ => return Err(located.error("`question`, `choices` and `answer` go together")),
    };
    let label = |Name(text): &Name| printable(text).into_owned();
    let labels = choices.value.iter().map(label).collect_vec();
    if !(2..=Question::MOST_CHOICES).contains(&labels.len()) || !labels.iter().all_unique() {
        return Err(choices.error(format!(
            "a question has from 2 to {} different choices",
            Question::MOST_CHOICES
        )));
    }
    let mut choices = labels
        .iter()
        .map(|label| AnswerChoice::new(label, false, ""))
        .collect_vec();
    let place = |name: &str| {
        let found = labels.iter().position(|label| *label == printable(name));
        found.ok_or_else(|| {
            Diagnostic::new("this is not one of the choices")
                .hint(suggestion(name, "choices", &labels))
        })
    };
    for name in answer.as_slice() {
        choices[place(&name.value.0).map_err(|error| name.place(error))?].is_right = true;
    }
    for (name, why) in section.why.iter().flatten() {
        choices[place(&name.value).map_err(|error| name.place(error))?].why = prose(why);
    }

    Ok(Some(Question {
        about: Vec::new(),
        prompt: prose(prompt),
        choices,
        wants_all: matches!(answer, OneOrMany::Many(_)),
        explanation: section
            .explanation
            .as_deref()
            .map(prose)
            .unwrap_or_default(),
    }))
}

/// On one line, and without control characters.
fn prose(text: &str) -> String {
    printable(text).split_whitespace().join(" ")
}

fn number(located: &Located<i64>, least: u32) -> Read<usize> {
    match u32::try_from(located.value) {
        Ok(number) if number >= least => Ok(number as usize),
        _ => Err(located.error(format!("expected a number from {least}"))),
    }
}

/// A variable, or an edge such as `A-B`.
fn subject(name: &Option<Located<Name>>, network: &Network) -> Read<Option<Subject>> {
    let Some(name) = name else { return Ok(None) };
    let Name(text) = &name.value;
    match (network.find(text), parse_forest(text, network).as_deref()) {
        (Some(var), _) => Ok(Some(Subject::Var(var))),
        (_, Ok(&[edge])) => Ok(Some(Subject::Edge(edge))),
        _ => Err(name
            .error(format!(
                "`{text}` is neither a variable nor an edge such as A-B"
            ))
            .hint(network.suggest_variable(text))),
    }
}
