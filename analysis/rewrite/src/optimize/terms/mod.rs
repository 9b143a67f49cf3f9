//! Reading and editing terms in their arena.

mod copying;
mod free_variables;
mod occurrences;

use thunkwise_core::{
    Allocation, BinderId, Body, Builder, Definitions, Expr, ExprId, Name, Pattern, Tag, Type,
    TypeKind, name,
};

pub(super) use self::copying::{Outline, duplicate, free_type_variables};
pub(super) use self::free_variables::{FreeVariables, Variables};
pub(super) use self::occurrences::Occurrences;

pub(super) fn children(expr: &Expr) -> Vec<ExprId> {
    let mut all = Vec::new();
    expr.for_each_child(|child| all.push(child));
    all
}

pub(super) fn lazy_children(expr: &Expr) -> Vec<ExprId> {
    let mut all = Vec::new();
    expr.for_each_lazy_child(|child| all.push(child));
    all
}

/// The number of terms in `expr` that exist at run time.
pub(super) fn size(body: &Body, expr: ExprId) -> usize {
    body.descendants(expr).filter(|&it| body.erased(it) == it).count()
}

/// Whether `expr` has at most `limit` terms. It looks at no more than that.
pub(super) fn is_within(body: &Body, expr: ExprId, limit: usize) -> bool {
    body.descendants(expr).filter(|&it| body.erased(it) == it).nth(limit).is_none()
}

/// What `expr` is under casts and type arguments.
pub(super) fn bare(body: &Body, mut expr: ExprId) -> ExprId {
    while let Expr::TypeApply { function: inner, .. } | Expr::Cast { value: inner, .. } = body[expr]
    {
        expr = inner;
    }
    expr
}

/// The variable that `expr` is at run time.
pub(super) fn variable(body: &Body, expr: ExprId) -> Option<BinderId> {
    match body[body.erased(expr)] {
        Expr::Local(variable) => Some(variable),
        _ => None,
    }
}

/// Whether `expr` binds nothing, and needs neither work nor a cell.
pub(super) fn is_atom(body: &Body, expr: ExprId) -> bool {
    match &body[bare(body, expr)] {
        Expr::Local(_) | Expr::Global(_) | Expr::Literal(_) => true,
        Expr::Construct { fields, .. } => fields.is_empty(),
        _ => false,
    }
}

pub(super) fn is_thunk(body: &Body, expr: ExprId) -> bool {
    body.allocation(expr) == Allocation::Thunk
}

/// Whether `expr` only takes a field of a variable.
///
/// Note [Selectors stay]
///
/// The collector evaluates such a thunk once the variable has a value, which frees the other
/// fields. Moved to its use, `b` would keep the pair alive, and with it all of `a`:
///
/// ```text
/// let b = snd p in length (fst p) + length b
/// ```
pub(super) fn is_selector(body: &Body, expr: ExprId) -> bool {
    let Expr::Case { scrutinee, alternatives, .. } = &body[body.erased(expr)] else { return false };
    let selects = |it: &thunkwise_core::Alternative| {
        variable(body, it.body).is_some_and(|result| it.pattern.fields().contains(&result))
    };
    variable(body, *scrutinee).is_some() && alternatives.first().is_some_and(selects)
}

/// Whether evaluating a term of this type is how a program has an effect.
pub(super) fn is_effect(ty: &Type) -> bool {
    matches!(ty.kind(), TypeKind::Data(name, _) if *name == name!("Box"))
}

pub(super) fn is_default(pattern: &Pattern) -> bool {
    *pattern == Pattern::Default
}

/// The parameters and the body of a definition that is a lambda under its type lambdas.
pub(super) fn function_parts(body: &Body, mut expr: ExprId) -> Option<(&[BinderId], ExprId)> {
    while let Expr::TypeLambda { body: inner, .. } = body[expr] {
        expr = inner;
    }
    match &body[expr] {
        Expr::Lambda { parameters, body } => Some((parameters, *body)),
        _ => None,
    }
}

/// How many parameters the definition with this body takes at once.
pub(super) fn arity(body: &Body) -> usize {
    function_parts(body, body.root()).map_or(0, |(parameters, _)| parameters.len())
}

/// A global with its type arguments and its arguments, of which there may be none.
pub(super) struct Call {
    pub name: Name,
    pub arguments: Vec<ExprId>,
    pub arity: usize,
}

impl Call {
    pub fn at(definitions: &dyn Definitions, body: &Body, expr: ExprId) -> Option<Call> {
        let (mut head, arguments) = match &body[expr] {
            Expr::Apply { function, arguments } => (*function, &arguments[..]),
            _ => (expr, &[][..]),
        };
        while let Expr::TypeApply { function, .. } = body[head] {
            head = function;
        }
        let Expr::Global(name) = body[head] else { return None };
        let arity = arity(&definitions.definition(name)?.body);
        Some(Call { name, arguments: arguments.to_vec(), arity })
    }

    /// Whether it enters the function.
    pub fn is_saturated(&self) -> bool {
        self.arity > 0 && self.arguments.len() >= self.arity
    }

    /// Whether it is a function already, which does no work until it has more arguments.
    pub fn is_partial(&self) -> bool {
        self.arguments.len() < self.arity
    }
}

/// The terms under `expr` whose value is its value, and the terms that lead to them.
pub(super) fn tail_positions(body: &Body, expr: ExprId) -> Vec<ExprId> {
    let (mut pending, mut found) = (vec![expr], Vec::new());
    while let Some(expr) = pending.pop() {
        found.push(expr);
        match &body[expr] {
            Expr::Let { body, .. } | Expr::LetRec { body, .. } => pending.push(*body),
            Expr::Join { value, body, .. } => pending.extend([*value, *body]),
            Expr::Case { alternatives, .. } => {
                pending.extend(alternatives.iter().map(|it| it.body))
            }
            _ => {}
        }
    }
    found
}

/// Whether `expr` hands on the value of another term of the same body.
pub(super) fn is_control(expr: &Expr) -> bool {
    use Expr::{Case, Join, Jump, Let, LetRec};
    matches!(expr, Let { .. } | LetRec { .. } | Join { .. } | Jump { .. } | Case { .. })
}

/// Gives the term at `expr` a new id, so that its place can be filled with another.
pub(super) fn take(out: &mut Builder, expr: ExprId) -> ExprId {
    let (term, tag) = (out.body()[expr].clone(), out.body().tag(expr));
    out.add(term, tag)
}

/// Moves the term `new` to the place of `expr`.
pub(super) fn put(out: &mut Builder, expr: ExprId, new: ExprId) {
    let (term, tag) = (out.body()[new].clone(), out.body().tag(new));
    out.replace(expr, term);
    if tag != Tag::NONE {
        out.tagged(expr, tag);
    }
}

/// Replaces the term at `expr` by what `around` builds from it.
pub(super) fn wrap(
    out: &mut Builder,
    expr: ExprId,
    around: impl FnOnce(&mut Builder, ExprId) -> ExprId,
) {
    let inner = take(out, expr);
    let new = around(out, inner);
    put(out, expr, new);
}

/// Leaves a new variable in the place of `expr`, and gives it with the term that was there.
pub(super) fn name_term(out: &mut Builder, expr: ExprId, ty: Type) -> (BinderId, ExprId) {
    let (binder, value) = (out.binder("v", ty, Tag::NONE), take(out, expr));
    out.replace(expr, Expr::Local(binder));
    (binder, value)
}

/// The argument of a function that has a parameter only so that it is no constant.
pub(super) fn unit(out: &mut Builder) -> ExprId {
    out.construct(name!("Unit"), 0, [], [])
}
