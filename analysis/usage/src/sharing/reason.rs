//! Why a cell may be shared.

use std::fmt;

use thunkwise_core::{Name, Tag};

/// One step on the way from a second reference to a match. `Display` gives a sentence about the
/// step's place.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct SharingStep {
    /// What happens.
    pub kind: SharingStepKind,
    /// Where, if the host marked the place or one around it.
    pub tag: Tag,
}

/// What happens at a [`SharingStep`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum SharingStepKind {
    /// The alternative uses the whole cell, or a structure that holds it.
    Kept,
    /// The first of two references that are alive together.
    Referenced,
    /// The second of them.
    ReferencedAgain,
    /// A closure that has several references captures the value.
    Captured,
    /// The value is that of this top-level constant.
    Constant(Name),
    /// The value comes from a primitive or from opaque code.
    Foreign,
    /// The value is an argument of a function whose callers are not all known.
    UnknownCaller,
    /// Too many allocations reach one place to be followed.
    Budget,
    /// The shared value, or a part of it, is bound to this variable.
    Bound(Name),
}

impl fmt::Display for SharingStep {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        use SharingStepKind::*;
        out.write_str(match self.kind {
            Kept => "the cell, or a structure that holds it, is still needed here",
            Referenced => "one reference is made here",
            ReferencedAgain => "another reference is made here, and both may be alive at once",
            Captured => "this function holds a reference, and may itself have several",
            Constant(name) => return write!(out, "all users share the constant `{name}`"),
            Foreign => "a primitive or code that cannot be seen gives the value, and may keep it",
            UnknownCaller => {
                "this function is exported, stored or part of a shared structure, so its callers \
                 may keep what they pass"
            }
            Budget => "too many allocations meet here to be told apart",
            Bound(name) => {
                return write!(out, "the shared value, or a part of it, reaches `{name}`");
            }
        })
    }
}

/// What first makes a reference shared.
#[derive(Clone, Copy)]
pub(super) struct Cause {
    step: SharingStep,
    /// The place of the second reference, if there are two.
    again: Option<Tag>,
}

impl Cause {
    pub fn new(kind: SharingStepKind, tag: Tag) -> Cause {
        Cause { step: SharingStep { kind, tag }, again: None }
    }

    pub fn twice(first: Tag, second: Tag) -> Cause {
        Cause { again: Some(second), ..Cause::new(SharingStepKind::Referenced, first) }
    }

    pub fn steps(self) -> impl DoubleEndedIterator<Item = SharingStep> {
        let again = |tag| SharingStep { kind: SharingStepKind::ReferencedAgain, tag };
        std::iter::once(self.step).chain(self.again.map(again))
    }
}
