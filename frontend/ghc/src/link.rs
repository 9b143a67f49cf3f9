//! One Core program from some modules and all that they import.

use rustc_hash::FxHashSet;
use thunkwise_core::{DataType, Definition, Definitions, Name, Program, Tag};

use crate::lower::{Lowered, Places, Types, lower};
use crate::report::{Tagger, Tags};
use crate::tree::Key;
use crate::unit::Unit;
use crate::{Result, imports};

pub(crate) struct Linked {
    pub program: Program,
    /// The definitions of the modules themselves.
    pub own: Vec<Own>,
}

pub(crate) struct Own {
    pub key: Key,
    pub name: Name,
    pub places: Places,
}

/// An import is described by the first of these that there is: its definition, its saved summary
/// (it is then in `summarised`), its model, its unfolding, and what else GHC says of it.
pub(crate) fn link<'a>(
    units: &'a [Unit<'a>],
    summarised: &FxHashSet<Name>,
    mut tags: Option<&mut Tags>,
) -> Result<Linked> {
    let mut program = Program::new();
    for unit in units {
        for &tree in &unit.data_types {
            let data = Types::new(unit).data_type(tree)?;
            if DataType::built_in(data.name).is_none() {
                program.declare(data);
            }
        }
        for global in &unit.definitions {
            program.define(imports::unknown(global.name, &Types::new(unit).read(global.ty)?));
        }
    }
    let mut all: Vec<_> =
        units.iter().flat_map(|unit| unit.imports.iter().map(move |it| (unit, it))).collect();
    all.sort_by_key(|(_, import)| import.value.name() == "demands");
    let mut unfoldings = Vec::new();
    for (unit, import) in all {
        let (name, form) = (import.name, import.value.name());
        if program.definition(name).is_some() {
            continue;
        }
        let ty = Types::new(unit).read(import.ty)?;
        if imports::add_model(&mut program, unit, name, &ty) {
            continue;
        }
        let is_unfolded = matches!(form, "unfolding" | "wrapper");
        program.define(match is_unfolded || form == "demands" && summarised.contains(&name) {
            true => imports::unknown(name, &ty),
            false => imports::described(&program, unit, name, &ty, import.value)?,
        });
        unfoldings.extend(is_unfolded.then_some((unit, import, ty)));
    }
    for (unit, import, ty) in unfoldings {
        let [term] = import.value.exactly()?;
        let body = lower(unit, &program, Some(&mut Untagged), term, &ty)?.body;
        let mut definition = Definition::new(import.name, ty, body);
        definition.inline = import.value.name() == "wrapper";
        program.define(definition);
    }
    let mut own = Vec::new();
    for unit in units {
        let mut tagger = tags.as_deref_mut().map(|tags| tags.of(unit)).transpose()?;
        for global in &unit.definitions {
            let ty = Types::new(unit).read(global.ty)?;
            let tag = match &mut tagger {
                Some(tagger) => tagger.top_level(global.key),
                None => Tag(own.len() as u64 + 1),
            };
            let tagger = tagger.as_mut().map(|it| it as &mut dyn Tagger);
            let Lowered { body, places } = lower(unit, &program, tagger, global.value, &ty)?;
            program.define(Definition::new(global.name, ty, body).with_tag(tag));
            own.push(Own { key: global.key, name: global.name, places });
        }
    }
    Ok(Linked { program, own })
}

struct Untagged;

impl Tagger for Untagged {
    fn binder(&mut self, _: Key) -> Option<(Name, Tag)> {
        None
    }

    fn expression(&mut self, _: crate::tree::Tree) -> Result<Tag> {
        Ok(Tag::NONE)
    }
}
