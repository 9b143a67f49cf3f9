//! Prints the syntax and scope errors of the files, folders or packages named on the command line,
//! or else of the bundled libraries.

use std::process::ExitCode;
use std::time::Instant;

use thunkwise_haskell::{Database, LoadError, Options};

fn main() -> Result<ExitCode, LoadError> {
    let start = Instant::now();
    let (mut paths, mut options) = (Vec::new(), Options::default());
    for argument in std::env::args().skip(1) {
        match argument.split_at_checked(2) {
            Some(("-i", folder)) => options.search_path.push(folder.into()),
            Some(("-X", extension)) => options.extensions.push(extension.into()),
            Some(("-D", definition)) => options.macros.push(definition.into()),
            _ => paths.push(argument),
        }
    }
    let mut db = Database::new();
    let roots = if paths.is_empty() { db.bundled_files() } else { db.load(&paths, &options)? };
    let files = db.with_imports(&roots);
    let mut status = ExitCode::SUCCESS;
    for diagnostic in files.iter().flat_map(|&file| db.syntax_and_scope_diagnostics(file)) {
        let (path, position) =
            (db.path(diagnostic.location.file), db.position(diagnostic.location));
        println!(
            "{}:{}:{}: [{}] {}",
            path.display(),
            position.line,
            position.column,
            diagnostic.code,
            diagnostic.message
        );
        diagnostic.notes.iter().for_each(|note| println!("    {note}"));
        status = ExitCode::FAILURE;
    }
    eprintln!("{} files in {:.1?}", files.len(), start.elapsed());
    Ok(status)
}
