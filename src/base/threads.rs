//! Threads with room for joins, which recurse once for each variable of a cluster.

use std::thread::{Builder, JoinHandle};

pub fn builder() -> Builder {
    Builder::new().stack_size(256 << 20)
}

pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> JoinHandle<T> {
    builder().spawn(work).expect("the system allows another thread")
}

/// Lets other threads go first, from now on and in all that this one starts. Niceness runs from 0 to 19.
pub fn give_way(niceness: i32) {
    // Elsewhere a priority belongs to the whole process. Being refused only costs some latency.
    #[cfg(target_os = "linux")]
    let _ = rustix::process::setpriority_process(Some(rustix::thread::gettid()), niceness);
    #[cfg(not(target_os = "linux"))]
    let _ = niceness;
}
