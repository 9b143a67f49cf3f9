//! Where a constraint came from.

use thunkwise_core::ExprId;

pub(crate) use super::uses::Subject;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Origin {
    /// It only joins variables, and tells a reader nothing.
    Bookkeeping,
    /// The variable at this expression is evaluated.
    Evaluated(ExprId),
    /// The variable at this expression is passed on or stored.
    Passed(ExprId),
    /// This application calls its function.
    Called(ExprId),
    /// The value of this expression goes where it is wanted.
    Returned(ExprId),
    /// Two uses of one variable add up: the flow's guard is the first, its source the second.
    UsedTwice(Subject),
    /// This lambda captures a variable: the flow's source counts its calls.
    Captured(Subject, ExprId),
    /// The summary of the callee in this entry of the unit's references.
    Summary(u32),
    /// This primitive, cast or opaque term hands its operand to code that cannot be seen.
    Boundary(ExprId),
}
