//! The marks of a class, and their form as CSV.

use itertools::Itertools;
use serde::Serialize;

use super::sheet::Sheet;
use crate::base::text::printable;

#[derive(Serialize)]
pub struct Marks {
    pub students: Vec<Grade>,
    /// For the lecturer, about the folder.
    #[serde(skip)]
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub struct Grade {
    pub name: String,
    pub id: String,
    #[serde(flatten)]
    pub total: Score,
    pub exercises: Vec<Score>,
}

#[derive(Serialize)]
pub struct Score {
    pub score: f64,
    pub out_of: u32,
    pub feedback: String,
}

/// A cell of CSV that a spreadsheet shows as it is, and never takes for a formula.
fn text_cell(text: &str) -> String {
    let text = printable(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A row for each student, as CSV.
pub fn gradebook(sheet: &Sheet, marks: &Marks) -> String {
    let columns = (1..)
        .zip(&sheet.exercises)
        .map(|(number, exercise)| format!("{number}_{}", exercise.kind.name));
    let mut text = format!("name,id,score,out_of,{},feedback\n", columns.format(","));
    for Grade {
        name,
        id,
        total,
        exercises,
    } in &marks.students
    {
        text += &format!(
            "{},{},{},{},{},{}\n",
            text_cell(name),
            text_cell(id),
            total.score,
            total.out_of,
            exercises.iter().map(|each| each.score).format(","),
            text_cell(&total.feedback)
        );
    }
    text
}
