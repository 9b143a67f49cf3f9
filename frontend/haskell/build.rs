//! Builds the bundled Haskell libraries into the crate.

use std::fmt::Write;
use std::path::PathBuf;

#[path = "src/library/walk.rs"]
mod walk;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = PathBuf::from(std::env::var("CARGO_MANIFEST_DIR")?).join("library");
    println!("cargo::rerun-if-changed=library");
    let mut table = String::from("&[\n");
    for (module, path) in walk::modules(&root) {
        let shown = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
        writeln!(table, "({module:?}, {shown:?}, include_str!({path:?})),")?;
    }
    table.push(']');
    Ok(std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("library.rs"), table)?)
}
