//! Which file an import means, and the graph of imports.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::Import;

use crate::database::Db;
use crate::library::PACKAGES;
use crate::names::{Problem, outline};
use crate::sources::{Contents, File, Settings, folder_of, identity};

/// The modules of popular packages that are not bundled, by the start of their names.
const WELL_KNOWN: &[(&str, &str)] = &[
    ("Control.Concurrent.Async", "async"),
    ("Control.Concurrent.STM", "stm"),
    ("Control.Lens", "lens"),
    ("Control.Parallel", "parallel"),
    ("Data.Aeson", "aeson"),
    ("Data.Attoparsec", "attoparsec"),
    ("Data.Binary", "binary"),
    ("Data.ByteString", "bytestring"),
    ("Data.HashMap", "unordered-containers"),
    ("Data.HashSet", "unordered-containers"),
    ("Data.List.Split", "split"),
    ("Data.Text", "text"),
    ("Data.Time", "time"),
    ("Data.Vector", "vector"),
    ("Language.Haskell.TH", "template-haskell"),
    ("Options.Applicative", "optparse-applicative"),
    ("System.Directory", "directory"),
    ("System.FilePath", "filepath"),
    ("System.Posix", "unix"),
    ("System.Process", "process"),
    ("System.Random", "random"),
    ("Test.HUnit", "HUnit"),
    ("Test.Hspec", "hspec"),
    ("Test.QuickCheck", "QuickCheck"),
    ("Text.Megaparsec", "megaparsec"),
    ("Text.Parsec", "parsec"),
    ("Text.ParserCombinators.Parsec", "parsec"),
];

/// What an import leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Found(File),
    /// A file in the right place, which declares another module.
    Misnamed(File),
    Missing,
}

/// Where `module` would be under `root`.
pub(crate) fn source_paths(root: &Path, module: &str) -> [PathBuf; 2] {
    let stem = module.replace('.', "/");
    ["hs", "lhs"].map(|extension| root.join(format!("{stem}.{extension}")))
}

/// The folder under which the file of `module` is where its name says, or else the file's folder.
fn source_root(path: &Path, module: Name) -> PathBuf {
    let qualifiers = Path::new(&module.as_str().replace('.', "/")).with_file_name("");
    let mut root = folder_of(path).to_owned();
    if !root.ends_with(&qualifiers) && !folder_of(&identity(path)).ends_with(&qualifiers) {
        return root;
    }
    for _ in &qualifiers {
        if root.file_name().is_some() {
            root.pop();
        } else {
            root.push("..");
        }
    }
    root
}

/// The settings of a user's file with its own source root first. What it imports inherits them.
fn search_settings(db: &dyn Db, file: File) -> Arc<Settings> {
    let root = source_root(file.path(db), outline(db, file).declared_name());
    let mut settings = Settings::clone(file.settings(db));
    settings.search_path.retain(|folder| *folder != root);
    settings.search_path.insert(0, root);
    Arc::new(settings)
}

#[salsa::tracked(returns(copy))]
fn declared_name(db: &dyn Db, file: File) -> Option<Name> {
    match file.contents(db) {
        Contents::Missing => None,
        _ => Some(outline(db, file).declared_name()),
    }
}

fn find(db: &dyn Db, importer: File, import: &Import, settings: &Arc<Settings>) -> Target {
    let wanted = import.module.name;
    let mut misnamed = None;
    let mut declares = |path: &Path| {
        let file = db.files().at(db, path, settings);
        if declared_name(db, file)? != wanted && matches!(file.contents(db), Contents::Text(..)) {
            misnamed = misnamed.or((file != importer).then_some(file));
            return None;
        }
        Some(file)
    };
    let is_bundled = import.package.is_some_and(|package| PACKAGES.contains(&package.as_str()));
    let folders = settings.search_path.iter().filter(|_| !is_bundled);
    let found = folders
        .flat_map(|folder| source_paths(folder, wanted.as_str()))
        .find_map(|path| declares(&path));
    let found = found.or_else(|| db.files().bundled(db, wanted)).or_else(|| {
        let endings = source_paths(Path::new(""), wanted.as_str());
        let companions = settings
            .companions
            .iter()
            .filter(|path| endings.iter().any(|ending| path.ends_with(ending)));
        let shared = |path: &&PathBuf| {
            path.iter().zip(importer.path(db)).take_while(|(a, b)| a == b).count()
        };
        declares(companions.rev().max_by_key(shared)?)
    });
    found.map(Target::Found).or(misnamed.map(Target::Misnamed)).unwrap_or(Target::Missing)
}

/// What each of the file's imports leads to. A user's module shadows a bundled one, but only for
/// the user's code.
#[salsa::tracked(returns(deref))]
pub(crate) fn targets(db: &dyn Db, file: File) -> Vec<Target> {
    let imports = outline(db, file).imports.iter();
    if file.bundled(db).is_some() {
        return imports
            .map(|import| {
                db.files().bundled(db, import.module.name).map_or(Target::Missing, Target::Found)
            })
            .collect();
    }
    let settings = search_settings(db, file);
    imports.map(|import| find(db, file, import, &settings)).collect()
}

fn imported(db: &dyn Db, file: File) -> impl Iterator<Item = File> {
    targets(db, file).iter().filter_map(|target| match target {
        Target::Found(file) => Some(*file),
        _ => None,
    })
}

fn closure(
    db: &dyn Db,
    from: impl Iterator<Item = File>,
    follows: impl Fn(File) -> bool,
) -> Vec<File> {
    let mut seen = FxHashSet::default();
    let mut files: Vec<File> = from.filter(|&file| seen.insert(file)).collect();
    let mut next = 0;
    while let Some(&file) = files.get(next) {
        files.extend(imported(db, file).filter(|&file| seen.insert(file) && follows(file)));
        next += 1;
    }
    files
}

pub(crate) fn user_closure(db: &dyn Db, from: impl Iterator<Item = File>) -> Vec<File> {
    closure(db, from, |file| file.bundled(db).is_none())
}

/// The files that `file` imports, directly or not. It is among them only if it is in a cycle.
#[salsa::tracked(returns(deref))]
pub(crate) fn reachable(db: &dyn Db, file: File) -> Vec<File> {
    closure(db, imported(db, file), |_| true)
}

/// Whether importing `target` leads back to `file`. Such an import is treated as missing, which
/// keeps the queries on scopes free of cycles.
pub(crate) fn is_cyclic(db: &dyn Db, file: File, target: File) -> bool {
    let is_checked = target.bundled(db).is_some() && db.files().library.is_embedded;
    !is_checked && reachable(db, file).contains(&file) && reachable(db, target).contains(&file)
}

/// The faults of the imports as wholes. A cycle is reported in the first of its modules by name.
pub(crate) fn import_problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let name = |file: File| outline(db, file).module;
    let mut problems = Vec::new();
    let mut cycle_seen = false;
    for (import, &target) in outline(db, file).imports.iter().zip(targets(db, file)) {
        let (module, span) = (import.module.name, import.module.span);
        match target {
            Target::Missing => problems.push(missing_module(db, file, import)),
            Target::Misnamed(other) => {
                let (path, declared) =
                    (other.path(db).display(), outline(db, other).declared_name());
                let message =
                    format!("`{path}` should hold the module `{module}`, but holds `{declared}`");
                problems.push(Problem::new("module/wrong-name", span, message));
            }
            Target::Found(target)
                if is_cyclic(db, file, target) && !std::mem::replace(&mut cycle_seen, true) =>
            {
                let mut in_cycle =
                    reachable(db, file).iter().filter(|&&other| is_cyclic(db, file, other));
                if in_cycle.all(|&other| name(other) >= name(file)) {
                    let names = import_chain(db, target, file)
                        .into_iter()
                        .map(|file| format!("`{}`", outline(db, file).declared_name()));
                    let chain = names.collect::<Vec<_>>().join(", which imports ");
                    let message = format!(
                        "the imports form a cycle: `{}` imports {chain}",
                        outline(db, file).declared_name()
                    );
                    problems.push(Problem::new("module/cycle", span, message));
                }
            }
            Target::Found(_) => {}
        }
    }
    problems
}

/// A shortest chain of imports, with both its ends.
fn import_chain(db: &dyn Db, from: File, to: File) -> Vec<File> {
    let mut importers = FxHashMap::from_iter([(from, None)]);
    let mut queue = VecDeque::from([from]);
    while let Some(file) = queue.pop_front().filter(|&file| file != to) {
        for next in imported(db, file) {
            importers.entry(next).or_insert_with(|| {
                queue.push_back(next);
                Some(file)
            });
        }
    }
    let mut chain: Vec<File> =
        std::iter::successors(Some(to), |file| *importers.get(file)?).collect();
    chain.reverse();
    chain
}

fn missing_module(db: &dyn Db, file: File, import: &Import) -> Problem {
    let (module, span) = (import.module.name, import.module.span);
    let is_under = |prefix: &str| {
        module
            .as_str()
            .strip_prefix(prefix)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let named = import
        .package
        .map(Name::as_str)
        .filter(|package| !PACKAGES.contains(package) && *package != "this");
    if let Some(package) =
        named.or(WELL_KNOWN.iter().find(|known| is_under(known.0)).map(|known| known.1))
    {
        let problem = Problem::new(
            "unsupported/package",
            span,
            format!("the package `{package}` is not bundled"),
        );
        return problem.with_note(format!(
            "give the folder of its sources with `-i` to have `{module}` analysed"
        ));
    }
    let settings = search_settings(db, file);
    let paths = settings
        .search_path
        .iter()
        .map(|folder| format!("`{}`", source_paths(folder, module.as_str())[0].display()));
    let mut problem =
        Problem::new("module/not-found", span, format!("cannot find the module `{module}`"))
            .with_note(format!(
                "it is not bundled, and there is no {}",
                paths.collect::<Vec<_>>().join(" or ")
            ))
            .with_suggestion(module, db.files().library.names());
    if !settings.unbundled_packages.is_empty() {
        let packages = settings.unbundled_packages.join("`, `");
        problem = problem
            .with_note(format!("these dependencies of the package are not bundled: `{packages}`"));
    }
    problem
}
