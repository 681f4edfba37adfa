//! Connects an [`App`] to the real terminal.
//!
//! Input, signals, the file watcher and the engine each feed one channel from threads of their own.
//! So the program uses no CPU when idle, and still leaves when the terminal is gone.

mod outside;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

use crossterm::terminal;
use notify::{EventKind, RecursiveMode, Watcher};

use self::outside::{Outside, Post};
#[cfg(unix)]
use self::unix as platform;
#[cfg(windows)]
use self::windows as platform;
use super::app::App;
use super::driver::{Break, Driver, ENTER, HostRequest, LEAVE, Message, Program};
use crate::base::threads;
use crate::engine::Waker;

/// A program on the user's own terminal: an app, perhaps with something around it.
pub trait Host: Program {
    fn app(&mut self) -> &mut App;
}

impl Host for App {
    fn app(&mut self) -> &mut App {
        self
    }
}

/// On Windows, asking also turns them on.
pub fn understands_escapes() -> bool {
    std::env::var_os("TERM").is_none_or(|name| name != "dumb") && platform::enable_escapes()
}

/// `start` is given the means to wake the program. Returns the signal that ended it, if one did.
pub fn run<H: Host>(start: impl FnOnce(Waker) -> H) -> io::Result<Option<i32>> {
    let (post, messages) = mpsc::channel();
    platform::forward_signals(post.clone())?;
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if threads::is_expendable() {
            return;
        }
        // Held to the end, so that no other thread draws over the report.
        let _screen = io::stdout().lock();
        restore();
        report_panic(panic);
        // The panic may be a worker's, and the explorer cannot go on without its screen.
        std::process::exit(101);
    }));
    let waking = post.clone();
    let mut host = start(Arc::new(move || drop(waking.send(Message::Wake))));
    let outcome = enter()
        .and_then(|()| platform::forward_input(post.clone()))
        .and_then(|()| serve(&mut host, &messages, &post));
    // First, since a terminal that is gone may never take another byte.
    let rescued = if matches!(outcome, Ok(None)) {
        None
    } else {
        host.app().rescue()
    };
    restore();
    if let Some(path) = rescued {
        let _ = writeln!(
            io::stderr(),
            "Unsaved edits are kept in {}, and will be offered next time.",
            path.display()
        );
    }
    outcome
}

fn serve(
    host: &mut impl Host,
    messages: &Receiver<Message<Outside>>,
    post: &Post,
) -> io::Result<Option<i32>> {
    let mut driver = Driver::new(terminal::size()?);
    let mut watched: (Option<PathBuf>, Option<Box<dyn Watcher>>) = (None, None);
    loop {
        if host.app().path() != watched.0.as_deref() {
            let path = host.app().path().map(Path::to_path_buf);
            watched = (
                path.clone(),
                path.and_then(|path| watch(&path, post.clone())),
            );
        }
        match driver.run(host, messages, &mut send)? {
            Break::Request(HostRequest::Quit) => return Ok(None),
            Break::Request(HostRequest::Follow | HostRequest::Class) => host
                .app()
                .tell("That is for a class; see `tdcsp-tui serve`."),
            Break::Request(HostRequest::Suspend) if !platform::CAN_SUSPEND => {
                host.app().tell("This system cannot suspend a program.")
            }
            Break::Request(HostRequest::Suspend)
            | Break::Outside(Outside::Signal(platform::SUSPEND)) => {
                restore();
                platform::suspend()?;
                enter()?;
                driver.resize(terminal::size()?);
            }
            Break::Request(HostRequest::WatchFile) => {}
            Break::Outside(Outside::Signal(platform::CONTINUE)) => {
                enter()?;
                driver.resize(terminal::size()?);
            }
            Break::Outside(Outside::Signal(signal)) => return Ok(Some(signal)),
            Break::Outside(Outside::InputEnded) => {
                return Err(io::Error::other("its input has ended"));
            }
            Break::Outside(Outside::FileChanged) => host.app().reload(),
        }
    }
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}

fn enter() -> io::Result<()> {
    platform::capture_input().and_then(|()| send(ENTER))
}

/// Errors are ignored: the terminal may be gone, and the rest must still be tried.
fn restore() {
    let _ = send(LEAVE);
    let _ = platform::release_input();
}

/// Editors save by renaming a new file into place, so it is the folder that is watched.
fn watch(path: &Path, post: Post) -> Option<Box<dyn Watcher>> {
    let path = std::fs::canonicalize(path)
        .ok()
        .filter(|path| path.is_file())?;
    let folder = path.parent()?.to_path_buf();
    let report = move |event: notify::Result<notify::Event>| {
        if event.is_ok_and(|event| {
            matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_))
                && event.paths.contains(&path)
        }) {
            let _ = post.send(Message::Outside(Outside::FileChanged));
        }
    };
    let mut watcher = notify::recommended_watcher(report).ok()?;
    watcher
        .watch(&folder, RecursiveMode::NonRecursive)
        .ok()
        .map(|()| Box::new(watcher) as _)
}
