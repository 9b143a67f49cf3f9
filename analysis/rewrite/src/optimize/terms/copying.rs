//! Copying a term, within its definition or out into a new one.

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, Builder, Expr, ExprId, Name, Pattern, Tag, Type, with_stack};

use super::{Variables, unit};

/// A second copy of `expr` in the same arena, with binders of its own.
pub(crate) fn duplicate(out: &mut Builder, expr: ExprId) -> ExprId {
    Copier { source: None, out, renamed: FxHashMap::default() }.copy(expr)
}

/// The type variables that `exprs` or the types of `variables` mention and do not bind.
pub(crate) fn free_type_variables(
    body: &Body,
    exprs: &[ExprId],
    variables: &[BinderId],
) -> Vec<Name> {
    let (mut found, mut bound) = (Vec::new(), Vec::<Name>::new());
    variables.iter().for_each(|&it| body[it].ty.collect_variables(&mut found));
    for expr in exprs.iter().flat_map(|&it| body.descendants(it)) {
        body[expr].for_each_binder(|it| body[it].ty.collect_variables(&mut found));
        match &body[expr] {
            Expr::TypeApply { types, .. }
            | Expr::Construct { types, .. }
            | Expr::Primitive { types, .. } => {
                types.iter().for_each(|ty| ty.collect_variables(&mut found));
            }
            Expr::Cast { ty, .. } | Expr::Opaque { ty, .. } => ty.collect_variables(&mut found),
            Expr::TypeLambda { variables, .. } => bound.extend(variables),
            Expr::Case { ty, alternatives, .. } => {
                ty.collect_variables(&mut found);
                for alternative in alternatives {
                    if let Pattern::Constructor { types, .. } = &alternative.pattern {
                        bound.extend(types);
                    }
                }
            }
            _ => {}
        }
    }
    found.retain(|it| !bound.contains(it));
    found
}

/// What a term needs from its surroundings: the parameters that it gets as a definition.
#[derive(Clone)]
pub(crate) struct Outline {
    pub types: Vec<Name>,
    pub variables: Vec<BinderId>,
}

impl Outline {
    /// For a term that jumps to no join point outside itself.
    pub fn of(body: &Body, expr: ExprId) -> Outline {
        let variables = Variables::free_in(body, expr).as_slice().to_vec();
        Outline { types: free_type_variables(body, &[expr], &variables), variables }
    }

    /// The body `/\types. \variables parameters -> result`. Without any parameter it takes a `Unit`,
    /// since a constant would be shared where the term is not.
    pub fn function(&self, body: &Body, parameters: &[BinderId], result: ExprId) -> Body {
        let mut out = Builder::new();
        let mut copier = Copier { source: Some(body), out: &mut out, renamed: Default::default() };
        let mut all: Vec<_> =
            self.variables.iter().chain(parameters).map(|&it| copier.bind(it)).collect();
        let result = copier.copy(result);
        if all.is_empty() {
            all.push(out.binder("_", Type::unit(), Tag::NONE));
        }
        let function = out.lambda(all, result);
        let root = out.type_lambda(self.types.clone(), function);
        out.finish(root)
    }

    /// The body `/\types. value`, for a term without free variables.
    pub fn constant(&self, body: &Body, value: ExprId) -> Body {
        let mut out = Builder::new();
        let value =
            Copier { source: Some(body), out: &mut out, renamed: Default::default() }.copy(value);
        let root = out.type_lambda(self.types.clone(), value);
        out.finish(root)
    }

    /// The definition called `name`, given what it needs and then `types` and `arguments`.
    pub fn applied(
        &self,
        out: &mut Builder,
        name: Name,
        types: &[Type],
        arguments: &[ExprId],
    ) -> ExprId {
        let own = self.types.iter().copied().map(Type::variable);
        let global = out.global(name);
        let function = out.type_apply(global, own.chain(types.iter().cloned()).collect::<Vec<_>>());
        let mut all: Vec<_> = self.variables.iter().map(|&it| out.local(it)).collect();
        all.extend(arguments);
        out.apply(function, all)
    }

    /// A call of a [function](Self::function) that has no parameters of its own.
    pub fn call(&self, out: &mut Builder, name: Name) -> ExprId {
        let token = self.variables.is_empty().then(|| unit(out));
        self.applied(out, name, &[], token.as_slice())
    }
}

struct Copier<'a> {
    /// The body to read, if it is not the one being built.
    source: Option<&'a Body>,
    out: &'a mut Builder,
    renamed: FxHashMap<BinderId, BinderId>,
}

impl Copier<'_> {
    fn source(&self) -> &Body {
        self.source.unwrap_or(self.out.body())
    }

    fn bind(&mut self, binder: BinderId) -> BinderId {
        let original = self.source()[binder].clone();
        let copy = self.out.binder(original.name, original.ty, original.tag);
        self.renamed.insert(binder, copy);
        copy
    }

    fn copy(&mut self, id: ExprId) -> ExprId {
        let (mut expr, tag) = (self.source()[id].clone(), self.source().tag(id));
        expr.for_each_binder(|binder| _ = self.bind(binder));
        let (binders, children) = parts(&mut expr);
        for binder in binders {
            *binder = self.renamed.get(binder).copied().unwrap_or(*binder);
        }
        with_stack(|| children.into_iter().for_each(|child| *child = self.copy(*child)));
        self.out.add(expr, tag)
    }
}

/// The binders that a term binds or mentions, and its direct subterms.
fn parts(expr: &mut Expr) -> (Vec<&mut BinderId>, Vec<&mut ExprId>) {
    let (mut binders, mut children) = (Vec::new(), Vec::new());
    match expr {
        Expr::Local(binder) => binders.push(binder),
        Expr::Lambda { parameters, body } => {
            binders.extend(parameters);
            children.push(body);
        }
        Expr::Apply { function, arguments } => {
            children.extend(std::iter::once(function).chain(arguments));
        }
        Expr::TypeLambda { body: only, .. }
        | Expr::TypeApply { function: only, .. }
        | Expr::Cast { value: only, .. } => children.push(only),
        Expr::Let { binder, value, body } => {
            binders.push(binder);
            children.extend([value, body]);
        }
        Expr::LetRec { bindings, body } => {
            (binders, children) = bindings.iter_mut().map(|(it, value)| (it, value)).unzip();
            children.push(body);
        }
        Expr::Case { scrutinee, binder, alternatives, .. } => {
            binders.push(binder);
            children.push(scrutinee);
            for alternative in alternatives {
                if let Pattern::Constructor { fields, .. } = &mut alternative.pattern {
                    binders.extend(fields);
                }
                children.push(&mut alternative.body);
            }
        }
        Expr::Join { label, parameters, value, body } => {
            binders.extend(std::iter::once(label).chain(parameters));
            children.extend([value, body]);
        }
        Expr::Jump { label, arguments } => {
            binders.push(label);
            children.extend(arguments);
        }
        Expr::Construct { fields: all, .. }
        | Expr::Primitive { operands: all, .. }
        | Expr::Opaque { mentions: all, .. } => children.extend(all),
        _ => {}
    }
    (binders, children)
}
