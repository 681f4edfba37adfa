use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;

use super::args::Flags;
use super::args::serve::Arguments;
use super::folders::Folder;
use super::{Error, explore, output};
use crate::base::Limits;
use crate::classroom::{Capacity, Credentials, Room, Server, Teacher};
use crate::tui::{App, Settings};

/// For each run of a student who explores alone.
const STUDENT_LIMITS: Limits = Limits {
    memory: 32 << 20,
    time: Some(Duration::from_secs(5)),
};

#[derive(Serialize)]
struct Report<'a> {
    address: String,
    port: u16,
    passcode: &'a Option<String>,
    fingerprint: &'a str,
    seats: usize,
}

pub fn run(
    Arguments {
        input,
        listen,
        authorized_keys,
        host_key,
        headless,
    }: Arguments,
    flags: &Flags,
) -> Result<(), Error> {
    let settings = explore::settings(flags)?;
    let (opened, origin) = explore::open(&input.file, None, flags)?;
    if !headless {
        explore::needs_terminal("--headless serves without one")?;
    }
    let host_key = host_key.or(Folder::State.file("host_key"));
    let host_key =
        host_key.ok_or_else(|| Error::usage("there is no home folder, so give --host-key"))?;
    let given = explore::variable("TDCSP_PASSCODE");
    let credentials = Credentials::new(given.clone(), authorized_keys.as_deref(), &host_key)
        .map(Arc::new)
        .map_err(Error::Usage)?;
    // A passcode from the environment is not written to what may be a log.
    let passcode = (!headless || given.is_none()).then(|| credentials.passcode());
    let fingerprint = credentials.fingerprint();
    let room = Room::new(
        opened.clone(),
        !headless,
        Settings {
            limits: STUDENT_LIMITS,
            ..Settings::default()
        },
    );
    let server = Server::start(listen, Arc::clone(&credentials), Arc::clone(&room))
        .map_err(|error| Error::usage(format!("cannot listen on {listen}: {error}")))?;
    let warning = is_exposed(&host_key).then(|| {
        format!(
            "others can read or change the host key, and so pose as this server: chmod 600 {}",
            host_key.display()
        )
    });
    let (address, capacity) = (server.address, server.capacity);

    if !headless {
        let invitation = Box::new(move |passcode: &str| {
            let warning = warning
                .as_ref()
                .map(|warning| format!("Warning:   {warning}"));
            invitation(address, passcode, &fingerprint, capacity)
                .into_iter()
                .chain(warning)
                .collect()
        });
        return explore::on_terminal(|wake| {
            Teacher::new(
                App::new(settings, Some(opened), wake.clone()).with_files(explore::files(), origin),
                room,
                credentials,
                invitation,
                wake,
            )
        });
    }
    let ending =
        ending().map_err(|error| Error::usage(format!("cannot wait for signals: {error}")))?;
    warning.iter().for_each(|warning| output::note(warning));
    let result = Report {
        address: address.ip().to_string(),
        port: address.port(),
        passcode: &passcode,
        fingerprint: &fingerprint,
        seats: capacity.seats(),
    };
    let shown = passcode.as_deref().unwrap_or("as in TDCSP_PASSCODE");
    output::report(flags, &result, || {
        invitation(address, shown, &fingerprint, capacity).join("\n")
    })?;
    Err(Error::Signal(ending()))
}

/// How to join, a line each.
fn invitation(
    address: SocketAddr,
    passcode: &str,
    fingerprint: &str,
    capacity: Capacity,
) -> [String; 4] {
    let host = if address.ip().is_unspecified() {
        "THIS-HOST".into()
    } else {
        address.ip().to_string()
    };
    let reach = if address.ip().is_loopback() {
        " (local only; see --listen)"
    } else {
        ""
    };
    let limit = if capacity.is_cut_short() {
        " (held down by the limit on open files; see ulimit -Hn)"
    } else {
        ""
    };
    [
        format!("Join:      ssh -p {} name@{host}{reach}", address.port()),
        format!("Passcode:  {passcode}"),
        format!("Host key:  {fingerprint}"),
        format!("Seats:     {}{limit}", capacity.seats()),
    ]
}

/// Whether anyone but its owner has rights to the file.
#[cfg(unix)]
fn is_exposed(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata()
        .is_ok_and(|metadata| metadata.permissions().mode() & 0o077 != 0)
}

#[cfg(not(unix))]
fn is_exposed(_: &Path) -> bool {
    false
}

/// Whether the server was started to outlive its terminal, as `nohup` does by ignoring SIGHUP.
/// Only Linux tells without `unsafe`; elsewhere, output that has been redirected is the sign.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    use std::io::IsTerminal;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or(!std::io::stdout().is_terminal(), |mask| {
        mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1
    })
}

/// Returns the wait for a signal that ends the class.
#[cfg(unix)]
fn ending() -> std::io::Result<impl FnOnce() -> i32> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let hangup = (!ignores_hangups()).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup))?;
    Ok(move || signals.forever().next().unwrap_or(SIGTERM))
}

#[cfg(not(unix))]
fn ending() -> std::io::Result<impl FnOnce() -> i32> {
    Ok(|| {
        loop {
            std::thread::park();
        }
    })
}
