use itertools::Itertools;

use super::read;
use crate::formats::{Builder, Document};
use crate::network::Value;

/// The header and the distinct rows, with symbols in quotes.
fn rows(text: &str) -> Result<String, String> {
    let Document { network, rows, .. } =
        read(text.as_bytes(), Builder::default()).map_err(|error| error.to_string())?;
    let show = |(var, &id)| match network.value(var, id) {
        Value::Symbol(symbol) => format!("'{symbol}'"),
        value => value.to_string(),
    };
    let cells = network
        .vars()
        .cycle()
        .zip(&rows.as_ref().unwrap().cells)
        .map(show)
        .join(" ");
    Ok(format!(
        "{}: {cells}",
        network.vars().map(|var| network.name(var)).join(" ")
    ))
}

#[test]
fn tables_as_spreadsheets_save_them() {
    for text in [
        "A,B\n10,x\n2,y\n10,x\n",
        "A;B\n10;x\n2;y",
        "A\tB\n\n 10 \tx\n\t\n2\t\"y\"\n",
        "sep=;\nA;B\n10;x\n2;y\n",
        "Results for 2026\n\nA,B\n10,x\n2,y\n",
        "Results,,\n,,\n,A,B,\n,10,x,\n,2,y,\n",
    ] {
        assert_eq!(rows(text).as_deref(), Ok("A B: 10 'x' 2 'y'"), "{text}");
    }
    assert_eq!(
        rows("A;B\n1,5;007\n2,5;7\n").as_deref(),
        Ok("A B: '1,5' '007' '2,5' '7'")
    );
}

#[test]
fn two_spellings_of_one_value_are_one_value() {
    assert_eq!(
        rows("A,B\n9,caf\u{e9}\n9.0,cafe\u{301}\n10.00,x\n").as_deref(),
        Ok("A B: 9 'café' 10 'x'")
    );
    assert_eq!(
        rows("A,B\n9.0,1.1\n9,1.1\n9.5,1.10\n").as_deref(),
        Ok("A B: '9.0' '1.1' '9.5' '1.10'")
    );
}

#[test]
fn faults_name_their_line() {
    for (text, fault) in [
        (
            "A,B\n1,2\n\n\n1,2,3\n3,4\n",
            "line 5: this row has 3 values, but the header has 2",
        ),
        ("A,B\n1,2\n1,\n", "line 3: there is no value for B"),
        ("A,A\n1,2\n", "line 1: two columns are named `A`"),
        ("1,2\n3,4\n", "line 1: this row holds only numbers"),
        ("", "the table is empty"),
    ] {
        assert!(
            rows(text).unwrap_err().starts_with(fault),
            "{:?}",
            rows(text)
        );
    }
}
