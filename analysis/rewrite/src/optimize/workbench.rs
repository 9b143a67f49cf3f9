//! The program while it is being rewritten, and what all passes share.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_analysis::passes::analyze_from;
use thunkwise_core::{
    Body, Builder, Definition, Definitions, ExprId, Name, Program, ProgramVerdicts, Tag, Type,
    dependency_groups, type_of,
};

use super::fuse::History;
use super::{Note, Optimized, Options, terms};

pub(super) struct Workbench {
    pub program: Program,
    pub options: Options,
    pub history: History,
    /// The entry and the exports, or all definitions if there are none.
    pub roots: Vec<Name>,
    /// What the programmer calls each definition that a pass has added.
    known_as: FxHashMap<Name, Name>,
    notes: Vec<Note>,
    noted: FxHashSet<Note>,
}

impl Workbench {
    pub fn new(program: &Program, options: &Options) -> Workbench {
        let mut roots: Vec<Name> = program.entry.iter().chain(&program.exports).copied().collect();
        if roots.is_empty() {
            roots.extend(program.definitions().iter().map(|definition| definition.name));
        }
        let mut bench = Workbench {
            program: program.clone(),
            options: options.clone(),
            history: History::default(),
            roots,
            known_as: FxHashMap::default(),
            notes: Vec::new(),
            noted: FxHashSet::default(),
        };
        bench.drop_unreached();
        let size = |it: &Arc<Definition>| terms::size(&it.body, it.body.root());
        let size: usize = bench.program.definitions().iter().map(size).sum();
        bench.history.budget =
            size.saturating_mul(options.growth).saturating_add(Options::BASE_BUDGET);
        bench
    }

    pub fn finish(self) -> Optimized {
        let mut program = Program::reachable(&self.program, &self.roots);
        (program.entry, program.exports) = (self.program.entry, self.program.exports);
        Optimized { program, notes: self.notes }
    }

    pub fn drop_unreached(&mut self) {
        let mut kept = Program::new();
        (kept.entry, kept.exports) = (self.program.entry, self.program.exports.clone());
        self.program.data_types().iter().for_each(|data| kept.declare(data.clone()));
        let mut pending = self.roots.clone();
        while let Some(name) = pending.pop() {
            if kept.definition(name).is_none()
                && let Some(definition) = self.program.definition(name)
            {
                pending.extend(definition.body.globals());
                kept.define(definition);
            }
        }
        self.program = kept;
    }

    /// The definition called `name`, which the program mentions.
    pub fn definition(&self, name: Name) -> Arc<Definition> {
        self.program.definition(name).expect("a well-formed program defines what it mentions")
    }

    /// The groups of mutually recursive definitions, callees first.
    pub fn groups(&self) -> Vec<Vec<Name>> {
        dependency_groups(&self.roots, |name| self.definition(name).body.globals())
    }

    /// The verdicts on the program as it is now, which hold in all contexts.
    pub fn verdicts(&self) -> ProgramVerdicts {
        let entry = self.program.entry.as_slice();
        let exports = &self.roots[entry.len()..];
        analyze_from(&self.program, entry, exports, Default::default()).verdicts()
    }

    pub fn type_of(&self, body: &Body, expr: ExprId) -> Type {
        type_of(&self.program, body, expr)
    }

    /// Lets `edit` change one definition in place. It is given the definition as it was, and an
    /// arena in which the same ids are valid. The root keeps its id.
    pub fn edit(&mut self, name: Name, edit: impl FnOnce(&mut Self, &Definition, &mut Builder)) {
        let definition = self.definition(name);
        let mut out = Builder::extend(definition.body.clone());
        edit(self, &definition, &mut out);
        self.set_body(&definition, out.finish(definition.body.root()));
    }

    /// As [`Self::edit`], for each definition that the program has now.
    pub fn edit_each(&mut self, mut edit: impl FnMut(&mut Self, &Definition, &mut Builder)) {
        for definition in self.program.definitions().to_vec() {
            self.edit(definition.name, &mut edit);
        }
    }

    pub fn set_body(&mut self, old: &Definition, body: Body) {
        let mut new = Definition::new(old.name, old.ty.clone(), body).with_tag(old.tag);
        new.may_be_recomputed = old.may_be_recomputed;
        self.program.define(new);
    }

    /// A name that no definition has, for what the programmer knows as `original`.
    pub fn fresh_name(&mut self, original: Name) -> Name {
        let original = self.known_as(original);
        let mut name = Name::from(format!("{original}${}", self.known_as.len() + 1));
        while self.program.definition(name).is_some() || self.known_as.contains_key(&name) {
            name = format!("{name}'").into();
        }
        self.known_as.insert(name, original);
        name
    }

    /// Adds a definition whose type is read off its body.
    pub fn define(&mut self, name: Name, body: Body, tag: Tag) {
        let ty = self.type_of(&body, body.root());
        self.program.define(Definition::new(name, ty, body).with_tag(tag));
    }

    /// The name of a definition without its module, and without the marks of a copy.
    pub fn known_as(&self, name: Name) -> Name {
        if let Some(&original) = self.known_as.get(&name) {
            return original;
        }
        let mut text = name.as_str();
        while let Some((module, rest)) = text.split_once('.')
            && module.starts_with(char::is_uppercase)
            && module.chars().all(|it| it.is_alphanumeric() || "_'".contains(it))
            && !rest.is_empty()
        {
            text = rest;
        }
        let end = text.char_indices().skip(1).find(|it| it.1 == '@').map(|it| it.0);
        text[..end.unwrap_or(text.len())].into()
    }

    /// Keeps a note, unless it is about code that the host did not mark.
    pub fn note(&mut self, note: Note) {
        if !note.tags.is_empty() && self.noted.insert(note.clone()) {
            self.notes.push(note);
        }
    }
}
