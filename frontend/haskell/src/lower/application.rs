//! Applications: of functions, of constructors to all their fields, of methods to known instances.

use thunkwise_core::{DataKind, Expr, ExprId, Tag, Type};

use super::{Lowerer, Wrapper};
use crate::hir::ConstructorName;
use crate::typed::{Constructor, Term, TermId};
use crate::types::Ty;
use crate::unit::Unit;

/// `head @types arguments`.
struct Spine<'a> {
    head: TermId,
    types: &'a [Ty],
    arguments: Vec<TermId>,
}

impl<'a, 'db> Lowerer<'a, 'db> {
    fn spine(&self, term: TermId) -> Spine<'a> {
        let (tree, mut head, mut arguments) = (self.tree, self.current(term), Vec::new());
        while let Term::Apply(function, own) = &tree[head] {
            arguments.extend(own.iter().rev());
            head = self.current(*function);
        }
        arguments.reverse();
        match &tree[head] {
            Term::TypeApply(function, types) => {
                Spine { head: self.current(*function), types, arguments }
            }
            _ => Spine { head, types: &[], arguments },
        }
    }

    /// Whether a term costs nothing to repeat.
    pub(super) fn is_atom(&mut self, term: TermId) -> bool {
        let Spine { head, arguments, .. } = self.spine(term);
        arguments.is_empty()
            && match &self.tree[head] {
                Term::Variable(_) | Term::Global(_) | Term::Literal(_) | Term::Constructor(_) => {
                    true
                }
                Term::Construct { fields, .. } => fields.is_empty(),
                Term::Number { value, ty, .. } => self.primitive_number(value, false, ty).is_some(),
                _ => false,
            }
    }

    pub(super) fn application(&mut self, term: TermId) -> ExprId {
        let Spine { head, mut types, mut arguments } = self.spine(term);
        let (tree, tag) = (self.tree, self.tree.tag(head));
        let instance = arguments.first().map(|&dictionary| self.spine(dictionary));
        let function = match (&tree[head], instance) {
            (&Term::Constructor(constructor), _) => {
                let stored = constructor.info().stored().count();
                if arguments.len() < stored {
                    let name = ConstructorName {
                        ty: constructor.data.name,
                        name: constructor.info().name,
                    };
                    self.builder.add(Expr::Global(Unit::Constructor(name).core_name()), tag)
                } else {
                    let fields: Vec<_> = arguments.drain(..stored).collect();
                    self.construct(constructor, std::mem::take(&mut types), &fields, tree.tag(term))
                }
            }
            (&Term::Method { method, .. }, Some(dictionary))
                if let Term::Instance(instance) = tree[dictionary.head] =>
            {
                types = dictionary.types;
                arguments.splice(..1, dictionary.arguments);
                let name = Unit::Method { instance: instance.name, method }.core_name();
                self.builder.add(Expr::Global(name), tag)
            }
            _ => self.term(head),
        };
        let function = self.type_apply(function, types, tag);
        let mut wrappers = Vec::new();
        let arguments: Vec<_> =
            arguments.iter().map(|&it| self.argument(it, &mut wrappers)).collect();
        let call = self.builder.apply(function, arguments);
        self.wrap(wrappers, call, &Type::any())
    }

    fn type_apply(&mut self, function: ExprId, types: &[Ty], tag: Tag) -> ExprId {
        if types.is_empty() {
            return function;
        }
        let types = types.iter().map(|it| self.core_type(it));
        let mut types: Vec<Type> = types.collect();
        if let Expr::TypeApply { function: inner, types: first } = &self.builder.body()[function] {
            types.splice(..0, first.iter().cloned());
            self.builder.replace(function, Expr::TypeApply { function: *inner, types });
            return function;
        }
        self.builder.add(Expr::TypeApply { function, types }, tag)
    }

    /// The operand of a section is bound outside the call, which leaves a lambda and no thunk.
    fn argument(&mut self, term: TermId, wrappers: &mut Vec<Wrapper>) -> ExprId {
        match self.tree[term] {
            Term::Share(var, value, body)
                if matches!(self.tree[body], Term::Lambda(..)) && !self.is_atom(value) =>
            {
                let value = self.term(value);
                wrappers.extend(self.name_value(var, value).map(|it| Wrapper::Let(it, value)));
                self.term(body)
            }
            _ => self.term(term),
        }
    }

    /// A strict field that may be a thunk is evaluated first, and the value is what is stored.
    pub(super) fn construct(
        &mut self,
        constructor: Constructor<'db>,
        types: &[Ty],
        fields: &[TermId],
        tag: Tag,
    ) -> ExprId {
        let (data, info) = (constructor.data, constructor.info());
        let mut fields: Vec<ExprId> = fields.iter().map(|&it| self.term(it)).collect();
        let own_type = |this: &mut Self| this.core_type(&data.own_type().instantiate(types));
        if data.kind == DataKind::Newtype {
            let ty = own_type(self);
            return self.builder.cast(fields[0], ty);
        }
        let mut wrappers = Vec::new();
        for (field, value) in info.fields.iter().zip(&mut fields[info.context.len()..]) {
            if field.strict && !self.is_evaluated(*value) {
                let ty = self.core_type(&field.ty.instantiate(types));
                let binder = self.value_binder(ty);
                wrappers.push(Wrapper::Evaluate(binder, *value));
                *value = self.builder.local(binder);
            }
        }
        let arguments: Vec<Type> = types.iter().map(|it| self.core_type(it)).collect();
        let cell =
            self.builder.construct(data.core_name, constructor.index as u32, arguments, fields);
        if wrappers.is_empty() {
            return cell;
        }
        let (cell, ty) = (self.builder.tagged(cell, tag), own_type(self));
        self.wrap(wrappers, cell, &ty)
    }
}
