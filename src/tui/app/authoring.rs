//! Writing a lesson from the explorer: the view becomes a stop, perhaps with a question.

use super::filing::{cannot_write, file_name};
use super::{App, Origin};
use crate::formats::{examples, save};
use crate::teaching::{Lesson, StopNetwork, StopToSave, Wording};
use crate::tui::picker::Item;
use crate::tui::picker_kind::{Authoring, Outcome, PickerKind};
use crate::view::{AnswerChoice, Question};

/// What can follow a stop's text.
pub(super) fn sequels(typed: &str) -> Vec<Item> {
    let item =
        |label, detail, part| Item::new(label, detail, Outcome::Author(part, typed.trim().into()));
    vec![
        item("save the stop", "", Authoring::Text),
        item(
            "add a question",
            "with choices of your own",
            Authoring::TextBeforeQuestion,
        ),
        item(
            "ask for a prediction",
            "of the next step",
            Authoring::TextBeforePrediction,
        ),
    ]
}

impl App {
    /// Takes one line, and asks for the next, or else saves the stop.
    pub(super) fn author(&mut self, part: Authoring, line: String) -> Result<(), String> {
        let draft = &mut self.draft;
        let next = match (part, &mut draft.question) {
            (
                Authoring::Text | Authoring::TextBeforeQuestion | Authoring::TextBeforePrediction,
                _,
            ) => {
                let predicts = part == Authoring::TextBeforePrediction;
                *draft = Wording {
                    text: line,
                    predicts,
                    question: None,
                };
                (part == Authoring::TextBeforeQuestion).then_some(Authoring::Prompt)
            }
            (Authoring::Prompt | Authoring::RightChoice, _) if line.is_empty() => {
                return Err("type something, or press Esc to give the stop up".into());
            }
            (Authoring::Prompt, question) => {
                *question = Some(Question {
                    prompt: line,
                    ..Question::default()
                });
                Some(Authoring::RightChoice)
            }
            (_, Some(question)) => add_to(question, part, line)?,
            (_, None) => None,
        };

        match next {
            Some(part) => self.pick(PickerKind::Author(part)),
            None => self.save_stop()?,
        }
        Ok(())
    }

    /// Adds the view to the open lesson's file, or else to a lesson named after the network.
    fn save_stop(&mut self) -> Result<(), String> {
        let (files, explorer) = self.files_and_explorer()?;
        let (state, place) = explorer
            .engine
            .state()
            .zip(explorer.engine.bookmark())
            .ok_or("there is nothing to show yet")?;
        if explorer.engine.derived().is_some() {
            return Err(
                "a stop cannot be on the simplified network; go back to the given one".into(),
            );
        }
        let document = &state.instance.document;
        let own_name = format!("{}-lesson.toml", document.name);
        let (path, file) = match &self.origin {
            Some(Origin { path, reread: None }) => (path.clone(), None),
            Some(Origin { path, .. }) => (path.with_file_name(own_name), Some(file_name(path))),
            None => (files.folder.join(own_name), None),
        };
        let example = examples::ALL
            .iter()
            .find(|example| document.source.as_deref() == Some(example.text))
            .map(|example| example.name);
        let is_as_filed =
            !explorer.is_edited() && (document.source.is_some() || document.bare.is_some());
        let file = if is_as_filed { file.as_deref() } else { None };
        let source = explorer.source();
        let network = match file.or(example) {
            Some(name) => StopNetwork::Named(name),
            None => StopNetwork::Text(source.as_deref()?),
        };
        let stop = StopToSave {
            network,
            instance: state.instance,
            setup: state.setup,
            place,
            selection: explorer.view.selection,
            sights: &explorer.sights(),
            wording: &self.draft,
        }
        .to_toml();
        let written = match path
            .exists()
            .then(|| save::text_of(&path))
            .transpose()
            .map_err(|error| error.brief)?
        {
            Some(old) if Lesson::is_one(&old) => {
                save::replace(&path, &old, &format!("{}\n{stop}", old.trim_end()))
            }
            _ => save::create(
                &path,
                format!("version = 1\ntitle = \"Lesson\"\n{stop}").as_bytes(),
            ),
        };
        written.map_err(|error| cannot_write(&path, &error))?;
        self.tell(format!("Added a stop to {}.", file_name(&path)));
        Ok(())
    }
}

/// Returns what to ask for next.
fn add_to(
    question: &mut Question,
    part: Authoring,
    line: String,
) -> Result<Option<Authoring>, String> {
    let choices = &mut question.choices;
    Ok(match part {
        Authoring::WrongChoice if line.is_empty() && choices.len() < 2 => {
            return Err("a question needs at least one wrong choice".into());
        }
        Authoring::WrongChoice if line.is_empty() => Some(Authoring::Explanation),
        Authoring::WrongChoice if choices.iter().any(|choice| choice.label == line) => {
            return Err("that is a choice already".into());
        }
        Authoring::RightChoice => {
            choices.push(AnswerChoice::new(line, true, ""));
            Some(Authoring::WrongChoice)
        }
        Authoring::WrongChoice => {
            choices.push(AnswerChoice::new(line, false, ""));
            Some(Authoring::Why)
        }
        Authoring::Why => {
            choices
                .last_mut()
                .into_iter()
                .for_each(|choice| choice.why = line.clone());
            let has_room = choices.len() < Question::MOST_CHOICES;
            Some(if has_room {
                Authoring::WrongChoice
            } else {
                Authoring::Explanation
            })
        }
        _ => {
            // Otherwise the right one would always be first.
            choices.sort_by_key(|choice| {
                (
                    choice.label.parse::<i64>().ok(),
                    choice.label.to_lowercase(),
                )
            });
            question.explanation = line;
            None
        }
    })
}
