//! What the paths on a command line stand for.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::arguments::{Language, SourceFlags};
use crate::failure::{Failure, Outcome};
use crate::source::{self, STDIN};
use crate::terminal::suggestion;

/// A file, a folder or a package.
pub(crate) struct Input {
    pub(crate) path: PathBuf,
    /// What to read in place of the file.
    pub(crate) text: Option<String>,
}

impl Input {
    /// Each of `paths` once, or the current folder if there are none.
    pub(crate) fn all(paths: &[PathBuf], flags: &SourceFlags) -> Outcome<Vec<Input>> {
        if paths.is_empty() {
            let here = Path::new(".");
            if !is_package(here) && files_under(here, &["hs", "lhs", "core", "safe"]).is_empty() {
                let message = "name a file or a folder, or run this in the root of a project";
                return Err(Failure::Usage(message.into()));
            }
            return Ok(vec![Input { path: here.into(), text: None }]);
        }
        let mut seen = FxHashSet::default();
        paths.iter().filter(|it| seen.insert(*it)).map(|path| Input::new(path, flags)).collect()
    }

    /// `path` on disk, or standard input for `-`.
    pub(crate) fn new(path: &Path, flags: &SourceFlags) -> Outcome<Input> {
        if source::is_stdin(path) {
            return Ok(Input::with_text(path, source::read(path)?.0, flags));
        }
        require_existing(path).map(|()| Input { path: path.into(), text: None })
    }

    pub(crate) fn with_text(path: &Path, text: String, flags: &SourceFlags) -> Input {
        let path = match flags.stdin_language {
            _ if !source::is_stdin(path) => path.into(),
            Language::Hs => STDIN.into(),
            Language::Lhs => format!("{STDIN}.lhs").into(),
            Language::Core => format!("{STDIN}.core").into(),
            Language::Safe => format!("{STDIN}.safe").into(),
        };
        Input { path, text: Some(text) }
    }

    /// Whether this is a file of Core or of Safe, which is a whole program.
    pub(crate) fn stands_alone(&self) -> bool {
        self.path.extension().is_some_and(|it| it == "core" || it == "safe") && !self.path.is_dir()
    }
}

/// The entries of a folder, sorted, without the hidden ones.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let names = listed.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let visible = names.filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = visible.map(|name| folder.join(name)).collect();
    paths.sort();
    paths
}

/// Fails, with a suggestion, if `path` is neither on disk nor `-`.
pub(crate) fn require_existing(path: &Path) -> Outcome<()> {
    let Some(error) = path.metadata().err().filter(|_| !source::is_stdin(path)) else {
        return Ok(());
    };
    let siblings = entries(path.parent().unwrap_or(path));
    let names = siblings.iter().filter_map(|sibling| sibling.file_name()?.to_str());
    let hint = suggestion(&path.file_name().unwrap_or_default().to_string_lossy(), names);
    Err(Failure::at(path, "read", format!("{error}{hint}")))
}

pub(crate) fn is_package(folder: &Path) -> bool {
    entries(folder).iter().any(|entry| entry.extension().is_some_and(|it| it == "cabal"))
}

/// The files with one of `extensions` under `folder`. Links to folders are not followed.
pub(crate) fn files_under(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let files = |entry: PathBuf| match entry.extension() {
        _ if entry.is_dir() && !entry.is_symlink() => files_under(&entry, extensions),
        Some(extension) if extensions.iter().any(|it| extension == *it) => vec![entry],
        _ => Vec::new(),
    };
    entries(folder).into_iter().flat_map(files).collect()
}

/// The Core and Safe files that `inputs` name or hold, and the inputs that are or hold Haskell.
pub(crate) fn by_language(inputs: Vec<Input>) -> (Vec<Input>, Vec<Input>) {
    let (mut core, mut haskell): (Vec<_>, Vec<_>) =
        inputs.into_iter().partition(Input::stands_alone);
    haskell.retain(|Input { path, .. }| {
        if !path.is_dir() || is_package(path) {
            return true;
        }
        let found = files_under(path, &["core", "safe"]);
        let is_only_core = !found.is_empty() && files_under(path, &["hs", "lhs"]).is_empty();
        let tidy = |path: PathBuf| path.strip_prefix(".").unwrap_or(&path).into();
        core.extend(found.into_iter().map(|path| Input { path: tidy(path), text: None }));
        !is_only_core
    });
    (core, haskell)
}
