//! A line on standard error, if that is a terminal, while work lasts; and Ctrl+C as a way to stop.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::base::text::shortened;
use crate::base::{Monitor, Progress, Stop};
use crate::tui::terminal;

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);

/// There is one standard error, however many budgets and threads report to it.
static LINE: Mutex<Line> = Mutex::new(Line {
    started: None,
    shown_at: None,
    has_ended: false,
    standing: None,
});

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

struct Line {
    started: Option<Instant>,
    shown_at: Option<Instant>,
    has_ended: bool,
    /// The bounds so far, in words.
    standing: Option<String>,
}

struct Ticker {
    is_shown: bool,
}

fn can_erase() -> bool {
    static CAN_ERASE: LazyLock<bool> =
        LazyLock::new(|| io::stderr().is_terminal() && terminal::understands_escapes());
    *CAN_ERASE
}

/// From now on Ctrl+C cancels the work, and only a second one ends the process.
pub fn catch_interrupt() {
    // If this fails, the first one ends it.
    let _ = flag::register_conditional_default(SIGINT, Arc::clone(&INTERRUPTED))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&INTERRUPTED)));
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// Sets what the line says of the bounds.
pub fn stand(standing: impl FnOnce() -> Option<String>) {
    if can_erase() {
        LINE.lock().unwrap_or_else(PoisonError::into_inner).standing = standing();
    }
}

pub fn monitor() -> Option<Arc<dyn Monitor>> {
    LINE.lock()
        .unwrap_or_else(PoisonError::into_inner)
        .started
        .get_or_insert_with(Instant::now);
    Some(Arc::new(Ticker {
        is_shown: can_erase(),
    }))
}

/// Wipes the line for good, to make way for a result or an error.
pub fn end() {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    line.has_ended = true;
    if line.shown_at.take().is_some() {
        show("");
    }
}

/// The cursor goes back to the start, so whatever comes next writes over it.
fn show(text: &str) {
    let _ = io::stderr().write_all(format!("\r{text}\x1b[K\r").as_bytes());
}

impl Monitor for Ticker {
    fn poll(&self, progress: Progress) -> Result<(), Stop> {
        if is_interrupted() {
            return Err(Stop::Cancelled);
        } else if !self.is_shown {
            return Ok(());
        }
        let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
        let elapsed = line
            .started
            .map(|started| started.elapsed())
            .unwrap_or_default();
        if !line.has_ended
            && elapsed >= QUIET_AT_FIRST
            && line.shown_at.is_none_or(|then| then.elapsed() >= INTERVAL)
        {
            let place = progress
                .cluster
                .map(|id| format!(", on cluster {}", id.0 + 1))
                .unwrap_or_default();
            let share = progress
                .share
                .map(|share| format!(", {:.0}% through it", (share * 100.0).floor()))
                .unwrap_or_default();
            let seconds = elapsed.as_secs();
            show(&match &line.standing {
                // A line that wrapped could not be written over.
                Some(standing) => shortened(&format!("Working for {seconds} s: {standing}."), 79),
                None => format!("Working for {seconds} s{place}{share}. Ctrl+C stops."),
            });
            line.shown_at = Some(Instant::now());
        }
        Ok(())
    }
}
