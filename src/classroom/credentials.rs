//! Who may join, and how the server proves who it is.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use russh::keys::ssh_key::private::Ed25519Keypair;
use russh::keys::ssh_key::{AuthorizedKeys, LineEnding};
use russh::keys::{HashAlg, PrivateKey, PublicKey};
use subtle::ConstantTimeEq;

/// Thirty-two signs, none of which looks like another from the back of a room.
const ALPHABET: &[u8; 32] = b"abcdefghjkmnpqrstuvwxyz23456789+";
const PASSCODE_LENGTH: usize = 8;

pub struct Credentials {
    valid: Mutex<Valid>,
    pub(super) host_key: PrivateKey,
}

/// What gets a student in. It changes when someone is removed.
struct Valid {
    passcode: String,
    keys: Vec<PublicKey>,
}

/// What a student got in with.
#[derive(Clone)]
pub enum Pass {
    Passcode(String),
    Key(Box<PublicKey>),
}

fn fresh_passcode() -> Result<String, String> {
    let sign = |&byte: &u8| char::from(ALPHABET[usize::from(byte % 32)]);
    Ok(random::<PASSCODE_LENGTH>()?.iter().map(sign).collect())
}

fn random<const N: usize>() -> Result<[u8; N], String> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes)
        .map(|()| bytes)
        .map_err(|error| format!("the system has no randomness: {error}"))
}

impl Credentials {
    /// Without a passcode, one is made up. The host key is made if its file does not exist.
    pub fn new(
        passcode: Option<String>,
        authorized: Option<&Path>,
        host_key: &Path,
    ) -> Result<Self, String> {
        let keys = authorized
            .map(|path| read_keys(path).map_err(|error| format!("{}: {error}", path.display())));
        let valid = Valid {
            passcode: passcode.map_or_else(fresh_passcode, Ok)?,
            keys: keys.transpose()?.unwrap_or_default(),
        };
        Ok(Self {
            valid: Mutex::new(valid),
            host_key: own_key(host_key)
                .map_err(|error| format!("the host key {}: {error}", host_key.display()))?,
        })
    }

    pub fn fingerprint(&self) -> String {
        self.host_key
            .public_key()
            .fingerprint(HashAlg::Sha256)
            .to_string()
    }

    fn valid(&self) -> MutexGuard<'_, Valid> {
        self.valid.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn passcode(&self) -> String {
        self.valid().passcode.clone()
    }

    pub(super) fn takes_keys(&self) -> bool {
        !self.valid().keys.is_empty()
    }

    pub(super) fn accepts(&self, pass: &Pass) -> bool {
        let valid = self.valid();
        match pass {
            Pass::Passcode(guess) => guess.as_bytes().ct_eq(valid.passcode.as_bytes()).into(),
            Pass::Key(key) => valid
                .keys
                .iter()
                .any(|known| known.key_data() == key.key_data()),
        }
    }

    /// Keeps out whoever came in with this. Someone with a key may know the passcode too, so that
    /// always changes.
    pub(super) fn revoke(&self, pass: &Pass) -> Result<(), String> {
        let mut valid = self.valid();
        if let Pass::Key(key) = pass {
            valid
                .keys
                .retain(|known| known.key_data() != key.key_data());
        }
        valid.passcode = fresh_passcode()?;
        Ok(())
    }
}

fn read_keys(path: &Path) -> Result<Vec<PublicKey>, String> {
    let text = crate::formats::save::text_of(path).map_err(|error| error.brief)?;
    let entries = text
        .lines()
        .zip(1..)
        .flat_map(|(line, number)| AuthorizedKeys::new(line).map(move |entry| (entry, number)));
    let key = |(entry, number): (
        Result<russh::keys::ssh_key::authorized_keys::Entry, _>,
        usize,
    )| match entry {
        // Ignoring a restriction would let in more than the file's author meant to.
        Ok(entry) if !entry.config_opts().is_empty() => Err(format!(
            "line {number} has options, which are not supported"
        )),
        Ok(entry) => Ok(entry.public_key().clone()),
        Err(_) => Err(format!("line {number} is not a public key")),
    };
    entries.map(key).collect()
}

fn own_key(path: &Path) -> Result<PrivateKey, Box<dyn std::error::Error>> {
    if path.exists() {
        let key = PrivateKey::from_openssh(fs::read(path)?)?;
        return if key.is_encrypted() {
            Err("it must not have a passphrase".into())
        } else {
            Ok(key)
        };
    }
    let key = PrivateKey::from(Ed25519Keypair::from_seed(&random()?));
    let folder = std::path::absolute(path)?.with_file_name("");
    fs::create_dir_all(&folder)?;
    // A temporary file is made with mode 0600.
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(key.to_openssh(LineEnding::LF)?.as_bytes())?;
    file.persist_noclobber(path)?;
    Ok(key)
}
