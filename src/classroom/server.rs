//! Accepts connections, and keeps their number and their time before logging in within bounds.

use std::collections::VecDeque;
use std::hash::RandomState;
use std::io;
use std::net::{SocketAddr, TcpListener};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use russh::server::Config;
use tokio::runtime::Runtime;
use tokio::sync::{Mutex, Semaphore};

use super::connection::Connection;
use super::gate::{Gate, Line};
use super::{Capacity, Credentials, Room};
use crate::base::threads;

/// From connecting to having a screen, which includes typing the passcode.
const HANDSHAKE_TIME: Duration = Duration::from_secs(90);

/// The longest that the end of a class waits for its students.
const CLOSING_TIME: Duration = Duration::from_secs(5);

/// The pause after a failure to accept a connection.
const RETRY_TIME: Duration = Duration::from_millis(250);

/// How long a socket stays open after its session has ended, to relay the last bytes.
const LINGER_TIME: Duration = Duration::from_millis(250);

/// The bytes that may wait between a socket and its session, each way.
const RELAY_BYTES: usize = 1 << 12;

pub struct Server {
    pub address: SocketAddr,
    pub capacity: Capacity,
    runtime: Option<Runtime>,
    gate: Arc<Gate>,
}

impl Server {
    pub fn start(
        address: SocketAddr,
        credentials: Arc<Credentials>,
        room: Arc<Room>,
    ) -> io::Result<Self> {
        let capacity = Capacity::claim();
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        let runtime = tokio::runtime::Builder::new_multi_thread()
            .worker_threads(2)
            .thread_name(threads::EXPENDABLE)
            .enable_all()
            .build()?;
        let seats = Arc::new(Semaphore::new(capacity.seats()));
        let gate = Arc::new(Gate {
            room,
            credentials,
            capacity,
            seats,
            turnstiles: std::array::from_fn(|_| Mutex::new(())),
            hasher: RandomState::new(),
        });
        let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
        runtime.spawn(accept(listener, Arc::clone(&gate)));
        Ok(Self {
            address,
            capacity,
            runtime: Some(runtime),
            gate,
        })
    }
}

impl Drop for Server {
    /// Waits for the students' terminals to be put back in order.
    fn drop(&mut self) {
        self.gate.room.dismiss();
        let started = Instant::now();
        while self.gate.seated() > 0 && started.elapsed() < CLOSING_TIME {
            std::thread::sleep(Duration::from_millis(10));
        }
        if let Some(runtime) = self.runtime.take() {
            runtime.shutdown_background();
        }
    }
}

async fn accept(listener: tokio::net::TcpListener, gate: Arc<Gate>) {
    let config = Arc::new(Config {
        keys: vec![gate.credentials.host_key.clone()],
        methods: gate.methods(),
        max_auth_attempts: 10,
        // The gate has a delay of its own, for passcodes alone.
        auth_rejection_time: Duration::ZERO,
        inactivity_timeout: None,
        keepalive_interval: Some(Duration::from_secs(15)),
        keepalive_max: 3,
        window_size: 1 << 16,
        ..Config::default()
    });
    let mut waiting: VecDeque<Weak<Line>> = VecDeque::new();
    loop {
        let Ok((mut socket, peer)) = listener.accept().await else {
            // Most likely out of file descriptors, until someone leaves.
            tokio::time::sleep(RETRY_TIME).await;
            continue;
        };
        let _ = socket.set_nodelay(true);
        let line = Arc::new(Line::default());

        waiting.retain(|line| {
            line.upgrade()
                .is_some_and(|line| !line.is_seated.load(Relaxed))
        });
        waiting.push_back(Arc::downgrade(&line));
        let most_waiting = gate.capacity.most_waiting(gate.seated());
        let surplus = waiting.len().saturating_sub(most_waiting);
        waiting
            .drain(..surplus)
            .filter_map(|oldest| oldest.upgrade())
            .for_each(|oldest| oldest.cut());

        let config = Arc::clone(&config);
        let connection = Connection::new(Arc::clone(&gate), Arc::clone(&line), peer.ip());
        // The session runs in a task of russh's own. The socket stays here, so that it can be closed
        // whatever that task is waiting for.
        tokio::spawn(async move {
            let (mut near, far) = tokio::io::duplex(RELAY_BYTES);
            let relay = tokio::io::copy_bidirectional(&mut socket, &mut near);
            let session = async {
                let _ = async {
                    russh::server::run_stream(config, far, connection)
                        .await?
                        .await
                }
                .await;
                tokio::time::sleep(LINGER_TIME).await;
            };
            let too_slow = async {
                tokio::time::sleep(HANDSHAKE_TIME).await;
                if line.is_seated.load(Relaxed) {
                    std::future::pending::<()>().await;
                }
            };
            tokio::select! {
                _ = relay => {},
                () = session => {},
                () = too_slow => {},
                () = line.until_cut() => {},
            }
            line.cut();
        });
    }
}
