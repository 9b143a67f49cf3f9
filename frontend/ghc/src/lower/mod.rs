//! GHC's terms as Core's.
//!
//! Note [Casts where types differ]
//!
//! Each term is lowered at the type that its context expects, and is cast if it has another. That
//! covers GHC's own coercions and every type that Core cannot express, and it is always safe: the
//! analysis lets a value cross `any` wherever the two sides of a cast do not match. Here `x`
//! crosses `any`, since nothing tells Core that `a` is `Int`:
//!
//! ```text
//! eval :: Expr a -> a
//! eval (Number x) = x
//! ```

mod bindings;
mod joins;
mod reuse;
mod scope;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    BinderId, Body, Builder, DataKind, Definitions, Expr, ExprId, Program, Tag, Type, TypeKind,
    with_stack,
};

use self::scope::Scope;
pub(crate) use self::types::Types;
use crate::Result;
use crate::report::Tagger;
use crate::tree::{Key, Tree};
use crate::unit::Unit;

/// A term in Core, and where GHC's names for its parts have gone.
pub(crate) struct Lowered {
    pub body: Body,
    pub places: Places,
}

#[derive(Default)]
pub(crate) struct Places {
    /// The value of each `candidate`.
    pub candidates: Vec<(Key, ExprId)>,
    /// Each mention of a global, with its number among the occurrences of variables.
    pub mentions: Vec<(usize, Key, ExprId)>,
}

/// `program` has every data type, and the type of every global. Core that has a `tagger` is
/// reported on; any other is about to become STG.
pub(crate) fn lower<'a>(
    unit: &'a Unit<'a>,
    program: &'a Program,
    tagger: Option<&'a mut dyn Tagger>,
    term: Tree,
    ty: &Type,
) -> Result<Lowered> {
    let occurrences = term.descendants().filter(|it| matches!(it.name(), "local" | "global"));
    let mut lowering = Lowering {
        unit,
        program,
        out: Builder::new(),
        types: Types::new(unit),
        variables: Scope::default(),
        functions: joins::functions(term)?,
        replacements: match tagger {
            Some(_) => FxHashMap::default(),
            None => reuse::replacements(unit, program, term)?,
        },
        occurrences: occurrences.map(|it| it.index).collect(),
        tagger,
        places: Places::default(),
    };
    let root = lowering.check(term, ty)?;
    Ok(Lowered { body: lowering.out.finish(root), places: lowering.places })
}

#[derive(Clone)]
enum Meaning {
    Variable(BinderId),
    /// A join point, with the types of its parameters.
    Label(BinderId, Vec<Type>),
}

struct Lowering<'a> {
    unit: &'a Unit<'a>,
    program: &'a Program,
    out: Builder,
    types: Types<'a>,
    variables: Scope<Meaning>,
    /// The join points that are lowered as functions.
    functions: FxHashSet<usize>,
    replacements: reuse::Replacements,
    occurrences: Vec<usize>,
    tagger: Option<&'a mut dyn Tagger>,
    places: Places,
}

impl Lowering<'_> {
    /// See Note [Casts where types differ].
    fn check(&mut self, tree: Tree, expected: &Type) -> Result<ExprId> {
        let outer = (self.variables.depth(), self.types.variables.depth());
        let expr = with_stack(|| self.check_form(tree, expected))?;
        self.variables.leave(outer.0);
        self.types.variables.leave(outer.1);
        Ok(expr)
    }

    fn check_form(&mut self, tree: Tree, expected: &Type) -> Result<ExprId> {
        match (tree.name(), &tree.parts()[..]) {
            ("lambda", _) => self.lambda(tree, expected),
            ("generic", &[key, body]) => self.generic(key.number()?, body, expected),
            ("let-type", &[key, ty, body]) => {
                let ty = self.types.read(ty)?;
                self.types.variables.bind(key.number()?, ty);
                self.check(body, expected)
            }
            ("join", &[arity, binding, body]) if !self.functions.contains(&tree.index) => {
                self.join(arity.number()?, binding, body, expected)
            }
            ("let" | "join", &[.., binding, body]) => self.lazy_let(binding, body, expected),
            ("letrec", [bindings @ .., body]) => self.recursive_let(bindings, *body, expected),
            ("case", &[scrutinee, binder, ty, ref alternatives @ ..]) => {
                self.case(scrutinee, binder.number()?, ty, alternatives, expected)
            }
            // Its result can have any type, and so ties no usage type to another.
            ("diverge", &[call]) if self.label(call).is_none() => {
                let (call, ty) = self.infer(call)?;
                let binder = self.out.binder("_", ty, Tag::NONE);
                Ok(self.out.case(call, binder, [], expected.clone()))
            }
            ("diverge", &[jump]) => self.check(jump, expected),
            ("at", &[span, inner]) => {
                let expr = self.check(inner, expected)?;
                let is_lifted = *expected != types::plain() && *expected != types::void();
                let is_new = is_lifted && self.out.body().tag(expr) == Tag::NONE;
                Ok(match &mut self.tagger {
                    Some(tagger) if is_new => self.out.tagged(expr, tagger.expression(span)?),
                    _ => expr,
                })
            }
            (form, parts) => {
                if let Some((label, types)) = self.label(tree) {
                    let arguments = if form == "apply" { &parts[1..] } else { &[] };
                    let arguments = self.check_all(tree, arguments, &types)?;
                    return Ok(self.out.jump(label, arguments));
                }
                let (expr, found) = self.infer(tree)?;
                Ok(self.coerce(expr, &found, expected))
            }
        }
    }

    fn check_all(&mut self, at: Tree, trees: &[Tree], types: &[Type]) -> Result<Vec<ExprId>> {
        if trees.len() != types.len() {
            return Err(at.unexpected());
        }
        trees.iter().zip(types).map(|(&tree, ty)| self.check(tree, ty)).collect()
    }

    /// The join point that `tree` jumps to, if it is a jump.
    fn label(&self, tree: Tree) -> Option<(BinderId, Vec<Type>)> {
        match (tree.name(), &tree.parts()[..]) {
            ("apply", [head, ..]) if head.name() == "local" => self.label(*head),
            ("local", [key]) => match self.variables.get(key.number().ok()?)? {
                Meaning::Label(label, types) => Some((*label, types.clone())),
                Meaning::Variable(_) => None,
            },
            _ => None,
        }
    }

    /// A term that has a type of its own.
    fn infer(&mut self, tree: Tree) -> Result<(ExprId, Type)> {
        match (tree.name(), &tree.parts()[..]) {
            ("literal", []) => Ok((self.out.int(0), types::plain())),
            ("local", [key]) => {
                let replacement = self.replacements.get(&tree.index);
                let replacement = replacement.and_then(|&key| self.variables.get(key));
                match replacement.or(self.variables.get(key.number()?)) {
                    Some(&Meaning::Variable(binder)) => {
                        Ok((self.out.local(binder), self.out.body()[binder].ty.clone()))
                    }
                    _ => Err(tree.unexpected()),
                }
            }
            ("global", _) => self.apply(tree, &[]),
            ("apply", [head, arguments @ ..]) => self.apply(*head, arguments),
            ("typed", &[ty, inner]) => {
                let ty = self.types.read(ty)?;
                Ok((self.check(inner, &ty)?, ty))
            }
            _ => Err(tree.unexpected()),
        }
    }

    fn apply(&mut self, head: Tree, mut arguments: &[Tree]) -> Result<(ExprId, Type)> {
        let (mut expr, mut ty) = match (head.name(), &head.parts()[..]) {
            ("global", [key]) => match self.construct(key.number()?, arguments)? {
                Some(cell) => return Ok(cell),
                None => self.global(head, key.number()?)?,
            },
            _ => with_stack(|| self.infer(head))?,
        };
        while !arguments.is_empty() {
            let (given, rest) = self.type_arguments(arguments)?;
            let given = &given[..given.len().min(ty.split_forall().0.len())];
            ty = ty.instantiate(given).unwrap_or(ty);
            (expr, arguments) = (self.out.type_apply(expr, given), rest);
            let mut values = Vec::new();
            while let [argument, rest @ ..] = arguments
                && argument.name() != "type"
            {
                let (from, to) = arrow(&ty);
                if !matches!(ty.kind(), TypeKind::Function(..)) {
                    expr = self.out.apply(expr, std::mem::take(&mut values));
                    expr = self.out.cast(expr, Type::function(from.clone(), to.clone()));
                }
                values.push(self.check(*argument, &from)?);
                (ty, arguments) = (to, rest);
            }
            expr = self.out.apply(expr, values);
        }
        Ok((expr, ty))
    }

    fn global(&mut self, at: Tree, key: Key) -> Result<(ExprId, Type)> {
        let name = self.unit.name(key)?;
        let expr = self.out.global(name);
        let number = self.occurrences.partition_point(|&index| index < at.index);
        self.places.mentions.push((number, key, expr));
        Ok((expr, self.program.global_type(name).ok_or_else(|| at.unexpected())?))
    }

    /// The types that `arguments` start with, and the rest.
    fn type_arguments<'t, 'f>(
        &mut self,
        all: &'t [Tree<'f>],
    ) -> Result<(Vec<Type>, &'t [Tree<'f>])> {
        let (types, rest) = all.split_at(all.iter().take_while(|it| it.name() == "type").count());
        let types = types.iter().map(|ty| self.types.read(ty.exactly::<1>()?[0]));
        Ok((types.collect::<Result<_>>()?, rest))
    }

    /// The cell, if `key` is a constructor that has all its arguments.
    fn construct(&mut self, key: Key, arguments: &[Tree]) -> Result<Option<(ExprId, Type)>> {
        let Some(&(data, index)) = self.unit.constructors.get(&key) else { return Ok(None) };
        let Some(data) = self.program.data_type(self.unit.name(data)?) else { return Ok(None) };
        let (types, fields) = self.type_arguments(arguments)?;
        let is_complete = data.constructors.get(index as usize).is_some_and(|it| {
            types.len() == data.parameters.len() + it.existentials.len()
                && fields.len() == it.fields.len()
        });
        if !is_complete {
            return Ok(None);
        }
        let fields = fields.iter().zip(data.field_types(index, &types));
        let fields =
            fields.map(|(&field, ty)| self.check(field, &ty)).collect::<Result<Vec<_>>>()?;
        let ty = Type::data(data.name, &types[..data.parameters.len()]);
        Ok(Some((self.out.construct(data.name, index, types, fields), ty)))
    }

    fn coerce(&mut self, expr: ExprId, found: &Type, expected: &Type) -> ExprId {
        if found.is_equivalent(expected) {
            return expr;
        }
        // GHC makes a dictionary of one method by a cast, and Core by a constructor.
        if let TypeKind::Data(name, arguments) = expected.kind()
            && let Some(class) = self.program.declared_type(*name)
            && class.kind == DataKind::Dictionary
            && class.parameters.len() == arguments.len()
            && matches!(&class.field_types(0, arguments)[..], [only] if only.is_equivalent(found))
        {
            return self.out.construct(*name, 0, arguments.clone(), [expr]);
        }
        let is_global = matches!(self.out.body()[expr], Expr::Global(_));
        if self.tagger.is_some() && is_global && self.takes_dictionary(found.split_forall().1) {
            return self.cast_under_dictionaries(expr, found, expected);
        }
        self.out.cast(expr, expected.clone())
    }

    fn takes_dictionary(&self, ty: &Type) -> bool {
        matches!(arrow(ty).0.kind(), TypeKind::Data(name, _)
            if self.program.declared_type(*name).is_some_and(|it| it.kind == DataKind::Dictionary))
    }

    /// The specialiser does not carry a dictionary through a cast, as in `print = cast print1`.
    fn cast_under_dictionaries(&mut self, expr: ExprId, found: &Type, expected: &Type) -> ExprId {
        if let (TypeKind::Forall(..), TypeKind::Forall(..)) = (found.kind(), expected.kind()) {
            let variable = self.types.bind(0);
            let argument = [Type::variable(variable)];
            let [found, expected] =
                [found, expected].map(|ty| ty.instantiate(&argument).unwrap_or_else(Type::any));
            let applied = self.out.type_apply(expr, argument);
            let body = self.cast_under_dictionaries(applied, &found, &expected);
            return self.out.type_lambda([variable], body);
        }
        let ((given, found_rest), (wanted, expected_rest)) = (arrow(found), arrow(expected));
        if !self.takes_dictionary(found) || !given.is_equivalent(&wanted) {
            return self.out.cast(expr, expected.clone());
        }
        let parameter = self.out.binder("dictionary", given, Tag::NONE);
        let argument = self.out.local(parameter);
        let applied = self.out.apply(expr, [argument]);
        let body = self.cast_under_dictionaries(applied, &found_rest, &expected_rest);
        self.out.lambda([parameter], body)
    }
}

/// The parameter and the result of what is used as a function.
fn arrow(ty: &Type) -> (Type, Type) {
    match ty.kind() {
        TypeKind::Function(from, to) => (from.clone(), to.clone()),
        _ => (Type::any(), Type::any()),
    }
}
