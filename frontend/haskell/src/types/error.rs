//! What type checking can find wrong.

use crate::hir::{Node, Owner, Place};

/// A mistake, at a place without a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TypeError {
    pub place: Place,
    pub fault: Fault,
    pub message: String,
}

impl TypeError {
    pub fn new(owner: Owner, node: impl Into<Node>, fault: Fault, message: String) -> TypeError {
        TypeError { place: Place { owner, node: node.into() }, fault, message }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Mismatch,
    MissingInstance,
    Ambiguous,
    Kind,
    /// A declaration or signature that makes no sense, whatever uses it.
    Declaration,
    Pattern,
    Record,
    Limit,
}

impl Fault {
    /// The code of the diagnostic.
    pub fn code(self) -> &'static str {
        match self {
            Fault::Mismatch => "type/mismatch",
            Fault::MissingInstance => "type/missing-instance",
            Fault::Ambiguous => "type/ambiguous",
            Fault::Kind => "type/kind",
            Fault::Declaration => "type/declaration",
            Fault::Pattern => "type/pattern",
            Fault::Record => "type/record",
            Fault::Limit => "limit/type",
        }
    }
}
