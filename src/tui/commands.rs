//! Every action with its name, keys and help. The keymap, the help page and the command line all
//! read this one table.
//!
//! Over a slow link an arrow key can arrive as Esc, `[` and a capital A to D, so those stay
//! unbound.

use crossterm::event::KeyCode::*;
use crossterm::event::KeyModifiers;

use super::key::Key;
use crate::view::Pane;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Step,
    Back,
    NextPhase,
    PreviousPhase,
    First,
    Last,
    Play,
    Faster,
    Slower,
    Up,
    Down,
    NextEdge,
    Find,
    Inspect,
    Close,
    MoveUp,
    MoveDown,
    ChooseOrder,
    AdoptBest,
    ShowTreewidth,
    ChooseMethod,
    NextTask,
    ByHand,
    Restrict,
    Compare,
    Complete,
    NextWidth,
    StepInto,
    Options,
    SkipIdle,
    NextRemoved,
    Undo,
    Redo,
    NextPane,
    PreviousPane,
    Focus(Pane),
    Enlarge,
    ZoomIn,
    ZoomOut,
    Fit,
    PanLeft,
    PanRight,
    PanUp,
    PanDown,
    Peak,
    Costliest,
    NextView,
    Fold,
    PageUp,
    PageDown,
    NextStop,
    PreviousStop,
    Predict,
    Challenge,
    SideBySide,
    Pseudocode,
    Glossary,
    Edit,
    New,
    Save,
    SaveAs,
    SaveStop,
    Export,
    NextTheme,
    Follow,
    Class,
    Suspend,
    CommandLine,
    Gallery,
    Help,
    Quit,
}

pub struct Command {
    pub action: Action,
    pub name: &'static str,
    pub keys: &'static [Key],
    pub help: &'static str,
}

macro_rules! commands {
    ($($action:expr, $name:literal, [$($key:expr $(=> $modifier:ident)?),*], $help:literal;)*) => {
        &[$(Command { action: $action, name: $name, keys: &[$(Key($key, KeyModifiers::NONE $(.union(KeyModifiers::$modifier))?)),*], help: $help },)*]
    };
}

pub const GROUPS: [(&str, &[Command]); 9] = [
    (
        "Step",
        commands! {
            Action::Step, "step", [Right, Char(' ')], "step forward";
            Action::Back, "back", [Left, Backspace], "step back";
            Action::NextPhase, "next-phase", [Char('n')], "next phase";
            Action::PreviousPhase, "previous-phase", [Char('p')], "previous phase";
            Action::First, "first", [Home], "first step";
            Action::Last, "last", [End], "last step";
            Action::Play, "play", [Char('a')], "play or pause";
            Action::Faster, "faster", [Char('+'), Char('=')], "play faster";
            Action::Slower, "slower", [Char('-')], "play slower";
            Action::SkipIdle, "skip", [Char('s')], "skip idle steps";
        },
    ),
    (
        "Change",
        commands! {
            Action::MoveUp, "move-up", [Char('K'), Up => SHIFT], "move the variable up";
            Action::MoveDown, "move-down", [Char('J'), Down => SHIFT], "move the variable down";
            Action::ChooseOrder, "order", [Char('o')], "choose an ordering";
            Action::AdoptBest, "best", [Char('b')], "take the best ordering";
            Action::ChooseMethod, "method", [Char('m')], "choose a method";
            Action::NextTask, "task", [Char('t')], "solve, count, query, …";
            Action::ByHand, "hand", [Char('h')], "choose by hand; a hint";
            Action::Restrict, "restrict", [Char('x')], "fix, forbid or retract";
            Action::Compare, "compare", [Char('y')], "compare the methods";
            Action::Complete, "complete", [Char('c')], "settle the verdict";
            Action::NextWidth, "next-width", [Char('w')], "next width, k, labeling";
            Action::Undo, "undo", [Char('u')], "undo";
            Action::Redo, "redo", [Char('r') => CONTROL], "redo";
        },
    ),
    (
        "Select",
        commands! {
            Action::Up, "up", [Up, Char('k')], "select the one above";
            Action::Down, "down", [Down, Char('j')], "select the one below";
            Action::NextEdge, "edge", [Char('e')], "next edge, or separator";
            Action::NextRemoved, "removed", [Char('r')], "each thing it has lost";
            Action::Find, "find", [Char('/')], "find a variable";
            Action::Inspect, "inspect", [Enter], "inspect: why is it so?";
            Action::Close, "close", [Esc], "close, stop or deselect";
        },
    ),
    (
        "Look",
        commands! {
            Action::NextPane, "next-pane", [Tab], "focus the next pane";
            Action::PreviousPane, "previous-pane", [BackTab], "focus the previous pane";
            Action::Focus(Pane::Network), "network", [Char('1')], "focus Network";
            Action::Focus(Pane::Constraints), "constraints", [Char('2')], "focus Constraints";
            Action::Focus(Pane::Ordering), "ordering", [Char('3')], "focus Ordering";
            Action::Focus(Pane::Tree), "tree", [Char('4')], "focus Tree";
            Action::Enlarge, "zoom", [Char('z')], "give the pane the screen";
            Action::NextView, "view", [Char('v')], "the pane's next view";
            Action::ShowTreewidth, "treewidth", [Char('T')], "bounds on the treewidth";
            Action::Fold, "fold", [Char('f')], "fold or unfold a subtree";
            Action::PageUp, "page-up", [PageUp], "scroll up";
            Action::PageDown, "page-down", [PageDown], "scroll down";
        },
    ),
    (
        "Learn",
        commands! {
            Action::NextStop, "next-stop", [Char('.')], "the lesson's next stop";
            Action::PreviousStop, "previous-stop", [Char(',')], "the previous stop";
            Action::Predict, "predict", [Char('P')], "predict each step";
            Action::Challenge, "challenge", [Char('!')], "reach the treewidth";
            Action::SideBySide, "side-by-side", [Char('|')], "compare two orderings";
            Action::Pseudocode, "pseudocode", [Char('l')], "the method's pseudocode";
            Action::Follow, "follow", [Char('d')], "in class: detach, rejoin";
            Action::Class, "class", [Char('R')], "teaching: who is there";
            Action::Glossary, "glossary", [Char('G')], "the glossary";
        },
    ),
    (
        "Files",
        commands! {
            Action::Edit, "edit", [Char('i')], "edit the network";
            Action::New, "new", [Char('N')], "start an empty network";
            Action::Save, "save", [Char('s') => CONTROL], "save, with the ordering";
            Action::SaveAs, "save-as", [Char('S')], "save under a new name";
            Action::Export, "export", [Char('E')], "a figure or a handout";
            Action::SaveStop, "save-stop", [Char('L')], "add the view to a lesson";
        },
    ),
    (
        "Program",
        commands! {
            Action::CommandLine, "commands", [Char(':')], "run a command by name";
            Action::Gallery, "gallery", [Char('g')], "lessons and examples";
            Action::NextTheme, "theme", [], "the next theme";
            Action::Help, "help", [Char('?'), F(1)], "this help";
            Action::Suspend, "suspend", [Char('z') => CONTROL], "suspend";
            Action::Quit, "quit", [Char('q'), Char('c') => CONTROL], "quit";
        },
    ),
    (
        "Large networks",
        commands! {
            Action::ZoomIn, "zoom-in", [Char('>')], "zoom into the picture";
            Action::ZoomOut, "zoom-out", [Char('<')], "zoom out";
            Action::Fit, "fit", [Char('0')], "fit all of it";
            Action::PanLeft, "pan-left", [Char('{'), Left => CONTROL], "pan left";
            Action::PanRight, "pan-right", [Char('}'), Right => CONTROL], "pan right";
            Action::PanUp, "pan-up", [Char('('), Up => CONTROL], "pan up";
            Action::PanDown, "pan-down", [Char(')'), Down => CONTROL], "pan down";
            Action::Peak, "peak", [Char('^')], "the widest variable";
            Action::Costliest, "costliest", [Char('$')], "the costliest cluster";
        },
    ),
    (
        "Search",
        commands! {
            Action::Options, "options", [Char('O')], "propagation and choices";
            Action::StepInto, "step-into", [Char('I')], "step into this step";
        },
    ),
];

/// The groups from this index on came later than the rest, so a settings file may already use their
/// keys for something else. The file then wins, and that is no error.
const FIRST_YIELDING_GROUP: usize = 7;

pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, commands)| commands.iter())
}

/// In any letter case.
pub fn named(name: &str) -> Option<&'static Command> {
    all().find(|command| command.name.eq_ignore_ascii_case(name))
}

impl Action {
    /// Whether it neither runs an algorithm nor shows what one would find.
    pub fn suits_homework(self) -> bool {
        use Action::*;
        matches!(
            self,
            Up | Down
                | NextEdge
                | Find
                | Close
                | MoveUp
                | MoveDown
                | Undo
                | Redo
                | NextPane
                | PreviousPane
                | Focus(_)
                | Enlarge
                | ZoomIn
                | ZoomOut
                | Fit
                | PanLeft
                | PanRight
                | PanUp
                | PanDown
                | PageUp
                | PageDown
                | NextStop
                | PreviousStop
                | Glossary
                | Gallery
        )
    }

    /// Whether its default keys give way to a user's own bindings.
    pub fn yields_its_keys(self) -> bool {
        GROUPS[FIRST_YIELDING_GROUP..]
            .iter()
            .flat_map(|(_, commands)| *commands)
            .any(|command| command.action == self)
    }

    fn command(self) -> Option<&'static Command> {
        all().find(|command| command.action == self)
    }

    pub fn name(self) -> &'static str {
        self.command().map_or("", |command| command.name)
    }

    pub fn help(self) -> &'static str {
        self.command().map_or("", |command| command.help)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn no_key_or_name_is_used_twice_and_arrow_fragments_are_free() {
        assert!(
            all()
                .flat_map(|command| command.keys)
                .map(Key::to_string)
                .all_unique()
        );
        assert!(all().map(|command| command.name).all_unique());
        assert!(
            all()
                .flat_map(|command| command.keys)
                .all(|key| key.to_string().parse() == Ok(*key))
        );
        assert!(all().all(
            |command| matches!(command.action, Action::Close | Action::Quit)
                || !command.keys.iter().any(|key| key.is_reserved())
        ));
    }
}
