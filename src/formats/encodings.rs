//! Bytes to text, in the encodings that released versions read. No others are to be added.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::place;
use crate::runtime::{guard, memory};
use crate::{Error, Result};

/// A decoded file. This serves the `vanish` command, and is no part of the API.
pub struct Decoded<'a> {
    /// The text, without a byte-order mark.
    pub text: Cow<'a, str>,
    /// The bytes were no Unicode and were read as Windows-1252, though any code page is possible.
    pub(super) is_code_page: bool,
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, or failing those Windows-1252.
///
/// A byte-order mark is dropped. Workbooks, archives and other binary files are refused.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    Ok(Decoded::new(bytes)?.text)
}

impl<'a> Decoded<'a> {
    /// See [`decode_text`].
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        guard(|| {
            let mut is_code_page = false;
            let text = match bytes {
                [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
                [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
                [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0xFF, 0, ..] => transcode(bytes, UTF_16LE)?,
                [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0xFF, ..] => transcode(bytes, UTF_16BE)?,
                [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                    return Err(Error::invalid("this is a workbook or an archive, not text; save the sheet as CSV"));
                }
                [0x1F, 0x8B, ..] => return Err(Error::invalid("this is compressed with gzip; unpack it")),
                _ => {
                    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
                    // DOS tools end a file with Ctrl-Z.
                    let bytes = bytes.strip_suffix(b"\x1A").unwrap_or(bytes);
                    let utf8 = str::from_utf8(bytes);
                    is_code_page = utf8.is_err();
                    utf8.map(Cow::Borrowed).or_else(|_| transcode(bytes, WINDOWS_1252))?
                }
            };
            match memchr::memchr(0, text.as_bytes()) {
                Some(nul) => Err(Error::invalid("a NUL byte: this is a binary file, not text").at(place(&text, nul))),
                None => Ok(Self { text, is_code_page }),
            }
        })
    }
}

fn transcode<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<Cow<'a, str>> {
    // The decoder cannot report that memory ran out. A byte becomes at most three, and its buffer may move.
    memory::ensure(5 * bytes.len())?;
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    if is_damaged { Err(damaged(&text, "UTF-16")) } else { Ok(text) }
}

/// `encoding_rs` has only the encodings of the web, which leave this one out.
fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>> {
    memory::ensure(3 * bytes.len())?;
    let characters = bytes.chunks(4).map(|bytes| char::from_u32(unit(bytes.try_into().ok()?)));
    let text: String = characters.clone().map(|next| next.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
    if characters.clone().all(|next| next.is_some()) { Ok(text.into()) } else { Err(damaged(&text, "UTF-32")) }
}

fn damaged(text: &str, encoding: &str) -> Error {
    let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
    Error::invalid(format!("the {encoding} text is damaged or cut short")).at(place(text, offset))
}
