//! Listing a library folder. The build script uses this too.

use std::path::{Path, PathBuf};

/// The name and path of each `PACKAGE/Path/To/Module.hs` under `root`, in order of name.
pub(crate) fn modules(root: &Path) -> Vec<(String, PathBuf)> {
    let mut found = Vec::new();
    let mut folders: Vec<(String, PathBuf)> =
        entries(root).map(|package| (String::new(), package)).collect();
    while let Some((prefix, folder)) = folders.pop() {
        for path in entries(&folder) {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            match name.strip_suffix(".hs") {
                _ if !name.starts_with(char::is_uppercase) => {}
                Some(stem) => found.push((format!("{prefix}{stem}"), path)),
                None => folders.push((format!("{prefix}{name}."), path)),
            }
        }
    }
    found.sort();
    found
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}
