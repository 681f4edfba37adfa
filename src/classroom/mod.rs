//! A class over SSH: the same explorer on other byte streams.
//!
//! The teacher's screen is published as a [`snapshot::Snapshot`], which each student's thread draws
//! at its own size. A student who detaches gets an app that was never given [`crate::tui::Files`].

mod capacity;
mod connection;
mod credentials;
mod gate;
mod outlet;
mod room;
mod server;
mod snapshot;
mod student;
mod teacher;
#[cfg(test)]
mod tests;

pub use capacity::Capacity;
pub use credentials::Credentials;
pub use room::Room;
pub use server::Server;
pub use teacher::Teacher;
