//! Compares what each bundled module exports with what GHC's module of that name does.

mod description;
mod page;
mod typing;

use std::collections::BTreeMap;

use thunkwise_haskell::syntax::ast::Associativity;
use thunkwise_haskell::{Database, Export};

use description::{Description, Exported};

/// The names of a module that are compared, in percent, must reach this.
const REQUIRED_SHARE: usize = 90;

/// The modules outside `GHC.*` that expose how GHC represents values.
const REPRESENTATIONS: [&str; 3] = ["Data.Array.Base", "Data.Array.Unsafe", "Data.Data"];

/// One bundled module beside GHC's.
struct Module<'a> {
    name: &'a str,
    /// What both export.
    shared: Vec<(&'a Exported, Export)>,
    /// What only GHC's exports.
    missing: Vec<&'a Exported>,
    /// What only the bundled one exports.
    extra: Vec<Export>,
}

impl<'a> Module<'a> {
    fn new(name: &'a str, theirs: &'a [Exported], mut ours: Vec<Export>) -> Module<'a> {
        let (mut shared, mut missing) = (Vec::new(), Vec::new());
        for wanted in theirs {
            match ours.iter().position(|it| it.name == wanted.name && it.is_type == wanted.is_type)
            {
                Some(index) => shared.push((wanted, ours.remove(index))),
                None => missing.push(wanted),
            }
        }
        Module { name, shared, missing, extra: ours }
    }

    fn total(&self) -> usize {
        self.shared.len() + self.missing.len()
    }

    fn has_required_share(&self) -> bool {
        let required = if self.name == "Prelude" { 100 } else { REQUIRED_SHARE };
        self.shared.len() * 100 >= self.total() * required
    }

    /// Whether GHC's module is about how GHC represents values, so that only a part can be bundled.
    fn is_representation(&self) -> bool {
        self.name.starts_with("GHC.") || REPRESENTATIONS.contains(&self.name)
    }

    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        if !self.has_required_share() && !self.is_representation() {
            faults.push(format!("has {} of {} names", self.shared.len(), self.total()));
        }
        // A name that GHC's module lacks can clash with one of the program's.
        faults.extend(self.extra.iter().map(|it| format!("exports `{}`, unlike GHC's", it.name)));
        for (theirs, ours) in &self.shared {
            if fixity(ours) != theirs.fixity {
                faults.push(format!("`{}` should be {}", ours.name, theirs.fixity));
            }
            if theirs.parent.is_some()
                && ours.parent != theirs.parent.as_deref()
                && !self.is_representation()
            {
                faults.push(format!("`{}` should belong to {:?}", ours.name, theirs.parent));
            }
        }
        faults.into_iter().map(|fault| format!("{}: {fault}", self.name)).collect()
    }
}

fn fixity(export: &Export) -> String {
    let keyword = match export.fixity.associativity {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    format!("{keyword} {}", export.fixity.precedence)
}

/// What GHC exports from two modules as one thing would be ambiguous if it were two things here.
fn split_entities(modules: &[Module]) -> Vec<String> {
    let mut homes = BTreeMap::new();
    let mut faults = Vec::new();
    for module in modules {
        for (theirs, ours) in &module.shared {
            let home = *homes.entry((&theirs.origin, theirs.is_type)).or_insert(ours.home);
            if home != ours.home {
                faults.push(format!("{}: `{}` should be that of {home}", module.name, ours.name));
            }
        }
    }
    faults
}

#[test]
fn bundled_modules_export_what_ghcs_do() {
    let mut database = Database::new();
    let mut ours = BTreeMap::new();
    for file in database.bundled_files() {
        let name = database.module_name(file);
        let is_comparable =
            !database.path(file).iter().any(|it| it == "haskell98" || it == "random");
        if !name.starts_with("Thunkwise.") && is_comparable {
            ours.insert(name, database.exports(file));
        }
    }
    let ghc = Description::of(ours.keys().copied());
    let modules: Vec<Module> =
        ours.into_iter().map(|(name, ours)| Module::new(name, ghc.exports(name), ours)).collect();

    let typing = typing::compare(&mut database, &modules, &ghc.instances);
    let mut faults: Vec<String> = modules.iter().flat_map(Module::faults).collect();
    faults.extend(split_entities(&modules));
    faults.extend(typing.faults.iter().cloned());
    let is_page_true = page::check_or_bless(&modules, &typing);
    assert!(faults.is_empty(), "{} differences:\n{}", faults.len(), faults.join("\n"));
    assert!(is_page_true, "docs/exports.md is out of date: run this test with BLESS=1");
}
