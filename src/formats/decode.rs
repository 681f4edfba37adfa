//! Bytes to text, for every format: UTF-8, UTF-16 with or without its mark, or else Windows-1252.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Diagnostic;

/// The text comes back with `\n` for every line ending.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) else {
        return Err(Diagnostic::new(format!("the file starts as {} but does not go on as such", encoding.name()))
            .hint("save it as UTF-8"));
    };
    if text.contains('\0') {
        return Err(Diagnostic::new("this is not a text file"));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() })
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Every format starts with an ASCII character, which in UTF-16 has a zero byte.
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in [
            b"\xef\xbb\xbfcaf\xc3\xa9\r\n".to_vec(),
            b"caf\xe9\r".to_vec(),
            utf16("\u{feff}café\n", u16::to_le_bytes),
            utf16("café\r\n", u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap(), "café\n");
        }
        assert!(decode(b"\x7fELF\0\0\x01").is_err());
    }
}
