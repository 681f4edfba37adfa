//! What leaves the program for a class: figures, worked solutions in Markdown, and slides.

mod figure_kinds;
mod figures;
mod html;
mod markdown;
mod run;
mod search_figure;
mod slides;
mod tables;

pub use figure_kinds::{FigureFormat, FigureView};
pub use figures::Still;
pub use markdown::Handout;
pub use slides::Slides;
