//! What sharing inference says about the cells of one definition.

use std::collections::{BTreeMap, BTreeSet};

use crate::ExprId;

/// When cells become garbage, and which are built in the place of others. An alternative is named
/// by its body, and an allocation by its `Construct`.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct CellVerdicts {
    /// The alternatives whose cell is unshared: once its fields are read, nothing refers to it. A
    /// host with a free list may deallocate it there.
    pub unshared: BTreeSet<ExprId>,
    /// The allocations whose cells are garbage as soon as a constructor pattern has matched them. A
    /// host may mark these cells, and free a marked cell at any match.
    pub marked: BTreeSet<ExprId>,
    /// The allocations that overwrite a cell of the same size, each with the unshared alternative
    /// that matched it. That cell must not be freed on the way to the allocation.
    pub reuses: BTreeMap<ExprId, ExprId>,
}
