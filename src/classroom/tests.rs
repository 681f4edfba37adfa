//! A class on the loopback interface, joined from within the test's own process.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use itertools::Itertools;
use russh::keys::PublicKeyOrCertificate;
use russh::{Channel, ChannelMsg, client};

use super::{Credentials, Room, Server};
use crate::engine::Instance;
use crate::methods::opening_setup;
use crate::tui::{Opened, Settings};

const PASSCODE: &str = "open-sesame";
/// Only so that a failing test ends.
const LONGEST_SILENCE: Duration = Duration::from_secs(120);

struct AnyHostKey;

impl client::Handler for AnyHostKey {
    type Error = russh::Error;

    async fn check_server_key(&mut self, _: &PublicKeyOrCertificate) -> Result<bool, Self::Error> {
        Ok(true)
    }
}

struct Client {
    _connection: client::Handle<AnyHostKey>,
    channel: Channel<client::Msg>,
    terminal: vt100::Parser,
}

impl Client {
    async fn join(server: &Server, name: &str) -> Self {
        let connecting = client::connect(Arc::default(), server.address, AnyHostKey);
        let mut connection = connecting.await.unwrap();
        let verdict = connection.authenticate_password(name, PASSCODE).await;
        assert!(verdict.unwrap().success());
        let channel = connection.channel_open_session().await.unwrap();
        channel
            .request_pty(false, "xterm", 80, 24, 0, 0, &[])
            .await
            .unwrap();
        channel.request_shell(false).await.unwrap();
        let mut client = Self {
            _connection: connection,
            channel,
            terminal: vt100::Parser::default(),
        };
        client.sees("Following").await;
        client
    }

    async fn press(&self, keys: &'static str) {
        self.channel.data_bytes(keys).await.unwrap();
    }

    /// Returns whether the session goes on.
    async fn receive(&mut self) -> bool {
        let message = tokio::time::timeout(LONGEST_SILENCE, self.channel.wait()).await;
        match message.expect("the server says something") {
            Some(ChannelMsg::Data { data }) => self.terminal.process(&data),
            Some(ChannelMsg::Close) | None => return false,
            Some(_) => {}
        }
        true
    }

    async fn sees(&mut self, text: &str) {
        while !self.terminal.screen().contents().contains(text) {
            assert!(self.receive().await, "the session ended before {text:?}");
        }
    }
}

#[test]
fn a_panic_in_one_students_thread_leaves_the_others_running() {
    let folder = tempfile::tempdir().unwrap();
    let credentials = Credentials::new(Some(PASSCODE.into()), None, &folder.path().join("host"));
    let instance = Instance::example("five-variables");
    let setup = opening_setup(&instance);
    let room = Room::new(
        Opened::Network(Arc::new(instance), setup),
        true,
        Settings::default(),
    );
    let address = ([127, 0, 0, 1], 0).into();
    let server = Server::start(address, Arc::new(credentials.unwrap()), Arc::clone(&room)).unwrap();
    let names = || {
        room.seats()
            .into_iter()
            .map(|(_, seat)| seat.name)
            .collect_vec()
    };

    tokio::runtime::Runtime::new().unwrap().block_on(async {
        let mut ada = Client::join(&server, "ada").await;
        let mut bob = Client::join(&server, "bob").await;
        assert!(ada.terminal.screen().alternate_screen());

        // A student who detaches wakes the teacher from their own thread, holding the room's lock.
        let has_panicked = AtomicBool::new(false);
        room.take_news();
        room.seat_teacher(Arc::new(move || {
            assert!(has_panicked.swap(true, Relaxed), "a planted fault");
        }));
        ada.press("d").await;
        while ada.receive().await {}
        assert!(!ada.terminal.screen().alternate_screen());

        bob.press("n").await;
        bob.sees("You are following the teacher").await;
        let _cy = Client::join(&server, "cy").await;
        assert_eq!(names(), ["bob", "cy"]);
    });
}
