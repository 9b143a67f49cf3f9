//! The bundled libraries are trusted when a program uses them, so they are checked here.

use thunkwise_core::{Definitions, Program, check};
use thunkwise_haskell::Database;

#[test]
fn every_bundled_module_is_well_typed_and_gives_well_formed_core() {
    let db = Database::new();
    let (mut faults, mut roots) = (Vec::new(), Vec::new());
    for file in db.bundled_files() {
        for diagnostic in db.diagnostics(file) {
            let (path, at) = (db.path(file).display(), db.position(diagnostic.location));
            faults.push(format!("{path}:{}:{}: {}", at.line, at.column, diagnostic.message));
        }
        roots.extend(db.source_definitions(file).iter().chain(db.exported_definitions(file)));
    }
    let missing = roots.iter().filter(|&&root| db.definition(root).is_none());
    faults.extend(missing.map(|root| format!("`{root}` has no definition")));
    let errors = check(&Program::reachable(&db, &roots)).err().unwrap_or_default();
    faults.extend(errors.iter().map(ToString::to_string));
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    assert!(roots.len() > 1_000, "the libraries have only {} definitions", roots.len());
}
