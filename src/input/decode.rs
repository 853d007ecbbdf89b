//! Turns bytes in any usual encoding into text whose lines end in `\n`, one block at a time.

/// Windows-1252 from 0x80 to 0x9F. Its other bytes have the same numbers in Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// How other kinds of file start, and what the user can do about each.
const NOT_TEXT: [(&[u8], &str); 10] = [
    (b"PK\x03\x04", "is a zip archive or an Excel workbook; unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "is an Excel workbook; save it as CSV"),
    (b"BZh91AY&", "is packed with bzip2; unpack it, or pack it with gzip"),
    (b"\xfd7zXZ", "is packed with xz; unpack it, or pack it with gzip"),
    (b"\x28\xb5\x2f\xfd", "is packed twice; unpack it once"),
    (b"\x1f\x8b", "is gzipped twice; unpack it once"),
    (b"{\\rtf", "is rich text (RTF); save it as plain text"),
    (b"version https://git-lfs", "is a Git LFS pointer; fetch the file itself with `git lfs pull`"),
    (b"\xff\xfe\0\0", "is in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "is in UTF-32; save it as UTF-8"),
];

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, with any byte that is not UTF-8 taken as Windows-1252.
    Bytes,
    Utf16 {
        big_endian: bool,
    },
}

pub(super) struct Decoder {
    encoding: Encoding,
    after_carriage_return: bool,
    pub met_windows_1252: bool,
}

impl Decoder {
    /// Tells the encoding from a file's first block, or says why the file is not text.
    pub fn for_start(start: &[u8]) -> Result<Self, &'static str> {
        if let Some((_, cause)) = NOT_TEXT.iter().find(|(magic, _)| start.starts_with(magic)) {
            return Err(cause);
        }
        if start.get(257..263).is_some_and(|magic| magic == b"ustar\0" || magic == b"ustar ") && start[99] == 0 {
            return Err("is a tar archive; unpack it");
        }
        let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
        // Separators, digits and line ends have a zero byte in UTF-16, whatever script the names are in.
        let mostly = |these: usize, others: usize| these > start.len() / 16 && these > 8 * others;
        let encoding = if start.starts_with(b"\xff\xfe") || mostly(zeros(1), zeros(0)) {
            Encoding::Utf16 { big_endian: false }
        } else if start.starts_with(b"\xfe\xff") || mostly(zeros(0), zeros(1)) {
            Encoding::Utf16 { big_endian: true }
        } else {
            Encoding::Bytes
        };
        let controls = start.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25)).count();
        if encoding == Encoding::Bytes && controls > 1 + start.len() / 25 {
            return Err("is not a text file, nor a binary trace in libCacheSim's format oracleGeneral");
        }
        Ok(Self { encoding, after_carriage_return: false, met_windows_1252: false })
    }

    /// Adds `bytes` to `text` and returns how many it used. A character cut by the block's end waits for the next.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        match self.encoding {
            Encoding::Bytes => self.decode_bytes(bytes, is_last, text),
            Encoding::Utf16 { big_endian } => self.decode_utf16(bytes, big_endian, is_last, text),
        }
    }

    fn decode_bytes(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> usize {
        if let Ok(valid) = std::str::from_utf8(bytes) {
            self.push_str(valid, text);
            return bytes.len();
        }
        let mut used = 0;
        for chunk in bytes.utf8_chunks() {
            self.push_str(chunk.valid(), text);
            used += chunk.valid().len();
            if !is_last && used + chunk.invalid().len() == bytes.len() {
                break;
            }
            for &byte in chunk.invalid() {
                self.met_windows_1252 = true;
                self.push(WINDOWS_1252.chars().nth(usize::from(byte & 0x7f)).unwrap_or(char::from(byte)), text);
            }
            used += chunk.invalid().len();
        }
        used
    }

    fn decode_utf16(&mut self, bytes: &[u8], big_endian: bool, is_last: bool, text: &mut String) -> usize {
        let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let mut units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        units.pop_if(|last| !is_last && (0xd800..0xdc00).contains(last));
        for character in char::decode_utf16(units.iter().copied()) {
            self.push(character.unwrap_or(char::REPLACEMENT_CHARACTER), text);
        }
        2 * units.len()
    }

    fn push_str(&mut self, piece: &str, text: &mut String) {
        // With no early exit, this test is vectorised.
        let is_plain = !piece.bytes().fold(false, |found, byte| found | matches!(byte, b'\r' | 0 | 0x1a | 0xef));
        if is_plain && !self.after_carriage_return {
            text.push_str(piece);
        } else {
            piece.chars().for_each(|character| self.push(character, text));
        }
    }

    #[inline]
    fn push(&mut self, character: char, text: &mut String) {
        let after_carriage_return = std::mem::replace(&mut self.after_carriage_return, character == '\r');
        match character {
            '\n' if after_carriage_return => {}
            '\r' => text.push('\n'),
            // Files joined end to end have byte-order marks in the middle too.
            '\u{feff}' => {}
            // BRITE writes a NUL in its header, and DOS ends a file with Ctrl-Z.
            '\0' | '\u{1a}' => text.push(' '),
            _ => text.push(character),
        }
    }
}
