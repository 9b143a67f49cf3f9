//! The checker: scopes, types, and the shape of the arena.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::{
    Alternative, BinderId, Body, DataKind, DataType, Definition, Definitions, Expr, ExprId,
    Literal, Name, Pattern, Program, Tag, Type, TypeKind, with_stack,
};

/// Why a program is ill-formed, and where.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("in `{definition}`: {message}")]
#[non_exhaustive]
pub struct CheckError {
    /// The definition or data type at fault.
    pub definition: Name,
    /// The term at fault, if the fault is in one.
    pub expr: Option<ExprId>,
    /// The tag of that term, or of the nearest one around it that has a tag.
    pub tag: Tag,
    /// What is wrong.
    pub message: String,
}

/// Checks a whole program, and gives the first fault of each data type and definition.
pub fn check(program: &Program) -> Result<(), Vec<CheckError>> {
    let fault =
        |definition, message| CheckError { definition, expr: None, tag: Tag::NONE, message };
    let data_types = program.data_types().iter();
    let mut errors: Vec<_> =
        data_types.filter_map(|data| Some(fault(data.name, check_data(data).err()?))).collect();
    errors
        .extend(program.definitions().iter().filter_map(|it| check_definition(program, it).err()));
    let roots = program.entry.iter().chain(&program.exports);
    let missing = roots.filter(|&&root| program.definition(root).is_none());
    errors.extend(missing.map(|&root| fault(root, "it is a root, but has no definition".into())));
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// Checks one definition against the types of what it mentions.
pub fn check_definition(
    definitions: &dyn Definitions,
    definition: &Definition,
) -> Result<(), CheckError> {
    let body = &definition.body;
    let mut checker = Checker {
        definitions,
        body,
        binders: vec![Scope::NotYetBound; body.binder_count()],
        visited: vec![false; body.expr_count()],
        type_variables: Vec::new(),
        tail: 0,
        tails: 0,
        at: (None, definition.tag),
    };
    let outcome = checker.well_scoped(&definition.ty);
    outcome.and_then(|()| checker.expect(body.root(), &definition.ty)).map_err(|message| {
        let (expr, tag) = checker.at;
        CheckError { definition: definition.name, expr, tag, message }
    })
}

type Checked<T = ()> = Result<T, String>;

fn require(holds: bool, message: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(message()) }
}

fn counts_agree(what: &str, expected: usize, found: usize) -> Checked {
    require(expected == found, || format!("expected {expected} {what}, found {found}"))
}

fn types_agree(expected: &Type, found: &Type) -> Checked {
    require(expected.is_equivalent(found), || {
        format!("expected type `{expected}`, found `{found}`")
    })
}

fn scoped_by(ty: &Type, in_scope: &[Name]) -> Checked {
    let mut free = Vec::new();
    ty.collect_variables(&mut free);
    match free.iter().find(|variable| !in_scope.contains(variable)) {
        Some(variable) => Err(format!("the type variable `{variable}` is not in scope")),
        None => Ok(()),
    }
}

fn check_data(data: &DataType) -> Checked {
    const PRIMITIVE: [&str; 9] =
        ["Int", "Integer", "Float", "Double", "Char", "Text", "Ref", "Array", "->"];
    let taken = DataType::built_in(data.name).is_some() || PRIMITIVE.contains(&data.name.as_str());
    require(!taken, || "this is the name of a built-in type".into())?;
    if data.kind != DataKind::Data {
        counts_agree("constructor", 1, data.constructors.len())?;
    }
    if data.kind == DataKind::Newtype {
        counts_agree("field", 1, data.constructors[0].fields.len())?;
    }
    data.constructors.iter().try_for_each(|constructor| {
        let in_scope = [&data.parameters[..], &constructor.existentials].concat();
        constructor.fields.iter().try_for_each(|field| scoped_by(field, &in_scope))
    })
}

#[derive(Clone, Copy)]
enum Scope<'a> {
    NotYetBound,
    Variable,
    Label { tail: u32, parameters: &'a [BinderId] },
    Left,
}

struct Checker<'a> {
    definitions: &'a dyn Definitions,
    body: &'a Body,
    binders: Vec<Scope<'a>>,
    visited: Vec<bool>,
    type_variables: Vec<Name>,
    /// Two terms have the same number if they return to the same place.
    tail: u32,
    tails: u32,
    at: (Option<ExprId>, Tag),
}

impl<'a> Checker<'a> {
    fn well_scoped(&self, ty: &Type) -> Checked {
        scoped_by(ty, &self.type_variables)
    }

    fn scope(&self, binder: BinderId) -> Checked<Scope<'a>> {
        let scope = self.binders.get(binder.index()).copied();
        scope.ok_or_else(|| "a binder belongs to another definition".into())
    }

    fn bind(&mut self, binder: BinderId, scope: Scope<'a>) -> Checked<&'a Type> {
        let fresh = matches!(self.scope(binder)?, Scope::NotYetBound);
        let entry = &self.body[binder];
        require(fresh, || format!("`{}` is bound twice", entry.name))?;
        self.binders[binder.index()] = scope;
        self.well_scoped(&entry.ty).map(|()| &entry.ty)
    }

    fn bind_all(&mut self, binders: &[BinderId]) -> Checked {
        binders.iter().try_for_each(|&binder| self.bind(binder, Scope::Variable).map(drop))
    }

    fn leave(&mut self, binders: &[BinderId]) {
        binders.iter().for_each(|binder| self.binders[binder.index()] = Scope::Left);
    }

    fn bind_types(&mut self, variables: &[Name]) -> Checked {
        for &variable in variables {
            let shadows = self.type_variables.contains(&variable);
            require(!shadows, || format!("the type variable `{variable}` shadows another"))?;
            self.type_variables.push(variable);
        }
        Ok(())
    }

    fn leave_types(&mut self, variables: &[Name]) {
        self.type_variables.truncate(self.type_variables.len() - variables.len());
    }

    /// The type of a subterm that is not in tail position.
    fn operand(&mut self, expr: ExprId) -> Checked<Type> {
        self.tails += 1;
        let outer = std::mem::replace(&mut self.tail, self.tails);
        let ty = self.infer(expr)?;
        self.tail = outer;
        Ok(ty)
    }

    fn expect(&mut self, expr: ExprId, expected: &Type) -> Checked {
        let found = self.operand(expr)?;
        types_agree(expected, &found).inspect_err(|_| self.point_at(expr))
    }

    fn expect_tail(&mut self, expr: ExprId, expected: &Type) -> Checked {
        let found = self.infer(expr)?;
        types_agree(expected, &found).inspect_err(|_| self.point_at(expr))
    }

    fn expect_all(&mut self, what: &str, exprs: &[ExprId], expected: &[Type]) -> Checked {
        counts_agree(what, expected.len(), exprs.len())?;
        exprs.iter().zip(expected).try_for_each(|(&expr, ty)| self.expect(expr, ty))
    }

    fn point_at(&mut self, expr: ExprId) {
        let tag = self.body.tag(expr);
        self.at = (Some(expr), if tag == Tag::NONE { self.at.1 } else { tag });
    }

    fn infer(&mut self, expr: ExprId) -> Checked<Type> {
        let seen = self.visited.get_mut(expr.index()).map(|seen| std::mem::replace(seen, true));
        let seen = seen.ok_or("a term belongs to another definition")?;
        let outer = self.at;
        self.point_at(expr);
        require(!seen, || "a term is used in two places".into())?;
        let ty = with_stack(|| self.infer_form(&self.body[expr]))?;
        self.at = outer;
        Ok(ty)
    }

    fn infer_form(&mut self, expr: &'a Expr) -> Checked<Type> {
        let body = self.body;
        match expr {
            Expr::Local(binder) => match self.scope(*binder)? {
                Scope::Variable => Ok(body[*binder].ty.clone()),
                _ => Err(format!("`{}` is not a variable in scope", body[*binder].name)),
            },
            Expr::Global(name) => self
                .definitions
                .global_type(*name)
                .ok_or_else(|| format!("`{name}` is not defined")),
            Expr::Literal(literal) => Ok(literal.ty()),
            Expr::Lambda { parameters, body: result } => {
                require(!parameters.is_empty(), || "a lambda has no parameters".into())?;
                self.bind_all(parameters)?;
                let result = self.operand(*result)?;
                self.leave(parameters);
                Ok(Type::functions(parameters.iter().map(|&it| body[it].ty.clone()), result))
            }
            Expr::Apply { function, arguments } => {
                require(!arguments.is_empty(), || "an application has no arguments".into())?;
                arguments.iter().try_fold(self.operand(*function)?, |ty, &argument| {
                    match ty.kind() {
                        TypeKind::Function(from, to) => {
                            self.expect(argument, from).map(|()| to.clone())
                        }
                        _ => Err(format!("a term of type `{ty}` is applied to an argument")),
                    }
                })
            }
            Expr::TypeLambda { variables, body } => {
                self.bind_types(variables)?;
                let ty = self.operand(*body)?;
                self.leave_types(variables);
                Ok(Type::forall(variables, ty))
            }
            Expr::TypeApply { function, types } => {
                types.iter().try_for_each(|ty| self.well_scoped(ty))?;
                let ty = self.operand(*function)?;
                let too_many = || format!("a term of type `{ty}` is given {} types", types.len());
                ty.instantiate(types).ok_or_else(too_many)
            }
            Expr::Let { binder, value, body: rest } => {
                self.scope(*binder)?;
                self.expect(*value, &body[*binder].ty)?;
                self.bind(*binder, Scope::Variable)?;
                self.infer(*rest).inspect(|_| self.leave(&[*binder]))
            }
            Expr::LetRec { bindings, body: rest } => {
                let binders: Vec<_> = bindings.iter().map(|binding| binding.0).collect();
                self.bind_all(&binders)?;
                bindings.iter().try_for_each(|&(it, value)| self.expect(value, &body[it].ty))?;
                self.infer(*rest).inspect(|_| self.leave(&binders))
            }
            Expr::Construct { data, constructor, types, fields } => {
                let data = self.constructor(*data, *constructor)?;
                let hidden = data.constructors[*constructor as usize].existentials.len();
                counts_agree("types", data.parameters.len() + hidden, types.len())?;
                types.iter().try_for_each(|ty| self.well_scoped(ty))?;
                self.expect_all("fields", fields, &data.field_types(*constructor, types))?;
                Ok(Type::data(data.name, &types[..data.parameters.len()]))
            }
            Expr::Case { scrutinee, binder, alternatives, ty } => {
                self.well_scoped(ty)?;
                self.scope(*binder)?;
                self.expect(*scrutinee, &body[*binder].ty)?;
                let examined = self.bind(*binder, Scope::Variable)?;
                self.alternatives(examined, alternatives, ty)?;
                self.leave(&[*binder]);
                Ok(ty.clone())
            }
            Expr::Join { label, parameters, value, body: rest } => {
                self.scope(*label)?;
                self.bind_all(parameters)?;
                self.expect_tail(*value, &body[*label].ty)?;
                self.leave(parameters);
                let ty = self.bind(*label, Scope::Label { tail: self.tail, parameters })?;
                self.expect_tail(*rest, ty)?;
                self.leave(&[*label]);
                Ok(ty.clone())
            }
            Expr::Jump { label, arguments } => match self.scope(*label)? {
                Scope::Label { tail, parameters } if tail == self.tail => {
                    let types: Vec<_> = parameters.iter().map(|&it| body[it].ty.clone()).collect();
                    self.expect_all("arguments", arguments, &types)?;
                    Ok(body[*label].ty.clone())
                }
                _ => Err(format!("the jump to `{}` is not in its tail", body[*label].name)),
            },
            Expr::Primitive { primitive, types, operands } => {
                counts_agree("types", primitive.type_parameters(), types.len())?;
                types.iter().try_for_each(|ty| self.well_scoped(ty))?;
                let (expected, result) = primitive.signature(types);
                self.expect_all("operands", operands, &expected).map(|()| result)
            }
            Expr::Cast { value, ty } => {
                self.operand(*value)?;
                self.well_scoped(ty).map(|()| ty.clone())
            }
            Expr::Opaque { mentions, ty } => {
                mentions.iter().try_for_each(|&mention| self.operand(mention).map(drop))?;
                self.well_scoped(ty).map(|()| ty.clone())
            }
        }
    }

    fn constructor(&self, data: Name, constructor: u32) -> Checked<Arc<DataType>> {
        let data =
            self.definitions.data_type(data).ok_or(format!("`{data}` is not a data type"))?;
        let name = data.name;
        require(data.kind != DataKind::Newtype, || format!("`{name}` is a newtype: use a cast"))?;
        let exists = (constructor as usize) < data.constructors.len();
        require(exists, || format!("`{name}` has no constructor number {constructor}"))?;
        Ok(data)
    }

    fn alternatives(&mut self, examined: &Type, all: &[Alternative], result: &Type) -> Checked {
        let (mut constructors, mut literals) = (FxHashSet::default(), FxHashSet::default());
        for (index, Alternative { pattern, body }) in all.iter().enumerate() {
            let mut hidden: &[Name] = &[];
            let is_new = match pattern {
                Pattern::Default => index + 1 == all.len(),
                Pattern::Literal(literal) => {
                    let exact =
                        matches!(literal, Literal::Int(_) | Literal::Integer(_) | Literal::Char(_));
                    require(exact, || format!("a `{}` cannot be a pattern", literal.ty()))?;
                    types_agree(examined, &literal.ty())?;
                    literals.insert(literal)
                }
                Pattern::Constructor { constructor, types, fields } => {
                    hidden = types;
                    self.constructor_pattern(examined, *constructor, types, fields)?;
                    constructors.insert(constructor)
                }
            };
            require(is_new, || "an alternative can never be taken".into())?;
            self.expect_tail(*body, result)?;
            self.leave(pattern.fields());
            self.leave_types(hidden);
        }
        Ok(())
    }

    fn constructor_pattern(
        &mut self,
        examined: &Type,
        constructor: u32,
        hidden: &[Name],
        fields: &[BinderId],
    ) -> Checked {
        let TypeKind::Data(name, arguments) = examined.kind() else {
            return Err(format!("a value of type `{examined}` is matched against a constructor"));
        };
        let data = self.constructor(*name, constructor)?;
        counts_agree("type arguments", data.parameters.len(), arguments.len())?;
        let declared = &data.constructors[constructor as usize];
        counts_agree("existential types", declared.existentials.len(), hidden.len())?;
        counts_agree("fields", declared.fields.len(), fields.len())?;
        self.bind_types(hidden)?;
        let types: Vec<_> =
            arguments.iter().cloned().chain(hidden.iter().copied().map(Type::variable)).collect();
        fields.iter().zip(data.field_types(constructor, &types)).try_for_each(
            |(&field, expected)| types_agree(&expected, self.bind(field, Scope::Variable)?),
        )
    }
}
