//! A Windows console: it gives events and not bytes, and has no signals.

use std::io;

use crossterm::event::{self, DisableMouseCapture, EnableMouseCapture, Event};
use crossterm::{execute, terminal};

use super::outside::{Outside, Post};
use crate::tui::console;
use crate::tui::driver::Message;

pub const SUSPEND: i32 = -1;
pub const CONTINUE: i32 = -2;
pub const CAN_SUSPEND: bool = false;

/// A console acts on escape sequences only once it is asked to. One from before Windows 10 cannot.
pub fn enable_escapes() -> bool {
    crossterm::ansi_support::supports_ansi()
}

/// Capturing the mouse saves the console's mode, so it comes first, and is undone last.
pub fn capture_input() -> io::Result<()> {
    execute!(io::stdout(), EnableMouseCapture).and_then(|()| terminal::enable_raw_mode())
}

pub fn release_input() -> io::Result<()> {
    terminal::disable_raw_mode().and(execute!(io::stdout(), DisableMouseCapture))
}

pub fn suspend() -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn forward_signals(_: Post) -> io::Result<()> {
    Ok(())
}

pub fn forward_input(post: Post) -> io::Result<()> {
    let message = |event| match event {
        // The event has the size of the buffer, plus one, and not that of the window.
        Event::Resize(..) => terminal::size()
            .ok()
            .map(|(columns, rows)| Message::Resize(columns, rows)),
        Event::Key(key) => console::as_typed(key).map(|key| Message::Event(Event::Key(key))),
        other => Some(Message::Event(other)),
    };
    std::thread::spawn(move || {
        let events = std::iter::from_fn(|| event::read().ok());
        events
            .filter_map(message)
            .chain([Message::Outside(Outside::InputEnded)])
            .try_for_each(|message| post.send(message))
            .is_ok()
    });
    Ok(())
}
