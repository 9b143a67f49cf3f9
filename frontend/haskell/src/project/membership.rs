//! What belonging to a cabal package means for a file.

use std::path::Path;

use thunkwise_core::Name;

use crate::database::Db;
use crate::sources::{Contents, File};

/// The folders that the `Paths_` module of a package tells of.
const FOLDERS: [&str; 6] = ["Bin", "Lib", "DynLib", "Data", "Libexec", "Sysconf"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Membership {
    pub name: String,
    pub version: Vec<u32>,
    /// The dependencies that are not bundled.
    pub unbundled: Vec<String>,
}

impl Membership {
    /// The module that cabal writes for the package, if that is `wanted`. Nothing is installed, so
    /// every folder is the working one.
    pub fn generated_module(&self, db: &dyn Db, wanted: Name) -> Option<File> {
        if wanted.as_str().strip_prefix("Paths_")? != self.name.replace('-', "_") {
            return None;
        }
        db.files().unchanging(db, wanted, || {
            let getter =
                |folder| format!("get{folder}Dir :: IO FilePath\nget{folder}Dir = pure \".\"\n");
            let text = format!(
                "module {wanted} where\nimport Data.Version\n\
                 version :: Version\nversion = makeVersion {:?}\n\
                 getDataFileName :: FilePath -> IO FilePath\ngetDataFileName = pure\n{}",
                self.version,
                FOLDERS.map(getter).concat(),
            );
            let path = Path::new("<library>").join(format!("{wanted}.hs"));
            Some((path, Contents::Text(text.into(), Default::default())))
        })
    }
}
