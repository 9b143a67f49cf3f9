//! The C interface of Thunkwise's usage analysis. `include/thunkwise.h` is generated from this
//! crate; the rules that hold for every function are at its top, and come from `cbindgen.toml`.

#![allow(unsafe_code, reason = "C hands over raw pointers")]
#![allow(clippy::missing_safety_doc, reason = "the header gives one contract for all functions")]

mod boundary;
mod declarations;
mod program;
mod terms;
mod verdicts;
