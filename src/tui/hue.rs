//! Colours that are wanted for themselves: those that a value names, and those that tell parts
//! apart.

use ratatui::style::Color;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hue(u8);

/// The name, a mid-tone among the 256 colours, and the nearest of the basic 16.
const HUES: [(&str, u8, Color); 13] = [
    ("green", 34, Color::Green),
    ("purple", 135, Color::Magenta),
    ("yellow", 178, Color::Yellow),
    ("cyan", 37, Color::Cyan),
    ("red", 160, Color::Red),
    ("blue", 33, Color::Blue),
    ("orange", 208, Color::LightRed),
    ("pink", 211, Color::LightMagenta),
    ("brown", 130, Color::Yellow),
    ("magenta", 164, Color::Magenta),
    ("grey", 245, Color::Gray),
    // Neither end of the scale would show on every ground.
    ("white", 250, Color::Gray),
    ("black", 240, Color::DarkGray),
];

impl Hue {
    /// Goes round the first `count` hues. The first few are easy to tell from one another, and from
    /// the ink of the selection.
    pub fn nth(index: usize, count: usize) -> Self {
        Self((index % count.min(HUES.len())) as u8)
    }

    /// In any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("gray") {
            "grey"
        } else {
            name
        };
        HUES.iter()
            .position(|hue| hue.0.eq_ignore_ascii_case(name))
            .map(|index| Self(index as u8))
    }

    pub(super) fn colours(self) -> (u8, Color) {
        let (_, many, sixteen) = HUES[usize::from(self.0)];
        (many, sixteen)
    }
}
