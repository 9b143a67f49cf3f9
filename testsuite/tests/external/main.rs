//! Tests that need programs other than Rust's. The script `testsuite/external` installs them.

mod capi;
mod chromium;
mod exports;
mod ghc;
mod hp2ps;
mod hugs;
mod neovim;
mod plugin;
mod rejected;
mod sarif;
