//! How fine a line the terminal can draw, and the bars that follow from that.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Graphics {
    /// Eight dots to a cell.
    Braille,
    /// Upper and lower half blocks, which nearly every font has.
    Blocks,
    /// Ordinary characters, chosen by the line's slope.
    None,
}

impl Graphics {
    /// What a user can ask for. `None` leaves it to the terminal's name.
    pub const CHOICES: [Option<Self>; 4] = [
        None,
        Some(Self::Braille),
        Some(Self::Blocks),
        Some(Self::None),
    ];

    pub fn name(choice: Option<Self>) -> &'static str {
        match choice {
            None => "auto",
            Some(Self::Braille) => "braille",
            Some(Self::Blocks) => "blocks",
            Some(Self::None) => "none",
        }
    }

    /// The fonts of the Linux and BSD consoles have no braille.
    pub fn for_terminal(name: &str) -> Self {
        let is_console = ["linux", "cons", "vt"]
            .iter()
            .any(|prefix| name.starts_with(prefix));
        // VTE is the library of several desktop terminals, and no old DEC one.
        if is_console && !name.starts_with("vte") {
            Self::None
        } else {
            Self::Braille
        }
    }

    /// A bar that is `cells` long, as nearly as the glyphs allow. Only 0 gives no bar at all.
    pub fn bar(self, cells: f64) -> String {
        let parts: &[&str] = match self {
            Self::Braille => &["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"],
            Self::Blocks => &["", "▌"],
            Self::None => &[""],
        };
        let length = ((cells * parts.len() as f64).round() as usize).max(usize::from(cells > 0.0));
        "█".repeat(length / parts.len()) + parts[length % parts.len()]
    }
}
