//! The students of a class, as a spreadsheet or a course site saves them, or one name to a line.

use std::path::Path;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::diagnostic::{Diagnostic, InputError, Read};
use super::source::Source;
use super::table;
use crate::base::text::{grouped, is_unprintable};

const MOST_STUDENTS: usize = 10_000;

/// The header may stand under a title and some notes.
const MOST_ABOVE_HEADER: usize = 10;

/// Headings, in lower case and with nothing but their letters. For each, the first that is there
/// is taken.
const WHOLE_NAME: &[&str] = &[
    "fullname",
    "studentname",
    "name",
    "student",
    "names",
    "students",
    "displayname",
    "participant",
    "naam",
    "nom",
    "nombre",
    "nome",
];
const GIVEN_NAME: &[&str] = &[
    "firstname",
    "givenname",
    "givennames",
    "forename",
    "first",
    "vorname",
    "prénom",
    "prenom",
    "voornaam",
    "nombre",
    "nome",
];
const FAMILY_NAME: &[&str] = &[
    "lastname",
    "familyname",
    "surname",
    "last",
    "nachname",
    "apellido",
    "apellidos",
    "cognome",
    "achternaam",
    "nom",
    "name",
];
const ID: &[&str] = &[
    "studentid",
    "studentnumber",
    "studentno",
    "idnumber",
    "id",
    "sisuserid",
    "userid",
    "orgdefinedid",
    "matrikelnummer",
    "matrikelnr",
    "numéroétudiant",
    "numérodidentification",
    "númerodeid",
    "username",
    "netid",
    "login",
    "email",
    "emailaddress",
    "mail",
    "emailadresse",
    "adressedecourriel",
    "direccióndecorreo",
];

/// Rows that Canvas adds, and the foot of a table.
const NO_STUDENTS: [&str; 3] = ["points possible", "student, test", "total"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Student {
    pub name: String,
    /// Empty if the roster has none.
    pub id: String,
}

impl Student {
    /// What tells this student from the others.
    pub fn identity(&self) -> &str {
        if self.id.is_empty() {
            &self.name
        } else {
            &self.id
        }
    }
}

struct Row {
    line: u64,
    cells: Vec<String>,
}

/// Where a row has its name and its id.
struct Columns {
    names: Vec<usize>,
    ids: Vec<usize>,
}

pub fn open(place: &Path) -> Result<Vec<Student>, InputError> {
    let extension = place
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    if ["xlsx", "xls", "ods", "numbers"].contains(&&*extension) {
        let fault =
            Diagnostic::new("a workbook cannot be read").hint("save the sheet of names as CSV");
        return Err(InputError::plain(&place.to_string_lossy(), fault));
    }
    Source::open(place)?.parse(read)
}

fn read(text: &str) -> Read<Vec<Student>> {
    let rows = rows(text)?;
    let header = rows
        .iter()
        .take(MOST_ABOVE_HEADER)
        .enumerate()
        .filter_map(|(index, row)| Some((index, Columns::named_in(row)?)));
    // A title such as "Students" looks like a header too, but has fewer columns that are known.
    let header = header
        .min_by_key(|(_, columns)| std::cmp::Reverse(columns.names.len() + columns.ids.len()));

    let (mut students, mut lines) = (Vec::new(), FxHashMap::default());
    for row in &rows[header.as_ref().map_or(0, |(index, _)| index + 1)..] {
        let student = match &header {
            Some((index, columns)) if rows[*index].cells.len() > 1 => columns.student(row),
            _ => guessed_student(row),
        };
        let is_header_again = header
            .as_ref()
            .is_some_and(|(index, _)| rows[*index].cells == row.cells);
        if is_header_again
            || student.identity().is_empty()
            || NO_STUDENTS.contains(&&*student.name.to_lowercase())
        {
            continue;
        }

        let fault = |message: &str| Diagnostic::new(format!("line {}: {message}", row.line));
        if student.name.is_empty() {
            return Err(fault("this row has no name").hint("fill it in, or delete the row"));
        }
        if let Some(first) = lines.insert(student.identity().to_lowercase(), row.line) {
            return Err(
                fault(&format!("{} is on line {first} too", student.identity()))
                    .hint("delete one, or tell them apart in a column headed ID"),
            );
        }
        students.push(student);
    }

    match students.len() {
        0 => Err(Diagnostic::new("the roster has no students").hint("write one name to a line")),
        1..=MOST_STUDENTS => Ok(students),
        _ => Err(Diagnostic::new(format!(
            "a roster has at most {} students",
            grouped(MOST_STUDENTS)
        ))
        .too_large()),
    }
}

/// Those that have something in them, without the empty cells at their ends.
fn rows(text: &str) -> Read<Vec<Row>> {
    let mut rows = Vec::new();
    for record in table::records(text) {
        let record = record.map_err(|error| Diagnostic::new(format!("cannot be read: {error}")))?;
        let start = record
            .position()
            .map_or(0, |position| position.byte() as usize);
        let skipped = text[start..]
            .bytes()
            .take_while(|&byte| byte == b'\n')
            .count() as u64;
        let line = record.position().map_or(1, csv::Position::line) + skipped;

        if record.iter().any(|cell| {
            cell.matches('\n').count() > 1 || cell.ends_with('\n') && text.ends_with(cell)
        }) {
            return Err(
                Diagnostic::new(format!("line {line}: a cell runs over several lines"))
                    .hint("is a quote left open?"),
            );
        }
        let mut cells = record.iter().map(cleaned).collect_vec();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.iter().any(|cell| cell.contains(is_unprintable)) {
            return Err(Diagnostic::new(format!(
                "line {line}: a cell has a control character"
            )));
        }
        if cells
            .first()
            .is_some_and(|first| !first.starts_with("sep=") && !first.starts_with("```"))
        {
            rows.push(Row { line, cells });
        }
    }
    Ok(rows)
}

/// On one line, with its accents composed. `="007"` is how a spreadsheet keeps the zeros of an id.
fn cleaned(cell: &str) -> String {
    let cell = cell.trim();
    let cell = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell);
    let words = cell
        .split(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{202a}'..='\u{202c}'));
    words
        .filter(|word| !word.is_empty())
        .join(" ")
        .nfc()
        .collect()
}

impl Columns {
    /// `None` if the row is no header.
    fn named_in(row: &Row) -> Option<Self> {
        let letters = |cell: &String| {
            cell.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), "")
        };
        // `Name:` in a title block is a label for the cell beside it.
        if row.cells[0].ends_with(':') && row.cells.get(1).is_some_and(|cell| !cell.ends_with(':'))
        {
            return None;
        }
        let headings = row.cells.iter().map(letters).collect_vec();
        let find = |known: &[&str]| {
            known
                .iter()
                .filter_map(|known| headings.iter().position(|heading| heading == known))
                .collect_vec()
        };

        let ids = find(ID);
        let names = match (find(GIVEN_NAME).first(), find(FAMILY_NAME).first()) {
            (Some(&given), Some(&family)) => vec![given, family],
            (None, Some(&family))
                if let [given] = find(&["name"])[..]
                    && given != family =>
            {
                vec![given, family]
            }
            (given, family) => vec![
                *find(WHOLE_NAME)
                    .first()
                    .or(family)
                    .or(given)
                    .or(ids.first())?,
            ],
        };
        Some(Self { names, ids })
    }

    fn student(&self, row: &Row) -> Student {
        let filled = |columns: &[usize]| {
            let cells = columns.iter().filter_map(|&column| row.cells.get(column));
            cells.filter(|cell| !cell.is_empty()).cloned().collect_vec()
        };
        Student {
            name: filled(&self.names).join(" "),
            id: filled(&self.ids).into_iter().next().unwrap_or_default(),
        }
    }
}

/// Without headings, a number or an address beside a name is the id.
fn guessed_student(row: &Row) -> Student {
    let is_id = |cell: &&String| {
        cell.contains('@') || cell.ends_with(|c: char| c.is_ascii_digit()) && !cell.contains(' ')
    };
    let (ids, words): (Vec<_>, Vec<_>) = row
        .cells
        .iter()
        .filter(|cell| !cell.is_empty())
        .partition(is_id);
    match (&words[..], ids.first()) {
        ([], id) => Student {
            name: id.map(|id| id.to_string()).unwrap_or_default(),
            id: String::new(),
        },
        (_, id) => Student {
            name: words.iter().join(" "),
            id: id.map(|id| id.to_string()).unwrap_or_default(),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn students(text: &str) -> Result<String, String> {
        let students = read(text).map_err(|error| error.to_string())?;
        Ok(students
            .iter()
            .map(|student| format!("{} <{}>", student.name, student.id))
            .join("; "))
    }

    #[test]
    fn rosters_as_spreadsheets_and_course_sites_save_them() {
        for text in [
            "Name,ID\nZoë Ray,007\nBo Li,12\n",
            "sep=;\nID;Vorname;Name\n=\"007\";Zoe\u{308};Ray\n12;Bo;Li",
            "Students\n\nLast name\tFirst name\tID number\tGroup\nRay\tZoë\t007\tA\n\t\t\t\n Li \tBo\t12\tB\n",
            "Class of 2026,,\n,Student,ID,\n,    Points Possible,,\n,\"Zoë\nRay\",007,\n,Bo\u{a0}Li,12,\n",
            "007,Zoë Ray\n12,Bo Li\n",
            "Name:,CS 101,\nName,Surname,ID,Mark\n,,,Manual Posting\nZoë,Ray,007\nName,Surname,ID,Mark\nBo,Li,12\nTotal,,2\n",
        ] {
            assert_eq!(
                students(text).as_deref(),
                Ok("Zoë Ray <007>; Bo Li <12>"),
                "{text}"
            );
        }
        for text in [
            "Zoë Ray\n\nBo Li",
            "name\nZoë Ray\nBo Li\n",
            "Zoë,Ray\nBo,Li\n",
        ] {
            assert_eq!(
                students(text).as_deref(),
                Ok("Zoë Ray <>; Bo Li <>"),
                "{text}"
            );
        }
        assert_eq!(
            students("\"Ray, Zoë\"\n=1+1\n").as_deref(),
            Ok("Ray, Zoë <>; =1+1 <>")
        );
    }

    #[test]
    fn faults_name_their_line() {
        for (text, fault) in [
            ("Bo Li\n\nBo Li\n", "line 3: Bo Li is on line 1 too"),
            ("Name,ID\nBo,1\n,2\n", "line 3: this row has no name"),
            (
                "Name,ID\n\"Bo,1\nAl,2\nCy,3\n",
                "line 2: a cell runs over several lines",
            ),
            ("Name,ID\n", "the roster has no students"),
        ] {
            assert!(
                students(text).unwrap_err().starts_with(fault),
                "{:?}",
                students(text)
            );
        }
    }
}
