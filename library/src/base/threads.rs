//! Threads with large stacks, since a join recurses once for each variable of a cluster.

use std::thread::{Builder, JoinHandle};

/// The name of the threads that work for one remote user. A panic in one of them disconnects that
/// user, and leaves the program running.
pub const EXPENDABLE: &str = "student";

pub fn is_expendable() -> bool {
    std::thread::current().name() == Some(EXPENDABLE)
}

const LARGE_STACK: usize = 256 << 20;

/// A builder with a large stack. Threads started by an expendable thread are expendable too.
pub fn builder() -> Builder {
    let builder = Builder::new().stack_size(LARGE_STACK);
    if is_expendable() {
        builder.name(EXPENDABLE.into())
    } else {
        builder
    }
}

pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> JoinHandle<T> {
    builder()
        .spawn(work)
        .expect("the system allows another thread")
}

/// Does the work on a thread with a large stack, which may be this one, and waits for it.
pub fn run<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if stacker::remaining_stack().is_some_and(|left| left > LARGE_STACK / 2) {
        return work();
    }
    std::thread::scope(|scope| {
        builder()
            .spawn_scoped(scope, work)
            .expect("the system allows another thread")
            .join()
    })
    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Goes one level deeper in a recursion that may be as deep as the network is large, so the stack
/// grows when it runs low.
pub fn deeper<T>(work: impl FnOnce() -> T) -> T {
    /// Far more than one level takes. With less than this left, the stack grows.
    const STACK_NEEDED: usize = 128 << 10;
    /// By so much at a time.
    const STACK_ADDED: usize = 4 << 20;
    stacker::maybe_grow(STACK_NEEDED, STACK_ADDED, work)
}

/// Works on each item on a thread of its own. This thread takes the first.
pub fn for_each_at_once<T: Send, E: Send>(
    mut items: impl Iterator<Item = T>,
    work: impl Fn(T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (first, work) = (items.next(), &work);
    std::thread::scope(|scope| {
        let others: Vec<_> = items.map(|item| scope.spawn(move || work(item))).collect();
        let joined = others.into_iter().map(|other| {
            other
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        first.map(work).into_iter().chain(joined).collect()
    })
}

/// Lowers the priority of this thread, and of those that it starts. Niceness runs from 0 to 19.
pub fn give_way(niceness: i32) {
    // Elsewhere a priority belongs to the whole process. Being refused only costs some latency.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::setpriority_process(Some(rustix::thread::gettid()), niceness);
    #[cfg(not(target_os = "linux"))]
    let _ = niceness;
}
