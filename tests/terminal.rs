//! The real binary in a pseudo-terminal.
#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Session {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    terminal: vt100::Parser,
}

impl Session {
    fn start(arguments: &[&str]) -> Self {
        let pty = native_pty_system().openpty(PtySize { rows: 36, cols: 120, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_tdcsp-tui"));
        command.args(arguments);
        command.cwd(env!("CARGO_MANIFEST_DIR"));
        command.env("TERM", "xterm-256color");
        command.env("LC_ALL", "C.UTF-8");
        let child = pty.slave.spawn_command(command).unwrap();
        let (sender, output) = mpsc::channel();
        let mut reader = pty.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(len @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..len].to_vec());
            }
        });
        Self {
            child,
            keyboard: pty.master.take_writer().unwrap(),
            master: pty.master,
            output,
            terminal: vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0),
        }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        while !self.terminal.screen().contents().contains(text) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.terminal.process(&bytes),
                Err(_) => panic!("no {text:?} in\n{}", self.terminal.screen().contents()),
            }
        }
        self
    }

    fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -s {name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    /// Waits for the end, checks that the terminal is as it was found, and returns the exit status.
    fn ends_cleanly(&mut self) -> u32 {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.terminal.process(&bytes);
        }
        let screen = self.terminal.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON") && modes.contains("ECHO"), "{modes}");
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

#[test]
fn long_headless_work_shows_progress_and_ctrl_c_ends_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("wide.toml");
    let file = file.to_str().unwrap();
    assert!(Session::start(&["generate", "queens", "40", "-o", file]).child.wait().unwrap().success());
    let mut session = Session::start(&["count", file, "--method", "backtracking"]);
    session.sees("Working for").press("\x03");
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
    session.press("/D\rKKK").sees("induced 2 → 3").sees("▶ Triangulate");
    session.press("\x1b[F").sees("A solution, found without backtracking");
    assert_eq!(session.press("q").ends_cleanly(), 0);
}

#[test]
fn the_gallery_opens_an_example() {
    let mut session = Session::start(&[]);
    session.sees("Start here").press("j\r").sees("buckets · adaptive consistency");
    assert_eq!(session.press("\x03").ends_cleanly(), 0);
}

#[test]
fn sigterm_restores_the_terminal() {
    assert_eq!(Session::start(&["zebra"]).sees("Network").signal("TERM").ends_cleanly(), 143);
}

#[test]
fn long_work_shows_progress_and_can_be_stopped() {
    let names: Vec<String> = (0..16).map(|index| format!("x{index}")).collect();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    // Nothing satisfies it, and only trying every tuple shows that.
    write!(file, "constraints = ['{} < 0']\n[variables]\n{} = '0..9'", names.join(" + "), names.join(" = '0..9'\n"))
        .unwrap();
    let mut session = Session::start(&[file.path().to_str().unwrap()]);
    session.sees("induced 15").press("\x1b[F").sees("Working on cluster 1").press("\x1b").sees("q quit");
    session.press("p").sees("▶ Place");
    assert_eq!(session.press("q").ends_cleanly(), 0);
}
