//! Cases, and the constructors and literals that decide them.

use thunkwise_core::{
    Alternative, BinderId, Body, Expr, ExprId, Literal, Name, Pattern, Tag, Type, TypeKind,
};

use super::bindings::{Known, Meaning};
use super::context::{Context, Operand, Step};
use super::{Simplifier, Term};
use crate::optimize::{Pass, terms};

/// A case of a source that waits for its scrutinee.
#[derive(Clone)]
pub(super) struct Case {
    pub term: Term,
    /// The names of the value: several, if one case only evaluated it for the next.
    pub binders: Vec<BinderId>,
    /// Whether the alternatives mention any of them.
    pub is_named: bool,
    pub has_patterns: bool,
    pub ty: Type,
}

impl Case {
    pub fn alternatives<'b>(&self, body: &'b Body) -> &'b [Alternative] {
        match &body[self.term.expr] {
            Expr::Case { alternatives, .. } => alternatives,
            _ => &[],
        }
    }
}

/// A constructor application.
#[derive(Clone)]
pub(super) struct Cell {
    pub data: Name,
    pub constructor: u32,
    pub types: Vec<Type>,
    pub fields: Vec<Operand>,
}

/// What a case can tell of a value.
#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Cell(&'a Cell),
    Literal(&'a Literal),
    Other,
}

impl Value<'_> {
    /// Which of `patterns` is taken, if that is known.
    pub fn choice<'p>(self, patterns: impl Iterator<Item = &'p Pattern>) -> Option<usize> {
        for (index, pattern) in patterns.enumerate() {
            match (pattern, self) {
                (Pattern::Constructor { constructor, .. }, Value::Cell(cell))
                    if *constructor != cell.constructor => {}
                (Pattern::Literal(wanted), Value::Literal(found)) if wanted != found => {}
                (Pattern::Default, _)
                | (Pattern::Constructor { .. }, Value::Cell(_))
                | (Pattern::Literal(_), Value::Literal(_)) => return Some(index),
                _ => return None,
            }
        }
        None
    }
}

impl Simplifier<'_> {
    pub(super) fn push_case(&mut self, mut term: Term, context: &mut Context) {
        let source = self.source(term);
        let (body, mut binders, mut mentions) = (&source.body, Vec::new(), 0);
        while let Expr::Case { binder, alternatives, ty, .. } = &body[term.expr] {
            binders.push(*binder);
            mentions += source.occurrences[*binder].count();
            let has_patterns = alternatives.iter().any(|it| !terms::is_default(&it.pattern));
            if let ([only], false) = (&alternatives[..], has_patterns) {
                match body[only.body] {
                    Expr::Local(result) if result == *binder => return,
                    Expr::Case { scrutinee, .. } if body[scrutinee] == Expr::Local(*binder) => {
                        (term.expr, mentions) = (only.body, mentions - 1);
                        continue;
                    }
                    _ => {}
                }
            }
            let (is_named, ty) = (mentions > 0, self.ty(term, ty));
            return context.0.push(Step::Case(Case { term, binders, is_named, has_patterns, ty }));
        }
    }

    pub(super) fn literal(&mut self, literal: Literal, tag: Tag, mut context: Context) -> ExprId {
        let copy = self.out.add(Expr::Literal(literal.clone()), tag);
        self.choose(Value::Literal(&literal), Some(copy), &mut context)
            .unwrap_or_else(|| self.rebuild(copy, context))
    }

    pub(super) fn construct(&mut self, cell: Cell, tag: Tag, mut context: Context) -> ExprId {
        let needs_name = self.choice(Value::Cell(&cell), &context).map(|it| it.1);
        if needs_name == Some(false)
            && let Some(copy) = self.choose(Value::Cell(&cell), None, &mut context)
        {
            return copy;
        }
        let Cell { data, constructor, types, fields } = cell;
        let fields: Vec<_> = fields.into_iter().map(|it| self.operand(it)).collect();
        let atoms = fields.iter().copied().map(Operand::Atom).collect();
        let built = Expr::Construct { data, constructor, types: types.clone(), fields };
        let copy = self.out.add(built, tag);
        if needs_name.is_none() {
            return self.rebuild(copy, context);
        }
        let name = self.name(copy, |this| this.temporary(this.type_of_copy(copy)));
        let cell = Cell { data, constructor, types, fields: atoms };
        self.choose(Value::Cell(&cell), Some(name), &mut context)
            .unwrap_or_else(|| self.atom(name, tag, context))
    }

    pub(super) fn choose_known(
        &mut self,
        known: &Known,
        name: ExprId,
        context: &mut Context,
    ) -> Option<ExprId> {
        let value = if let Known::Cell(cell) = known { Value::Cell(cell) } else { Value::Other };
        self.choose(value, Some(name), context)
    }

    /// The alternative of the next step that `value` takes, and whether that needs a name for it.
    fn choice(&self, value: Value<'_>, context: &Context) -> Option<(usize, bool)> {
        match context.next()? {
            Step::Case(case) => {
                let alternatives = case.alternatives(&self.frames[case.term.frame].source.body);
                Some((value.choice(alternatives.iter().map(|it| &it.pattern))?, case.is_named))
            }
            Step::Dispatch(dispatch) => {
                let index = value.choice(dispatch.targets.iter().map(|it| &it.pattern))?;
                Some((index, dispatch.targets[index].takes_value))
            }
            _ => None,
        }
    }

    /// If the next step is a case that `value` decides, takes the context and gives the result.
    fn choose(
        &mut self,
        value: Value<'_>,
        name: Option<ExprId>,
        context: &mut Context,
    ) -> Option<ExprId> {
        let (index, _) = self.choice(value, context)?;
        self.has_changed = true;
        let (types, fields) = match value {
            Value::Cell(cell) => (&cell.types[..], &cell.fields[..]),
            _ => (&[][..], &[][..]),
        };
        let case = match context.pop()? {
            Step::Case(case) => case,
            Step::Dispatch(dispatch) => {
                return Some(self.jump_to(&dispatch.targets[index], name, fields));
            }
            _ => return None,
        };
        let source = self.source(case.term);
        let Alternative { pattern, body } = &case.alternatives(&source.body)[index];
        let mut term = case.term.child(*body);
        if let Pattern::Constructor { types: hidden, .. } = pattern {
            term = self.with_types(term, hidden, &types[types.len() - hidden.len()..]);
        }
        if let Some(name) = name {
            case.binders.iter().for_each(|&it| self.set_meaning(term, it, Meaning::Atom(name)));
        }
        for (&binder, &field) in pattern.fields().iter().zip(fields) {
            self.bind(term, binder, field);
        }
        Some(self.term(term, std::mem::take(context)))
    }

    /// A case on a finished term of which nothing is known.
    pub(super) fn build_case(
        &mut self,
        scrutinee: ExprId,
        case: Case,
        mut rest: Context,
    ) -> ExprId {
        self.place.evaluations += 1;
        let source = self.source(case.term);
        let alternatives = case.alternatives(&source.body);
        let mut outside = Context::default();
        if alternatives.len() > 1 {
            outside = self.make_shareable(&mut rest);
        }
        let ty = self.result_type(&rest, |_| case.ty.clone());
        let binder = self.name_value(&case);
        let examined = self.examined_variable(scrutinee, binder);
        let outer = examined
            .map(|(variable, value)| (variable, self.known.insert(variable, Known::Same(value))));
        let mut copies = Vec::with_capacity(alternatives.len());
        for (index, alternative) in alternatives.iter().enumerate() {
            let is_last = index + 1 == alternatives.len();
            let rest = if is_last { std::mem::take(&mut rest) } else { rest.clone() };
            copies.push(self.alternative(&case, binder, alternative, rest));
        }
        match outer {
            Some((variable, Some(known))) => _ = self.known.insert(variable, known),
            Some((variable, None)) => _ = self.known.remove(&variable),
            None => {}
        }
        let copy = Expr::Case { scrutinee, binder, alternatives: copies, ty };
        let copy = self.out.add(copy, source.body.tag(case.term.expr));
        self.rebuild(copy, outside)
    }

    /// Whether cases are moved into branches.
    pub(super) fn moves_cases(&self) -> bool {
        self.bench.options.runs(Pass::CaseOfCase)
    }

    /// A binder of the copy for all the binders of `case`.
    pub(super) fn name_value(&mut self, case: &Case) -> BinderId {
        let binder = self.binder_like(case.term, case.binders[0]);
        let atom = self.out.local(binder);
        case.binders.iter().for_each(|&it| self.set_meaning(case.term, it, Meaning::Atom(atom)));
        binder
    }

    /// The variable that `scrutinee` is, and its value as an atom of the same type.
    fn examined_variable(
        &mut self,
        scrutinee: ExprId,
        value: BinderId,
    ) -> Option<(BinderId, ExprId)> {
        let body = self.out.body();
        let (inner, is_cast) = match body[scrutinee] {
            Expr::Cast { value, .. } => (value, true),
            _ => (scrutinee, false),
        };
        let Expr::Local(variable) = body[inner] else { return None };
        let (ty, value) = (body[variable].ty.clone(), self.out.local(value));
        Some((variable, if is_cast { self.out.cast(value, ty) } else { value }))
    }

    /// The copy of one alternative, in which `value` is known to match.
    pub(super) fn alternative(
        &mut self,
        case: &Case,
        value: BinderId,
        alternative: &Alternative,
        rest: Context,
    ) -> Alternative {
        let (mut term, mut pattern) =
            (case.term.child(alternative.body), alternative.pattern.clone());
        let examined = self.out.body()[value].ty.clone();
        let known = match (&mut pattern, examined.kind()) {
            (
                Pattern::Constructor { constructor, types, fields },
                TypeKind::Data(data, arguments),
            ) => {
                (term, *types) = self.rename_types(term, types);
                fields.iter_mut().for_each(|field| *field = self.keep(term, *field));
                let hidden = types.iter().copied().map(Type::variable);
                Known::Cell(Cell {
                    data: *data,
                    constructor: *constructor,
                    types: arguments.iter().cloned().chain(hidden).collect(),
                    fields: fields.iter().map(|&it| Operand::Atom(self.out.local(it))).collect(),
                })
            }
            (Pattern::Literal(literal), _) => Known::Same(self.out.literal(literal.clone())),
            _ => Known::Evaluated,
        };
        self.known.insert(value, known);
        Alternative { pattern, body: self.term(term, rest) }
    }
}
