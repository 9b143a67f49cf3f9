//! Data types, synonyms, classes, the heads of instances, and `default` declarations.

use rustc_hash::FxHashSet;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::{self, DeclKind, Ident, InstanceBody, Path, Strategy};
use thunkwise_haskell_syntax::{Extension, Span};

use super::resolver::Resolver;
use crate::deriving;
use crate::hir::{
    Class, Defaults, Dependency, Global, Instance, InstanceHead, InstanceMethods, Method,
    TypeDeclaration, TypeShape,
};
use crate::names::{EntityKind, Namespace, Role, members};

impl Resolver<'_> {
    pub(super) fn type_declaration(&mut self, name: Global) -> Option<TypeDeclaration> {
        let (head, shape) = match self.first_declaration()? {
            DeclKind::Data(data) => (&data.head, self.data(name, data)),
            DeclKind::Synonym { head, ty } => (head, TypeShape::Synonym(self.ty(*ty))),
            DeclKind::Class(class) => (&class.head, TypeShape::Class(self.class(name, class))),
            _ => return None,
        };
        let parameters = self.type_parameters(&head.parameters);
        Some(TypeDeclaration { arena: self.arena.finish(), parameters, shape })
    }

    fn class(&mut self, name: Global, class: &ast::Class) -> Class {
        let declarations = || class.members.iter().map(|&member| &self.tree[member].kind);
        let defaults: FxHashSet<Name> = declarations()
            .filter_map(|member| match member {
                DeclKind::Equation { name, .. } => Some(name.name),
                DeclKind::Broken(broken) if let [name] = broken.values[..] => Some(name.name),
                _ => None,
            })
            .collect();
        let mut declared = self.methods_of(name);
        let mut signatures = Vec::new();
        for member in declarations() {
            if let DeclKind::Signature { names, ty: Some(ty) } = member {
                signatures.extend(
                    names
                        .iter()
                        .filter(|method| declared.remove(&method.name))
                        .map(|method| (method.name, *ty)),
                );
            }
        }
        let names = |idents: &[Ident]| idents.iter().map(|ident| ident.name).collect();
        Class {
            superclasses: self.types(&class.context),
            dependencies: class
                .dependencies
                .iter()
                .map(|(from, to)| Dependency { from: names(from), to: names(to) })
                .collect(),
            methods: signatures
                .into_iter()
                .map(|(name, ty)| Method {
                    name,
                    ty: self.ty(ty),
                    has_default: defaults.contains(&name),
                })
                .collect(),
        }
    }

    fn methods_of(&self, class: Global) -> FxHashSet<Name> {
        members(self.db, class)
            .filter(|member| member.kind == EntityKind::Method)
            .map(|member| member.global.name)
            .collect()
    }

    pub(super) fn defaults(&mut self) -> Option<Defaults> {
        let DeclKind::Default(types) = self.first_declaration()? else { return None };
        let types = self.types(types);
        Some(Defaults { arena: self.arena.finish(), types })
    }

    pub(super) fn instance(&mut self, name: Global, role: &Role) -> Option<Instance> {
        let mut may_overlap =
            self.has(Extension::OverlappingInstances) || self.has(Extension::IncoherentInstances);
        let (class, head, methods) = match (self.first_declaration()?, role) {
            (DeclKind::Instance(instance), Role::Instance(defined)) => {
                may_overlap |= instance.may_overlap;
                let (context, arguments) =
                    (self.types(&instance.context), self.types(&instance.arguments));
                let class = self.class_named(instance.class)?;
                let ty = || {
                    arguments.last().and_then(|&last| deriving::head_of(self.db, &self.arena, last))
                };
                let methods = match instance.body {
                    InstanceBody::Written(_)
                        if defined.is_empty()
                            && let Some(methods) =
                                deriving::generic_default(self.db, class, ty()) =>
                    {
                        methods
                    }
                    InstanceBody::Written(_) => {
                        let declared = self.methods_of(class);
                        InstanceMethods::Written(
                            defined
                                .iter()
                                .copied()
                                .filter(|method| declared.contains(method))
                                .collect(),
                        )
                    }
                    InstanceBody::Derived(_) if self.has_failed => return None,
                    InstanceBody::Derived(strategy) => {
                        self.derived(class, ty(), strategy, instance.head_span)?
                    }
                };
                (class, InstanceHead::Written { context, arguments }, methods)
            }
            (DeclKind::Data(data), &Role::Clause(index)) => {
                let &(strategy, clause) = data.deriving.get(index)?;
                let (path, arguments) = match &self.tree[clause].kind {
                    ast::Type::Apply(class, arguments) => (*class, &arguments[..]),
                    _ => (clause, &[][..]),
                };
                let ast::Type::Constructor(path) = self.tree[path].kind else {
                    self.report(
                        "scope/cannot-derive",
                        self.tree[clause].span,
                        "only a class can be derived",
                    );
                    return None;
                };
                let (class, ty) = (self.class_named(path)?, name.sibling(data.head.name.name));
                let methods = self.derived(class, Some(ty), strategy, path.span)?;
                (class, InstanceHead::Clause { ty, arguments: self.types(arguments) }, methods)
            }
            _ => return None,
        };
        Some(Instance { arena: self.arena.finish(), class, head, methods, may_overlap })
    }

    fn class_named(&mut self, path: Path) -> Option<Global> {
        let class = self.top_level(Namespace::Type, path)?;
        if class.kind != EntityKind::Class {
            self.report("scope/not-a-class", path.span, format!("`{path}` is not a class"));
            return None;
        }
        Some(class.global)
    }

    fn derived(
        &mut self,
        class: Global,
        ty: Option<Global>,
        strategy: Option<Strategy>,
        span: Span,
    ) -> Option<InstanceMethods> {
        let methods = deriving::plan(self.db, class, ty, strategy, self.scope.extensions);
        methods
            .map_err(|reason| {
                self.report(
                    "scope/cannot-derive",
                    span,
                    format!("cannot derive `{}`: {reason}", class.name),
                )
            })
            .ok()
    }
}
