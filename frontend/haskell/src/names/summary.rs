//! The summary of a module that type inference starts from.

use thunkwise_core::name;
use thunkwise_haskell_syntax::Extension;

use super::instances::is_unusable;
use super::units::unusable_name;
use super::{Entity, EntityKind, Lookup, Namespace, Role, exports, outline, scope};
use crate::database::Db;
use crate::hir::{ModuleItems, Owner, TypingOptions};
use crate::names::{builder_name, matcher_name};
use crate::sources::{File, prepared};

#[salsa::tracked]
pub(crate) fn items(db: &dyn Db, file: File) -> ModuleItems {
    let (outline, scope) = (outline(db, file), scope(db, file));
    let mut items = ModuleItems::default();
    for (owner, unit) in &outline.units {
        match owner {
            Owner::Body(value) if unit.role != Role::PatternBinding => {
                items.values.push(value.name)
            }
            Owner::Type(ty) => items.types.push(ty.name),
            Owner::Instance(instance) => items.instances.push(instance.name),
            _ => {}
        }
    }
    items.values.extend(
        outline
            .instances
            .iter()
            .filter(|site| is_unusable(db, outline, scope, site))
            .map(|site| unusable_name(site.name)),
    );
    for &Entity { global, kind, .. } in exports(db, file).table.entities(Namespace::Value) {
        match kind {
            EntityKind::Variable
            | EntityKind::Guessed
            | EntityKind::Method
            | EntityKind::Field(_) => items.exports.push(global),
            EntityKind::PatternSynonym { has_builder, .. } => {
                items.exports.push(global.sibling(matcher_name(global.name)));
                items
                    .exports
                    .extend(has_builder.then(|| global.sibling(builder_name(global.name))));
            }
            _ => {}
        }
    }
    items.exports.sort_unstable();
    if outline.declared_name() == name!("Main")
        && let Lookup::Found(main) = scope.lookup(Namespace::Value, None, name!("main"))
    {
        items.main = (main.kind != EntityKind::Unknown).then_some(main.global);
    }
    items
}

#[salsa::tracked(returns(copy))]
pub(crate) fn typing_options(db: &dyn Db, file: File) -> TypingOptions {
    let extensions = prepared(db, file).extensions;
    TypingOptions {
        is_library: file.bundled(db).is_some(),
        scoped_type_variables: extensions.has(Extension::ScopedTypeVariables),
        may_be_unscoped: extensions.is_assumed(Extension::ScopedTypeVariables),
        monomorphism_restriction: extensions.has(Extension::MonomorphismRestriction),
        overloaded_strings: extensions.has(Extension::OverloadedStrings),
        extended_default_rules: extensions.has(Extension::ExtendedDefaultRules),
        allow_ambiguous_types: extensions.has(Extension::AllowAmbiguousTypes),
        poly_kinds: extensions.has(Extension::PolyKinds),
        strict: extensions.has(Extension::Strict),
        is_safe: file.is_safe(db),
    }
}
