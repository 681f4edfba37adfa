//! Colours and glyphs. The terminal's own background and text colour are kept, and by default the
//! accents are mid-tones that read on dark and light alike. Colour is never the only signal.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use super::graphics::Graphics;
use super::hue::Hue;

/// What a piece of the screen means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Strong,
    /// Frames, captions, and what is still to come.
    Faint,
    /// Keys, the focused frame, and what belongs to the selection.
    Accent,
    Selected,
    /// What the last step was about.
    Step,
    /// What took part in the last step.
    Involved,
    Fill,
    /// Fill that the run has yet to add.
    Preview,
    Good,
    Bad,
    /// The edges of a picture, which should not outshine its names.
    Line,
    /// What the run is done with.
    Faded,
    /// From 0 to 3, how costly something is.
    Heat(u8),
    Hue(Hue),
    /// Text on a ground of this colour.
    Paint(Hue),
    /// Text on a square of a chessboard.
    Chequer {
        is_dark: bool,
    },
}

impl Ink {
    /// The same meaning without reverse video, for lines and shades.
    pub fn unreversed(self) -> Self {
        match self {
            Self::Selected => Self::Accent,
            Self::Step => Self::Involved,
            ink => ink,
        }
    }

    /// This ink, or `other` in the place of the plain one.
    pub fn or_if_plain(self, other: Self) -> Self {
        if self == Self::Plain { other } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Colours {
    None,
    Sixteen,
    Many,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    Auto,
    Dark,
    Light,
    /// For a projector: nothing is faint, and it paints its own ground, which is white with 256
    /// colours and black with 16.
    HighContrast,
    Monochrome,
}

impl Palette {
    pub const ALL: [Self; 5] = [
        Self::Auto,
        Self::Dark,
        Self::Light,
        Self::HighContrast,
        Self::Monochrome,
    ];

    pub fn name(self) -> &'static str {
        ["auto", "dark", "light", "high-contrast", "monochrome"][self as usize]
    }

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub palette: Palette,
    /// `None` leaves it to the terminal.
    graphics: Option<Graphics>,
    usual_graphics: Graphics,
    colours: Colours,
    ascii: bool,
}

impl Default for Theme {
    fn default() -> Self {
        Self {
            palette: Palette::Auto,
            graphics: None,
            usual_graphics: Graphics::Braille,
            colours: Colours::Many,
            ascii: false,
        }
    }
}

impl Theme {
    /// `variable` looks up a non-empty environment variable.
    pub fn for_environment(variable: impl Fn(&str) -> Option<String>, force_ascii: bool) -> Self {
        let term = variable("TERM").unwrap_or_default();
        // Windows names no terminal. Its consoles all have 256 colours, but the font of the old
        // one has no braille.
        let is_windows = term.is_empty() && variable("OS").as_deref() == Some("Windows_NT");
        let is_old_console = is_windows && variable("WT_SESSION").is_none();
        let has_many = is_windows
            || term.contains("256")
            || term.contains("direct")
            || variable("COLORTERM").is_some();
        let colours = if variable("NO_COLOR").is_some() {
            Colours::None
        } else if has_many {
            Colours::Many
        } else {
            Colours::Sixteen
        };
        // With no locale at all, as in a bare container, the terminal is still almost surely UTF-8.
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(variable);
        let is_utf8 =
            locale.is_none_or(|locale| locale.to_lowercase().replace('-', "").contains("utf8"));
        Self {
            palette: Palette::Auto,
            graphics: None,
            usual_graphics: if is_old_console {
                Graphics::Blocks
            } else {
                Graphics::for_terminal(&term)
            },
            colours,
            ascii: force_ascii || !is_utf8,
        }
    }

    pub fn with_graphics(self, graphics: Option<Graphics>) -> Self {
        Self { graphics, ..self }
    }

    pub fn graphics(self) -> Graphics {
        if self.ascii {
            Graphics::None
        } else {
            self.graphics.unwrap_or(self.usual_graphics)
        }
    }

    fn colours(self) -> Colours {
        if self.palette == Palette::Monochrome {
            Colours::None
        } else {
            self.colours
        }
    }

    fn chequer(self, is_dark: bool) -> Style {
        let style = Style::reset().add_modifier(Modifier::BOLD);
        match (self.colours(), is_dark) {
            (Colours::Many, _) => {
                style
                    .fg(Color::Indexed(16))
                    .bg(Color::Indexed(if is_dark { 137 } else { 223 }))
            }
            (_, true) => style,
            (_, false) => style.add_modifier(Modifier::REVERSED),
        }
    }

    pub fn style(self, ink: Ink) -> Style {
        // `many` has one of the 256 colours for each palette but monochrome, in their order.
        let (many, sixteen, modifier) = match ink {
            Ink::Plain => return Style::reset(),
            Ink::Strong => return Style::reset().add_modifier(Modifier::BOLD),
            Ink::Faint => ([244, 246, 242, 238], Color::DarkGray, Modifier::empty()),
            Ink::Accent => ([32, 75, 25, 19], Color::Cyan, Modifier::BOLD),
            Ink::Selected => (
                [32, 75, 25, 19],
                Color::Cyan,
                Modifier::BOLD | Modifier::REVERSED,
            ),
            Ink::Step => (
                [172, 214, 130, 130],
                Color::Yellow,
                Modifier::BOLD | Modifier::REVERSED,
            ),
            Ink::Involved => ([172, 214, 130, 130], Color::Yellow, Modifier::BOLD),
            Ink::Fill => ([170, 177, 127, 90], Color::Magenta, Modifier::empty()),
            Ink::Good => ([35, 78, 28, 22], Color::Green, Modifier::empty()),
            Ink::Bad => ([167, 203, 160, 124], Color::Red, Modifier::BOLD),
            Ink::Preview => ([97, 97, 140, 97], Color::DarkGray, Modifier::empty()),
            Ink::Line => ([245, 247, 241, 238], Color::Reset, Modifier::empty()),
            Ink::Faded => ([242, 239, 250, 246], Color::DarkGray, Modifier::empty()),
            Ink::Heat(0) => ([67, 67, 67, 60], Color::Blue, Modifier::empty()),
            Ink::Heat(1) => ([73, 109, 66, 30], Color::Cyan, Modifier::empty()),
            Ink::Heat(2) => ([137, 180, 137, 94], Color::Yellow, Modifier::empty()),
            Ink::Heat(_) => ([167, 203, 160, 124], Color::Red, Modifier::empty()),
            Ink::Hue(hue) => ([hue.colours().0; 4], hue.colours().1, Modifier::BOLD),
            Ink::Paint(hue) => (
                [hue.colours().0; 4],
                hue.colours().1,
                Modifier::BOLD | Modifier::REVERSED,
            ),
            Ink::Chequer { is_dark } => return self.chequer(is_dark),
        };
        let style = Style::reset().add_modifier(modifier);
        match self.colours() {
            Colours::Many => style.fg(Color::Indexed(many[self.palette as usize])),
            Colours::Sixteen => style.fg(sixteen),
            // Any colour code at all, even one that is suppressed, would cancel reverse video.
            Colours::None if matches!(ink, Ink::Faint | Ink::Faded | Ink::Preview) => {
                style.add_modifier(Modifier::DIM)
            }
            Colours::None => style,
        }
    }

    /// Prose with the signs that need two ASCII characters spelt out.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if !self.ascii || text.is_ascii() {
            return text.into();
        }
        [
            ("≤", "<="),
            ("≥", ">="),
            ("≠", "!="),
            ("→", "->"),
            ("←", "<-"),
            ("…", "..."),
        ]
        .iter()
        .fold(text.to_string(), |text, (sign, spelling)| {
            text.replace(sign, spelling)
        })
        .into()
    }

    /// Gives a finished screen its ground, if the palette has one, and in ASCII mode replaces every
    /// other glyph.
    pub fn finish(self, buffer: &mut Buffer) {
        if self.palette == Palette::HighContrast && self.colours != Colours::None {
            let (ink, ground) = if self.colours == Colours::Many {
                (Color::Indexed(16), Color::Indexed(231))
            } else {
                (Color::White, Color::Black)
            };
            for cell in &mut buffer.content {
                if matches!(cell.fg, Color::Reset | Color::DarkGray) {
                    cell.fg = ink;
                }
                if cell.bg == Color::Reset {
                    cell.bg = ground;
                }
            }
        }
        if !self.ascii {
            return;
        }
        for cell in buffer
            .content
            .iter_mut()
            .filter(|cell| !cell.symbol().is_ascii())
        {
            cell.set_char(cell.symbol().chars().next().map_or(' ', ascii_glyph));
        }
    }
}

fn ascii_glyph(glyph: char) -> char {
    match glyph {
        '─' | '–' | '−' | '↔' => '-',
        '♛' | '♕' => 'Q',
        '◐' => 'c',
        '↺' => '&',
        '≤' => '<',
        '≥' => '>',
        '━' => '=',
        '│' | '┃' | '↕' => '|',
        'χ' => 'X',
        'ψ' => 'Y',
        '╌' | '╍' | '…' => '~',
        '╎' | '╏' | '▒' => ':',
        '·' | '░' => '.',
        '●' | '✓' | '•' => '*',
        '◆' => '@',
        '○' | '□' | '∘' => 'o',
        '■' | '█' | '≠' => '#',
        '▓' | '▌' => '%',
        '▶' | '▸' | '→' => '>',
        '◀' | '←' => '<',
        '▲' | '↑' => '^',
        '▼' | '↓' | '▾' => 'v',
        '✗' | '×' => 'x',
        '∅' => '0',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '\u{2500}'..='\u{257f}' => '+',
        _ => '?',
    }
}
