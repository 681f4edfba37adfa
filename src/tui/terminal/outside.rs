//! What the terminal's loop waits for, beside keys and the engine.

use std::sync::mpsc::Sender;

use crate::tui::driver::Message;

pub enum Outside {
    #[cfg_attr(windows, expect(dead_code, reason = "Windows has no signals"))]
    Signal(i32),
    InputEnded,
    FileChanged,
}

pub type Post = Sender<Message<Outside>>;
