//! The real binary in a pseudo-terminal.
#![cfg(unix)]

mod session;

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::time::Duration;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use session::{PROGRAM, Session};

#[test]
fn long_headless_work_shows_progress_and_ctrl_c_ends_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("wide.toml");
    let file = file.to_str().unwrap();
    assert!(
        Session::start(&["generate", "queens", "40", "-o", file])
            .child
            .wait()
            .unwrap()
            .success()
    );
    let mut session = Session::start(&["count", file, "--method", "backtracking"]);
    session
        .sees("s: the count is at least")
        .press("\x03")
        .sees("The count is at least");
    assert!(!session.child.wait().unwrap().success());
}

#[test]
fn open_step_reorder_solve_and_quit() {
    let mut session = Session::start(&["examples/five-variables.toml"]);
    session
        .sees("induced 2 · fill 1")
        .press("nn")
        .sees("▶ Triangulate")
        .press("\x1b[C\x1b[C")
        .sees("add the fill edge C–D");
    session
        .press("/D\rKKK")
        .sees("induced 2 → 3")
        .sees("▶ Triangulate");
    session
        .press("\x1b[F")
        .sees("A solution, found without backtracking");
    assert_eq!(session.press("q").ends_cleanly(), 0);
}

#[test]
fn the_gallery_opens_an_example() {
    let mut session = Session::start(&[]);
    session
        .sees("Start here")
        .press(&format!("{}\r", "j".repeat(16)))
        .sees("buckets · adaptive consistency");
    assert_eq!(session.press("\x03").ends_cleanly(), 0);
}

#[test]
fn sigterm_restores_the_terminal() {
    assert_eq!(
        Session::start(&["zebra"])
            .sees("Network")
            .signal("TERM")
            .ends_cleanly(),
        143
    );
}

#[test]
fn long_work_shows_progress_and_can_be_stopped() {
    let names: Vec<String> = (0..16).map(|index| format!("x{index}")).collect();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    // Nothing satisfies it, and only trying every tuple shows that.
    write!(
        file,
        "constraints = ['{} < 0']\n[variables]\n{} = '0..9'",
        names.join(" + "),
        names.join(" = '0..9'\n")
    )
    .unwrap();
    let mut session = Session::start(&[file.path().to_str().unwrap()]);
    session
        .sees("induced 15")
        .press("\x1b[F")
        .sees("Working on cluster 1")
        .press("\x1b")
        .sees("q quit");
    session.press("p").sees("▶ Place");
    assert_eq!(session.press("q").ends_cleanly(), 0);
}

#[test]
fn a_dropped_link_ends_the_process_and_its_edits_are_offered_next_time() {
    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().to_str().unwrap();
    fs::write(folder.path().join("net.toml"), "[variables]\nA = [1, 2]\n").unwrap();
    let pty = native_pty_system()
        .openpty(PtySize {
            rows: 36,
            cols: 120,
            ..PtySize::default()
        })
        .unwrap();
    let mut command = CommandBuilder::new(PROGRAM);
    command.arg("net.toml");
    command.cwd(folder.path());
    [
        ("TERM", "xterm"),
        ("XDG_STATE_HOME", state),
        ("XDG_CONFIG_HOME", state),
    ]
    .iter()
    .for_each(|(name, value)| command.env(name, value));
    let mut child = pty.slave.spawn_command(command).unwrap();
    let mut reader = pty.master.try_clone_reader().unwrap();
    let mut keyboard = pty.master.take_writer().unwrap();
    let mut terminal = vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0);
    for (awaited, keys) in [("Network", "iLost=1..3\r"), ("*net", "")] {
        while !terminal.screen().contents().contains(awaited) {
            let mut bytes = [0; 4096];
            let len = reader.read(&mut bytes).unwrap();
            terminal.process(&bytes[..len]);
        }
        keyboard.write_all(keys.as_bytes()).unwrap();
    }
    drop((reader, keyboard, pty));
    assert!(!child.wait().unwrap().success());

    let mut session = Session::of(
        PROGRAM,
        &["net.toml"],
        &[("XDG_STATE_HOME", state)],
        folder.path(),
    );
    session
        .sees("kept from last time")
        .press("\r")
        .sees("Lost")
        .press("\x13")
        .sees("Saved net.toml");
    assert_eq!(
        fs::read_to_string(folder.path().join("net.toml")).unwrap(),
        "[variables]\nA = [1, 2]\nLost = \"1..3\"\n"
    );
    assert_eq!(session.press("q").ends_cleanly(), 0);
}

#[test]
fn a_file_edited_elsewhere_reloads() {
    let folder = tempfile::tempdir().unwrap();
    let save = |text: &str| {
        fs::write(folder.path().join("new"), text)
            .and_then(|()| fs::rename(folder.path().join("new"), folder.path().join("net.toml")))
            .unwrap()
    };
    save("[variables]\nFirst = [1]\n");
    let mut session = Session::of(PROGRAM, &["net.toml"], &[], folder.path());
    session.sees("First");
    save("[variables]\nSecond = [1]\n");
    session.sees("Second");
    save("[variables]\nThird = 7\n");
    session.sees("net.toml, line 2").sees("Second");
}

#[test]
fn suspending_gives_the_terminal_back_and_fg_repaints() {
    let mut shell = Session::of(
        "sh",
        &["-i"],
        &[("PS1", "ready> "), ("ENV", "")],
        Path::new("/"),
    );
    shell
        .sees("ready>")
        .press(&format!("'{PROGRAM}' buckets\r"))
        .sees("1 Network")
        .press("\x1a")
        .sees("Stopped");
    assert!(
        !shell.terminal.screen().alternate_screen()
            && shell.terminal.screen().mouse_protocol_mode() == vt100::MouseProtocolMode::None
    );
    shell
        .press("fg\r")
        .sees("1 Network")
        .press("n")
        .sees("▶ Order");
}

#[test]
fn a_storm_of_resizes_is_harmless() {
    let mut session = Session::start(&["five-variables"]);
    session.sees("Network");
    for round in 0..300 {
        session.resize(round * 7 % 150, round * 3 % 50);
    }
    session
        .resize(0, 0)
        .press("n")
        .resize(5000, 3000)
        .resize(120, 36)
        .sees("▶ Order");
    assert_eq!(session.press("q").ends_cleanly(), 0);
}

#[test]
fn a_slow_arrow_key_does_not_close_a_dialog() {
    let mut session = Session::start(&["five-variables"]);
    session.sees("Network").press("/zz").sees("> zz");
    for byte in ["\x1b", "[", "D"] {
        session.press(byte);
        std::thread::sleep(Duration::from_millis(20));
    }
    session.press("y").sees("> zyz");
}

#[test]
fn releases_and_pastes_are_not_keys_and_a_held_key_queues_no_frames() {
    let mut session = Session::start(&["sudoku"]);
    session
        .sees("step 0/")
        .press("\x1b[1;1:1C\x1b[1;1:3C\x1b[200~qqq\x1b[201~?")
        .sees("Keys")
        .sees("step 1/")
        .press("?")
        .sees("3 Ordering");
    let before = session.bytes.len();
    session.press(&"\x1b[C".repeat(60)).sees("step 61/");
    let frames = session.bytes[before..]
        .windows(8)
        .filter(|bytes| bytes == b"\x1b[?2026h")
        .count();
    assert!(frames < 30, "{frames}");
    session
        .press("/")
        .sees("Find a variable")
        .press("an unmarked paste, with quite a q in it\r")
        .sees("unmarked paste");
    assert_eq!(session.press("\x03").ends_cleanly(), 0);
}

#[test]
fn modest_terminals_get_only_what_they_know() {
    let written = |arguments: &[&str], variables: &[(&str, &str)]| {
        let mut session = Session::of(PROGRAM, arguments, variables, Path::new("/"));
        session
            .sees("Network")
            .press("nnnnn\x1b[C")
            .sees("goes into cluster")
            .press("?")
            .sees("Keys")
            .press("q")
            .ends_cleanly();
        String::from_utf8(std::mem::take(&mut session.bytes)).unwrap()
    };
    let sixteen = written(&["timetable"], &[("TERM", "linux"), ("COLORTERM", "")]);
    assert!(sixteen.contains("36m") && !sixteen.contains("38;5"));
    let plain = written(&["timetable"], &[("NO_COLOR", "1")]);
    let mut codes = plain
        .split("\x1b[")
        .filter_map(|rest| rest.split_once('m'))
        .map(|(codes, _)| codes)
        .flat_map(|codes| {
            codes
                .split(';')
                .map(str::parse::<u8>)
                .collect::<Result<Vec<_>, _>>()
        })
        .flatten();
    assert!(plain.contains("7m") && codes.all(|code| code < 8));
    assert!(
        written(&["timetable", "--ascii"], &[]).is_ascii()
            && written(&["timetable"], &[("LC_ALL", "C")]).is_ascii()
    );
    let mut dumb = Session::of(PROGRAM, &["timetable"], &[("TERM", "dumb")], Path::new("/"));
    assert_eq!(dumb.sees("needs a full-screen terminal").ends_cleanly(), 2);
}

#[test]
fn wide_names_leave_the_frames_straight() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("w.toml"),
        "constraints = ['北京 != 上海']\n[variables]\n'北京' = ['红', '绿']\n'上海' = ['红', '绿']",
    )
    .unwrap();
    let mut session = Session::of(PROGRAM, &["w.toml"], &[], folder.path());
    session
        .sees("北京")
        .press("\x1b[F")
        .sees("A solution")
        .press("?")
        .sees("Keys")
        .press("?n")
        .sees("上海=");
    assert!(
        (3..16)
            .all(|row| "│█".contains(session.terminal.screen().cell(row, 119).unwrap().contents()))
    );
}
