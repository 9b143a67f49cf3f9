//! Lowering: from the [typed tree](crate::typed) to Core.
//!
//! Nothing is put in a thunk that a plain compiler would pass directly, and every variable that
//! the source names gets a binder of its own, so that it gets a verdict of its own.

mod application;
mod decision;
mod literal;
mod matching;
mod opaque;
mod primitive;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    Alternative, BinderId, Body, Builder, Expr, ExprId, Literal, Name, Pattern, Primitive, Tag,
    Type, name, with_stack,
};

pub(crate) use opaque::opaque;
pub(crate) use primitive::primitive;
pub(crate) use types::{data_type, declared_type};

use crate::hir::HirDatabase;
use crate::infer::Metas;
use crate::typed::{Label, Term, TermId, Tree, VarId};
use crate::types::{Ty, known};
use crate::unit::Unit;
use types::TypeLowerer;

/// A type grew past the limit.
pub(crate) struct TooLarge;

/// What a variable of the typed tree has become.
#[derive(Clone, Copy)]
enum Meaning {
    Binder(BinderId),
    /// An atom, which is lowered at each use.
    Atom(TermId),
}

/// A binding around a term that is still to be built.
enum Wrapper {
    Let(BinderId, ExprId),
    /// Evaluates the term, and names the value.
    Evaluate(BinderId, ExprId),
    Join(BinderId, Vec<BinderId>, ExprId),
}

pub(crate) struct Lowerer<'a, 'db> {
    db: &'db dyn HirDatabase,
    module: Name,
    tree: &'a Tree<'db>,
    types: TypeLowerer<'a>,
    builder: Builder,
    meanings: Vec<Option<Meaning>>,
    labels: FxHashMap<Label, BinderId>,
    /// The binders that are known to stand for a value, not for a thunk.
    evaluated: FxHashSet<BinderId>,
}

impl<'a, 'db> Lowerer<'a, 'db> {
    pub fn new(
        db: &'db dyn HirDatabase,
        module: Name,
        tree: &'a Tree<'db>,
        metas: &'a mut Metas,
    ) -> Lowerer<'a, 'db> {
        let (types, meanings) = (TypeLowerer::new(metas), vec![None; tree.vars.len()]);
        let (builder, labels, evaluated) = Default::default();
        Lowerer { db, module, tree, types, builder, meanings, labels, evaluated }
    }

    /// Lowers the term of one definition.
    pub fn body(&mut self, term: TermId) -> Result<Body, TooLarge> {
        self.evaluated.clear();
        let root = self.term(term);
        let body = std::mem::take(&mut self.builder).finish(root);
        if self.types.take_overflow() { Err(TooLarge) } else { Ok(body) }
    }

    fn core_type(&mut self, ty: &Ty) -> Type {
        self.types.lower(ty)
    }

    /// Looks through replacements.
    fn current(&self, mut term: TermId) -> TermId {
        while let Term::Replaced(next) = self.tree[term] {
            term = next;
        }
        term
    }

    fn term(&mut self, term: TermId) -> ExprId {
        let expr = with_stack(|| self.form(term));
        if self.builder.body().tag(expr) == Tag::NONE {
            self.builder.tagged(expr, self.tree.tag(term));
        }
        expr
    }

    fn form(&mut self, id: TermId) -> ExprId {
        let tree = self.tree;
        match &tree[id] {
            Term::Variable(var) => self.variable(*var),
            Term::Global(name) | Term::Method { selector: name, .. } => self.builder.global(*name),
            Term::Instance(instance) => self.builder.global(instance.core_name),
            &Term::Superclass { class, index } => {
                self.builder.global(Unit::Superclass { class, index }.core_name())
            }
            Term::Literal(literal) => self.builder.literal(literal.clone()),
            Term::Number { value, negated, ty, overloaded } => {
                match (self.primitive_number(value, *negated, ty), overloaded) {
                    (Some(literal), _) => self.builder.literal(literal),
                    (None, Some(overloaded)) => self.term(*overloaded),
                    (None, None) => self.unknown(ty),
                }
            }
            Term::Constructor(_) | Term::Apply(..) | Term::TypeApply(..) => self.application(id),
            Term::Construct { constructor, types, fields } => {
                self.construct(*constructor, types, fields, tree.tag(id))
            }
            Term::Lambda(parameters, body) => {
                let parameters: Vec<_> = parameters.iter().map(|&it| self.binder(it)).collect();
                let body = self.term(*body);
                self.builder.lambda(parameters, body)
            }
            Term::TypeLambda(rigids, body) => {
                let names: Vec<_> = rigids.iter().map(|&it| self.types.rigid_name(it)).collect();
                let body = self.term(*body);
                self.builder.type_lambda(names, body)
            }
            Term::Share(var, value, body) if self.is_atom(*value) => {
                self.meanings[var.0 as usize] = Some(Meaning::Atom(*value));
                self.term(*body)
            }
            Term::Let(var, value, body) | Term::Share(var, value, body) => {
                let value = self.term(*value);
                let binder = self.name_value(*var, value);
                let body = self.term(*body);
                binder.map_or(body, |binder| self.builder.let_lazy(binder, value, body))
            }
            Term::LetRec(bindings, body) => {
                let binders: Vec<_> = bindings.iter().map(|it| self.binder(it.0)).collect();
                let values = bindings.iter().map(|it| self.term(it.1));
                let bindings: Vec<_> = binders.into_iter().zip(values).collect();
                let body = self.term(*body);
                self.builder.let_rec(bindings, body)
            }
            Term::If { condition, yes, no, ty } => {
                let [condition, yes, no] = [condition, yes, no].map(|it| self.term(*it));
                let ty = self.core_type(ty);
                self.conditional(condition, yes, no, ty)
            }
            Term::Match(matching) => self.matching(matching),
            Term::Join { label, value, body, ty } => {
                let (value, ty) = (self.term(*value), self.core_type(ty));
                let point = self.join_point(Some(*label), ty);
                let body = self.term(*body);
                self.builder.join(point, [], value, body)
            }
            Term::Jump(label) => self.builder.jump(self.labels[label], []),
            Term::Cast(value, ty) => {
                let (value, ty) = (self.term(*value), self.core_type(ty));
                self.builder.cast(value, ty)
            }
            Term::ConstructorIndex(value, ty) => {
                let (value, ty) = (self.term(*value), self.core_type(ty));
                self.builder.primitive(Primitive::ConstructorIndex, [ty], [value])
            }
            Term::Failure { problem, subject, ty } => self.failure(problem, *subject, ty),
            Term::Unknown(ty) => {
                let methods = opaque::own_methods(self.db, self.module).into_iter();
                let methods: Vec<_> = methods.map(|it| self.builder.global(it)).collect();
                let ty = self.core_type(ty);
                self.builder.opaque(methods, ty)
            }
            Term::Replaced(term) => self.term(*term),
        }
    }

    fn unknown(&mut self, ty: &Ty) -> ExprId {
        let ty = self.core_type(ty);
        self.builder.opaque([], ty)
    }

    fn variable(&mut self, id: VarId) -> ExprId {
        let var = &self.tree[id];
        match self.meanings[id.0 as usize] {
            _ if var.is_global => self.builder.global(var.name),
            Some(Meaning::Binder(binder)) => self.builder.local(binder),
            Some(Meaning::Atom(term)) => self.term(term),
            None => self.unknown(&var.ty),
        }
    }

    /// Makes the binder that `var` means from now on.
    fn binder(&mut self, id: VarId) -> BinderId {
        let var = &self.tree[id];
        let ty = self.core_type(&var.ty);
        let binder = self.builder.binder(var.name, ty, var.tag);
        self.meanings[id.0 as usize] = Some(Meaning::Binder(binder));
        binder
    }

    fn temporary(&mut self, name: Name, ty: Type) -> BinderId {
        self.builder.binder(name, ty, Tag::NONE)
    }

    fn join_point(&mut self, label: Option<Label>, ty: Type) -> BinderId {
        let point = self.temporary(name!("next"), ty);
        self.labels.extend(label.map(|label| (label, point)));
        point
    }

    /// Makes `var` mean `value`. Returns the binder of the `let` that this takes: a variable that
    /// the source does not name needs none to stand for another.
    fn name_value(&mut self, var: VarId, value: ExprId) -> Option<BinderId> {
        let body = self.builder.body();
        if let Expr::Local(other) = body[value]
            && self.tree[var].tag == Tag::NONE
            && body.tag(value) == Tag::NONE
        {
            self.meanings[var.0 as usize] = Some(Meaning::Binder(other));
            return None;
        }
        let binder = self.binder(var);
        if self.is_evaluated(value) {
            self.evaluated.insert(binder);
        }
        Some(binder)
    }

    fn is_evaluated(&self, expr: ExprId) -> bool {
        let body = self.builder.body();
        match &body[body.erased(expr)] {
            Expr::Local(binder) => self.evaluated.contains(binder),
            Expr::Literal(_) | Expr::Lambda { .. } | Expr::Construct { .. } => true,
            _ => false,
        }
    }

    /// Puts `body`, of type `ty`, inside `wrappers`, the first of which is outermost.
    fn wrap(&mut self, wrappers: Vec<Wrapper>, body: ExprId, ty: &Type) -> ExprId {
        wrappers.into_iter().rfold(body, |body, wrapper| match wrapper {
            Wrapper::Let(binder, value) => self.builder.let_lazy(binder, value, body),
            Wrapper::Evaluate(binder, value) => {
                self.builder.let_strict(binder, value, body, ty.clone())
            }
            Wrapper::Join(label, parameters, value) => {
                self.builder.join(label, parameters, value, body)
            }
        })
    }

    /// A binder for a `case`, which stands for the evaluated value.
    fn value_binder(&mut self, ty: Type) -> BinderId {
        let binder = self.temporary(name!("value"), ty);
        self.evaluated.insert(binder);
        binder
    }

    fn conditional(&mut self, condition: ExprId, yes: ExprId, no: ExprId, ty: Type) -> ExprId {
        let alternatives = [(1, yes), (0, no)].map(|(constructor, body)| {
            let pattern = Pattern::Constructor { constructor, types: vec![], fields: vec![] };
            Alternative { pattern, body }
        });
        let binder = self.temporary(name!("test"), Type::bool());
        self.builder.case(condition, binder, alternatives, ty)
    }

    /// The message has no line in it, because Core must not change when text moves.
    fn failure(&mut self, problem: &str, subject: Option<Name>, ty: &Ty) -> ExprId {
        let Some(function) = known::PATTERN_FAILURE.value(self.db) else { return self.unknown(ty) };
        let message = match subject {
            Some(subject) => format!("{}: {problem} {subject}", self.module),
            None => format!("{}: {problem}", self.module),
        };
        let (function, ty) = (self.builder.global(function.core_name()), self.core_type(ty));
        let function = self.builder.type_apply(function, [ty]);
        let message = self.builder.literal(Literal::text(&message));
        self.builder.apply(function, [message])
    }
}
