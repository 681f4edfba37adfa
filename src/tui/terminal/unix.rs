//! A Unix terminal: bytes from the keyboard, and signals.

use std::io::{self, IsTerminal, Read};

use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

use super::outside::{Outside, Post};
use crate::tui::driver::Message;

pub const SUSPEND: i32 = SIGTSTP;
pub const CONTINUE: i32 = SIGCONT;

pub use crossterm::terminal::{
    disable_raw_mode as release_input, enable_raw_mode as capture_input,
};

pub const CAN_SUSPEND: bool = true;

/// They are always on.
pub fn enable_escapes() -> bool {
    true
}

/// Returns once the shell lets the process go on.
pub fn suspend() -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(SIGTSTP)
}

pub fn forward_signals(post: Post) -> io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new([
        SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGCONT, SIGWINCH,
    ])?;
    let message = |signal| match signal {
        SIGWINCH => crossterm::terminal::size().map_or(Message::Wake, |(columns, rows)| {
            Message::Resize(columns, rows)
        }),
        _ => Message::Outside(Outside::Signal(signal)),
    };
    std::thread::spawn(move || {
        signals
            .forever()
            .try_for_each(|signal| post.send(message(signal)))
            .is_ok()
    });
    Ok(())
}

/// Standard input may have been the network.
pub fn forward_input(post: Post) -> io::Result<()> {
    let mut keyboard: Box<dyn Read + Send> = if io::stdin().is_terminal() {
        Box::new(io::stdin())
    } else {
        Box::new(std::fs::File::open("/dev/tty")?)
    };
    std::thread::spawn(move || {
        let mut bytes = [0; 4096];
        loop {
            match keyboard.read(&mut bytes) {
                Ok(len @ 1..) if post.send(Message::Bytes(bytes[..len].to_vec())).is_ok() => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return post.send(Message::Outside(Outside::InputEnded)).is_ok(),
            }
        }
    });
    Ok(())
}
