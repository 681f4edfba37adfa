//! Connects an [`App`] to the real terminal.
//!
//! Input, signals and the engine each feed one channel from threads of their own, and the main loop
//! blocks on that channel. So it uses no CPU when idle, and still leaves when the terminal is gone.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

use super::app::{App, Settings};
use super::screen::Screen;
use crate::engine::{Setup, Study};

/// How long to wait for the engine before drawing without it. Small networks answer well within
/// this, so their screens never flicker through a half-way state.
const PATIENCE: Duration = Duration::from_millis(8);
/// The least time between frames that no key asked for.
const FRAME: Duration = Duration::from_millis(33);

enum Message {
    Input(io::Result<Event>),
    Engine,
    Signal(i32),
}

pub fn run(settings: Settings, opened: Option<(Study, Setup)>) -> io::Result<()> {
    let (sender, messages) = mpsc::channel();
    forward_signals(sender.clone())?;
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // Held to the end, so that no other thread draws over the report.
        let _screen = io::stdout().lock();
        restore();
        report_panic(panic);
        // The panic may be a worker's, and the explorer cannot go on without its screen.
        std::process::exit(101);
    }));
    let outcome = enter().and_then(|()| {
        forward_input(sender.clone());
        let mut app = App::new(settings, opened, Arc::new(move || drop(sender.send(Message::Engine))));
        event_loop(&mut app, &messages)
    });
    restore();
    match outcome? {
        Some(signal) => std::process::exit(128 + signal),
        None => Ok(()),
    }
}

fn enter() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture, EnableBracketedPaste, cursor::Hide)
}

/// Errors are ignored: the terminal may be gone, and the rest must still be tried.
fn restore() {
    let _ = execute!(io::stdout(), DisableBracketedPaste, DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

fn forward_input(sender: Sender<Message>) {
    std::thread::spawn(move || {
        loop {
            let event = event::read();
            let failed = event.is_err();
            if sender.send(Message::Input(event)).is_err() || failed {
                return;
            }
        }
    });
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT])?;
    std::thread::spawn(move || signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal))).is_ok());
    Ok(())
}

#[cfg(not(unix))]
fn forward_signals(_: Sender<Message>) -> io::Result<()> {
    Ok(())
}

/// Returns the signal that ended it, if one did.
fn event_loop(app: &mut App, messages: &Receiver<Message>) -> io::Result<Option<i32>> {
    let mut screen = Screen::default();
    // When the screen, which is out of date, should next be drawn.
    let mut draw_at = Some(Instant::now() + 2 * PATIENCE);
    let mut last_frame = Instant::now();
    let mut owes_answer = true;
    while !app.has_quit {
        let wake_at = draw_at.into_iter().chain(app.deadline()).min();
        let message = match wake_at {
            Some(time) => messages.recv_timeout(time.saturating_duration_since(Instant::now())).ok(),
            None => messages.recv().ok(),
        };
        let (now, is_quiet) = (Instant::now(), message.is_none());
        let mut due = app.update(now).then_some(last_frame + if owes_answer { PATIENCE } else { FRAME });
        match message {
            Some(Message::Signal(signal)) => return Ok(Some(signal)),
            Some(Message::Input(Err(error))) => return Err(error),
            Some(Message::Input(Ok(event))) if app.handle(&event, now) => {
                if matches!(event, Event::Resize(..)) {
                    screen.forget();
                }
                (due, owes_answer) = (Some(now + PATIENCE), true)
            }
            _ => {}
        }
        if owes_answer && !app.is_catching_up() {
            due = Some(now);
        }
        draw_at = draw_at.into_iter().chain(due).min();
        // Keys that are already waiting come before the frame, so that a held key queues no frames.
        if draw_at.is_some_and(|time| time <= now && (is_quiet || now > time + PATIENCE)) {
            let mut out = io::stdout().lock();
            out.write_all(&screen.update(terminal::size()?, |buffer| app.draw(buffer))).and_then(|()| out.flush())?;
            (draw_at, last_frame, owes_answer) = (None, Instant::now(), owes_answer && app.is_catching_up());
        }
    }
    Ok(None)
}
