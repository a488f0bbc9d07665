//! Reads lines of text, however the file was saved, in memory bounded by the longest line.
//!
//! UTF-16 is known by its byte-order mark or by its zero bytes. Any other line is UTF-8 if it is
//! valid as such, and Windows-1252 if not. Lines end in LF, CR LF or CR.

use std::io::{self, BufRead};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits;

pub(crate) struct Lines<R> {
    reader: R,
    /// Bytes that have been read; those from `next` on are not yet part of a line.
    pending: Vec<u8>,
    next: usize,
    encoding: Encoding,
    after_carriage_return: bool,
    finished: bool,
    longest: usize,
}

enum Encoding {
    Unseen,
    Bytes,
    Utf16(Box<Decoder>),
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self {
            reader,
            pending: Vec::new(),
            next: 0,
            encoding: Encoding::Unseen,
            after_carriage_return: false,
            finished: false,
            longest: limits::BLOCK_BYTES,
        }
    }

    /// Replaces `pending` by more of the input, and says whether there was any.
    fn refill(&mut self) -> io::Result<bool> {
        const CHUNK: usize = 1 << 16;
        let bytes = self.reader.fill_buf()?;
        let bytes = &bytes[..bytes.len().min(CHUNK)];
        if let Encoding::Unseen = self.encoding {
            self.encoding = match bytes {
                [0xFF, 0xFE, ..] | [0xFF] | [1..=255, 0, ..] => Encoding::utf16(UTF_16LE),
                [0xFE, 0xFF, ..] | [0xFE] | [0, 1..=255, ..] => Encoding::utf16(UTF_16BE),
                _ => Encoding::Bytes,
            };
        }
        self.pending.clear();
        self.next = 0;
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            self.pending.resize(3 * bytes.len() + 8, 0);
            let (_, _, written, _) = decoder.decode_to_utf8(bytes, &mut self.pending, false);
            self.pending.truncate(written);
        } else {
            self.pending.extend_from_slice(bytes);
        }
        let length = bytes.len();
        self.reader.consume(length);
        Ok(length > 0)
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let rest = &self.pending[self.next..];
            if !rest.is_empty() && std::mem::take(&mut self.after_carriage_return) {
                self.next += usize::from(rest[0] == b'\n');
                continue;
            }
            let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            line.extend_from_slice(&rest[..end.unwrap_or(rest.len())]);
            if line.len() > self.longest {
                let message = format!("a line is longer than {} MiB", self.longest >> 20);
                return Err(io::Error::new(io::ErrorKind::InvalidData, message));
            }
            if let Some(end) = end {
                self.after_carriage_return = rest[end] == b'\r';
                self.next += end + 1;
                return Ok(Some(line));
            }
            if !self.refill()? {
                self.finished = true;
                return Ok((!line.is_empty()).then_some(line));
            }
        }
    }
}

impl Encoding {
    fn utf16(order: &'static encoding_rs::Encoding) -> Self {
        Self::Utf16(Box::new(order.new_decoder_without_bom_handling()))
    }
}

fn decode(mut line: Vec<u8>) -> io::Result<String> {
    const END_OF_DOS_FILE: u8 = 0x1A;
    const MARK: &[u8] = "\u{FEFF}".as_bytes();
    if line.contains(&0) {
        let message = "this is not text in UTF-8, UTF-16 or Windows-1252";
        return Err(io::Error::new(io::ErrorKind::InvalidData, message));
    }
    line.pop_if(|byte| *byte == END_OF_DOS_FILE);
    if line.starts_with(MARK) {
        line.drain(..MARK.len());
    }
    Ok(String::from_utf8(line).unwrap_or_else(|error| {
        let (text, _) = WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
        text.into_owned()
    }))
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = io::Result<String>;

    /// The next line without its end. Nothing follows an error.
    fn next(&mut self) -> Option<Self::Item> {
        if self.finished {
            return None;
        }
        let line = self.read_line().transpose()?.and_then(decode);
        self.finished |= line.is_err();
        Some(line)
    }
}

/// All of a text that is wanted at once, with LF line ends. It may hold at most `limit` bytes.
pub(crate) fn read_text(reader: impl BufRead, limit: usize) -> io::Result<String> {
    let mut text = String::new();
    let mut lines = Lines::new(reader);
    lines.longest = limit;
    for line in lines {
        text.extend([&line?, "\n"]);
        if text.len() > limit {
            let message = format!("the file is larger than {} MiB", limit >> 20);
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let plain = "point É\n\nx = 60° × 2\n";
        for end in ["\n", "\r\n", "\r"] {
            let text = plain.replace('\n', end);
            let marked = format!("\u{FEFF}{text}");
            let files = [
                text.clone().into_bytes(),
                marked.clone().into_bytes(),
                WINDOWS_1252.encode(&text).0.into_owned(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            ];
            for (bytes, chunk) in files.iter().flat_map(|f| [2, 3, 99].map(|chunk| (f, chunk))) {
                let reader = io::BufReader::with_capacity(chunk, &bytes[..]);
                assert_eq!(read_text(reader, 100).unwrap(), plain);
            }
        }
    }

    #[test]
    fn an_endless_line_is_refused() {
        let mut lines = Lines::new(io::BufReader::new(io::repeat(b'x')));
        assert!(lines.next().unwrap().is_err());
        assert!(lines.next().is_none());
    }
}
