//! How many connections the system lets the server hold. Each takes one open file.

const MOST_STUDENTS: usize = 250;

/// When more than so many have yet to log in, the one that has taken longest is dropped. Refusing
/// the newest would let a few idle connections lock a class out.
const MOST_WAITING: usize = 128;

/// Even a full class has room at the door, to tell the next student that it is full.
const FEWEST_WAITING: usize = 8;

/// For the terminal, the runtime, the file that is watched, and whatever the teacher saves.
const OWN_FILES: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capacity {
    connections: usize,
}

impl Capacity {
    /// Raises the limit on open files as far as the class needs, or the system allows.
    pub fn claim() -> Self {
        let wanted = MOST_STUDENTS + MOST_WAITING + OWN_FILES;
        Self {
            connections: raise_open_files(wanted).saturating_sub(OWN_FILES),
        }
    }

    pub fn seats(self) -> usize {
        self.connections
            .saturating_sub(FEWEST_WAITING)
            .clamp(1, MOST_STUDENTS)
    }

    /// Whether the system's limit, and not ours, sets the number of seats.
    pub fn is_cut_short(self) -> bool {
        self.seats() < MOST_STUDENTS
    }

    pub(super) fn most_waiting(self, seated: usize) -> usize {
        self.connections
            .saturating_sub(seated)
            .clamp(1, MOST_WAITING)
    }
}

/// Returns the limit that then holds.
#[cfg(unix)]
fn raise_open_files(wanted: usize) -> usize {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

    let (old, wanted) = (getrlimit(Resource::Nofile), wanted as u64);
    if old.current.is_some_and(|soft| soft < wanted) {
        let current = Some(old.maximum.map_or(wanted, |hard| hard.min(wanted)));
        let _ = setrlimit(Resource::Nofile, Rlimit { current, ..old });
    }
    getrlimit(Resource::Nofile)
        .current
        .map_or(wanted, |soft| soft.min(wanted)) as usize
}

#[cfg(not(unix))]
fn raise_open_files(wanted: usize) -> usize {
    wanted
}
