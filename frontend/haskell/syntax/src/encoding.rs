//! From the bytes of a file to text, and back to the same bytes.

use std::fmt;

use crate::limits;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// In a UTF-8 file, a byte that is not UTF-8 is held as this private-use character plus its value.
const STRAY_BYTES: u32 = 0x10_FF00;

/// How a file's text was stored. Line ends are part of the text, unless they are lone carriage returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Encoding {
    form: Form,
    byte_order_mark: bool,
    has_lone_returns: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Form {
    #[default]
    Utf8,
    Utf8WithStrayBytes,
    Latin1,
    Utf16LittleEndian,
    Utf16BigEndian,
}

/// Why bytes are not a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecodeError {
    /// The file is longer than [`limits::FILE_SIZE`].
    TooLarge,
    /// The file begins as UTF-16 and does not go on so.
    BrokenUtf16,
    /// The file holds zero bytes: it is binary, or UTF-16 without a byte-order mark.
    NotText,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DecodeError::TooLarge => {
                write!(out, "the file is larger than the limit of {} MiB", limits::FILE_SIZE >> 20)
            }
            DecodeError::BrokenUtf16 => {
                out.write_str("the file has a UTF-16 byte-order mark but is not valid UTF-16")
            }
            DecodeError::NotText => {
                out.write_str("the file is not text (UTF-16 needs a byte-order mark)")
            }
        }
    }
}

impl std::error::Error for DecodeError {}

/// The text of a file, without its byte-order mark, and the way back to `bytes`.
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), DecodeError> {
    if bytes.len() > limits::FILE_SIZE {
        return Err(DecodeError::TooLarge);
    }
    let (mut text, form, byte_order_mark) = match bytes {
        [0xFF, 0xFE, rest @ ..] => {
            (decode_utf16(rest, u16::from_le_bytes)?, Form::Utf16LittleEndian, true)
        }
        [0xFE, 0xFF, rest @ ..] => {
            (decode_utf16(rest, u16::from_be_bytes)?, Form::Utf16BigEndian, true)
        }
        _ if bytes.iter().take(16).any(|&byte| byte == 0) => return Err(DecodeError::NotText),
        _ => {
            let unmarked = bytes.strip_prefix(UTF8_MARK);
            let (text, form) = decode_bytes(unmarked.unwrap_or(bytes));
            (text, form, unmarked.is_some())
        }
    };
    // As one line, such a file could pass for a single comment.
    let has_lone_returns = !text.contains('\n') && text.contains('\r');
    if has_lone_returns {
        text = text.replace('\r', "\n");
    }
    Ok((text, Encoding { form, byte_order_mark, has_lone_returns }))
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, []) = bytes.as_chunks::<2>() else { return Err(DecodeError::BrokenUtf16) };
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
    characters.collect::<Result<_, _>>().map_err(|_| DecodeError::BrokenUtf16)
}

fn decode_bytes(bytes: &[u8]) -> (String, Form) {
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.to_owned(), Form::Utf8);
    }
    if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        return (bytes.iter().map(|&byte| char::from(byte)).collect(), Form::Latin1);
    }
    let hold = |&byte: &u8| char::from_u32(STRAY_BYTES + u32::from(byte));
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match held_byte(character) {
                Some(_) => text.extend(character.to_string().as_bytes().iter().filter_map(hold)),
                None => text.push(character),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(hold));
    }
    (text, Form::Utf8WithStrayBytes)
}

fn held_byte(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(STRAY_BYTES)?).ok()
}

impl Encoding {
    /// The bytes that store `text` this way. A character that Latin-1 lacks is stored as UTF-8.
    pub fn encode(self, text: &str) -> Vec<u8> {
        if self.has_lone_returns {
            return Encoding { has_lone_returns: false, ..self }.encode(&text.replace('\n', "\r"));
        }
        let mark = if self.byte_order_mark { "\u{FEFF}" } else { "" };
        let units = || mark.encode_utf16().chain(text.encode_utf16());
        let single_byte: fn(char) -> Option<u8> = match self.form {
            Form::Utf8 => return [mark, text].concat().into_bytes(),
            Form::Utf16LittleEndian => return units().flat_map(u16::to_le_bytes).collect(),
            Form::Utf16BigEndian => return units().flat_map(u16::to_be_bytes).collect(),
            Form::Utf8WithStrayBytes => held_byte,
            Form::Latin1 => |character| u8::try_from(character).ok(),
        };
        let mut bytes = mark.as_bytes().to_vec();
        for character in text.chars() {
            match single_byte(character) {
                Some(byte) => bytes.push(byte),
                None => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        bytes
    }
}
