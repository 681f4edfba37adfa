//! What leaves the program for a class: figures, worked solutions in Markdown, and slides.

mod figures;
mod html;
mod markdown;
mod run;
mod search_figure;
mod slides;
mod tables;

pub use figures::{FigureFormat, FigureView, Still};
pub use markdown::Handout;
pub use slides::Slides;
