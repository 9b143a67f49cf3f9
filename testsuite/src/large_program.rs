//! Haskell programs of any size, for measuring how costs grow.
//!
//! A program is a row of *components* of about a hundred lines. Each has a record, a recursive
//! type, instances, and functions over lists, maps and a state monad. Its calls go mostly to nearby
//! components and sometimes to any earlier one, so that a few become hubs. `main` reaches them all.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

const COMPONENT: &str = include_str!("large_program/Component.hs.in");
const IMPORTS: &str = "import Control.Monad.State\nimport Data.Char (isAlpha, toUpper)\n\
    import Data.List (foldl', sortBy)\nimport qualified Data.Map as Map\n\
    import Data.Maybe (fromMaybe, mapMaybe)\nimport Data.Ord (comparing)\n";

/// The text of a component that [`LargeProgram::edit`] replaces.
const EDITED: &str = "weight + bonus";

/// The modules of a generated program, by file name. `Main.hs` is the last.
pub struct LargeProgram {
    /// Each file's name and text.
    pub files: Vec<(String, String)>,
}

impl LargeProgram {
    /// A program of about `lines` lines, in modules of about `module_lines`.
    pub fn new(lines: usize, module_lines: usize) -> LargeProgram {
        let size = COMPONENT.lines().count();
        let (count, per_module) = (lines.div_ceil(size), module_lines.div_ceil(size));
        let modules = count.div_ceil(per_module);
        let module = |number: usize| {
            let own = number * per_module..count.min((number + 1) * per_module);
            let mut imported = BTreeSet::from_iter(number.checked_sub(1));
            let mut text = String::new();
            for index in own.clone() {
                let mut filled = COMPONENT.replace("#", &index.to_string());
                for hole in 0..COMPONENT.matches('?').count() {
                    let callee = callee(index, hole);
                    imported.insert(callee / per_module);
                    filled = filled.replacen('?', &callee.to_string(), 1);
                }
                text += &filled.replace('^', &index.saturating_sub(1).to_string());
            }
            imported.remove(&number);
            let imports: String = imported.iter().map(|it| format!("import Part{it}\n")).collect();
            let name = if own.end == count { "Main".into() } else { format!("Part{number}") };
            if own.end == count {
                text += &format!("main :: IO ()\nmain = report{} [1 .. 3]\n", count - 1);
            }
            (format!("{name}.hs"), format!("module {name} where\n\n{IMPORTS}{imports}\n{text}"))
        };
        LargeProgram { files: (0..modules).map(module).collect() }
    }

    /// Definitions of which each calls the one before it twice.
    pub fn doubling_chain(definitions: usize) -> LargeProgram {
        let link = |n: usize| format!("f{n} x = f{m} (f{m} x)\n", m = n - 1);
        let links: String = (1..definitions).map(link).collect();
        let text = format!("f0 x = x\n{links}main = print (f{} 'x')\n", definitions - 1);
        LargeProgram { files: vec![("Main.hs".into(), text)] }
    }

    /// Writes the files into `folder`, and gives their paths.
    pub fn write(&self, folder: &Path) -> Vec<PathBuf> {
        let write = |(name, text): &(String, String)| {
            fs::write(folder.join(name), text).unwrap();
            folder.join(name)
        };
        self.files.iter().map(write).collect()
    }

    /// The text of file number `file` after an edit inside one function. Each `number` gives a new
    /// text; the binding `bonus` is used many times if it is odd, and once if it is even.
    pub fn edit(&self, file: usize, number: usize) -> String {
        let again = if number % 2 == 1 { " * bonus" } else { "" };
        self.files[file].1.replacen(EDITED, &format!("{EDITED}{again} + {number}"), 1)
    }

    /// As [`Self::edit`], but the function calls another one than it did for the number before.
    pub fn edit_calls(&self, file: usize, number: usize) -> String {
        let callee = ["gcd", "lcm", "(^)"][number % 3];
        self.files[file].1.replacen(EDITED, &format!("{EDITED} + {callee} n {number}"), 1)
    }
}

/// The component that a call from component `index` goes to. The first calls itself.
fn callee(index: usize, hole: usize) -> usize {
    let mixed = ((index * 31 + hole + 1) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let random = ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 33) as usize;
    match random % 4 {
        _ if index == 0 => 0,
        0 => (random / 4 % index).min(random / 4096 % index),
        _ => index.saturating_sub(1 + random / 4 % 6),
    }
}
