//! Has the type checker compare types and instances, on modules that are written for it.
//!
//! A name's type is compatible if `check :: GHC's type; check = name` is accepted. An instance is
//! there if its class can be asked of its types, given GHC's context.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use thunkwise_haskell::{Database, Severity};

use super::Module;
use super::description::{Exported, Instance};

const HEADER: &str = "{-# LANGUAGE AllowAmbiguousTypes, ExistentialQuantification, FlexibleContexts, \
    GADTs, MagicHash, NoImplicitPrelude, RankNTypes, ScopedTypeVariables, TypeApplications, TypeOperators #-}";

#[derive(Default)]
pub struct Outcome {
    pub faults: Vec<String>,
    pub types_compared: usize,
    /// The names whose type in GHC mentions one that is not bundled.
    pub not_compared: BTreeSet<String>,
    pub instances_found: usize,
    /// For each class, the types that lack their instance.
    pub missing_instances: BTreeMap<String, BTreeSet<String>>,
}

/// For each of GHC's types and classes, the smallest module that exports it here. Importing no
/// more than that shows an instance that only some larger module brings.
struct Homes<'a>(BTreeMap<&'a str, (&'a str, &'a str)>);

impl<'a> Homes<'a> {
    fn new(modules: &[Module<'a>]) -> Homes<'a> {
        let mut by_size: Vec<&Module> = modules.iter().collect();
        by_size.sort_by_key(|it| (it.name != "Prelude", it.is_representation(), it.total()));
        let mut homes = BTreeMap::new();
        for module in by_size {
            for (theirs, _) in module.shared.iter().filter(|(theirs, _)| theirs.is_type) {
                let home = (module.name, theirs.name.as_str());
                homes.entry(theirs.origin.as_str()).or_insert(home);
                // `TypeRep` stands for a type that GHC exports from no bundled module.
                if theirs.name == "TypeRep" {
                    homes.insert("Data.Typeable.Internal SomeTypeRep", home);
                }
            }
        }
        Homes(homes)
    }

    /// Writes each `{ORIGIN}` as a qualified name, unless one of them is not bundled.
    fn spell(&self, text: &str, imports: &mut BTreeSet<&'a str>) -> Option<String> {
        let mut parts = text.split(['{', '}']);
        let mut spelled = parts.next()?.to_owned();
        while let Some(origin) = parts.next() {
            let (home, name) = self.0.get(origin)?;
            imports.insert(home);
            spelled += &qualified(home, name);
            spelled += parts.next()?;
        }
        Some(spelled)
    }
}

fn qualified(module: &str, name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    if is_word { format!("{module}.{name}") } else { format!("({module}.{name})") }
}

/// The outermost constructor of a type, unqualified.
fn head(ty: &str) -> &str {
    let constructor =
        ty.strip_prefix('(').filter(|_| !ty.ends_with(",)") && ty != "()" && ty != "(->)");
    let constructor = constructor.unwrap_or(ty);
    match constructor.strip_prefix('{') {
        Some(origin) => origin.split([' ', '}']).nth(1).unwrap(),
        None if ty.contains(") -> ") => "(->)",
        None => constructor.split(' ').next().unwrap(),
    }
}

/// The first error on each line of a module with these imports and lines.
fn errors(
    database: &mut Database,
    imports: &BTreeSet<&str>,
    lines: &[String],
) -> Vec<Option<String>> {
    let imports: String = imports.iter().map(|it| format!("import qualified {it}; ")).collect();
    let text = format!("{HEADER}\nmodule Checks where\n{imports}\n{}\n", lines.join("\n"));
    let file = database.set_text(Path::new("Checks.hs"), text);
    let mut errors = vec![None; lines.len()];
    for found in database.diagnostics(file).into_iter().filter(|it| it.severity == Severity::Error)
    {
        let line = database.position(found.location).line as usize;
        assert!(line > 3, "the header is at fault: {}", found.message);
        errors[line - 4].get_or_insert(found.message);
    }
    errors
}

fn value_check(index: usize, module: &str, name: &Exported, ty: &str) -> String {
    if name.is_type {
        return format!("check{index} :: {ty}; check{index} x = x");
    }
    let value = qualified(module, &name.name);
    format!("check{index} :: {ty}; check{index} = {value} {}", name.type_arguments)
}

fn compare_types(
    database: &mut Database,
    homes: &Homes,
    modules: &[Module],
    outcome: &mut Outcome,
) {
    let mut seen = BTreeSet::new();
    for module in modules {
        let mut imports = BTreeSet::from([module.name]);
        let (mut names, mut lines) = (Vec::new(), Vec::new());
        for (theirs, ours) in &module.shared {
            if theirs.ty.is_empty() || !seen.insert((&theirs.origin, theirs.is_type, ours.home)) {
                continue;
            }
            match homes.spell(&theirs.ty, &mut imports) {
                Some(ty) => {
                    lines.push(value_check(lines.len(), module.name, theirs, &ty));
                    names.push(&theirs.name);
                }
                None => {
                    outcome.not_compared.insert(format!("{}.{}", module.name, theirs.name));
                }
            }
        }
        outcome.types_compared += lines.len();
        for ((name, line), error) in
            names.iter().zip(&lines).zip(errors(database, &imports, &lines))
        {
            outcome
                .faults
                .extend(error.map(|it| format!("{}: `{name}`: {it}\n  {line}", module.name)));
        }
    }
}

fn instance_check(index: usize, instance: &Instance) -> String {
    let Instance { context, class, arguments, .. } = instance;
    let variables: String = (0..arguments.len()).map(|it| format!(" a{it}")).collect();
    let arguments = arguments.join(" ");
    format!(
        "data Has{index}{variables} = {class}{variables} => Has{index}; \
         check{index} :: {context}Has{index} {arguments}; check{index} = Has{index}"
    )
}

fn compare_instances(
    database: &mut Database,
    homes: &Homes,
    modules: &[Module],
    all: &[Instance],
    outcome: &mut Outcome,
) {
    let mut groups: BTreeMap<_, (Vec<&Instance>, Vec<String>)> = BTreeMap::new();
    for (index, instance) in all.iter().enumerate() {
        let mut imports = BTreeSet::from(["Prelude"]);
        imports.extend(modules.iter().map(|it| it.name).find(|&it| it == instance.orphanage));
        if let Some(line) = homes.spell(&instance_check(index, instance), &mut imports) {
            let (instances, lines) = groups.entry(imports).or_default();
            instances.push(instance);
            lines.push(line);
        }
    }
    for (imports, (instances, lines)) in &groups {
        for (instance, error) in instances.iter().zip(errors(database, imports, lines)) {
            if error.is_none() {
                outcome.instances_found += 1;
                continue;
            }
            let types: Vec<&str> = instance.arguments.iter().map(|it| head(it)).collect();
            let class = outcome.missing_instances.entry(head(&instance.class).into()).or_default();
            class.insert(types.join(" "));
        }
    }
}

pub fn compare(database: &mut Database, modules: &[Module], instances: &[Instance]) -> Outcome {
    let homes = Homes::new(modules);
    let mut outcome = Outcome::default();
    compare_types(database, &homes, modules, &mut outcome);
    compare_instances(database, &homes, modules, instances, &mut outcome);
    outcome
}
