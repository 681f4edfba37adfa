//! A line on standard error, if that is a terminal, while work lasts; and Ctrl+C as a way to stop.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::flag;
use tdcsp::{Options, Progress};

use crate::base::text::shortened;
use crate::tui::terminal;

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);

/// There is one standard error, however many threads report to it.
static LINE: Mutex<Line> = Mutex::new(Line::Blank);

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

#[derive(PartialEq, Eq)]
enum Line {
    Blank,
    Shown,
    Ended,
}

/// Has work under these options show its progress, and stop once an interrupt is caught.
pub fn attach(options: &mut Options) {
    options.cancel = Some(Arc::clone(&INTERRUPTED));
    if io::stderr().is_terminal() && terminal::understands_escapes() {
        let started = Instant::now();
        options.on_progress(move |progress| tell(progress, started.elapsed()));
    }
}

/// From now on Ctrl+C cancels the work, and only a second one ends the process.
pub fn catch_interrupt() {
    // If this fails, the first one ends it.
    let _ = flag::register_conditional_default(SIGINT, Arc::clone(&INTERRUPTED))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&INTERRUPTED)));
}

/// Wipes the line for good, to make way for a result or an error.
pub fn end() {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if std::mem::replace(&mut *line, Line::Ended) == Line::Shown {
        show("");
    }
}

fn tell(progress: &Progress, elapsed: Duration) {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if *line != Line::Ended && elapsed >= QUIET_AT_FIRST {
        *line = Line::Shown;
        show(&sentence(progress, elapsed.as_secs()));
    }
}

fn sentence(progress: &Progress, seconds: u64) -> String {
    if let Some(bounds) = &progress.bounds {
        // A line that wrapped could not be written over.
        return shortened(&format!("Working for {seconds} s: {bounds}."), 79);
    }
    let place = progress
        .cluster
        .map(|index| format!(", on cluster {}", index + 1));
    let share = progress
        .share
        .map(|share| format!(", {:.0}% through it", (share * 100.0).floor()));
    let (place, share) = (place.unwrap_or_default(), share.unwrap_or_default());
    format!("Working for {seconds} s{place}{share}. Ctrl+C stops.")
}

/// The cursor goes back to the start, so whatever comes next writes over it.
fn show(text: &str) {
    let _ = io::stderr().write_all(format!("\r{text}\x1b[K\r").as_bytes());
}
