//! What type inference asks of name resolution.

use thunkwise_core::Name;

use super::{Body, Defaults, Global, Instance, Owner, TypeDeclaration, Value};

/// The resolved program. Each answer comes from a query of its own that resolves no more than it
/// must, so that a caller depends on that answer alone.
#[salsa::db]
pub(crate) trait HirDatabase: salsa::Database {
    /// What a module defines, in source order.
    fn items(&self, module: Name) -> Option<&ModuleItems>;

    fn options(&self, module: Name) -> TypingOptions;

    fn defaults(&self, module: Name) -> Option<&Defaults>;

    fn value(&self, name: Global) -> Option<&Value>;

    /// The equations of an [`Owner::Body`] or an [`Owner::Method`].
    fn body(&self, owner: Owner) -> Option<&Body>;

    /// Never asked about functions, lists and tuples.
    fn type_declaration(&self, name: Global) -> Option<&TypeDeclaration>;

    fn instance(&self, name: Global) -> Option<&Instance>;

    /// The instances of `class` in `module` and in all that it imports, directly or not.
    fn visible_instances(&self, module: Name, class: Global) -> &[InstanceEntry];

    /// Those of the visible instances whose [`InstanceEntry::head`] is `head` or `None`. Unlike the
    /// list of all, this costs no more in a large program than in a small one.
    fn instances_at(&self, module: Name, class: Global, head: Option<Global>) -> &[InstanceEntry];

    /// The variable that the bundled `module` exports as `name`.
    fn library_value(&self, module: Name, name: Name) -> Option<Global>;

    /// The type or class that the bundled `module` exports as `name`.
    fn library_type(&self, module: Name, name: Name) -> Option<Global>;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ModuleItems {
    /// Every name that has a [`Value`], methods and fields included.
    pub values: Vec<Name>,
    /// Data types, newtypes, synonyms and classes.
    pub types: Vec<Name>,
    /// Written and derived.
    pub instances: Vec<Name>,
    /// The variables that the module exports, its own and others'.
    pub exports: Vec<Global>,
    /// What `main` means in the module, if it is a program.
    pub main: Option<Global>,
}

/// The extensions that change how a module is typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TypingOptions {
    /// Whether the module is bundled, in which case each of its values has a signature.
    pub is_library: bool,
    pub scoped_type_variables: bool,
    /// Whether the module may as well be meant without scoped type variables: nothing has chosen them.
    pub may_be_unscoped: bool,
    pub monomorphism_restriction: bool,
    pub overloaded_strings: bool,
    pub extended_default_rules: bool,
    pub allow_ambiguous_types: bool,
    pub poly_kinds: bool,
    pub strict: bool,
    /// Whether the file is in the Safe language. Its numbers are `Int`s, its local bindings are
    /// monomorphic, and each constructor's pattern leaves a binder with its tag in Core.
    pub is_safe: bool,
}

/// An instance, with enough of its head to pass it over without resolving the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct InstanceEntry {
    pub name: Global,
    /// The data type (function, list and tuple too) that heads the class's last argument. `None`
    /// for a variable or a synonym.
    pub head: Option<Global>,
}
