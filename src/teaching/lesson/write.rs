//! Writes the present view as a stop.

use super::file::{LessonFile, StopSection};
use super::stop::Sight;
use crate::engine::{Goal, Instance, PickedArcs, Setup};
use crate::formats::OrderChoice;
use crate::formats::typed::{Located, Name, OneOrMany};
use crate::inference::Tightening;
use crate::search::{IBound, SearchOptions};
use crate::view::{AnswerChoice, Question, Subject};

/// How a saved stop finds its network again.
pub enum StopNetwork<'a> {
    Named(&'a str),
    Text(&'a str),
}

pub struct StopToSave<'a> {
    pub network: StopNetwork<'a>,
    pub instance: &'a Instance,
    pub setup: &'a Setup,
    /// Only a [`Goal::About`] is written. With any other, the stop is at the start of the run.
    pub place: Goal,
    pub selection: Option<Subject>,
    pub sights: &'a [Sight],
    pub wording: &'a Wording,
}

/// What the author of a stop has typed.
#[derive(Default)]
pub struct Wording {
    pub text: String,
    /// The next step is to be predicted.
    pub predicts: bool,
    pub question: Option<Question>,
}

impl StopToSave<'_> {
    /// The `[[stops]]` section, after a blank line.
    pub fn to_toml(&self) -> String {
        let file = LessonFile {
            stops: vec![self.section().into()],
            ..LessonFile::default()
        };
        format!(
            "\n{}",
            toml::to_string(&file).expect("TOML can hold any stop")
        )
    }

    fn section(&self) -> StopSection {
        let text = |text: &str| Some(Located::from(text.to_string()));
        let Setup {
            method,
            task,
            width,
            ..
        } = *self.setup;
        let search = self.setup.options.get::<SearchOptions>();
        let IBound(i_bound) = self.setup.options.get();
        let mut section = StopSection {
            propagate: search
                .lookahead
                .and_then(|lookahead| text(lookahead.name())),
            pick: search.pick.and_then(|pick| text(pick.name())),
            values: search.values.and_then(|values| text(values.name())),
            i_bound: i_bound.map(|i_bound| (i_bound as i64).into()),
            method: text(method.name),
            task: if method.tasks.is_empty() {
                None
            } else {
                text(task.name())
            },
            ordering: Some(self.ordering().into()),
            width: width.map(|width| (width as i64).into()),
            select: self.name_of(self.selection),
            tightening: (self.setup.options.get::<Tightening>() == Tightening::Off)
                .then_some(false),
            arcs: self.arcs(),
            text: Some(self.wording.text.clone()),
            exercise: text("predict").filter(|_| self.wording.predicts),
            ..self
                .wording
                .question
                .as_ref()
                .map(asking)
                .unwrap_or_default()
        };
        match self.network {
            StopNetwork::Named(name) => section.network = text(name),
            StopNetwork::Text(source) => section.network_text = text(source),
        }
        if let Goal::About(phase, topic, earlier) = self.place {
            section.phase = text(phase.name);
            section.subject = self.name_of(topic);
            section.occurrence = (earlier > 0).then(|| (earlier as i64 + 1).into());
        }
        if !self.sights.is_empty() {
            section.panes = Some(
                self.sights
                    .iter()
                    .filter_map(|sight| text(sight.name()))
                    .collect(),
            );
        }
        section
    }

    fn arcs(&self) -> Option<OneOrMany<Located<String>>> {
        let network = self.instance.network();
        let picked = self.setup.by_hand.get::<PickedArcs>();
        let spell = |ends: [_; 2]| ends.map(|end| network.name(end)).join("-").into();
        let arcs: Vec<_> = picked.opening().map(spell).collect();
        (!arcs.is_empty()).then_some(OneOrMany::Many(arcs))
    }

    fn ordering(&self) -> OneOrMany<Located<Name>> {
        let name = |text: &str| Name(text.into()).into();
        match &self.setup.order {
            OrderChoice::Listed(ordering) => OneOrMany::Many(
                ordering
                    .vars()
                    .iter()
                    .map(|&var| name(self.instance.network().name(var)))
                    .collect(),
            ),
            rule => OneOrMany::One(name(rule.rule_name().unwrap_or_default())),
        }
    }

    /// Only variables and edges have names that outlast a change of ordering.
    fn name_of(&self, subject: Option<Subject>) -> Option<Located<Name>> {
        let name = |var| self.instance.network().name(var);
        match subject? {
            Subject::Var(var) => Some(Name(name(var).into()).into()),
            Subject::Edge(edge) => Some(Name(edge.ends().map(name).join("-")).into()),
            _ => None,
        }
    }
}

/// A section with nothing but a question that has one right choice.
fn asking(question: &Question) -> StopSection {
    let name = |choice: &AnswerChoice| Name(choice.label.clone());
    let (choices, explanation) = (question.choices.iter(), &question.explanation);
    let explained = choices.clone().filter(|choice| !choice.why.is_empty());
    let reasons = explained.map(|choice| (choice.label.clone().into(), choice.why.clone()));

    StopSection {
        question: Some(question.prompt.clone()),
        choices: Some(choices.clone().map(name).collect::<Vec<_>>().into()),
        answer: choices
            .clone()
            .find(|choice| choice.is_right)
            .map(|choice| OneOrMany::One(name(choice).into())),
        explanation: (!explanation.is_empty()).then(|| explanation.clone()),
        why: Some(reasons.collect::<indexmap::IndexMap<_, _>>())
            .filter(|reasons| !reasons.is_empty()),
        ..StopSection::default()
    }
}
