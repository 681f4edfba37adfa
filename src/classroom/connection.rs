//! One SSH connection. It may log in, and open one session with a terminal. Whatever else the
//! protocol offers is refused: explicitly here, or by russh for channels and forwarding.

use std::io;
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, SyncSender};
use std::time::Instant;

use russh::server::{
    Auth, ChannelOpenHandle, Handler, Msg, PublicKeyOffer, Session, VerifiedPublicKey,
};
use russh::{Channel, ChannelId, ChannelWriteHalf, Pty};

use super::credentials::Pass;
use super::gate::{Gate, Line};
use super::outlet::{self, FAREWELL_TIME};
use super::student::Student;
use crate::base::text::printable;
use crate::base::threads;
use crate::engine::Waker;
use crate::tui::driver::{Driver, Message};
use crate::tui::{Settings, Theme};

const LONGEST_NAME: usize = 32;
/// A larger terminal is drawn on as if it had this size.
const MOST_COLUMNS: u32 = 300;
const MOST_ROWS: u32 = 100;
/// Input beyond this many bytes a second is dropped, once the burst is used up.
const INPUT_RATE: f64 = 2048.0;
const INPUT_BURST: f64 = 4.0 * INPUT_RATE;
/// Messages that may wait for a student's thread.
const INBOX: usize = 256;
/// What a client may say about its terminal.
const VARIABLES: [&str; 5] = ["LANG", "LC_ALL", "LC_CTYPE", "NO_COLOR", "COLORTERM"];

pub(super) struct Connection {
    gate: Arc<Gate>,
    line: Arc<Line>,
    address: IpAddr,
    name: String,
    /// Once the student has logged in.
    pass: Option<Pass>,
    /// From when the session is opened until its explorer starts.
    channel: Option<ChannelWriteHalf<Msg>>,
    has_opened: bool,
    size: Option<(u16, u16)>,
    variables: Vec<(&'static str, String)>,
    /// To the student's thread, which takes [`Message::Outside`] as the order to end.
    inbox: Option<SyncSender<Message<()>>>,
    allowance: Allowance,
}

/// How much input a student may still send. It grows back with time.
struct Allowance {
    bytes: f64,
    as_of: Instant,
}

impl Allowance {
    fn full() -> Self {
        Self {
            bytes: INPUT_BURST,
            as_of: Instant::now(),
        }
    }

    /// Takes so many bytes if they are there, and returns whether they were.
    fn take(&mut self, bytes: usize) -> bool {
        let earned = self.as_of.elapsed().as_secs_f64() * INPUT_RATE;
        self.bytes = (self.bytes + earned).min(INPUT_BURST);
        self.as_of = Instant::now();

        let is_enough = self.bytes >= bytes as f64;
        if is_enough {
            self.bytes -= bytes as f64;
        }
        is_enough
    }
}

fn capped_size(columns: u32, rows: u32) -> (u16, u16) {
    (columns.min(MOST_COLUMNS) as u16, rows.min(MOST_ROWS) as u16)
}

impl Connection {
    pub fn new(gate: Arc<Gate>, line: Arc<Line>, address: IpAddr) -> Self {
        Self {
            gate,
            line,
            address,
            name: String::new(),
            pass: None,
            channel: None,
            has_opened: false,
            size: None,
            variables: Vec::new(),
            inbox: None,
            allowance: Allowance::full(),
        }
    }

    fn verdict(&mut self, user: &str, is_admitted: bool) -> Auth {
        self.name = printable(&user.chars().take(LONGEST_NAME).collect::<String>()).into();
        if is_admitted {
            Auth::Accept
        } else {
            Auth::Reject {
                proceed_with_methods: Some(self.gate.methods()),
                partial_success: false,
            }
        }
    }

    fn note_variable(&mut self, name: &'static str, value: &str) {
        self.variables.retain(|(other, _)| *other != name);
        self.variables
            .extend((!value.is_empty()).then(|| (name, value.chars().take(64).collect())));
    }

    /// Hands input to the student's thread, unless its `cost` in bytes is more than is allowed.
    fn post(&mut self, message: Message<()>, cost: usize) {
        if self.allowance.take(cost)
            && let Some(inbox) = &self.inbox
        {
            let _ = inbox.try_send(message);
        }
    }

    /// Starts the student's thread, and a task that carries its frames. An error is for the student
    /// to read.
    fn seat(
        &mut self,
        channel: ChannelWriteHalf<Msg>,
    ) -> Result<(), (ChannelWriteHalf<Msg>, &'static str)> {
        let variable = |name: &str| {
            self.variables
                .iter()
                .find(|(other, _)| *other == name)
                .map(|(_, value)| value.clone())
        };
        let is_dumb = variable("TERM").as_deref() == Some("dumb");
        let (Some(size), false) = (self.size, is_dumb) else {
            return Err((
                channel,
                "The explorer needs a full-screen terminal: use `ssh -t`.\r\n",
            ));
        };
        // Someone who has been removed may have kept a second connection in hand.
        let Some(pass) = self
            .pass
            .clone()
            .filter(|pass| self.gate.credentials.accepts(pass))
        else {
            return Err((
                channel,
                "The passcode has changed. Ask the teacher for the new one.\r\n",
            ));
        };
        let Ok(permit) = Arc::clone(&self.gate.seats).try_acquire_owned() else {
            return Err((channel, "The class is full.\r\n"));
        };
        let settings = Settings {
            theme: Theme::for_environment(variable, false),
            ..self.gate.room.settings.clone()
        };

        let (inbox, messages) = mpsc::sync_channel::<Message<()>>(INBOX);
        let (frames, outbox) = tokio::sync::mpsc::channel::<Vec<u8>>(1);
        let waking = inbox.clone();
        let wake: Waker = Arc::new(move || drop(waking.try_send(Message::Wake)));
        let eject = ejector(inbox.clone(), Arc::clone(&self.line));
        let ticket = self
            .gate
            .room
            .join(self.name.clone(), pass, wake.clone(), eject);
        let explore = move || {
            let send = &mut |bytes: &[u8]| {
                frames
                    .blocking_send(bytes.to_vec())
                    .map_err(|_| io::ErrorKind::BrokenPipe.into())
            };
            let _ =
                Driver::new(size).run(&mut Student::new(ticket, settings, wake), &messages, send);
        };
        if threads::builder()
            .name(threads::EXPENDABLE.into())
            .spawn(explore)
            .is_err()
        {
            return Err((channel, "The server is out of threads.\r\n"));
        }

        let line = Arc::clone(&self.line);
        tokio::spawn(async move {
            // The seat is taken until the last bytes have gone.
            let _permit = permit;
            outlet::carry_frames(channel, outbox, line).await;
        });
        self.inbox = Some(inbox);
        self.line.is_seated.store(true, Relaxed);
        Ok(())
    }
}

/// The means to send a student away, from any thread. It asks their thread to end, and soon cuts
/// the line whether that has or not.
fn ejector(inbox: SyncSender<Message<()>>, line: Arc<Line>) -> Waker {
    let runtime = tokio::runtime::Handle::current();
    let is_dismissed = AtomicBool::new(false);
    Arc::new(move || {
        if !is_dismissed.swap(true, Relaxed) {
            let _ = inbox.try_send(Message::Outside(()));
            let line = Arc::clone(&line);
            runtime.spawn(async move {
                tokio::time::sleep(FAREWELL_TIME).await;
                line.cut();
            });
        }
    })
}

impl Drop for Connection {
    fn drop(&mut self) {
        // If the inbox is full, the thread is about to draw, and will find its frames unwanted.
        if let Some(inbox) = &self.inbox {
            drop(inbox.try_send(Message::Outside(())));
        }
    }
}

impl Handler for Connection {
    type Error = russh::Error;

    async fn auth_password(&mut self, user: &str, password: &str) -> Result<Auth, Self::Error> {
        let pass = Pass::Passcode(password.into());
        let is_right = tokio::select! {
            is_right = self.gate.check(self.address, &pass) => is_right,
            () = self.line.until_cut() => return Err(russh::Error::Disconnect),
        };
        self.pass = is_right.then_some(pass);
        Ok(self.verdict(user, is_right))
    }

    async fn auth_publickey_offered(
        &mut self,
        user: &str,
        offer: PublicKeyOffer<'_>,
    ) -> Result<Auth, Self::Error> {
        let pass = Pass::Key(offer.public_key.clone().into());
        Ok(self.verdict(user, self.gate.credentials.accepts(&pass)))
    }

    async fn auth_publickey(
        &mut self,
        user: &str,
        key: VerifiedPublicKey<'_>,
    ) -> Result<Auth, Self::Error> {
        self.pass = Some(Pass::Key(key.public_key.clone().into()))
            .filter(|pass| self.gate.credentials.accepts(pass));
        Ok(self.verdict(user, self.pass.is_some()))
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Result<(), Self::Error> {
        // A reply that is dropped is a refusal.
        if !std::mem::replace(&mut self.has_opened, true) {
            self.channel = Some(channel.split().1);
            reply.accept().await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        term: &str,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        // A client that does not know its size says 0.
        self.size = Some(if columns == 0 || rows == 0 {
            (80, 24)
        } else {
            capped_size(columns, rows)
        });
        self.note_variable("TERM", term);
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        let Some(name) = VARIABLES.into_iter().find(|&known| known == name) else {
            return session.channel_failure(channel);
        };
        self.note_variable(name, value);
        session.channel_success(channel)
    }

    async fn shell_request(
        &mut self,
        id: ChannelId,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        let Some(channel) = self.channel.take() else {
            return session.channel_failure(id);
        };
        if let Err((channel, reason)) = self.seat(channel) {
            tokio::spawn(outlet::send_away(
                channel,
                reason.as_bytes(),
                1,
                Arc::clone(&self.line),
            ));
        }
        session.channel_success(id)
    }

    async fn exec_request(
        &mut self,
        channel: ChannelId,
        _: &[u8],
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        session.channel_failure(channel)
    }

    async fn subsystem_request(
        &mut self,
        channel: ChannelId,
        _: &str,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        session.channel_failure(channel)
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        session.channel_failure(channel)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &mut Session,
    ) -> Result<(), Self::Error> {
        let (columns, rows) = capped_size(columns, rows);
        self.post(Message::Resize(columns, rows), 32);
        Ok(())
    }

    async fn data(
        &mut self,
        _: ChannelId,
        bytes: &[u8],
        _: &mut Session,
    ) -> Result<(), Self::Error> {
        self.post(Message::Bytes(bytes.to_vec()), bytes.len().max(8));
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Result<(), Self::Error> {
        self.line.cut();
        Ok(())
    }
}
