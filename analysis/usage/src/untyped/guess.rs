//! Guessing types, as Hindley and Milner would infer them. See Note [Guessing is safe].

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Alternative, BinderId, Body, Definitions, Expr, ExprId, Name, Pattern, Type, TypeKind,
    with_stack,
};

use super::unifier::{Guess, Scheme, Unifier};

/// A top-level definition, or a binder inside the one that is named.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    Global(Name),
    Local(Name, BinderId),
}

#[derive(Default)]
pub(super) struct Guesses {
    pub unifier: Unifier,
    pub schemes: FxHashMap<Variable, Scheme>,
    /// The types that a term needs and its context does not give: type arguments, the result of
    /// a lambda, or the types of arguments and mentions.
    pub parts: FxHashMap<(Name, ExprId), Vec<Guess>>,
}

/// The definition that holds a term.
type Owner<'a> = (Name, &'a Body);

pub(super) struct Guesser<'a> {
    definitions: &'a dyn Definitions,
    guesses: Guesses,
    labels: FxHashMap<Variable, Vec<Guess>>,
}

impl<'a> Guesser<'a> {
    pub fn new(definitions: &'a dyn Definitions) -> Guesser<'a> {
        Guesser { definitions, guesses: Guesses::default(), labels: FxHashMap::default() }
    }

    pub fn finish(self) -> Guesses {
        self.guesses
    }

    /// A recursive group of definitions. Those that it mentions come first.
    pub fn top_level(&mut self, group: &[Owner]) {
        let bindings: Vec<_> =
            group.iter().map(|&it| (Variable::Global(it.0), it, it.1.root())).collect();
        self.group(&bindings);
    }

    fn unifier(&mut self) -> &mut Unifier {
        &mut self.guesses.unifier
    }

    /// Only functions are generalised: the analysis sees nothing inside a polymorphic thunk.
    fn group(&mut self, bindings: &[(Variable, Owner, ExprId)]) {
        let are_functions = bindings
            .iter()
            .all(|&(_, (_, body), value)| matches!(body[body.erased(value)], Expr::Lambda { .. }));
        if are_functions {
            self.unifier().enter();
        }
        let types = self.unifier().several(bindings.len());
        let variables = bindings.iter().map(|binding| binding.0);
        self.guesses.schemes.extend(variables.clone().zip(types.iter().map(|&ty| ty.into())));
        for (&(_, owner, value), &ty) in bindings.iter().zip(&types) {
            self.term(owner, value, ty);
        }
        if are_functions {
            let schemes = self.unifier().generalize(&types);
            self.guesses.schemes.extend(variables.zip(schemes));
        }
    }

    fn local_group(&mut self, owner: Owner, bindings: &[(BinderId, ExprId)]) {
        let local = |&(binder, value)| (Variable::Local(owner.0, binder), owner, value);
        self.group(&bindings.iter().map(local).collect::<Vec<_>>());
    }

    fn bind(&mut self, owner: Owner, binders: &[BinderId], types: &[Guess]) {
        let variables = binders.iter().map(|&binder| Variable::Local(owner.0, binder));
        self.guesses.schemes.extend(variables.zip(types.iter().map(|&ty| ty.into())));
    }

    fn terms(&mut self, owner: Owner, exprs: &[ExprId], types: &[Guess]) {
        exprs.iter().zip(types).for_each(|(&expr, &ty)| self.term(owner, expr, ty));
    }

    fn term(&mut self, owner: Owner, expr: ExprId, expected: Guess) {
        let parts = with_stack(|| self.form(owner, &owner.1[expr], expected));
        if !parts.is_empty() {
            self.guesses.parts.insert((owner.0, expr), parts);
        }
    }

    /// Gives the term's entry in [`Guesses::parts`].
    fn form(&mut self, owner: Owner, expr: &Expr, expected: Guess) -> Vec<Guess> {
        let local = |binder: &BinderId| Variable::Local(owner.0, *binder);
        match expr {
            Expr::Local(binder) => return self.variable(local(binder), expected),
            Expr::Global(name) => return self.variable(Variable::Global(*name), expected),
            Expr::Literal(literal) => _ = self.scheme(&literal.ty(), expected),
            Expr::Lambda { parameters, body } => {
                let (types, result) =
                    (self.unifier().several(parameters.len()), self.unifier().fresh());
                let found = self.unifier().functions(&types, result);
                self.unifier().unify(found, expected);
                self.bind(owner, parameters, &types);
                self.term(owner, *body, result);
                return vec![result];
            }
            Expr::Apply { function, arguments } => {
                let types = self.unifier().several(arguments.len());
                let ty = self.unifier().functions(&types, expected);
                self.term(owner, *function, ty);
                self.terms(owner, arguments, &types);
                return types;
            }
            Expr::Let { binder, value, body } => {
                self.local_group(owner, &[(*binder, *value)]);
                self.term(owner, *body, expected);
            }
            Expr::LetRec { bindings, body } => {
                self.local_group(owner, bindings);
                self.term(owner, *body, expected);
            }
            Expr::Construct { data, constructor, fields, .. } => {
                let mut arguments = self.data_type(*data, expected);
                let types = self.fields(*data, *constructor, &mut arguments);
                self.terms(owner, fields, &types);
                return arguments;
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                return self.case(owner, *scrutinee, *binder, alternatives, expected);
            }
            Expr::Join { label, parameters, value, body } => {
                let types = self.unifier().several(parameters.len());
                self.bind(owner, parameters, &types);
                self.labels.insert(local(label), types);
                self.terms(owner, &[*body, *value], &[expected; 2]);
            }
            Expr::Jump { label, arguments } => {
                let types = self.labels.get(&local(label)).cloned().unwrap_or_default();
                self.terms(owner, arguments, &types);
                return types;
            }
            Expr::Primitive { primitive, operands, .. } => {
                let types = self.unifier().several(operands.len());
                let ty = self.unifier().functions(&types, expected);
                let arguments = self.scheme(&primitive.ty(), ty);
                self.terms(owner, operands, &types);
                return arguments;
            }
            Expr::Opaque { mentions, .. } => {
                let types = self.unifier().several(mentions.len());
                self.terms(owner, mentions, &types);
                return types;
            }
            erased => erased.for_each_child(|inner| self.term(owner, inner, expected)),
        }
        Vec::new()
    }

    /// Gives the type arguments of an occurrence.
    fn variable(&mut self, variable: Variable, expected: Guess) -> Vec<Guess> {
        let Guesses { unifier, schemes, .. } = &mut self.guesses;
        match (schemes.get(&variable), variable) {
            (Some(scheme), _) => {
                let (arguments, found) = unifier.instantiate(scheme);
                unifier.unify(found, expected);
                arguments
            }
            (None, Variable::Global(name)) => {
                let ty = self.definitions.global_type(name).unwrap_or_else(Type::any);
                self.scheme(&ty, expected)
            }
            (None, Variable::Local(..)) => Vec::new(),
        }
    }

    /// Gives the arguments at which a written type is `expected`.
    fn scheme(&mut self, scheme: &Type, expected: Guess) -> Vec<Guess> {
        let (variables, ty) = scheme.split_forall();
        let arguments = self.unifier().several(variables.len());
        let found = self.unifier().written(ty, &variables, &arguments);
        self.unifier().unify(found, expected);
        arguments
    }

    /// Gives the arguments at which a data type is `expected`.
    fn data_type(&mut self, name: Name, expected: Guess) -> Vec<Guess> {
        let count = self.definitions.data_type(name).map_or(0, |data| data.parameters.len());
        let arguments = self.unifier().several(count);
        let found = self.unifier().data(name, &arguments);
        self.unifier().unify(found, expected);
        arguments
    }

    /// The types of a constructor's fields. Adds one to `arguments` for each type that it hides.
    fn fields(&mut self, name: Name, constructor: u32, arguments: &mut Vec<Guess>) -> Vec<Guess> {
        let Some(data) = self.definitions.data_type(name) else { return Vec::new() };
        let Some(declared) = data.constructors.get(constructor as usize) else { return Vec::new() };
        arguments.extend(self.unifier().several(declared.existentials.len()));
        let variables = [&data.parameters[..], &declared.existentials].concat();
        declared.fields.iter().map(|ty| self.unifier().written(ty, &variables, arguments)).collect()
    }

    fn case(
        &mut self,
        owner: Owner,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &[Alternative],
        expected: Guess,
    ) -> Vec<Guess> {
        let examined = self.unifier().fresh();
        let head = examined_type(&owner.1[binder].ty, alternatives);
        let arguments = head.map(|name| self.data_type(name, examined)).unwrap_or_default();
        self.term(owner, scrutinee, examined);
        self.bind(owner, &[binder], &[examined]);
        for Alternative { pattern, body } in alternatives {
            if let (Pattern::Constructor { constructor, fields, .. }, Some(name)) = (pattern, head)
            {
                let types = self.fields(name, *constructor, &mut arguments.clone());
                self.bind(owner, fields, &types);
            }
            self.term(owner, *body, expected);
        }
        arguments
    }
}

/// The type that the patterns of a `case` need, without its arguments.
pub(super) fn examined_type(written: &Type, alternatives: &[Alternative]) -> Option<Name> {
    let ty = match &alternatives.first()?.pattern {
        Pattern::Constructor { .. } => written.clone(),
        Pattern::Literal(literal) => literal.ty(),
        _ => return None,
    };
    if let TypeKind::Data(name, _) = ty.kind() { Some(*name) } else { None }
}
