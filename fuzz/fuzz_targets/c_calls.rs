//! Random sequences of C calls on live handles, NULL and bad values.
//!
//! Counts are small and arrays long, so any mix of arguments keeps the header's promises.
#![no_main]

use std::any::Any;
use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_int, c_void};
use std::ptr::null_mut;

use libvanish_fuzz::FIELDS;

type Pointer = *mut c_void;
type Status = u32;

include!(concat!(env!("OUT_DIR"), "/calls.rs"));

const OK: Status = 0;
const DONE: Status = 1;
const INTERNAL: Status = 12;
const INPUT_LEN: usize = 32;
const OUTPUT_LEN: usize = 256;

const NUMBERS: &[&str] = &["0", "1", "-2", "1/2", "3/7", "0.25", "1e20", "1/0", "x", "1e999999999"];
const NAMES: &[&str] = &["x1", "x2", "x3", "x4", "y", "", "a b", "é"];
const COLUMNS: &[&str] = &["1", "2-1", "x2,x1", "value", "3", "0", "", "1,1"];
const ORDERS: &[&str] = &["lex", "deglex", "degrevlex", "lex@2,1", "weights:2,0", "matrix:1,1;0,-1", "matrix:-1"];
const POLYNOMIALS: &[&str] =
    &["x1^3*x2 - 1/2", "1", "0", "x2^2 - 2, x1^2 - x2", "x2^2, x1*x2, x1^2 - 1", "x1*x2", "x1^2 + 1", "(x1"];
const FILES: &[&str] = &[
    "1,2\n3,2\n0,1/2\n",
    "x1,x2,mult\n1,0,2\n0,1,1\n",
    "x1,x2,dx1,value\n1,2,0,5\n1,2,1,7\n",
    "x1,dx1\n1,2\n",
    include_str!("../../tests/cases/paper.json"),
    "",
];

struct Host<'a> {
    input: std::slice::Iter<'a, u8>,
    handles: BTreeMap<&'static str, Vec<Pointer>>,
    /// The arguments of the call being made, and the places for its new handles.
    arguments: Vec<Box<dyn Any>>,
    new_handles: Vec<(&'static str, *mut Pointer)>,
    last_text_len: usize,
}

extern "C" fn accept(_: Pointer, _: usize, _: Pointer) -> c_int {
    0
}

extern "C" fn refuse(_: Pointer, _: usize, _: Pointer) -> c_int {
    1
}

extern "C" fn cancel(_: f64, _: Pointer) -> c_int {
    1
}

extern "C" fn read_line(line: Pointer, _: Pointer) {
    assert!(unsafe { CStr::from_ptr(line.cast()) }.to_str().is_ok());
}

impl Host<'_> {
    fn byte(&mut self) -> usize {
        self.input.next().map_or(0, |&byte| byte.into())
    }

    fn keep<T: 'static>(&mut self, mut items: Vec<T>) -> Pointer {
        let pointer = items.as_mut_ptr().cast();
        self.arguments.push(Box::new(items));
        pointer
    }

    fn or_null(&mut self, pointer: Pointer) -> Pointer {
        if self.byte() == 255 { null_mut() } else { pointer }
    }

    fn integer(&mut self, name: &str) -> u64 {
        let byte = self.byte() as u64;
        match name {
            "len" => self.last_text_len as u64,
            "capacity" => OUTPUT_LEN as u64 - byte,
            "bytes" => byte << 14,
            "flags" => byte % 17,
            "count" | "nvars" | "threads" | "starts" | "sizes" => byte % 4,
            // Half of the bounds are VANISH_UNBOUNDED, which lex needs for a degree.
            "max_degree" | "first" if (127..255).contains(&byte) => i64::MAX as u64,
            _ if byte == 255 => u64::MAX,
            _ => byte % 4,
        }
    }

    /// A short pattern, repeated, so that an array costs little input.
    fn repeated<T: Copy + 'static>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Pointer {
        let pattern: Vec<_> = (0..=self.byte() % 9).map(|_| item(self)).collect();
        let pointer = self.keep(pattern.into_iter().cycle().take(INPUT_LEN).collect());
        self.or_null(pointer)
    }

    fn array<T: Copy + 'static>(&mut self, name: &str, narrow: fn(u64) -> T) -> Pointer {
        self.repeated(|host| narrow(host.integer(name)))
    }

    fn output(&mut self) -> Pointer {
        let pointer = self.keep(vec![0u64; OUTPUT_LEN]);
        self.or_null(pointer)
    }

    fn text(&mut self, name: &str) -> Pointer {
        let choices = match name {
            "characteristic" => &FIELDS,
            "order" | "tie_break" => ORDERS,
            "source" => POLYNOMIALS,
            "bytes" => FILES,
            "columns" | "value_columns" => COLUMNS,
            "variables" | "name" => NAMES,
            _ => NUMBERS,
        };
        let byte = self.byte();
        let text = if byte == 254 { &b"\xff4"[..] } else { choices[byte % choices.len()].as_bytes() };
        self.last_text_len = text.len();
        let pointer = self.keep(CString::new(text).unwrap().into_bytes_with_nul());
        if byte == 255 { null_mut() } else { pointer }
    }

    fn texts(&mut self, name: &str) -> Pointer {
        self.repeated(|host| host.text(name))
    }

    /// Small bytes choose recent handles, so that calls build on each other.
    fn handle(&mut self, kind: &'static str) -> Pointer {
        let byte = self.byte();
        let live = self.handles.entry(kind).or_default();
        if byte == 255 || live.is_empty() { null_mut() } else { live[live.len() - 1 - byte % live.len()] }
    }

    fn handles(&mut self, kind: &'static str) -> Pointer {
        self.repeated(|host| host.handle(kind))
    }

    fn give_up(&mut self, kind: &'static str) -> Pointer {
        let handle = self.handle(kind);
        self.handles.entry(kind).or_default().retain(|&live| live != handle);
        handle
    }

    fn new_handle(&mut self, kind: &'static str) -> Pointer {
        let place = self.keep::<Pointer>(vec![null_mut()]);
        self.new_handles.push((kind, place.cast()));
        self.or_null(place)
    }

    fn writer(&mut self) -> Pointer {
        [accept as Pointer, refuse as Pointer, null_mut()][self.byte() % 3]
    }

    fn line_reader(&mut self) -> Pointer {
        self.or_null(read_line as Pointer)
    }

    fn progress(&mut self) -> Pointer {
        self.or_null(cancel as Pointer)
    }

    fn call(&mut self, (name, call): (&str, fn(&mut Host) -> Status)) {
        let status = call(self);
        // A signal handler may call this one, so it sets no message.
        if status > DONE && name != "vanish_cancel_request" {
            let message = unsafe { CStr::from_ptr(vanish_last_error().cast()) };
            assert!(status != INTERNAL && !message.is_empty(), "{name}: {message:?}");
        }
        for (kind, place) in self.new_handles.drain(..) {
            let handle = unsafe { *place };
            if !handle.is_null() {
                assert_eq!(status, OK, "{name} failed, yet wrote a handle");
                self.handles.entry(kind).or_default().push(handle);
            }
        }
        self.arguments.clear();
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut host = Host {
        input: input.iter(),
        handles: BTreeMap::new(),
        arguments: Vec::new(),
        new_handles: Vec::new(),
        last_text_len: 0,
    };
    // Most functions need an ideal or its parts, which chance alone would seldom build.
    for name in ["table_read", "table_points", "points_ring", "compute", "ideal_basis", "ideal_basis_get"] {
        host.call(*CALLS.iter().find(|call| call.0.strip_prefix("vanish_") == Some(name)).unwrap());
    }
    for _ in 0..40 {
        let Some(&choice) = host.input.next() else { break };
        host.call(CALLS[usize::from(choice) % CALLS.len()]);
    }
    for (kind, handles) in host.handles {
        handles.into_iter().for_each(|handle| free(kind, handle));
    }
});
