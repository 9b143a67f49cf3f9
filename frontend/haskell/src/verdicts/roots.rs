//! Where an analysis starts: the programs that are run, and what unknown callers may use.

use thunkwise_analysis::Options;
use thunkwise_core::Name;

use crate::hir::HirDatabase;
use crate::types::ModuleKey;
use crate::{Database, FileId, program};

/// What the user asks to have analysed, by the names of modules.
#[salsa::interned]
pub(super) struct Request<'db> {
    /// The modules whose definitions all get verdicts, reached or not.
    #[returns(deref)]
    pub reported: Vec<Name>,
    /// Those of them that have unknown callers.
    #[returns(deref)]
    pub open: Vec<Name>,
    /// They, and all the user's modules that they import.
    #[returns(deref)]
    pub modules: Vec<Name>,
    #[returns(copy)]
    pub options: Options,
}

impl<'db> Request<'db> {
    pub(super) fn of(db: &'db Database, files: &[FileId], options: Options) -> Request<'db> {
        let names = |files: &[FileId]| files.iter().map(|&it| db.module_of(it)).collect::<Vec<_>>();
        let programs: Vec<_> = files.iter().copied().filter(|&it| db.entry(it).is_some()).collect();
        let in_programs: rustc_hash::FxHashSet<_> =
            db.with_imports(&programs).into_iter().collect();
        let is_open = |file: &FileId| !in_programs.contains(file) || db.is_exposed(*file);
        let open: Vec<_> = files.iter().copied().filter(is_open).collect();
        Request::new(db, names(files), names(&open), names(&db.with_imports(files)), options)
    }
}

#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub(super) struct Roots {
    /// The definitions that are each evaluated once.
    pub entries: Vec<Name>,
    /// The definitions that are used in any way.
    pub exports: Vec<Name>,
}

impl Roots {
    pub fn all(&self) -> Vec<Name> {
        [&self.entries[..], &self.exports].concat()
    }
}

#[salsa::tracked(returns(ref))]
pub(super) fn roots<'db>(db: &'db dyn HirDatabase, request: Request<'db>) -> Roots {
    let entries = request.reported(db).iter().filter_map(|&module| program::entry(db, module));
    let exported = |&module: &Name| program::exported_definitions(db, ModuleKey::new(db, module));
    let mut exports: Vec<Name> = request.open(db).iter().flat_map(exported).copied().collect();
    // What a broken definition was meant to be part of is not known, so it may be used.
    let broken = |&module: &Name| program::broken_definitions(db, ModuleKey::new(db, module));
    exports.extend(request.modules(db).iter().flat_map(broken));
    let mut seen = rustc_hash::FxHashSet::default();
    exports.retain(|&name| seen.insert(name));
    Roots { entries: entries.collect(), exports }
}
