//! Bytes to text, for every format: UTF-8, UTF-16 with or without its mark, or else Windows-1252.
//! It works on a stream, and gives UTF-8 with `\n` for every line ending.

use std::io::{self, BufRead, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const CHUNK: u64 = 1 << 16;

pub struct Decoded<R> {
    source: R,
    /// Not chosen while all so far is ASCII.
    decoder: Option<encoding_rs::Decoder>,
    at_start: bool,
    at_end: bool,
    after_return: bool,
    text: Vec<u8>,
    taken: usize,
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

impl<R: Read> Decoded<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            decoder: None,
            at_start: true,
            at_end: false,
            after_return: false,
            text: Vec::new(),
            taken: 0,
        }
    }

    /// Whether all that is left has been decoded.
    pub fn is_at_end(&self) -> bool {
        self.at_end
    }

    /// Whether the encoding is a guess, which may be why the text makes no sense.
    pub fn is_guessed(&self) -> bool {
        self.decoder
            .as_ref()
            .is_some_and(|decoder| decoder.encoding() == WINDOWS_1252)
    }

    fn choose(&self, bytes: &[u8]) -> Option<&'static Encoding> {
        // A character may be cut off by the end of the chunk, but not by the end of the file.
        let is_utf8 = || {
            std::str::from_utf8(bytes).map_or_else(
                |error| error.error_len().is_none() && !self.at_end,
                |_| true,
            )
        };
        if self.at_start
            && let Some((encoding, _)) = Encoding::for_bom(bytes)
        {
            return Some(encoding);
        }
        match bytes {
            // Nearly every file starts with an ASCII character, which in UTF-16 has a zero byte.
            [1..=255, 0, ..] if self.at_start => Some(UTF_16LE),
            [0, 1..=255, ..] if self.at_start => Some(UTF_16BE),
            _ if bytes.is_ascii() => None,
            _ => Some(if is_utf8() { UTF_8 } else { WINDOWS_1252 }),
        }
    }

    fn decode_chunk(&mut self) -> io::Result<()> {
        let mut bytes = Vec::with_capacity(CHUNK as usize);
        self.at_end = (self.source.by_ref().take(CHUNK).read_to_end(&mut bytes)? as u64) < CHUNK;
        if self.decoder.is_none() {
            // The choice must not hang on a character that the chunk cuts in two.
            if !bytes.is_ascii() {
                self.source.by_ref().take(4).read_to_end(&mut bytes)?;
            }
            self.decoder = self
                .choose(&bytes)
                .map(Encoding::new_decoder_with_bom_removal);
        }
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::with_capacity(3 * bytes.len() + 16);
            if decoder
                .decode_to_string_without_replacement(&bytes, &mut text, self.at_end)
                .0
                != DecoderResult::InputEmpty
            {
                return Err(invalid(format!(
                    "it starts as {} but does not go on as such; save it as UTF-8",
                    decoder.encoding().name()
                )));
            }
            bytes = text.into_bytes();
        }
        if bytes.contains(&0) {
            return Err(invalid("this is not a text file".into()));
        }
        if self.after_return || bytes.contains(&b'\r') {
            bytes.retain_mut(|byte| {
                let follows_return = std::mem::replace(&mut self.after_return, *byte == b'\r');
                let is_second_half = follows_return && *byte == b'\n';
                *byte = if self.after_return { b'\n' } else { *byte };
                !is_second_half
            });
        }
        (self.text, self.taken, self.at_start) = (bytes, 0, false);
        Ok(())
    }
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.taken == self.text.len() && !self.at_end {
            self.decode_chunk()?;
        }
        Ok(&self.text[self.taken..])
    }

    fn consume(&mut self, amount: usize) {
        self.taken += amount;
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> io::Result<String> {
        io::read_to_string(Decoded::new(bytes))
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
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

    #[test]
    fn a_chunk_may_end_anywhere() {
        for (tail, shift) in [b"\xc3\xa9\r\nx".as_slice(), b"\xe9\r\nx"]
            .into_iter()
            .flat_map(|tail| (0..6).map(move |shift| (tail, shift)))
        {
            let padding = "a".repeat(CHUNK as usize - shift);
            assert_eq!(
                decode(&[padding.as_bytes(), tail].concat()).unwrap(),
                padding + "é\nx",
                "{tail:?} {shift}"
            );
        }
    }
}
