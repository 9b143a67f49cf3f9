//! What crosses between C and Rust: strings, arrays and faults, but never a panic.

use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use thunkwise_analysis::core::{Name, Tag};

/// Why a call failed, and the tag of the term at fault.
#[derive(Debug)]
pub(crate) struct Fault {
    pub message: CString,
    pub tag: Tag,
}

pub(crate) type Outcome<T> = Result<T, Fault>;

impl Fault {
    pub fn at(tag: Tag, message: impl ToString) -> Fault {
        Fault { message: c_string(&message.to_string()), tag }
    }

    pub fn new(message: impl ToString) -> Fault {
        Fault::at(Tag::NONE, message)
    }
}

/// Runs `step`, and turns a panic into a fault.
pub(crate) fn guarded<T>(step: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err(Fault::new(format!("a fault in Thunkwise itself: {message}")))
    })
}

pub(crate) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\u{0}")).unwrap_or_default()
}

/// `text` is null or ends in a zero byte, and outlives the call.
pub(crate) unsafe fn string<'a>(text: *const c_char) -> Outcome<&'a str> {
    if text.is_null() {
        return Err(Fault::new("a string is null"));
    }
    unsafe { CStr::from_ptr(text) }.to_str().map_err(|_| Fault::new("a string is not UTF-8"))
}

/// As for [`string`].
pub(crate) unsafe fn name(text: *const c_char) -> Outcome<Name> {
    unsafe { string(text) }.map(Name::new)
}

/// `items` is null or points to `count` values, which outlive the call.
pub(crate) unsafe fn array<'a, T>(items: *const T, count: usize) -> Outcome<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if items.is_null() => Err(Fault::new("an array is null, but its count is not zero")),
        _ => Ok(unsafe { std::slice::from_raw_parts(items, count) }),
    }
}

/// As for [`array`] and [`string`].
pub(crate) unsafe fn names(items: *const *const c_char, count: usize) -> Outcome<Vec<Name>> {
    unsafe { array(items, count)?.iter().map(|&text| name(text)).collect() }
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Frees a `char *` that this library returned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_string_free(text: *mut c_char) {
    if !text.is_null() {
        drop(unsafe { CString::from_raw(text) });
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_a_fault() {
        let fault = super::guarded::<()>(|| panic!("number {}", std::hint::black_box(1)));
        assert_eq!(&*fault.unwrap_err().message, c"a fault in Thunkwise itself: number 1");
    }
}
