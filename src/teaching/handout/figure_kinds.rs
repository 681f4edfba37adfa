//! What a figure can show, and the formats that it can be written in.

use crate::formats::figure::Figure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureView {
    Network,
    Dual,
    Induced,
    Tree,
    Search,
}

impl FigureView {
    pub const ALL: [Self; 5] = [
        Self::Network,
        Self::Dual,
        Self::Induced,
        Self::Tree,
        Self::Search,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Dual => "dual",
            Self::Induced => "induced",
            Self::Tree => "tree",
            Self::Search => "search",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Network => "The network",
            Self::Dual => "The dual graph",
            Self::Induced => "The ordering, with the last on top",
            Self::Tree => "The tree",
            Self::Search => "The search tree",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureFormat {
    Dot,
    Svg,
    Tikz,
}

impl FigureFormat {
    pub const ALL: [Self; 3] = [Self::Svg, Self::Tikz, Self::Dot];

    pub fn name(self) -> &'static str {
        match self {
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Tikz => "tikz",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Dot | Self::Svg => self.name(),
            Self::Tikz => "tex",
        }
    }

    pub(super) fn write(self, figure: &Figure) -> String {
        match self {
            Self::Dot => figure.dot(),
            Self::Svg => figure.svg(),
            Self::Tikz => figure.tikz(),
        }
    }
}
