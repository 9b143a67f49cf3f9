//! Occurrences of globals: methods are selected, wrappers inlined, and the rest specialised.

use thunkwise_core::{
    Allocation, BinderId, Body, Definition, Expr, ExprId, IBig, Literal, Name, Primitive, Tag, Type,
};

use super::copier::{Argument, Copier, Spine, Term, Value};
use super::key::{Key, Owner, Static};

/// Wrappers that mention each other are not inlined for ever.
const DEEPEST_INLINING: u32 = 24;

impl Copier<'_> {
    /// The copy of the global at `term` applied to `spine`.
    pub fn global(&mut self, term: Term, name: Name, mut spine: Spine) -> ExprId {
        let depth = self.frames[term.frame].depth;
        let tag = self.frames[term.frame].definition.body.tag(term.expr);
        let first_new = self.out.body().expr_count();
        if depth < DEEPEST_INLINING {
            let selected = self.select(term, name, &mut spine);
            let wrapper = || self.host.may_vanish(name).then(|| self.host.definition(name))?;
            let wrapper =
                selected.is_none().then(wrapper).flatten().filter(|it| self.is_removed(it, &spine));
            if let Some(inside) = selected.or_else(|| Some(self.enter(wrapper?, depth + 1))) {
                let copy = self.copy_applied(inside, spine);
                self.mark_head(copy, first_new, tag);
                return copy;
            }
        }
        let key = match self.host.global_type(name) {
            // A copy of an instance would pull in every method, used or not.
            Some(ty) if !spine.is_empty() && !self.makes_dictionary(&ty) => {
                self.take_key(Owner::Global(name), &ty, &mut spine)
            }
            _ => Key::default(),
        };
        let head = self.out.add(Expr::Global(self.specializer.name(name, key)), tag);
        self.apply(head, spine)
    }

    /// Gives the tag of a method or an alias to the global that it has become.
    fn mark_head(&mut self, mut copy: ExprId, first_new: usize, tag: Tag) {
        let body = self.out.body();
        while let Expr::Apply { function, .. } = body[body.erased(copy)] {
            copy = function;
        }
        // A global that an argument brought is built after the wrapper's own first term.
        let head = body.erased(copy);
        if tag != Tag::NONE && head.index() == first_new && matches!(body[head], Expr::Global(_)) {
            self.out.tagged(head, tag);
        }
    }

    /// Whether a use of `wrapper` with these arguments is replaced by its body.
    fn is_removed(&self, wrapper: &Definition, spine: &Spine) -> bool {
        let body = &wrapper.body;
        let (mut expr, mut left) = (body.root(), spine.len());
        loop {
            let (count, inner) = match &body[expr] {
                Expr::TypeLambda { variables, body } => (variables.len(), *body),
                Expr::Lambda { parameters, body: inner } => {
                    if !parameters.iter().all(|&it| self.is_dictionary(&body[it].ty)) {
                        return wrapper.inline
                            && left >= parameters.len()
                            && !parameters.iter().any(|&it| self.is_ignored(body, *inner, it));
                    }
                    (parameters.len(), *inner)
                }
                Expr::Literal(_) => return true,
                Expr::Construct { fields, .. } => return wrapper.inline && fields.is_empty(),
                _ => return self.only_renames(body, expr),
            };
            let Some(rest) = left.checked_sub(count) else { return false };
            (expr, left) = (inner, rest);
        }
    }

    /// Whether inlining would lose a reference that the host holds. In `x + const 3 x`, `x` drags.
    fn is_ignored(&self, body: &Body, scope: ExprId, parameter: BinderId) -> bool {
        let ty = &body[parameter].ty;
        *ty != Type::unit() && occurrences(body, scope, parameter).0 == 0 && !self.is_dictionary(ty)
    }

    /// The copy of `(\parameters -> body) spine`. An argument goes where its parameter stands if
    /// that repeats no work, and is bound by `let` otherwise.
    pub fn reduce(&mut self, body: Term, parameters: &[BinderId], mut spine: Spine) -> ExprId {
        let source = self.source(body);
        let mut bindings = Vec::new();
        for (&parameter, argument) in parameters.iter().zip(spine.drain(..parameters.len())) {
            let value = match argument {
                Argument::Static(Static::Dictionary(known)) => Value::Dictionary(known),
                Argument::Static(Static::Type(_)) => continue,
                Argument::Term(term) => {
                    let (occurrences, is_captured) =
                        occurrences(&source.body, body.expr, parameter);
                    if (occurrences != 1 || is_captured) && !self.is_atom(term) {
                        let value = self.copy(term);
                        bindings.push((self.bind(body.frame, parameter), value));
                        continue;
                    }
                    Value::Term(term)
                }
            };
            self.frames[body.frame].values.insert(parameter, value);
        }
        let copy = self.copy_applied(body, spine);
        bindings
            .into_iter()
            .rfold(copy, |body, (binder, value)| self.out.let_lazy(binder, value, body))
    }

    fn is_atom(&self, term: Term) -> bool {
        let frame = &self.frames[term.frame];
        let body = &frame.definition.body;
        match body[body.erased(term.expr)] {
            Expr::Local(binder) => match frame.values.get(&binder) {
                Some(Value::Term(term)) => self.is_atom(*term),
                _ => true,
            },
            Expr::Construct { ref fields, .. } => fields.is_empty(),
            _ => body.allocation(term.expr) == Allocation::Atom,
        }
    }
}

/// How often `variable` occurs in `expr`, and whether under a lambda or a recursive binding.
fn occurrences(body: &Body, expr: ExprId, variable: BinderId) -> (usize, bool) {
    let (mut count, mut is_captured) = (0, false);
    let mut pending = vec![(expr, false)];
    while let Some((expr, inside)) = pending.pop() {
        if body[expr] == Expr::Local(variable) {
            (count, is_captured) = (count + 1, is_captured || inside);
        }
        let inside = inside || matches!(body[expr], Expr::Lambda { .. } | Expr::LetRec { .. });
        body[expr].for_each_child(|child| pending.push((child, inside)));
    }
    (count, is_captured)
}

/// An overloaded literal at a known type, which is no thunk.
pub(super) fn fold(primitive: Primitive, operands: &[ExprId], body: &Body) -> Option<Literal> {
    let [operand] = operands else { return None };
    let Expr::Literal(literal) = &body[*operand] else { return None };
    // Small integers convert exactly, so no rounding rule is repeated here.
    let small = |value: &IBig| i16::try_from(value).ok();
    Some(match (primitive, literal) {
        (Primitive::IntegerToInt, Literal::Integer(value)) => {
            Literal::Int(i64::try_from(value).ok()?)
        }
        (Primitive::IntegerToDouble, Literal::Integer(value)) => {
            Literal::Double(f64::from(i32::try_from(value).ok()?).to_bits())
        }
        (Primitive::IntegerToFloat, Literal::Integer(value)) => {
            Literal::Float(f32::from(small(value)?).to_bits())
        }
        (Primitive::IntNegate, Literal::Int(value)) => Literal::Int(value.wrapping_neg()),
        (Primitive::IntegerNegate, Literal::Integer(value)) => Literal::Integer(-value),
        (Primitive::DoubleNegate, Literal::Double(bits)) => {
            Literal::Double((-f64::from_bits(*bits)).to_bits())
        }
        (Primitive::FloatNegate, Literal::Float(bits)) => {
            Literal::Float((-f32::from_bits(*bits)).to_bits())
        }
        _ => return None,
    })
}
