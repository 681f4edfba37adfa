//! The time limit for work that cannot look at the clock itself: waiting for input, the parsers of
//! TOML and XML, and making a file's text.
//!
//! Such work has written nothing yet, so a second thread can simply end the process.

use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tdcsp::Options;

use super::error::Error;
use super::progress;

/// However little time is left, a small file may be read or written.
const GRACE: Duration = Duration::from_millis(200);

/// Does the work, unless the options' time runs out first. `doing` names it in the error.
pub fn within<T>(options: &Options, doing: &str, work: impl FnOnce() -> T) -> T {
    let (Some(started), Some(limit)) = (options.started, options.time) else {
        return work();
    };
    let left = limit.saturating_sub(started.elapsed());
    std::thread::scope(|scope| {
        let (working, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            if ended.recv_timeout(left.max(GRACE)) == Err(RecvTimeoutError::Timeout) {
                let error = Error::Limit(format!(
                    "the time limit of {} s ran out while {doing}; raise --time",
                    limit.as_secs_f64()
                ));
                progress::end();
                let _ = writeln!(std::io::stderr(), "{error}");
                std::process::exit(error.status().into());
            }
        });
        let result = work();
        drop(working);
        result
    })
}
