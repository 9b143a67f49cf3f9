//! The constructors of data types and newtypes.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::Name;
use thunkwise_haskell_syntax::Extension;
use thunkwise_haskell_syntax::ast::{self, Fixity, Ident, Notation};

use super::resolver::Resolver;
use crate::hir::{Constructor, Field, Global, Type, TypeId, TypeParameter, TypeShape};
use crate::types::free_variables;

impl Resolver<'_> {
    pub(super) fn data(&mut self, name: Global, data: &ast::Data) -> TypeShape {
        if let Some(&first) =
            data.context.first().filter(|_| !self.has(Extension::DatatypeContexts))
        {
            self.report(
                "syntax/extension",
                self.tree[first].span,
                "a context on a data type needs the DatatypeContexts extension",
            );
        }
        // The context only ever made types less general, so it is checked and dropped.
        self.types(&data.context);
        let mut seen = FxHashSet::default();
        let distinct =
            data.constructors.iter().filter(|constructor| seen.insert(constructor.name.name));
        let constructors: Vec<_> =
            distinct.map(|constructor| self.constructor(name, data, constructor)).collect();
        let is_newtype = data.is_newtype && self.check_newtype(data, &constructors[..]);
        TypeShape::Data { is_newtype, constructors }
    }

    fn check_newtype(&mut self, data: &ast::Data, resolved: &[Constructor]) -> bool {
        let is_existential = |it: &Constructor| {
            !it.existentials.is_empty() || !it.context.is_empty() || it.result.is_some()
        };
        let (span, fault) = match &data.constructors[..] {
            [only] if only.fields.len() != 1 => (only.name.span, "must have exactly one field"),
            [only] if only.fields[0].strict.is_some() => {
                (only.name.span, "cannot mark its field as strict or lazy")
            }
            [only] if resolved.iter().any(is_existential) => {
                (only.name.span, "cannot be existential")
            }
            [_] => return true,
            _ => (data.head.name.span, "must have exactly one constructor"),
        };
        self.report("syntax/newtype", span, format!("a newtype {fault}"));
        false
    }

    fn constructor(
        &mut self,
        ty: Global,
        data: &ast::Data,
        written: &ast::Constructor,
    ) -> Constructor {
        let first = self.arena.types.len();
        let mut constructor = self.constructor_as_written(ty, data, written);
        let Some(result) = constructor.result else { return constructor };
        if constructor.existentials.is_empty() {
            constructor.existentials = self.implicit_variables(&constructor);
        }
        match self.result_arguments(ty, result) {
            Some(arguments) => {
                self.generalise(&mut constructor, &data.head.parameters, &arguments, first)
            }
            None => {
                let message = format!(
                    "the constructor `{}` must give a value of the type `{}`",
                    constructor.name, ty.name
                );
                self.report("scope/constructor-result", written.name.span, message);
                constructor.result = None;
            }
        }
        constructor
    }

    fn constructor_as_written(
        &mut self,
        ty: Global,
        data: &ast::Data,
        constructor: &ast::Constructor,
    ) -> Constructor {
        let is_strict = self.has(Extension::StrictData) && !data.is_newtype;
        let mut seen = FxHashSet::default();
        let field = |field: &ast::Field| {
            if let Some(Ident { name, span }) = field.name.filter(|field| !seen.insert(field.name))
            {
                self.report(
                    "scope/duplicate",
                    span,
                    format!("this constructor has two fields named `{name}`"),
                );
            }
            Field {
                name: field.name.map(|field| field.name),
                strict: field.strict.unwrap_or(is_strict),
                ty: self.ty(field.ty),
            }
        };
        let fields = constructor.fields.iter().map(field).collect();
        let fixity = self
            .scope
            .visible(ty.sibling(constructor.name.name))
            .map(|entity| entity.fixity)
            .unwrap_or_default();
        // An operator with a signature is shown between its fields if it has a fixity.
        let is_infix = constructor.notation == Notation::Infix
            || constructor.result.is_some()
                && constructor.notation == Notation::Prefix
                && constructor.fields.len() == 2
                && constructor.name.name.as_str().starts_with(':')
                && fixity != Fixity::default();
        Constructor {
            name: constructor.name.name,
            existentials: self.type_parameters(&constructor.existentials),
            context: self.types(&constructor.context),
            fields,
            result: constructor.result.map(|result| self.ty(result)),
            infix_precedence: is_infix.then_some(fixity.precedence),
        }
    }

    /// The arguments of `ty` in the `result` of a constructor's signature.
    fn result_arguments(&self, ty: Global, mut result: TypeId) -> Option<Vec<TypeId>> {
        let mut arguments = Vec::new();
        while let Type::Apply(function, last) = &self.arena[result] {
            arguments.splice(..0, last.iter().copied());
            result = *function;
        }
        (self.arena[result] == Type::Constructor(ty)).then_some(arguments)
    }

    /// Makes a constructor with a signature an ordinary one, if its result is `arguments` that are
    /// distinct variables. Its types are those of the arena from `first` on.
    fn generalise(
        &mut self,
        constructor: &mut Constructor,
        parameters: &[ast::TypeParameter],
        arguments: &[TypeId],
        first: usize,
    ) {
        let variable =
            |(&argument, parameter): (&TypeId, &ast::TypeParameter)| match self.arena[argument] {
                Type::Variable(name) => Some((name, parameter.name.name)),
                _ => None,
            };
        let renamed: FxHashMap<Name, Name> =
            arguments.iter().zip(parameters).filter_map(variable).collect();
        if renamed.len() != parameters.len() || arguments.len() != parameters.len() {
            return;
        }
        constructor.result = None;
        constructor.existentials.retain(|existential| !renamed.contains_key(&existential.name));
        let rename = |name: &mut Name| match renamed.get(name) {
            Some(parameter) => *name = *parameter,
            None if parameters.iter().any(|parameter| parameter.name.name == *name) => {
                *name = format!("{name}$").into()
            }
            None => {}
        };
        constructor.existentials.iter_mut().for_each(|existential| rename(&mut existential.name));
        for ty in &mut self.arena.types[first..] {
            match ty {
                Type::Variable(name) => rename(name),
                Type::Forall(bound, _) => bound.iter_mut().for_each(|each| rename(&mut each.name)),
                _ => {}
            }
        }
    }

    /// Without a `forall`, a constructor's signature binds all the variables that it mentions.
    fn implicit_variables(&self, constructor: &Constructor) -> Vec<TypeParameter> {
        let mut names = Vec::new();
        let fields = constructor.fields.iter().map(|field| &field.ty);
        for &ty in constructor.context.iter().chain(fields).chain(&constructor.result) {
            free_variables(&self.arena, ty, &mut names);
        }
        names.into_iter().map(|name| TypeParameter { name, kind: None }).collect()
    }
}
