//! Names as keys of queries.

use thunkwise_core::Name;

use crate::hir::{Global, HirDatabase};

#[salsa::interned(revisions = usize::MAX)]
pub(crate) struct GlobalKey<'db> {
    #[returns(copy)]
    pub global: Global,
}

#[salsa::interned(revisions = usize::MAX)]
pub(crate) struct ModuleKey<'db> {
    #[returns(copy)]
    pub module: Name,
}

impl Global {
    pub fn key(self, db: &dyn HirDatabase) -> GlobalKey<'_> {
        GlobalKey::new(db, self)
    }
}
