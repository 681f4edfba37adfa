//! The full-screen explorer. It draws, and runs no algorithm.
//!
//! [`app::App`] takes events and fills a buffer. It has no globals and does no input or output, so
//! any number can live in one process; [`terminal`] connects one to the real terminal.

mod app;
mod bars;
mod canvas;
mod commands;
mod diagram;
mod dialogs;
mod explorer;
mod gallery;
mod panes;
mod picker;
mod screen;
mod scroll;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

pub use app::Settings;
pub use terminal::run;
pub use theme::Theme;
