//! The terms that bind variables.

use thunkwise_core::{
    Alternative, BinderId, DataType, Definitions, ExprId, Literal, Pattern, Tag, Type, TypeKind,
};

use super::{Lowering, Meaning, arrow, joins, types};
use crate::Result;
use crate::tree::{Key, Tree};

impl Lowering<'_> {
    fn bind(&mut self, key: Key, ty: Type) -> BinderId {
        let tagged = self.tagger.as_mut().and_then(|tagger| tagger.binder(key));
        let (name, tag) = tagged.unwrap_or(("x".into(), Tag::NONE));
        let binder = self.out.binder(name, ty, tag);
        self.variables.bind(key, Meaning::Variable(binder));
        binder
    }

    pub(super) fn lambda(&mut self, mut tree: Tree, expected: &Type) -> Result<ExprId> {
        let (mut parameters, mut ty) = (Vec::new(), expected.clone());
        while let ("lambda", &[key, body], TypeKind::Function(from, to)) =
            (tree.name(), &tree.parts()[..], ty.clone().kind())
        {
            parameters.push(self.bind(key.number()?, from.clone()));
            (tree, ty) = (body, to.clone());
        }
        if parameters.is_empty() {
            tree.exactly::<2>()?;
            let function = self.lambda(tree, &Type::function(Type::any(), Type::any()))?;
            return Ok(self.out.cast(function, ty));
        }
        let body = self.check(tree, &ty)?;
        Ok(self.out.lambda(parameters, body))
    }

    pub(super) fn generic(&mut self, key: Key, body: Tree, expected: &Type) -> Result<ExprId> {
        let variable = self.types.bind(key);
        let Some(inner) = expected.instantiate(&[Type::variable(variable)]) else {
            self.types.variables.bind(key, Type::any());
            return self.check(body, expected);
        };
        let body = self.check(body, &inner)?;
        Ok(self.out.type_lambda([variable], body))
    }

    fn value(&mut self, binding: Tree, ty: &Type) -> Result<ExprId> {
        let [key, _, value] = binding.exactly()?;
        let value = self.check(value, ty)?;
        if binding.name() == "candidate" {
            self.places.candidates.push((key.number()?, value));
        }
        Ok(value)
    }

    pub(super) fn lazy_let(&mut self, binding: Tree, body: Tree, result: &Type) -> Result<ExprId> {
        let [key, ty, _] = binding.exactly()?;
        let ty = self.types.read(ty)?;
        let value = self.value(binding, &ty)?;
        let binder = self.bind(key.number()?, ty);
        let body = self.check(body, result)?;
        Ok(self.out.let_lazy(binder, value, body))
    }

    pub(super) fn recursive_let(
        &mut self,
        all: &[Tree],
        body: Tree,
        result: &Type,
    ) -> Result<ExprId> {
        let mut binders = Vec::new();
        for binding in all {
            let [key, ty, _] = binding.exactly()?;
            let ty = self.types.read(ty)?;
            binders.push((self.bind(key.number()?, ty.clone()), ty));
        }
        let pairs = all.iter().zip(binders);
        let pairs = pairs.map(|(&binding, (binder, ty))| Ok((binder, self.value(binding, &ty)?)));
        let pairs = pairs.collect::<Result<Vec<_>>>()?;
        let body = self.check(body, result)?;
        Ok(self.out.let_rec(pairs, body))
    }

    pub(super) fn join(
        &mut self,
        arity: u64,
        binding: Tree,
        body: Tree,
        result: &Type,
    ) -> Result<ExprId> {
        let ([key, ty, value], outer) = (binding.exactly()?, self.variables.depth());
        let (keys, value) = joins::open(arity, value)?.ok_or_else(|| value.unexpected())?;
        let (mut ty, mut parameters, mut types) = (self.types.read(ty)?, Vec::new(), Vec::new());
        for key in keys {
            let (from, to) = arrow(&ty);
            parameters.push(self.bind(key, from.clone()));
            types.push(from);
            ty = to;
        }
        let value = self.check(value, result)?;
        self.variables.leave(outer);
        let label = self.out.binder("j", result.clone(), Tag::NONE);
        self.variables.bind(key.number()?, Meaning::Label(label, types));
        let body = self.check(body, result)?;
        Ok(self.out.join(label, parameters, value, body))
    }

    pub(super) fn case(
        &mut self,
        scrutinee: Tree,
        binder: Key,
        ty: Tree,
        alternatives: &[Tree],
        result: &Type,
    ) -> Result<ExprId> {
        let (mut matches, others): (Vec<Tree>, Vec<Tree>) =
            alternatives.iter().partition(|it| it.name() == "match");
        let data = match matches.first() {
            Some(first) => {
                let name = self.unit.name(first.exactly::<5>()?[0].number()?)?;
                Some(self.program.data_type(name).ok_or_else(|| first.unexpected())?)
            }
            None => None,
        };
        let written = self.types.read(ty)?;
        let ty = match (&data, written.kind()) {
            (Some(data), TypeKind::Data(name, arguments))
                if *name == data.name && arguments.len() == data.parameters.len() =>
            {
                written
            }
            (Some(data), _) => Type::data(data.name, vec![Type::any(); data.parameters.len()]),
            (None, _) if others.len() > 1 => types::plain(),
            (None, _) => written,
        };
        let scrutinee = self.check(scrutinee, &ty)?;
        let (binder, mut lowered) = (self.bind(binder, ty.clone()), Vec::new());
        matches.extend(others);
        for (number, &alternative) in (1..).zip(&matches) {
            lowered.push(match &data {
                Some(data) if alternative.name() == "match" => {
                    self.constructor_alternative(alternative, data, &ty, result)?
                }
                // Which literal it matches makes no difference to usage.
                _ => Alternative {
                    pattern: match number == matches.len() {
                        true => Pattern::Default,
                        false => Pattern::Literal(Literal::Int(number as i64)),
                    },
                    body: self.check(alternative.exactly::<1>()?[0], result)?,
                },
            });
        }
        Ok(self.out.case(scrutinee, binder, lowered, result.clone()))
    }

    fn constructor_alternative(
        &mut self,
        tree: Tree,
        data: &DataType,
        examined: &Type,
        result: &Type,
    ) -> Result<Alternative> {
        let [_, index, hidden, fields, body] = tree.exactly()?;
        let outer = (self.variables.depth(), self.types.variables.depth());
        let types: Vec<_> = hidden.numbers()?.into_iter().map(|key| self.types.bind(key)).collect();
        let arguments = examined.kind().parts().cloned();
        let arguments: Vec<_> =
            arguments.chain(types.iter().map(|&it| Type::variable(it))).collect();
        let constructor = index.number()? as u32;
        let fields = fields.numbers()?.into_iter().zip(data.field_types(constructor, &arguments));
        let fields = fields.map(|(key, ty)| self.bind(key, ty)).collect();
        let body = self.check(body, result)?;
        self.variables.leave(outer.0);
        self.types.variables.leave(outer.1);
        Ok(Alternative { pattern: Pattern::Constructor { constructor, types, fields }, body })
    }
}
