//! Files: the inputs of the database.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use salsa::Durability;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::{
    DecodeError, Encoding, Extension, Included, Includes, LineIndex, Prepared, SourceOptions,
    decode, limits, prepare,
};

use crate::database::Db;
use crate::library::Library;
use crate::names::LastOutlines;
use crate::project::Membership;

/// A path that has been looked at, whether or not a file is there.
#[salsa::input(debug)]
pub(crate) struct File {
    /// As the user gave it, or as it was found from one that the user gave.
    #[returns(deref)]
    pub path: PathBuf,
    pub contents: Contents,
    pub settings: Arc<Settings>,
    /// The module's name, if it is bundled.
    #[returns(copy)]
    pub bundled: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Contents {
    Text(Cow<'static, str>, Encoding),
    Missing,
    Unreadable(String),
    Undecodable(DecodeError),
}

impl Contents {
    pub fn read(path: &Path) -> Contents {
        match read_bytes(path).map(|bytes| decode(&bytes)) {
            Ok(Ok((text, encoding))) => Contents::Text(text.into(), encoding),
            Ok(Err(fault)) => Contents::Undecodable(fault),
            Err(fault)
                if matches!(fault.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Contents::Missing
            }
            Err(fault) => Contents::Unreadable(fault.to_string()),
        }
    }

    /// Empty if there is none.
    pub fn text(&self) -> &str {
        match self {
            Contents::Text(text, _) => text,
            _ => "",
        }
    }
}

/// Reads no further than it takes to see that a file is too large.
fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let file = std::fs::File::open(path)?;
    let most = limits::FILE_SIZE as u64 + 1;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(most) as usize + 1);
    file.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl File {
    /// Whether it holds a program in the Safe language, without its marks.
    pub(crate) fn is_safe(self, db: &dyn Db) -> bool {
        self.path(db).extension().is_some_and(|it| it == "safe")
    }
}

/// How a file is read, and where its imports are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub source: SourceOptions,
    /// Searched after the file's own source root, for modules and for `#include`s.
    pub search_path: Vec<PathBuf>,
    /// The files that were loaded together with this one: the last resort for an import.
    pub companions: Arc<[PathBuf]>,
    pub package: Option<Arc<Membership>>,
}

/// Finds a [`File`] by path or by module. Entries are only ever added, so a query may consult it
/// without recording a dependency.
pub(crate) struct Files {
    pub library: Library,
    pub last_outlines: LastOutlines,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    by_path: FxHashMap<PathBuf, File>,
    /// Spares the system calls of [`identity`] for a path that has been written the same way before.
    by_spelling: FxHashMap<OsString, File>,
    by_module: FxHashMap<Name, File>,
    modules: FxHashMap<(File, Name), Name>,
    /// How many files have declared each name.
    declarations: FxHashMap<Name, usize>,
}

impl Files {
    pub fn new(library: Library) -> Files {
        Files { library, last_outlines: LastOutlines::default(), known: Mutex::default() }
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn existing(&self, path: &Path) -> Option<File> {
        self.known().by_path.get(&identity(path)).copied()
    }

    pub fn on_disk(&self) -> Vec<File> {
        self.known().by_path.values().copied().collect()
    }

    /// The file at `path`. If it is new, it is read and gets `settings`.
    pub fn at(&self, db: &dyn Db, path: &Path, settings: &Arc<Settings>) -> File {
        self.at_with(db, path, settings, Durability::MEDIUM)
    }

    /// The file at `path`, as an editor opens it. If it is new, it counts as likelier to change than
    /// those from disk, so that an edit of it skips all that depends on those alone.
    pub fn opened(&self, db: &dyn Db, path: &Path) -> File {
        self.at_with(db, path, &Arc::default(), Durability::LOW)
    }

    fn at_with(
        &self,
        db: &dyn Db,
        path: &Path,
        settings: &Arc<Settings>,
        durability: Durability,
    ) -> File {
        let known = &mut *self.known();
        if let Some(&file) = known.by_spelling.get(path.as_os_str()) {
            return file;
        }
        let file = *known.by_path.entry(identity(path)).or_insert_with(|| {
            let shown = path.components().filter(|part| *part != Component::CurDir).collect();
            let file = File::builder(shown, Contents::read(path), Arc::clone(settings), None);
            file.durability(durability)
                .path_durability(Durability::NEVER_CHANGE)
                .bundled_durability(Durability::NEVER_CHANGE)
                .new(db)
        });
        known.by_spelling.insert(path.into(), file);
        file
    }

    /// The file of the module whose unique name is `module`.
    pub fn of_module(&self, db: &dyn Db, module: Name) -> Option<File> {
        self.unchanging(db, module, || self.library.read(module))
    }

    /// The file of a module that is not the user's. If it is new, `read` gives its path and contents.
    pub fn unchanging(
        &self,
        db: &dyn Db,
        module: Name,
        read: impl FnOnce() -> Option<(PathBuf, Contents)>,
    ) -> Option<File> {
        let mut known = self.known();
        if let Some(&file) = known.by_module.get(&module) {
            return Some(file);
        }
        let (path, contents) = read()?;
        let mut settings = Settings::default();
        settings.source.extensions.set(Extension::NondecreasingIndentation, false);
        let file = File::builder(path, contents, Arc::new(settings), Some(module));
        let file = file.durability(Durability::NEVER_CHANGE).new(db);
        known.by_module.insert(module, file);
        Some(file)
    }

    pub fn bundled(&self, db: &dyn Db, module: Name) -> Option<File> {
        if self.library.has(module) { self.of_module(db, module) } else { None }
    }

    /// The unique name of the module that a user's `file` declares as `declared`.
    pub fn module_name(&self, file: File, declared: Name) -> Name {
        let known = &mut *self.known();
        *known.modules.entry((file, declared)).or_insert_with(|| {
            let count = known.declarations.entry(declared).or_insert(usize::from(
                self.library.has(declared) || known.by_module.contains_key(&declared),
            ));
            *count += 1;
            let unique = if *count == 1 { declared } else { format!("{declared}#{count}").into() };
            known.by_module.insert(unique, file);
            unique
        })
    }
}

/// One spelling for all the paths of a file, even of one that does not exist yet.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = absolute.ancestors().find_map(|ancestor| {
        let mut resolved = ancestor.canonicalize().ok()?;
        resolved.extend(absolute.strip_prefix(ancestor).ok()?);
        Some(resolved)
    });
    resolved.unwrap_or(absolute)
}

/// The folder that `path` is in, which is empty for a bare file name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

struct IncludesOf<'db>(&'db dyn Db, File);

impl Includes for IncludesOf<'_> {
    fn find(&self, name: &str, from: Option<&Path>) -> Option<Included> {
        let &IncludesOf(db, file) = self;
        let settings = file.settings(db);
        let beside = from.into_iter().chain([file.path(db)]).map(folder_of);
        beside.chain(settings.search_path.iter().map(PathBuf::as_path)).find_map(|folder| {
            let path = folder.join(name);
            // Opening a pipe or a device could wait for ever.
            if path.exists() && !path.is_file() {
                return None;
            }
            let contents = db.files().at(db, &path, settings).contents(db);
            matches!(contents, Contents::Text(..))
                .then(|| Included { path, text: contents.text().to_owned() })
        })
    }
}

#[salsa::tracked]
pub(crate) fn prepared(db: &dyn Db, file: File) -> Prepared {
    let is_literate =
        file.path(db).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lhs"));
    prepare(file.contents(db).text(), is_literate, &file.settings(db).source, &IncludesOf(db, file))
}

/// The text that the parser reads.
pub(crate) fn program(db: &dyn Db, file: File) -> &str {
    prepared(db, file).program(file.contents(db).text())
}

#[salsa::tracked]
pub(crate) fn line_index(db: &dyn Db, file: File) -> LineIndex {
    LineIndex::new(file.contents(db).text())
}
