//! A class on the loopback interface, joined with OpenSSH. These need `ssh`, `sftp` and
//! `ssh-keygen`, so they are ignored by default: `cargo test --test classroom -- --ignored`.
#![cfg(all(unix, feature = "classroom"))]

mod session;

use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use session::{PROGRAM, Session};
use tempfile::TempDir;

const PASSCODE: &str = "open-sesame";
const OWN_SETTINGS: &str = "-F /dev/null -o StrictHostKeyChecking=no -o \
                            UserKnownHostsFile=/dev/null -o IdentityAgent=none -o \
                            IdentitiesOnly=yes -i key";

struct Class {
    teacher: Session,
    port: String,
    folder: TempDir,
}

impl Class {
    fn start(arguments: &str) -> Self {
        Self::start_after("true", arguments)
    }

    /// `before` is a command of the shell.
    fn start_after(before: &str, arguments: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        assert!(
            Command::new("ssh-keygen")
                .args(["-q", "-t", "ed25519", "-N", "", "-f", "key"])
                .current_dir(&folder)
                .status()
                .unwrap()
                .success()
        );
        let arguments = format!("serve {arguments} --listen 127.0.0.1:0 --host-key host");
        let mut teacher = Session::of(
            "sh",
            &["-c", &format!("{before}; exec '{PROGRAM}' {arguments}")],
            &[("TDCSP_PASSCODE", PASSCODE)],
            folder.path(),
        );
        let screen = teacher.sees("SHA256:").terminal.screen().contents();
        let port = screen
            .split("ssh -p ")
            .nth(1)
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .into();
        Self {
            teacher,
            port,
            folder,
        }
    }

    fn client(&self, program: &str, arguments: &str) -> Session {
        let arguments = format!("{OWN_SETTINGS} -o Port={} {arguments}", self.port);
        Session::of(
            program,
            &arguments.split(' ').collect::<Vec<_>>(),
            &[],
            self.folder.path(),
        )
    }

    fn logged_in(&self, program: &str, arguments: &str) -> Session {
        let mut student = self.client(program, arguments);
        student.sees("password:").press(&format!("{PASSCODE}\r"));
        student
    }

    fn join(&self, name: &str) -> Session {
        let mut student = self.logged_in("ssh", &format!("{name}@127.0.0.1"));
        student.sees("Following");
        student
    }
}

#[test]
#[ignore = "needs OpenSSH"]
fn students_follow_detach_rejoin_and_leave() {
    let mut class = Class::start("five-variables");
    let [mut ada, mut bob] = ["ada", "bob"].map(|name| class.join(name));
    assert_eq!(
        std::fs::metadata(class.folder.path().join("host"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
    class
        .teacher
        .sees("ada")
        .sees("bob")
        .press("\rnn\x1b[C\x1b[C");
    ada.sees("add the fill edge C–D").sees("2 Constraints");
    bob.sees("add the fill edge C–D")
        .resize(60, 30)
        .wipe()
        .sees(" the fill edge C–D.")
        .sees("Following");
    assert!(!bob.terminal.screen().contents().contains("2 Constraints"));

    ada.press("d")
        .sees("rejoin")
        .press("\x1b[F")
        .sees("A solution");
    ada.press("iX = 1..2\r")
        .sees("Added the variable X")
        .press("\r")
        .sees("*five-variables");
    for key in ["E", "S", "L", "\x13", "N"] {
        ada.press(key)
            .sees("There are no files here")
            .press("\x1b[D")
            .sees("rejoin");
    }
    class
        .teacher
        .press("/D\rKKK")
        .sees("2 → 3")
        .press("R")
        .sees("exploring");
    bob.sees("2 → 3");
    ada.press("d").sees("2 → 3");
    assert_eq!(ada.press("q").ends_cleanly(), 0);
    class
        .teacher
        .sees("1 student ")
        .press("jx")
        .sees("Nobody has joined")
        .sees("The passcode is new");
    assert_eq!(bob.ends_cleanly(), 0);

    let screen = class.teacher.terminal.screen().contents();
    let fresh = screen
        .split("Passcode:")
        .nth(1)
        .unwrap()
        .split_whitespace()
        .next()
        .unwrap();
    let mut bob = class.logged_in("ssh", "bob@127.0.0.1");
    // ssh throws away what is typed before it asks.
    bob.sees("try again.\nbob@127.0.0.1's password:")
        .press(&format!("{fresh}\r"))
        .sees("Following");
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_teacher_sees_the_answers_and_the_best_widths() {
    let mut class = Class::start("width");
    let mut ada = class.join("ada");
    class
        .teacher
        .sees("ada")
        .press("\r.")
        .sees("0 of 1 answered");
    ada.sees("Tick the parents of E")
        .press(" \r")
        .sees("Your answer is in");
    class
        .teacher
        .sees("1 of 1 answered")
        .sees("A ×1")
        .press("\x1b[C \x1b[C \x1b[C \r")
        .sees("Right.");
    ada.sees("No. A is earlier, but no neighbour of E");
    class.teacher.press("....").sees("down to 2");
    ada.sees("try it yourself").press("d").sees("rejoin");
    class.teacher.sees("best widths 3 ×1");
    ada.press("/E\rJJJJ").sees("you have reached the treewidth");
    class.teacher.sees("best widths 2 ×1");
    assert_eq!(class.teacher.press("q").ends_cleanly(), 0);
    assert_eq!(ada.ends_cleanly(), 0);
}

#[test]
#[ignore = "needs OpenSSH"]
fn only_the_passcode_or_a_listed_key_gets_in() {
    let class = Class::start("buckets --headless");
    let mut guesser = class.client("ssh", "-o NumberOfPasswordPrompts=1 eve@127.0.0.1");
    guesser
        .sees("password:")
        .press("sesame\r")
        .sees("Permission denied");
    class
        .logged_in("ssh", "ada@127.0.0.1")
        .sees("adaptive consistency")
        .press("d")
        .sees("no teacher");

    let class = Class::start("buckets --headless --authorized-keys key.pub");
    class
        .client("ssh", "ada@127.0.0.1")
        .sees("adaptive consistency");
    let folder = class.folder.path();
    ["key", "key.pub"]
        .iter()
        .for_each(|name| std::fs::remove_file(folder.join(name)).unwrap());
    assert!(
        Command::new("ssh-keygen")
            .args(["-q", "-t", "ed25519", "-N", "", "-f", "key"])
            .current_dir(folder)
            .status()
            .unwrap()
            .success()
    );
    class
        .client("ssh", "-o BatchMode=yes eve@127.0.0.1")
        .sees("Permission denied");
}

#[test]
#[ignore = "needs OpenSSH"]
fn everything_but_the_explorer_is_refused() {
    let class = Class::start("buckets --headless");
    let bait = TcpListener::bind("127.0.0.1:0").unwrap();
    let target = bait.local_addr().unwrap();
    class
        .logged_in("ssh", "a@127.0.0.1 touch made")
        .sees("exec request failed");
    class
        .logged_in("sftp", "a@127.0.0.1")
        .sees("subsystem request failed");
    class
        .logged_in("ssh", &format!("-W {target} a@127.0.0.1"))
        .sees("administratively prohibited");
    class
        .logged_in(
            "ssh",
            &format!("-o ExitOnForwardFailure=yes -N -R 0:{target} a@127.0.0.1"),
        )
        .sees("forwarding failed");
    class
        .logged_in("ssh", "-T a@127.0.0.1")
        .sees("needs a full-screen terminal");
    bait.set_nonblocking(true).unwrap();
    assert!(bait.accept().is_err() && !class.folder.path().join("made").exists());
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_student_who_stalls_floods_overreaches_or_drops_disturbs_nobody() {
    let mut class = Class::start("sudoku");
    let [mut ada, mut stalled, mut flooder, mut greedy] =
        ["ada", "stalled", "flooder", "greedy"].map(|name| class.join(name));
    stalled.signal("STOP");
    flooder
        .press("d")
        .sees("rejoin")
        .press(&"zv\t".repeat(5000));
    greedy
        .press("d")
        .sees("rejoin")
        .press("mtree-c\r")
        .sees("tree clustering")
        .press("\x1b[F")
        .sees("limit");
    class
        .teacher
        .sees("4 students")
        .press("\r")
        .press(&"\x1b[C".repeat(50));
    ada.sees("step 50/");
    stalled.signal("KILL");
    class.teacher.sees("3 students");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_removed_key_stays_out() {
    let mut class = Class::start("buckets --authorized-keys key.pub");
    let mut eve = class.client("ssh", "eve@127.0.0.1");
    eve.sees("Following");
    class.teacher.sees("eve").press("jx").sees("Removed eve");
    class
        .client("ssh", "-o BatchMode=yes eve@127.0.0.1")
        .sees("Permission denied");
}

#[test]
#[ignore = "needs OpenSSH"]
fn a_hangup_restores_the_students_terminals_unless_it_is_ignored() {
    for arguments in ["buckets", "buckets --headless"] {
        let mut class = Class::start(arguments);
        let mut ada = class.logged_in("ssh", "ada@127.0.0.1");
        ada.sees("adaptive consistency");
        class.teacher.signal("HUP");
        assert_eq!(ada.ends_cleanly(), 0);
    }

    let mut class = Class::start_after("trap '' HUP", "buckets --headless");
    class.teacher.signal("HUP");
    class
        .logged_in("ssh", "ada@127.0.0.1")
        .sees("adaptive consistency");
}

#[test]
#[ignore = "needs OpenSSH"]
fn the_seats_follow_the_limit_on_open_files_and_an_open_host_key_is_warned_of() {
    Class::start_after(
        "ulimit -Sn 64; cp key host; chmod 644 host",
        "buckets --headless",
    )
    .teacher
    .sees("Seats:     250")
    .sees("chmod 600 host");

    let mut class = Class::start_after("ulimit -n 34", "buckets");
    class.teacher.sees("Seats:     2 (held down");
    let _seated = ["ada", "bob"].map(|name| class.join(name));
    class
        .logged_in("ssh", "cy@127.0.0.1")
        .sees("The class is full");
}
