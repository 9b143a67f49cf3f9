//! The database, which holds the files and remembers what has been computed from them.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use salsa::Setter;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::{Encoding, LineIndex, Position, Surface};

use crate::hir::{self, Global, HirDatabase, Owner, Place};
use crate::library::Library;
use crate::names::{self, Namespace};
use crate::resolve::{self, Hir};
use crate::sources::{self, Contents, File, Files};
use crate::{Diagnostic, Location, modules};

/// The database as the queries up to name resolution see it.
#[salsa::db]
pub(crate) trait Db: HirDatabase {
    fn files(&self) -> &Files;
}

/// A file in a [`Database`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(pub(crate) File);

/// Haskell files and everything computed from them. After a change, only what depends on it is
/// computed again.
///
/// A clone shares the same contents and may be used on another thread. A change waits until all
/// other clones have been dropped.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Database>,
    files: Arc<Files>,
    /// The files whose text was given, and is not what is on disk.
    edited: Arc<FxHashSet<File>>,
    /// The files that the libraries of loaded packages expose.
    exposed: Arc<FxHashSet<File>>,
}

impl Default for Database {
    fn default() -> Database {
        Database::new()
    }
}

impl Database {
    /// A database that holds only the bundled libraries.
    pub fn new() -> Database {
        Database::with_storage(salsa::Storage::default())
    }

    /// A database that tells `observer` the name of each query that it executes.
    pub fn observed(observer: impl Fn(&str) + Send + Sync + 'static) -> Database {
        Database::with_storage(salsa::Storage::new(Some(Box::new(move |event| {
            if let salsa::EventKind::WillExecute { database_key } = event.kind {
                observer(format!("{database_key:?}").split('(').next().unwrap_or_default());
            }
        }))))
    }

    fn with_storage(storage: salsa::Storage<Database>) -> Database {
        Database {
            storage,
            files: Arc::new(Files::new(Library::from_environment())),
            edited: Arc::default(),
            exposed: Arc::default(),
        }
    }

    /// Makes `text` the contents of the file at `path`, whatever is on disk, as an editor does.
    /// Use [`load`](Database::load) to give the file its options and those of its package.
    pub fn set_text(&mut self, path: &Path, text: impl Into<String>) -> FileId {
        let file = self.files.opened(self, path);
        Arc::make_mut(&mut self.edited).insert(file);
        self.set_contents(file, Contents::Text(text.into().into(), self.encoding(FileId(file))));
        FileId(file)
    }

    /// Goes back to what is on disk at `path`, and reads that again.
    pub fn reload(&mut self, path: &Path) {
        if let Some(file) = self.files.existing(path) {
            Arc::make_mut(&mut self.edited).remove(&file);
            self.set_contents(file, Contents::read(path));
        }
    }

    /// Reads again every file that has been read or looked for, except those whose text was set.
    /// Tells whether any has been changed, made or deleted.
    pub fn refresh(&mut self) -> bool {
        let mut has_changed = false;
        for file in self.files.on_disk() {
            if !self.edited.contains(&file) {
                has_changed |= self.set_contents(file, Contents::read(file.path(self)));
            }
        }
        has_changed
    }

    fn set_contents(&mut self, file: File, contents: Contents) -> bool {
        let differs = *file.contents(self) != contents;
        if differs {
            file.set_contents(self).to(contents);
        }
        differs
    }

    /// The file at `path`, if it has been loaded, imported or included.
    pub fn file(&self, path: &Path) -> Option<FileId> {
        self.files
            .existing(path)
            .filter(|file| *file.contents(self) != Contents::Missing)
            .map(FileId)
    }

    /// The bundled modules, in order of name.
    pub fn bundled_files(&self) -> Vec<FileId> {
        let mut names: Vec<Name> = self.files.library.names().collect();
        names.sort();
        names.into_iter().filter_map(|name| self.file_of(name)).collect()
    }

    /// `files`, and then every file of the user's that they import, directly or not.
    pub fn with_imports(&self, files: &[FileId]) -> Vec<FileId> {
        modules::user_closure(self, files.iter().map(|file| file.0))
            .into_iter()
            .map(FileId)
            .collect()
    }

    /// The file's path as it was given or found. That of a bundled module starts with `<library>`.
    pub fn path(&self, file: FileId) -> &Path {
        file.0.path(self)
    }

    /// Whether the file is one of the bundled libraries'.
    pub fn is_bundled(&self, file: FileId) -> bool {
        file.0.bundled(self).is_some()
    }

    /// The decoded text, with its line ends and without a byte-order mark. It is empty if the file
    /// cannot be read.
    pub fn text(&self, file: FileId) -> &str {
        file.0.contents(self).text()
    }

    /// How to store [`text`](Database::text) so that it gives the bytes of the file.
    pub fn encoding(&self, file: FileId) -> Encoding {
        match file.0.contents(self) {
            Contents::Text(_, encoding) => *encoding,
            _ => Encoding::default(),
        }
    }

    /// The lines of [`text`](Database::text).
    pub fn lines(&self, file: FileId) -> &LineIndex {
        sources::line_index(self, file.0)
    }

    /// The line and column at which `location` starts.
    pub fn position(&self, location: Location) -> Position {
        self.lines(location.file).position(self.text(location.file), location.span.start)
    }

    /// The tokens, comments and prose of the file as it was written.
    pub fn surface(&self, file: FileId) -> Surface {
        Surface::new(self.text(file), sources::prepared(self, file.0))
    }

    /// The name in the file's header, or `Main`.
    pub fn module_name(&self, file: FileId) -> &'static str {
        names::outline(self, file.0).declared_name().as_str()
    }

    /// The faults found in the file before type checking, in order of position.
    pub fn syntax_and_scope_diagnostics(&self, file: FileId) -> &[Diagnostic] {
        names::diagnostics(self, file.0)
    }

    pub(crate) fn set_exposed(&mut self, file: File, is_exposed: bool) {
        let exposed = Arc::make_mut(&mut self.exposed);
        if is_exposed {
            exposed.insert(file);
        } else {
            exposed.remove(&file);
        }
    }

    /// Whether the file has unknown callers, whatever else imports it.
    pub(crate) fn is_exposed(&self, file: FileId) -> bool {
        self.exposed.contains(&file.0)
    }

    /// The unique name that the file's module has in a [`Global`].
    pub(crate) fn module_of(&self, file: FileId) -> Name {
        names::outline(self, file.0).module
    }

    pub(crate) fn file_of(&self, module: Name) -> Option<FileId> {
        self.files.of_module(self, module).map(FileId)
    }

    /// Where a node is written. To find many of one owner, use a [`resolve::Locator`].
    pub(crate) fn locate(&self, place: Place) -> Option<Location> {
        Some(resolve::Locator::new(self, place.owner)?.location(place.node))
    }

    fn library_export(&self, module: Name, namespace: Namespace, name: Name) -> Option<Global> {
        let exports = names::exports(self, self.files.bundled(self, module)?);
        Some(exports.table.get(namespace, name)?.global)
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn files(&self) -> &Files {
        &self.files
    }
}

#[salsa::db]
impl HirDatabase for Database {
    fn items(&self, module: Name) -> Option<&hir::ModuleItems> {
        Some(names::items(self, self.files.of_module(self, module)?))
    }

    fn options(&self, module: Name) -> hir::TypingOptions {
        let file = self.files.of_module(self, module);
        file.map(|file| names::typing_options(self, file)).unwrap_or_default()
    }

    fn defaults(&self, module: Name) -> Option<&hir::Defaults> {
        let Hir::Defaults(defaults) = resolve::hir(self, Owner::Defaults(module))? else {
            return None;
        };
        Some(defaults)
    }

    fn value(&self, name: Global) -> Option<&hir::Value> {
        let Hir::Value(value) = resolve::hir(self, Owner::Signature(name))? else { return None };
        Some(value)
    }

    fn body(&self, owner: Owner) -> Option<&hir::Body> {
        let Hir::Body(body) = resolve::hir(self, owner)? else { return None };
        Some(body)
    }

    fn type_declaration(&self, name: Global) -> Option<&hir::TypeDeclaration> {
        let Hir::Type(declaration) = resolve::hir(self, Owner::Type(name))? else { return None };
        Some(declaration)
    }

    fn instance(&self, name: Global) -> Option<&hir::Instance> {
        let Hir::Instance(instance) = resolve::hir(self, Owner::Instance(name))? else {
            return None;
        };
        Some(instance)
    }

    fn visible_instances(&self, module: Name, class: Global) -> &[hir::InstanceEntry] {
        let file = self.files.of_module(self, module);
        file.map_or(&[], |file| names::visible_instances(self, file, class))
    }

    fn instances_at(
        &self,
        module: Name,
        class: Global,
        head: Option<Global>,
    ) -> &[hir::InstanceEntry] {
        let file = self.files.of_module(self, module);
        file.map_or(&[], |file| names::instances_at(self, file, class, head))
    }

    fn library_value(&self, module: Name, name: Name) -> Option<Global> {
        self.library_export(module, Namespace::Value, name)
    }

    fn library_type(&self, module: Name, name: Name) -> Option<Global> {
        self.library_export(module, Namespace::Type, name)
    }
}
