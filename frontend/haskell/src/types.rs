//! Haskell's types, and what declarations say about them: kinds, data types, classes, instances
//! and signatures. Nothing here looks inside an equation.

mod class;
mod context;
mod convert;
mod data;
mod display;
mod error;
mod instance;
mod key;
mod kind;
pub(crate) mod known;
mod lookup;
mod order;
mod signature;
mod ty;

pub(crate) use class::{
    MOST_SUPERCLASSES, MethodInfo, class_info, direct_superclasses, superclasses, without_implied,
};
pub(crate) use context::{derived_context, instance_context};
pub(crate) use convert::{Converter, free_variables};
pub(crate) use data::{ConstructorInfo, DataInfo, data_info};
pub(crate) use error::{Fault, TypeError};
pub(crate) use instance::{InstanceInfo, instance_info};
pub(crate) use key::{GlobalKey, ModuleKey};
pub(crate) use kind::module_kinds;
pub(crate) use lookup::{Fit, Lookup, candidates, conflicts, find_instance, fit_all, may_unify};
pub(crate) use order::dependency_order;
pub(crate) use signature::{declaration_errors, default_types, value_info};
pub(crate) use ty::{LARGEST_TYPE, Meta, Rigid, Shape, Ty};

/// The deepest chain of instances that may stand behind one constraint.
pub(crate) const DEEPEST_INSTANCE: u32 = 200;
