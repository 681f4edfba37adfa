//! The full-screen explorer. It draws, and runs no algorithm.
//!
//! An [`App`] takes events and fills a buffer. It has no globals, so any number can live in one
//! process. [`driver`] runs one on a byte stream, and [`terminal`] on the real terminal.

mod app;
pub mod bars;
mod camera;
pub mod canvas;
mod cells;
pub mod commands;
#[cfg(any(windows, test))]
mod console;
mod decoder;
pub mod diagram;
pub mod dialogs;
pub mod driver;
pub mod explorer;
pub mod explorer_screen;
mod gallery;
mod graphics;
mod help;
mod hue;
pub mod key;
pub mod keymap;
mod layout;
mod line_grid;
mod opened;
pub mod panes;
mod pen;
mod picker;
mod picker_kind;
mod picture;
pub mod quiz;
mod screen;
pub mod scroll;
mod settings;
pub mod terminal;
#[cfg(test)]
mod tests;
pub mod theme;
pub mod view_options;

pub use app::App;
pub use graphics::Graphics;
pub use opened::{Opened, Origin};
pub use settings::{Files, Settings};
pub use theme::{Palette, Theme};
