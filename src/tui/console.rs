//! Makes the keys of a Windows console like those of any terminal. It is tested on every system.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// How a console reports AltGr, with which many keyboards type `|`, `{` and `}`.
const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

/// `None` for a release, which would otherwise do the key's work a second time.
pub fn as_typed(mut key: KeyEvent) -> Option<KeyEvent> {
    if key.modifiers.contains(ALT_GR) && matches!(key.code, KeyCode::Char(_)) {
        key.modifiers -= ALT_GR;
    }
    (key.kind != KeyEventKind::Release).then_some(key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_release_is_no_key_and_alt_gr_is_no_modifier() {
        let key = |c, modifiers| KeyEvent::new(KeyCode::Char(c), modifiers);
        let release = KeyEvent {
            kind: KeyEventKind::Release,
            ..key('R', KeyModifiers::SHIFT)
        };
        let save = key('s', KeyModifiers::CONTROL);

        assert_eq!(as_typed(release), None);
        assert_eq!(
            as_typed(key('|', ALT_GR)),
            Some(key('|', KeyModifiers::NONE))
        );
        assert_eq!(as_typed(save), Some(save));
    }
}
