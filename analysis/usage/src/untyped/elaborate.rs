//! Writing guessed types into a term, with casts where they disagree. See Note [Guessing is safe].
//!
//! A fault that is not one of types stays in the term, for the checker to report.

use thunkwise_core::{
    Alternative, BinderId, Body, Builder, Definitions, Expr, ExprId, Name, Pattern, Type,
    with_stack,
};

use super::guess::{Guesses, Variable, examined_type};
use super::wrap;

/// The type and the typed body of the definition called `name`.
pub(super) fn definition(
    definitions: &dyn Definitions,
    guesses: &mut Guesses,
    name: Name,
    body: &Body,
) -> (Type, Body) {
    let builder = Builder::extend(body.clone());
    let mut elaborator = Elaborator { definitions, guesses, name, builder, hidden_types: 0 };
    elaborator.value(Variable::Global(name), body.root());
    (elaborator.type_of(Variable::Global(name)), elaborator.builder.finish(body.root()))
}

struct Elaborator<'a> {
    definitions: &'a dyn Definitions,
    guesses: &'a mut Guesses,
    name: Name,
    builder: Builder,
    hidden_types: usize,
}

impl Elaborator<'_> {
    fn scheme(&mut self, variable: Variable) -> Option<(Vec<Name>, Type)> {
        Some(self.guesses.unifier.resolve_scheme(self.guesses.schemes.get(&variable)?))
    }

    fn type_of(&mut self, variable: Variable) -> Type {
        match (self.scheme(variable), variable) {
            (Some((variables, ty)), _) => Type::forall(&variables, ty),
            (None, Variable::Global(name)) => {
                self.definitions.global_type(name).unwrap_or_else(Type::any)
            }
            (None, Variable::Local(..)) => Type::any(),
        }
    }

    /// Gives a binder the type that was guessed for it.
    fn bind(&mut self, binder: BinderId) -> Type {
        let ty = self.type_of(Variable::Local(self.name, binder));
        self.builder.binder_mut(binder).ty = ty.clone();
        ty
    }

    fn bindings(&mut self, bindings: &[(BinderId, ExprId)]) {
        bindings.iter().for_each(|&(binder, _)| _ = self.bind(binder));
        bindings.iter().for_each(|&(it, value)| self.value(Variable::Local(self.name, it), value));
    }

    fn value(&mut self, variable: Variable, value: ExprId) {
        let (variables, ty) = self.scheme(variable).unwrap_or((Vec::new(), Type::any()));
        self.term(value, &ty);
        if !variables.is_empty() {
            wrap(&mut self.builder, value, |body| Expr::TypeLambda { variables, body });
        }
    }

    fn terms(&mut self, exprs: &[ExprId], types: &[Type]) {
        exprs.iter().zip(types).for_each(|(&expr, ty)| self.term(expr, ty));
    }

    /// Makes `expr` a term of type `expected`. A form with tail positions takes that type itself,
    /// since a jump cannot stand under a cast.
    fn term(&mut self, expr: ExprId, expected: &Type) {
        let guessed = self.guesses.parts.remove(&(self.name, expr)).unwrap_or_default();
        let parts = self.guesses.unifier.resolve_all(&guessed);
        let found = match self.builder.body()[expr].clone() {
            Expr::Local(binder) => self.occurrence(expr, Variable::Local(self.name, binder), parts),
            Expr::Global(name) => self.occurrence(expr, Variable::Global(name), parts),
            mut node => {
                let found = with_stack(|| self.form(&mut node, parts, expected));
                self.builder.replace(expr, node);
                found
            }
        };
        if found.is_some_and(|found| !found.is_equivalent(expected)) {
            wrap(&mut self.builder, expr, |value| Expr::Cast { value, ty: expected.clone() });
        }
    }

    /// Gives the type of the term, unless it is sure to be `expected`.
    fn form(&mut self, node: &mut Expr, parts: Vec<Type>, expected: &Type) -> Option<Type> {
        match node {
            Expr::Literal(literal) => return Some(literal.ty()),
            Expr::Lambda { parameters, body } => {
                let types: Vec<_> = parameters.iter().map(|&it| self.bind(it)).collect();
                self.terms(&[*body], &parts);
                return Some(Type::functions(types, parts.into_iter().next()?));
            }
            Expr::Apply { function, arguments } => {
                self.term(*function, &Type::functions(parts.clone(), expected.clone()));
                self.terms(arguments, &parts);
            }
            Expr::Let { binder, value, body } => {
                self.bindings(&[(*binder, *value)]);
                self.term(*body, expected);
            }
            Expr::LetRec { bindings, body } => {
                self.bindings(bindings);
                self.term(*body, expected);
            }
            Expr::Construct { data, constructor, types, fields } => {
                let data = self.definitions.data_type(*data)?;
                self.terms(fields, &data.field_types(*constructor, &parts));
                *types = parts;
                return Some(Type::data(data.name, types.get(..data.parameters.len())?));
            }
            Expr::Case { scrutinee, binder, alternatives, ty } => {
                self.case(*scrutinee, *binder, alternatives, &parts, expected);
                *ty = expected.clone();
            }
            Expr::Join { label, parameters, value, body } => {
                self.builder.binder_mut(*label).ty = expected.clone();
                parameters.iter().for_each(|&parameter| _ = self.bind(parameter));
                self.term(*value, expected);
                self.term(*body, expected);
            }
            Expr::Jump { arguments, .. } => self.terms(arguments, &parts),
            Expr::Primitive { primitive, types, operands } => {
                let (operand_types, result) = primitive.signature(&parts);
                self.terms(operands, &operand_types);
                *types = parts;
                return Some(result);
            }
            Expr::Opaque { mentions, ty } => {
                self.terms(mentions, &parts);
                *ty = expected.clone();
            }
            &mut (Expr::Cast { value, .. }
            | Expr::TypeLambda { body: value, .. }
            | Expr::TypeApply { function: value, .. }) => {
                self.term(value, expected);
                *node = Expr::Cast { value, ty: expected.clone() };
            }
            _ => {}
        }
        None
    }

    fn occurrence(
        &mut self,
        expr: ExprId,
        variable: Variable,
        mut types: Vec<Type>,
    ) -> Option<Type> {
        let ty = match variable {
            Variable::Local(_, binder) => self.builder.body()[binder].ty.clone(),
            Variable::Global(_) => self.type_of(variable),
        };
        // Inside its own group, a function was guessed before it had type variables.
        if types.is_empty() {
            let variables = self.scheme(variable).map(|scheme| scheme.0).unwrap_or_default();
            types = variables.into_iter().map(Type::variable).collect();
        }
        let found = ty.instantiate(&types);
        if !types.is_empty() {
            wrap(&mut self.builder, expr, |function| Expr::TypeApply { function, types });
        }
        found
    }

    fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &mut [Alternative],
        arguments: &[Type],
        expected: &Type,
    ) {
        let head = examined_type(&self.builder.body()[binder].ty, alternatives);
        let is_unnamed = matches!(alternatives, [first, ..] if first.pattern != Pattern::Default);
        let examined = match head {
            Some(name) => Type::data(name, arguments),
            None if is_unnamed => Type::any(),
            None => self.bind(binder),
        };
        self.term(scrutinee, &examined);
        self.builder.binder_mut(binder).ty = examined;
        let data = head.and_then(|name| self.definitions.data_type(name));
        for Alternative { pattern, body } in alternatives {
            if let (Pattern::Constructor { constructor, types, fields }, Some(data)) =
                (pattern, &data)
                && let Some(declared) = data.constructors.get(*constructor as usize)
            {
                *types = declared.existentials.iter().map(|_| self.hidden_type()).collect();
                let all =
                    arguments.iter().cloned().chain(types.iter().copied().map(Type::variable));
                let field_types = data.field_types(*constructor, &all.collect::<Vec<_>>());
                for (&field, ty) in fields.iter().zip(field_types) {
                    self.builder.binder_mut(field).ty = ty;
                }
            }
            self.term(*body, expected);
        }
    }

    fn hidden_type(&mut self) -> Name {
        self.hidden_types += 1;
        format!("hidden{}", self.hidden_types).into()
    }
}
