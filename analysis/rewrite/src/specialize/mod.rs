//! Specialising definitions to the dictionaries and type constructors that they are used with.
//!
//! Each definition is copied once for each [`Key`] that the program reaches. The copy selects
//! methods of known dictionaries at once, so that overloaded and monadic code is judged like plain
//! code. Type arguments that choose no instance stay parameters.

mod copier;
mod dictionaries;
mod inlining;
mod key;
mod local_functions;

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use thunkwise_core::{DataType, Definition, Definitions, Name, Program, Tag};

use self::copier::Copier;
use self::key::Key;

/// The program to specialise.
pub trait Host: Definitions {
    /// Whether nobody asks for verdicts on the definition called `name`, so that it may be inlined
    /// if it says so or only renames another.
    fn may_vanish(&self, name: Name) -> bool;
}

impl Host for Program {
    fn may_vanish(&self, name: Name) -> bool {
        self.definition(name).is_some_and(|it| it.inline || it.tag == Tag::NONE)
    }
}

/// Makes specialised definitions, one at a time. It remembers only what their names stand for, so
/// it stays valid when the program changes.
#[derive(Debug, Default)]
pub struct Specializer {
    names: Mutex<Names>,
}

#[derive(Debug, Default)]
struct Names {
    by_key: FxHashMap<(Name, Key), Name>,
    keys: FxHashMap<Name, (Name, Key)>,
}

impl Specializer {
    fn names(&self) -> std::sync::MutexGuard<'_, Names> {
        self.names.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn name(&self, original: Name, key: Key) -> Name {
        if key.is_empty() {
            return original;
        }
        let Names { by_key, keys } = &mut *self.names();
        *by_key.entry((original, key)).or_insert_with_key(|entry| {
            let mut name = Name::from(format!("{original}{}", entry.1));
            while name == original || keys.contains_key(&name) {
                name = format!("{name}@").into();
            }
            keys.insert(name, entry.clone());
            name
        })
    }

    /// The host's name for the definition that `name` is a copy of.
    pub fn original(&self, name: Name) -> Name {
        self.names().keys.get(&name).map_or(name, |entry| entry.0)
    }

    /// The definition called `name`: one of the host's, at its own type, or a copy that an earlier
    /// answer mentions.
    pub fn definition(&self, host: &dyn Host, name: Name) -> Option<Definition> {
        let (original, key) =
            self.names().keys.get(&name).cloned().unwrap_or((name, Key::default()));
        let original = host.definition(original)?;
        let (ty, body) = Copier::new(host, self).definition(&original, &key);
        let mut copy = Definition::new(name, ty, body).with_tag(original.tag);
        copy.may_be_recomputed = original.may_be_recomputed || key.has_dictionary();
        Some(copy)
    }
}

/// A host's definitions, specialised as they are asked for.
pub struct Specialized<'a> {
    host: &'a dyn Host,
    specializer: Specializer,
    made: RefCell<FxHashMap<Name, Option<Arc<Definition>>>>,
}

impl<'a> Specialized<'a> {
    /// The specialised view of `host`.
    pub fn new(host: &'a dyn Host) -> Specialized<'a> {
        Specialized { host, specializer: Specializer::default(), made: RefCell::default() }
    }
}

impl Definitions for Specialized<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        let make = || self.specializer.definition(self.host, name).map(Arc::new);
        self.made.borrow_mut().entry(name).or_insert_with(make).clone()
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        self.host.declared_type(name)
    }
}

/// What the entry and the exports of a well-formed program reach, specialised. A program with
/// neither keeps all its definitions.
pub fn specialize(program: &Program) -> Program {
    let mut roots: Vec<Name> = program.entry.iter().chain(&program.exports).copied().collect();
    if roots.is_empty() {
        roots.extend(program.definitions().iter().map(|definition| definition.name));
    }
    let mut specialized = Program::reachable(&Specialized::new(program), &roots);
    (specialized.entry, specialized.exports) = (program.entry, program.exports.clone());
    specialized
}
