//! What all connections share: the check of passcodes, the seats, and the means to cut a line.

use std::hash::{BuildHasher, RandomState};
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use russh::MethodKind;
use tokio::sync::{Mutex, Semaphore, watch};

use super::capacity::Capacity;
use super::credentials::{Credentials, Pass};
use super::room::Room;

/// An address's passcodes are checked in turn, and a wrong one holds up the next for this long.
const PENALTY: Duration = Duration::from_millis(250);

pub(super) struct Gate {
    pub room: Arc<Room>,
    pub credentials: Arc<Credentials>,
    pub capacity: Capacity,
    pub seats: Arc<Semaphore>,
    /// Addresses are spread over these by a hash, so that they take no memory each.
    pub(super) turnstiles: [Mutex<()>; 64],
    pub(super) hasher: RandomState,
}

/// The means to cut a connection from outside.
#[derive(Default)]
pub(super) struct Line {
    pub is_seated: AtomicBool,
    is_cut: watch::Sender<bool>,
}

impl Line {
    pub fn cut(&self) {
        self.is_cut.send_replace(true);
    }

    pub async fn until_cut(&self) {
        let _ = self.is_cut.subscribe().wait_for(|&is_cut| is_cut).await;
    }
}

impl Gate {
    pub fn seated(&self) -> usize {
        self.capacity.seats() - self.seats.available_permits()
    }

    pub fn methods(&self) -> russh::MethodSet {
        if self.credentials.takes_keys() {
            &[MethodKind::PublicKey, MethodKind::Password][..]
        } else {
            &[MethodKind::Password]
        }
        .into()
    }

    /// A right passcode waits its turn too, or a guesser would learn the answer from the delay.
    pub async fn check(&self, address: IpAddr, guess: &Pass) -> bool {
        let _turn = self.turnstiles[self.hasher.hash_one(address) as usize % self.turnstiles.len()]
            .lock()
            .await;
        let is_right = self.credentials.accepts(guess);
        if !is_right {
            tokio::time::sleep(PENALTY).await;
        }
        is_right
    }
}
