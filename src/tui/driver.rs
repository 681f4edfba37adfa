//! The loop that runs a program on any byte stream: it blocks on one channel, and paces the frames.

use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::buffer::Buffer;

use super::decoder::Decoder;
use super::screen::Screen;

/// How long to wait for the engine before drawing without it. Small networks answer well within
/// this, so their screens never flicker through a half-way state.
const WAIT_FOR_ENGINE: Duration = Duration::from_millis(8);
/// The least time between frames that no key asked for.
const FRAME: Duration = Duration::from_millis(33);
/// A larger terminal is used only up to this size.
const LARGEST: (u16, u16) = (500, 200);

/// The other screen, no cursor, clicks and drags, and marked pastes; and the way back.
pub const ENTER: &[u8] = b"\x1b[?1049h\x1b[?25l\x1b[?1000h\x1b[?1002h\x1b[?1006h\x1b[?2004h";
pub const LEAVE: &[u8] =
    b"\x1b[?2026l\x1b[m\x1b[?2004l\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?1049l\x1b[?25h";

/// The functions that return a truth value say whether the screen may have changed.
pub trait Program {
    /// Catches up with the background and the clock.
    fn update(&mut self, now: Instant) -> bool;
    fn handle(&mut self, event: &Event, now: Instant) -> bool;
    /// The buffer is blank.
    fn draw(&mut self, buffer: &mut Buffer);
    /// When an update is due, even if nothing wakes the program.
    fn deadline(&self) -> Option<Instant>;
    /// Whether the screen is about to change by itself, because the engine has yet to answer.
    fn is_catching_up(&self) -> bool;
    fn take_request(&mut self) -> Option<HostRequest>;
}

/// What a program asks of whoever runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostRequest {
    Quit,
    Suspend,
    /// Another file is open now.
    WatchFile,
    /// A student wants to detach or rejoin.
    Follow,
    /// A teacher wants to see who is there.
    Class,
}

/// `Outside` is whatever else the caller of [`Driver::run`] waits for.
pub enum Message<Outside> {
    Bytes(Vec<u8>),
    #[cfg(windows)]
    Event(Event),
    Resize(u16, u16),
    Wake,
    Outside(Outside),
}

pub enum Break<Outside> {
    Request(HostRequest),
    Outside(Outside),
}

pub struct Driver {
    size: (u16, u16),
    decoder: Decoder,
    screen: Screen,
}

impl Driver {
    pub fn new(size: (u16, u16)) -> Self {
        let mut driver = Self {
            size,
            decoder: Decoder::default(),
            screen: Screen::default(),
        };
        driver.resize(size);
        driver
    }

    /// Also makes the next frame a whole one.
    pub fn resize(&mut self, size: (u16, u16)) {
        self.size = (size.0.min(LARGEST.0), size.1.min(LARGEST.1));
        self.screen.forget();
    }

    /// Goes on until the caller is needed. `send` may block; keys then pile up, but frames do not.
    pub fn run<Outside>(
        &mut self,
        program: &mut dyn Program,
        messages: &Receiver<Message<Outside>>,
        send: &mut dyn FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<Break<Outside>> {
        // When the screen, which is out of date, should next be drawn.
        let mut draw_at = Some(Instant::now() + 2 * WAIT_FOR_ENGINE);
        let (mut last_frame, mut owes_answer) = (Instant::now(), true);
        loop {
            let wake_at = draw_at
                .into_iter()
                .chain(program.deadline())
                .chain(self.decoder.deadline())
                .min();
            let message = match messages.recv_timeout(wake_at.map_or(Duration::MAX, |time| {
                time.saturating_duration_since(Instant::now())
            })) {
                Err(RecvTimeoutError::Disconnected) => return Err(io::ErrorKind::BrokenPipe.into()),
                message => message.ok(),
            };
            let (now, is_quiet) = (Instant::now(), message.is_none());
            let mut due = program
                .update(now)
                .then_some(last_frame + if owes_answer { WAIT_FOR_ENGINE } else { FRAME });
            let events = match message {
                Some(Message::Outside(outside)) => return Ok(Break::Outside(outside)),
                Some(Message::Bytes(bytes)) => self.decoder.feed(&bytes, now),
                #[cfg(windows)]
                Some(Message::Event(event)) => vec![event],
                Some(Message::Resize(columns, rows)) => {
                    self.resize((columns, rows));
                    vec![Event::Resize(columns, rows)]
                }
                Some(Message::Wake) => Vec::new(),
                None => self.decoder.expire(now),
            };
            for event in events {
                if program.handle(&event, now) {
                    (due, owes_answer) = (Some(now + WAIT_FOR_ENGINE), true);
                }
                if let Some(request) = program.take_request() {
                    return Ok(Break::Request(request));
                }
            }
            if owes_answer && !program.is_catching_up() {
                due = Some(now);
            }
            draw_at = draw_at.into_iter().chain(due).min();
            // Keys that are already waiting come before the frame, so that a held key queues no
            // frames.
            if draw_at.is_some_and(|time| time <= now && (is_quiet || now > time + WAIT_FOR_ENGINE))
            {
                let bytes = self.screen.update(self.size, |buffer| program.draw(buffer));
                if !bytes.is_empty() {
                    send(&bytes)?;
                }
                (draw_at, last_frame, owes_answer) = (
                    None,
                    Instant::now(),
                    owes_answer && program.is_catching_up(),
                );
            }
        }
    }
}
