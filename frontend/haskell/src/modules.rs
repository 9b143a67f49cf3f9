//! Which file an import means, and the graph of imports.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, with_stack};
use thunkwise_haskell_syntax::ast::Import;

use crate::database::Db;
use crate::diagnostic::VIA_GHC;
use crate::library::PACKAGES;
use crate::names::{Problem, outline};
use crate::sources::{Contents, File, Settings, folder_of, identity};

/// The modules of popular packages that are not bundled, by the start of their names.
const WELL_KNOWN: &[(&str, &str)] = &[
    ("Control.Concurrent.Async", "async"),
    ("Control.Lens", "lens"),
    ("Control.Parallel", "parallel"),
    ("Data.Aeson", "aeson"),
    ("Data.Attoparsec", "attoparsec"),
    ("Data.Binary", "binary"),
    ("Data.HashMap", "unordered-containers"),
    ("Data.HashSet", "unordered-containers"),
    ("Data.List.Split", "split"),
    ("Data.Time", "time"),
    ("Data.Vector", "vector"),
    ("Language.Haskell.TH", "template-haskell"),
    ("Options.Applicative", "optparse-applicative"),
    ("System.Directory", "directory"),
    ("System.Posix", "unix"),
    ("System.Process", "process"),
    ("Test.HUnit", "HUnit"),
    ("Test.Hspec", "hspec"),
    ("Test.QuickCheck", "QuickCheck"),
    ("Text.Megaparsec", "megaparsec"),
];

/// What an import leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Found(File),
    /// A file in the right place, which declares another module.
    Misnamed(File),
    /// The file of a module that is imported through its `hs-boot` file. None of its names can be used.
    Boot(File),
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
    let at = |path: &Path| db.files().at(db, path, settings);
    // A file that cannot be read is taken for the module, so that its own fault is what is reported.
    let holds_it = |&file: &File| {
        declared_name(db, file).is_some_and(|declared| {
            declared == wanted || !matches!(file.contents(db), Contents::Text(..))
        })
    };
    let is_bundled = import.package.is_some_and(|package| PACKAGES.contains(&package.as_str()));
    let folders = settings.search_path.iter().filter(|_| !is_bundled);
    let expected =
        folders.flat_map(|folder| source_paths(folder, wanted.as_str())).map(|path| at(&path));
    let found =
        expected.clone().find(holds_it).or_else(|| db.files().bundled(db, wanted)).or_else(|| {
            let relative = source_paths(Path::new(""), wanted.as_str());
            let is_so_named =
                |path: &&PathBuf| relative.iter().any(|ending| path.ends_with(ending));
            let mut companions: Vec<_> = settings.companions.iter().filter(is_so_named).collect();
            companions.sort_by_key(|path| {
                Reverse(path.iter().zip(importer.path(db)).take_while(|(a, b)| a == b).count())
            });
            companions.into_iter().chain(&relative).map(|path| at(path)).find(holds_it)
        });
    match found.or_else(|| settings.package.as_ref()?.generated_module(db, wanted)) {
        Some(file) if import.is_source => Target::Boot(file),
        Some(file) => Target::Found(file),
        None => {
            let mut others =
                expected.filter(|&file| file != importer && declared_name(db, file).is_some());
            others.next().map_or(Target::Missing, Target::Misnamed)
        }
    }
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

pub(crate) fn imported(db: &dyn Db, file: File) -> impl Iterator<Item = File> {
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

/// Whether `file` is in a cycle of imports, or imports one. Only then is [`reachable`] needed, which
/// would take quadratic time over all the modules of a program.
#[salsa::tracked(returns(copy), cycle_result = in_a_cycle)]
fn meets_cycle(db: &dyn Db, file: File) -> bool {
    imported(db, file)
        .any(|other| !is_known_acyclic(db, other) && with_stack(|| meets_cycle(db, other)))
}

fn in_a_cycle(_: &dyn Db, _: salsa::Id, _: File) -> bool {
    true
}

fn is_known_acyclic(db: &dyn Db, file: File) -> bool {
    db.files().library.is_embedded && file.bundled(db).is_some()
}

/// Whether importing `target` leads back to `file`. Such an import is treated as missing, which
/// keeps the queries on scopes free of cycles.
pub(crate) fn is_cyclic(db: &dyn Db, file: File, target: File) -> bool {
    !is_known_acyclic(db, target)
        && meets_cycle(db, target)
        && reachable(db, target).contains(&file)
}

/// The user's files whose names may be meant where those of `file` do not resolve: all that it imports
/// or tries to.
#[salsa::tracked(returns(deref))]
pub(crate) fn neighbours(db: &dyn Db, file: File) -> Vec<File> {
    let tried = targets(db, file).iter().filter_map(|target| match *target {
        Target::Found(other) | Target::Misnamed(other) | Target::Boot(other) => Some(other),
        Target::Missing => None,
    });
    user_closure(db, tried.filter(|other| other.bundled(db).is_none()))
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
            Target::Boot(_) => problems.push(Problem::new(
                "unsupported/feature",
                span,
                "modules that import each other through an `hs-boot` file are not supported",
            )),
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
    if let Some(package) = settings.package.as_ref().filter(|package| !package.unbundled.is_empty())
    {
        let packages = package.unbundled.join("`, `");
        problem = problem
            .with_note(format!("these dependencies of the package are not bundled: `{packages}`"));
    }
    problem.with_note(format!("if it belongs to a package: {VIA_GHC}"))
}
