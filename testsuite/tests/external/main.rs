//! Tests that need programs other than Rust's. The script `testsuite/external` installs them.

mod capi;
mod exports;
mod ghc;
mod hugs;
mod rejected;
