//! A JSON value as its text, which `serde_json` takes apart as far as it is needed. No tree is built.

use std::borrow::Cow;
use std::fmt;

use serde_core::Deserialize;
use serde_core::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::formats::{MAX_NESTING, inside_fence, place, quoted};
use crate::runtime::{Context, memory};
use crate::{Error, Result};

/// A shorter one fits in the headroom that is kept for small allocations.
const LONG_STRING: usize = 1 << 12;

#[derive(Clone, Copy)]
pub struct Value<'a> {
    document: &'a str,
    text: &'a str,
}

/// Checks what `serde_json` does not: the nesting, and that there is memory for the longest string. A bare tab
/// or line end in a string has always been read, so it gets its escape here.
pub fn prepared<'t>(text: &'t str, context: &Context) -> Result<Cow<'t, str>> {
    let (text, mut escaped, mut copied) = (&text[inside_fence(text)], String::new(), 0);
    let (mut depth, mut string_start) = (0, None);
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        context.check_step(offset)?;
        match (byte, string_start) {
            (b'\\', _) => _ = bytes.next(),
            (b'"', None) => string_start = Some(offset),
            (b'"', Some(start)) if offset - start > LONG_STRING => {
                string_start = memory::ensure(4 * (offset - start)).map(|()| None)?
            }
            (b'"', Some(_)) => string_start = None,
            (..b' ', Some(_)) => {
                escaped.try_reserve(text.len() - copied + 6).map_err(|_| Error::out_of_memory())?;
                escaped.extend([&text[copied..offset], &format!("\\u{byte:04x}")]);
                copied = offset + 1;
            }
            (b'[' | b'{', None) if depth > MAX_NESTING => {
                return Err(Error::limit(format!("the JSON is nested past the limit of {MAX_NESTING}")));
            }
            (b'[' | b'{', None) => depth += 1,
            (b']' | b'}', None) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(if copied == 0 { text.into() } else { (escaped + &text[copied..]).into() })
}

impl<'a> Value<'a> {
    /// Calls `member` with each key and value of the object that a document holds, and checks all its syntax.
    pub fn members(document: &'a str, mut member: impl FnMut(&str, Self) -> Result<()>) -> Result<()> {
        let mut key = None;
        Self { document, text: document }.visit(b'{', "an object", |part| match key.take() {
            None => part.string("a key").map(|name| key = Some(name)),
            Some(name) => member(&name, part),
        })
    }

    /// Calls `item` with each element of an array.
    pub fn items(self, what: &str, item: impl FnMut(Self) -> Result<()>) -> Result<()> {
        self.visit(b'[', what, item)
    }

    fn visit(self, opening: u8, what: &str, mut part: impl FnMut(Self) -> Result<()>) -> Result<()> {
        if self.text.trim_ascii_start().bytes().next() != Some(opening) {
            return Err(self.unexpected(what).at(self.place()));
        }
        let mut failure = None;
        let mut parser = serde_json::Deserializer::from_str(self.text);
        let outcome = parser.deserialize_any(Parts(|raw: &'a RawValue| {
            failure = part(Self { text: raw.get(), ..self }).err();
            failure.is_none()
        }));
        match (failure, outcome.and_then(|()| parser.end())) {
            (Some(error), _) => Err(error),
            (None, Err(error)) => Err(Error::invalid(format!("the JSON is damaged: {error}"))),
            (None, Ok(())) => Ok(()),
        }
    }

    pub fn pair(self, what: &str) -> Result<(Self, Self)> {
        let (first, second): (&RawValue, &RawValue) = self.parse(what)?;
        Ok((Self { text: first.get(), ..self }, Self { text: second.get(), ..self }))
    }

    pub fn parse<T: Deserialize<'a>>(self, what: &str) -> Result<T> {
        serde_json::from_str(self.text).map_err(|_| self.unexpected(what))
    }

    pub fn string(self, what: &str) -> Result<Cow<'a, str>> {
        match self.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inner) if !inner.contains('\\') => Ok(inner.into()),
            Some(_) => self.parse::<String>("a string with no bad escape").map(Cow::Owned),
            None => Err(self.unexpected(what)),
        }
    }

    /// The text of a number or a string.
    pub fn scalar(self, what: &str) -> Result<Cow<'a, str>> {
        let is_number = self.text.starts_with(|first: char| first == '-' || first.is_ascii_digit());
        if is_number { Ok(self.text.into()) } else { self.string(what) }
    }

    fn unexpected(self, what: &str) -> Error {
        Error::invalid(format!("expected {what} in the JSON, found {}", quoted(self.text)))
    }

    pub fn place(self) -> String {
        place(self.document, self.text.as_ptr().addr() - self.document.as_ptr().addr())
    }
}

/// Hands out the elements of an array, or the keys and values of an object by turns, until it is told to stop.
struct Parts<F>(F);

impl<'a, F: FnMut(&'a RawValue) -> bool> Visitor<'a> for Parts<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut array: A) -> std::result::Result<(), A::Error> {
        while array.next_element()?.is_some_and(&mut self.0) {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut object: A) -> std::result::Result<(), A::Error> {
        while object.next_entry()?.is_some_and(|(key, value)| self.0(key) && self.0(value)) {}
        Ok(())
    }
}
