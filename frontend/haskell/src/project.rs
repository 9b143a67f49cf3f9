//! Loading files, folders and cabal packages.

mod cabal;
mod condition;
mod membership;

use std::fmt;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use salsa::Setter;
use thunkwise_haskell_syntax::FlagError;

use self::cabal::Package;
pub(crate) use self::membership::Membership;
use crate::database::Db;
use crate::sources::{Settings, folder_of, identity};
use crate::{Database, FileId};

/// Folders that hold what a build tool made.
const BUILD_FOLDERS: &[&str] = &["dist", "dist-newstyle"];

/// The source options of a command line, with GHC's meanings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// `-i`: where to look for modules and included files, after a file's own source root.
    pub search_path: Vec<PathBuf>,
    /// `-X`: extensions, their negations, or a language.
    pub extensions: Vec<String>,
    /// `-D`: preprocessor macros, as `NAME` or `NAME=VALUE`.
    pub macros: Vec<String>,
}

/// Why nothing could be loaded. A fault in one file is a [`Diagnostic`](crate::Diagnostic) instead.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// One of [`Options::extensions`] is unknown or not supported.
    Extension(FlagError),
    /// Nothing is at this path.
    Missing(PathBuf),
    /// This folder or package has no Haskell files.
    NoSources(PathBuf),
    /// A cabal file cannot be used.
    Package {
        /// The cabal file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
}

impl fmt::Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LoadError::Extension(fault) => fault.fmt(out),
            LoadError::Missing(path) => {
                write!(out, "there is no file or folder `{}`", path.display())
            }
            LoadError::NoSources(path) => {
                write!(out, "there are no Haskell files in `{}`", path.display())
            }
            LoadError::Package { path, reason } => write!(out, "{}: {reason}", path.display()),
        }
    }
}

impl std::error::Error for LoadError {}

impl Database {
    /// Loads files, folders and cabal packages, and gives the files that they name, in a stable
    /// order. What those import is loaded when it is needed: see [`Database::with_imports`].
    ///
    /// A folder with a cabal file stands for the package's library and executables, and any other
    /// folder for all the Haskell files under it. A file inside a package gets the package's settings.
    pub fn load(
        &mut self,
        paths: &[impl AsRef<Path>],
        options: &Options,
    ) -> Result<Vec<FileId>, LoadError> {
        let mut finder = Finder::default();
        for path in paths {
            finder.add(path.as_ref(), self.file(path.as_ref()).is_some())?;
        }
        let mut companions: Arc<[PathBuf]> =
            finder.found.iter().map(|(path, _)| path.clone()).collect();
        let mut loaded = Vec::new();
        let mut seen = FxHashSet::default();
        let named = finder.found.len();
        for (index, (path, mut settings)) in
            finder.found.into_iter().chain(finder.around).enumerate()
        {
            for extension in &options.extensions {
                settings.source.extensions.apply(extension).map_err(LoadError::Extension)?;
            }
            settings.source.macros.extend_from_slice(&options.macros);
            settings.search_path.extend_from_slice(&options.search_path);
            settings.companions = Arc::clone(&companions);
            let file = self.files().at(self, &path, &Arc::new(settings.clone()));
            if seen.insert(file) {
                // Loading a file again, or one file of a folder, must not count as a change.
                let earlier = &file.settings(self).companions;
                if companions.len() == 1 || *earlier == companions {
                    companions = Arc::clone(earlier);
                    settings.companions = Arc::clone(earlier);
                }
                if **file.settings(self) != settings {
                    file.set_settings(self).to(Arc::new(settings));
                }
                if let Some(&is_exposed) = finder.exposed.get(&path) {
                    self.set_exposed(file, is_exposed);
                }
                loaded.extend((index < named).then_some(FileId(file)));
            }
        }
        Ok(loaded)
    }
}

#[derive(Default)]
struct Finder {
    found: Vec<(PathBuf, Settings)>,
    /// The other files of the packages that single files are in. If one is imported, it needs the
    /// settings of its own component and not those of its importer.
    around: Vec<(PathBuf, Settings)>,
    /// Each file of the packages that were asked for as wholes, and whether a library exposes it.
    exposed: FxHashMap<PathBuf, bool>,
    /// The nearest package at or above each folder that has been asked about.
    packages: FxHashMap<PathBuf, Option<Rc<Package>>>,
}

impl Finder {
    fn add(&mut self, path: &Path, is_in_editor: bool) -> Result<(), LoadError> {
        let before = self.found.len();
        if path.is_dir() {
            self.add_folder(path)?;
        } else if !is_in_editor && !path.exists() {
            return Err(LoadError::Missing(path.to_owned()));
        } else if has_extension(path, "cabal") {
            self.add_package(path)?;
        } else {
            self.add_file(path.to_owned());
        }
        if self.found.len() == before { Err(LoadError::NoSources(path.to_owned())) } else { Ok(()) }
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), LoadError> {
        let entries = entries(folder);
        if let Some(description) = cabal_file(&entries) {
            return self.add_package(description);
        }
        for path in entries {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if name.starts_with('.') || BUILD_FOLDERS.contains(&&*name) {
                continue;
            }
            if path.is_dir() && !path.is_symlink() {
                self.add_folder(&path)?;
            } else if (has_extension(&path, "hs") || has_extension(&path, "lhs")) && path.is_file()
            {
                self.add_file(path);
            }
        }
        Ok(())
    }

    fn add_package(&mut self, description: &Path) -> Result<(), LoadError> {
        let package = Package::read(description)?;
        let files = package.files()?;
        self.exposed.extend(files.iter().map(|(path, _)| (path.clone(), false)));
        self.exposed.extend(package.exposed_files().map(|path| (path, true)));
        self.found.extend(files);
        Ok(())
    }

    fn add_file(&mut self, path: PathBuf) {
        let absolute = identity(&path);
        let package = self.package_around(folder_of(&absolute));
        self.found.push((
            path,
            package.and_then(|package| package.settings_of(&absolute)).unwrap_or_default(),
        ));
    }

    /// A cabal file that was not asked for, and cannot be read, is passed over.
    fn package_around(&mut self, folder: &Path) -> Option<Rc<Package>> {
        if let Some(known) = self.packages.get(folder) {
            return known.clone();
        }
        let package = match cabal_file(&entries(folder)) {
            Some(description) => {
                let package = Package::read(&from_working_folder(description)).ok();
                self.around.extend(package.iter().flat_map(Package::files).flatten());
                package.map(Rc::new)
            }
            None => folder.parent().and_then(|parent| self.package_around(parent)),
        };
        self.packages.insert(folder.to_owned(), package.clone());
        package
    }
}

fn from_working_folder(path: &Path) -> PathBuf {
    path.strip_prefix(identity(Path::new("."))).unwrap_or(path).to_owned()
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension == wanted)
}

fn cabal_file(entries: &[PathBuf]) -> Option<&PathBuf> {
    entries.iter().find(|path| has_extension(path, "cabal") && path.is_file())
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}
