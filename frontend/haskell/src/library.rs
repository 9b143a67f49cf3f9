//! The bundled libraries: built into the crate, or read from the folder that `THUNKWISE_LIBRARY` names.

mod walk;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use thunkwise_core::Name;

use crate::sources::Contents;

/// Each module's name, path and text.
const EMBEDDED: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The packages whose modules are bundled.
pub(crate) const PACKAGES: &[&str] = &[
    "array",
    "base",
    "bytestring",
    "containers",
    "deepseq",
    "filepath",
    "ghc-prim",
    "haskell2010",
    "haskell98",
    "mtl",
    "parsec",
    "pretty",
    "random",
    "stm",
    "text",
    "transformers",
];

enum Origin {
    Embedded { path: &'static str, text: &'static str },
    Disk(PathBuf),
}

pub(crate) struct Library {
    modules: FxHashMap<Name, Origin>,
    /// Whether it is the one that the tests have checked.
    pub is_embedded: bool,
}

impl Library {
    pub fn from_environment() -> Library {
        let Some(folder) =
            std::env::var_os("THUNKWISE_LIBRARY").filter(|folder| !folder.is_empty())
        else {
            let modules = EMBEDDED
                .iter()
                .map(|&(name, path, text)| (name.into(), Origin::Embedded { path, text }));
            return Library { modules: modules.collect(), is_embedded: true };
        };
        let modules = walk::modules(Path::new(&folder)).into_iter();
        Library {
            modules: modules.map(|(name, path)| (name.into(), Origin::Disk(path))).collect(),
            is_embedded: false,
        }
    }

    pub fn has(&self, module: Name) -> bool {
        self.modules.contains_key(&module)
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.modules.keys().copied()
    }

    pub fn read(&self, module: Name) -> Option<(PathBuf, Contents)> {
        Some(match self.modules.get(&module)? {
            Origin::Embedded { path, text } => (
                Path::new("<library>").join(path),
                Contents::Text((*text).into(), Default::default()),
            ),
            Origin::Disk(path) => (path.clone(), Contents::read(path)),
        })
    }
}
