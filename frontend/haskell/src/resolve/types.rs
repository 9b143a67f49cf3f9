//! Types as written.

use rustc_hash::FxHashSet;
use thunkwise_core::{name, with_stack};
use thunkwise_haskell_syntax::ast::{self, Fixity, Path};
use thunkwise_haskell_syntax::{Extension, Span};

use super::fixity::{EQUALITY, Operand};
use super::resolver::Resolver;
use crate::hir::{Global, Type, TypeId, TypeParameter};
use crate::names::Namespace;

impl Operand for ast::TypeId {
    type Resolved = TypeId;
    type Operator = TypeId;

    fn resolve(self, resolver: &mut Resolver<'_>) -> TypeId {
        resolver.ty(self)
    }

    fn operator(resolver: &mut Resolver<'_>, path: Path) -> (TypeId, Fixity) {
        let is_variable = path.qualifier.is_none()
            && !ast::is_constructor_name(path.name)
            && path.name.as_str().starts_with(char::is_alphabetic);
        let (ty, fixity) = if is_variable {
            (Type::Variable(path.name), Fixity::default())
        } else {
            resolver.type_constructor(path)
        };
        (resolver.add_type(ty, path.span), fixity)
    }

    fn apply(
        resolver: &mut Resolver<'_>,
        operator: TypeId,
        operands: [TypeId; 2],
        span: Span,
    ) -> TypeId {
        resolver.add_type(Type::Apply(operator, operands.to_vec()), span)
    }
}

impl Resolver<'_> {
    pub(super) fn ty(&mut self, id: ast::TypeId) -> TypeId {
        let ast::Node { kind, span } = &self.tree[id];
        with_stack(|| {
            if let ast::Type::Operators(elements) = kind
                && let Some(grouped) = self.group(elements)
            {
                return grouped.node;
            }
            let ty = self.type_kind(kind, *span);
            self.add_type(ty, *span)
        })
    }

    pub(super) fn types(&mut self, ids: &[ast::TypeId]) -> Vec<TypeId> {
        ids.iter().map(|&id| self.ty(id)).collect()
    }

    fn type_kind(&mut self, kind: &ast::Type, span: Span) -> Type {
        match kind {
            ast::Type::Variable(name) => Type::Variable(*name),
            ast::Type::Constructor(path) => self.type_constructor(*path).0,
            ast::Type::ListConstructor => Type::Constructor(Global::list()),
            ast::Type::FunctionConstructor => Type::Constructor(Global::function()),
            ast::Type::TupleConstructor(size) if self.check_tuple_size(*size, span) => {
                Type::Constructor(Global::tuple(*size))
            }
            ast::Type::Apply(function, arguments) => {
                Type::Apply(self.ty(*function), self.types(arguments))
            }
            ast::Type::Function(parameter, result) => {
                Type::Function(self.ty(*parameter), self.ty(*result))
            }
            ast::Type::List(element) => Type::Apply(
                self.add_type(Type::Constructor(Global::list()), span),
                vec![self.ty(*element)],
            ),
            ast::Type::Tuple(components) if self.check_tuple_size(components.len(), span) => {
                Type::Apply(
                    self.add_type(Type::Constructor(Global::tuple(components.len())), span),
                    self.types(components),
                )
            }
            ast::Type::Forall(parameters, body) => {
                Type::Forall(self.type_parameters(parameters), self.ty(*body))
            }
            ast::Type::Qualified(context, body) => {
                Type::Qualified(self.types(context), self.ty(*body))
            }
            ast::Type::Kinded(inner, kind) => Type::Kinded(self.ty(*inner), self.ty(*kind)),
            ast::Type::Star => Type::Star,
            ast::Type::Wildcard => Type::Wildcard,
            ast::Type::TupleConstructor(_) | ast::Type::Tuple(_) | ast::Type::Operators(_) => {
                Type::Error
            }
        }
    }

    fn type_constructor(&mut self, path: Path) -> (Type, Fixity) {
        if path.name == name!("~") {
            return (Type::Constructor(Global::equality()), EQUALITY);
        }
        let is_known = |namespace| self.scope.meanings(namespace, path).next().is_some();
        if self.has(Extension::DataKinds)
            && !is_known(Namespace::Type)
            && (is_known(Namespace::Value) || path.name == name!(":"))
        {
            self.report(
                "unsupported/feature",
                path.span,
                "values in types (DataKinds) are not supported",
            );
            return (Type::Error, Fixity::default());
        }
        let entity = self.top_level(Namespace::Type, path);
        entity.map_or((Type::Error, Fixity::default()), |entity| {
            (Type::Constructor(entity.global), entity.fixity)
        })
    }

    pub(super) fn type_parameters(
        &mut self,
        parameters: &[ast::TypeParameter],
    ) -> Vec<TypeParameter> {
        let mut seen = FxHashSet::default();
        let parameter = |&ast::TypeParameter { name, kind }: &ast::TypeParameter| {
            if !seen.insert(name.name) {
                self.report(
                    "scope/duplicate",
                    name.span,
                    format!("the type variable `{}` is bound more than once", name.name),
                );
            }
            TypeParameter { name: name.name, kind: kind.map(|kind| self.ty(kind)) }
        };
        parameters.iter().map(parameter).collect()
    }
}
