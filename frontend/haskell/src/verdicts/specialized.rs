//! The program's Core with its dictionaries resolved, one query for each definition.

use std::sync::{Arc, LazyLock};

use thunkwise_core::{DataType, Definition, Definitions, Name, Tag, Type};
use thunkwise_rewrite::{Host, Specializer};

use crate::hir::HirDatabase;
use crate::program;
use crate::unit::Unit;

/// It knows only what the names of copies stand for. Like names, that holds for every database.
static SPECIALIZER: LazyLock<Specializer> = LazyLock::new(Specializer::default);

/// The name of a definition, or of a specialised copy of one.
#[salsa::interned(revisions = usize::MAX)]
struct CopyKey<'db> {
    #[returns(copy)]
    name: Name,
}

/// The Core as it was lowered.
struct Lowered<'db>(&'db dyn HirDatabase);

impl Definitions for Lowered<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        program::definition(self.0, name).cloned()
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        program::data_type(self.0, name).cloned()
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        declaration(self.0, CopyKey::new(self.0, name)).ty.clone()
    }
}

impl Host for Lowered<'_> {
    fn may_vanish(&self, name: Name) -> bool {
        declaration(self.0, CopyKey::new(self.0, name)).may_vanish
    }
}

/// All that specialising a caller needs of most definitions. An edit inside one leaves it as it is.
#[derive(PartialEq, Eq)]
struct Declaration {
    ty: Option<Type>,
    /// What the user wrote stays, to get its verdicts.
    may_vanish: bool,
}

#[salsa::tracked(returns(ref))]
fn declaration<'db>(db: &'db dyn HirDatabase, key: CopyKey<'db>) -> Declaration {
    let name = key.name(db);
    if Unit::named(name).is_some_and(|unit| db.options(unit.module()).is_library) {
        return Declaration { ty: program::global_type(db, name).cloned(), may_vanish: true };
    }
    let definition = program::definition(db, name);
    let may_vanish = definition.is_some_and(|it| it.tag == Tag::NONE);
    Declaration { ty: definition.map(|it| it.ty.clone()), may_vanish }
}

/// The Core as it is analysed.
pub(super) struct Specialized<'db>(pub &'db dyn HirDatabase);

impl Definitions for Specialized<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        Some(specialized(self.0, name)?.definition.clone())
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        program::data_type(self.0, name).cloned()
    }
}

/// A definition as it is analysed.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Analysable {
    pub definition: Arc<Definition>,
    /// The globals in it. Most edits leave them as they are.
    pub mentions: Arc<[Name]>,
}

pub(super) fn specialized(db: &dyn HirDatabase, name: Name) -> Option<&Analysable> {
    #[salsa::tracked(returns(as_ref))]
    fn specialized<'db>(db: &'db dyn HirDatabase, key: CopyKey<'db>) -> Option<Analysable> {
        let definition = Arc::new(SPECIALIZER.definition(&Lowered(db), key.name(db))?);
        Some(Analysable { mentions: definition.body.globals().into(), definition })
    }
    specialized(db, CopyKey::new(db, name))
}

/// The name of the definition that `name` is a copy of.
pub(super) fn original(name: Name) -> Name {
    SPECIALIZER.original(name)
}
