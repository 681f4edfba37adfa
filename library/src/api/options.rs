use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::choices::{Labeling, Method, Order, Pick, Propagate, Task, ValueOrder};
use super::progress::{Listener, Progress};
use crate::base::Limits;

/// How to go about a task. Start from the default, and set what you need. Most fields are the
/// command line's options of the same name. A call ignores those that have no bearing on it.
///
/// ```
/// use tdcsp::{ErrorKind, Method, Network, Options};
///
/// let mut options = Options::default();
/// options.method = Some(Method::TreeClustering);
/// options.memory = 100;
/// let error = Network::open("queens")?.count(&options).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit);
/// # Ok::<(), tdcsp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Default: the file's ordering, or else a good one.
    pub order: Option<Order>,
    /// Default: the one that other options call for, or else the task's own, which for an answer
    /// is [`Method::Auto`].
    pub method: Option<Method>,
    /// What a run that is traced or compared sets out to do.
    pub task: Option<Task>,
    /// Asks about these variables alone. Counting then counts their different assignments,
    /// optimising sums the others out (marginal MAP), and a query gives their joint distribution.
    pub focus: Vec<String>,
    /// Counts or optimises only the Kth of N shares of the solutions, as `(K, N)` with K from 1.
    /// The shares make up the whole only if all their other options agree, the memory too.
    pub part: Option<(u64, u64)>,
    /// Also works out what takes longer: a decomposition's covers, a cutset's trade-offs, and in a
    /// query the number of weighted solutions.
    pub details: bool,

    /// Give up after this long. Default: never.
    pub time: Option<Duration>,
    /// When that time began, so that several calls can share it. Default: each has its own.
    pub started: Option<Instant>,
    /// The most bytes for tables. Default: 2 GiB.
    pub memory: u64,
    /// The most threads to work with, up to 1,024. Default: one for each core.
    pub threads: Option<NonZeroUsize>,
    /// For the searches for orderings and cutsets.
    pub seed: u64,
    /// Setting this flag, from any thread, soon ends the task with
    /// [`ErrorKind::Cancelled`](super::ErrorKind::Cancelled).
    pub cancel: Option<Arc<AtomicBool>>,
    pub(super) listener: Option<Listener>,

    /// The induced width that a cutset or a relaxation should leave, or the k of a k-tree. For
    /// an answer, it calls for [`Method::Cutset`]. Default: 1.
    pub width: Option<usize>,
    /// Lets [`Method::Auto`] simplify the network first. Default: true.
    pub simplify: bool,
    /// Lets a bucket use every constraint that lies inside it, which a textbook does not. False
    /// calls for [`Method::AdaptiveConsistency`]. Default: true.
    pub tightening: bool,
    /// For a search. This and the next two call for [`Method::Backtracking`].
    pub propagate: Option<Propagate>,
    /// For a search.
    pub pick: Option<Pick>,
    /// For a search.
    pub values: Option<ValueOrder>,
    /// The most variables in a mini-bucket. It calls for [`Method::MiniBucket`].
    pub i_bound: Option<NonZeroUsize>,
    /// The first arcs that arc consistency revises, in this order.
    pub arcs: Vec<[String; 2]>,
    /// Gives a step to each pruning of a search, and each message under a cutset's assignment.
    pub step_into: bool,
    /// Has tree extraction settle whether an exact tree exists, which can take exponential time.
    pub complete: bool,
    /// For tree extraction from a table.
    pub labeling: Option<Labeling>,
    /// Edges that the tree of [`Method::TreeExtraction`] must have.
    pub tree: Vec<[String; 2]>,
}

impl Options {
    /// Has `listen` told how the work is getting on, about ten times a second. It is called on the
    /// working threads, one at a time.
    pub fn on_progress(&mut self, listen: impl Fn(&Progress) + Send + Sync + 'static) {
        self.listener = Some(Listener(Arc::new(listen)));
    }
}

impl Default for Options {
    fn default() -> Self {
        let Limits { memory, time } = Limits::default();
        Self {
            order: None,
            method: None,
            task: None,
            focus: Vec::new(),
            part: None,
            details: false,
            time,
            started: None,
            memory,
            threads: None,
            seed: 0,
            cancel: None,
            listener: None,
            width: None,
            simplify: true,
            tightening: true,
            propagate: None,
            pick: None,
            values: None,
            i_bound: None,
            arcs: Vec::new(),
            step_into: false,
            complete: false,
            labeling: None,
            tree: Vec::new(),
        }
    }
}
