//! Building the resolved tree of a derived method.

use std::cell::{Cell, RefCell};

use thunkwise_core::{Name, name};

use super::Data;
use crate::database::Db;
use crate::hir::{
    Arena, Binding, Body, Clause, Constructor, ConstructorName, Expr, ExprId, Literal, Local,
    LocalId, LocalKind, Pat, PatId, Rhs,
};

/// A bundled module that derived code takes names from.
#[derive(Clone, Copy)]
pub(super) struct From(&'static str);

pub(super) const BASE: From = From("Thunkwise.Base");
pub(super) const DERIVING: From = From("Thunkwise.Deriving");
pub(super) const FOLDABLE: From = From("Data.Foldable");
pub(super) const IX: From = From("GHC.Ix");
pub(super) const NF_DATA: From = From("Thunkwise.NFData");
pub(super) const NUMBERS: From = From("Thunkwise.Numbers");
pub(super) const PRIM: From = From("Thunkwise.Prim");
pub(super) const READ: From = From("Thunkwise.Read");
pub(super) const SHOW: From = From("Thunkwise.Show");
pub(super) const TRAVERSABLE: From = From("Thunkwise.Traversable");

/// Its methods take `&self`, so that calls can nest as the code that they write does.
pub(super) struct Writer<'db> {
    pub db: &'db dyn Db,
    pub data: Data<'db>,
    arena: RefCell<Arena>,
    /// Whether the library lacks something that the code needs.
    has_failed: Cell<bool>,
}

impl<'db> Writer<'db> {
    pub fn new(db: &'db dyn Db, data: Data<'db>) -> Writer<'db> {
        Writer { db, data, arena: RefCell::default(), has_failed: Cell::new(false) }
    }

    pub fn finish(self, method: Name, clauses: Vec<Clause>) -> Body {
        if self.has_failed.get() {
            return Body { arena: Arena::default(), binding: None, inline: false };
        }
        let mut arena = self.arena.into_inner();
        let name =
            arena.add_local(Local { name: method, kind: LocalKind::Generated, signature: None });
        Body { arena, binding: Some(Binding::Function { name, clauses }), inline: false }
    }

    pub fn expr(&self, expr: Expr) -> ExprId {
        self.arena.borrow_mut().add_expr(expr)
    }

    pub fn pat(&self, pat: Pat) -> PatId {
        self.arena.borrow_mut().add_pat(pat)
    }

    pub fn fresh(&self) -> LocalId {
        self.arena.borrow_mut().add_local(Local {
            name: name!("x"),
            kind: LocalKind::Generated,
            signature: None,
        })
    }

    pub fn fresh_each<const N: usize>(&self) -> [LocalId; N] {
        std::array::from_fn(|_| self.fresh())
    }

    /// A variable for each field.
    pub fn fields(&self, constructor: &Constructor) -> Vec<LocalId> {
        constructor.fields.iter().map(|_| self.fresh()).collect()
    }

    pub fn bind(&self, local: LocalId) -> PatId {
        self.pat(Pat::Variable(local))
    }

    pub fn bind_all(&self, locals: &[LocalId]) -> Vec<PatId> {
        locals.iter().map(|&local| self.bind(local)).collect()
    }

    pub fn wildcard(&self) -> PatId {
        self.pat(Pat::Wildcard)
    }

    pub fn var(&self, local: LocalId) -> ExprId {
        self.expr(Expr::Local(local))
    }

    pub fn vars(&self, locals: &[LocalId]) -> Vec<ExprId> {
        locals.iter().map(|&local| self.var(local)).collect()
    }

    pub fn int(&self, value: usize) -> ExprId {
        self.expr(Expr::Literal(Literal::Integer(value.into())))
    }

    pub fn string(&self, text: &str) -> ExprId {
        self.expr(Expr::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn apply(&self, function: ExprId, arguments: impl Into<Vec<ExprId>>) -> ExprId {
        let arguments = arguments.into();
        if arguments.is_empty() { function } else { self.expr(Expr::Apply(function, arguments)) }
    }

    pub fn call(
        &self,
        From(module): From,
        name: &str,
        arguments: impl Into<Vec<ExprId>>,
    ) -> ExprId {
        let global = self.db.library_value(module.into(), name.into());
        self.has_failed.set(self.has_failed.get() || global.is_none());
        self.apply(self.expr(global.map_or(Expr::List(Vec::new()), Expr::Global)), arguments)
    }

    /// A constructor of `Bool` or `Ordering`.
    pub fn known_constructor(&self, ty: &str, name: &str) -> ConstructorName {
        let ty = self.db.library_type(BASE.0.into(), ty.into());
        self.has_failed.set(self.has_failed.get() || ty.is_none());
        ConstructorName { ty: ty.unwrap_or(self.data.name), name: name.into() }
    }

    pub fn boolean(&self, value: bool) -> ExprId {
        self.expr(Expr::Constructor(
            self.known_constructor("Bool", if value { "True" } else { "False" }),
        ))
    }

    /// `a && b && c`, without a thunk for any of them.
    pub fn all(&self, tests: impl DoubleEndedIterator<Item = ExprId>) -> ExprId {
        let both = |rest, test| self.expr(Expr::If(test, rest, self.boolean(false)));
        tests.rev().reduce(both).unwrap_or_else(|| self.boolean(true))
    }

    pub fn own(&self, constructor: &Constructor) -> ConstructorName {
        ConstructorName { ty: self.data.name, name: constructor.name }
    }

    pub fn construct(&self, constructor: &Constructor, fields: impl Into<Vec<ExprId>>) -> ExprId {
        self.apply(self.expr(Expr::Constructor(self.own(constructor))), fields)
    }

    pub fn take_apart(&self, constructor: &Constructor, fields: &[LocalId]) -> PatId {
        self.pat(Pat::Constructor(self.own(constructor), self.bind_all(fields)))
    }

    /// The position of a variable's constructor in its type.
    pub fn number(&self, value: LocalId) -> ExprId {
        self.expr(Expr::ConstructorIndex { value: self.var(value), ty: self.data.name })
    }

    pub fn clause(&self, pats: impl Into<Vec<PatId>>, body: ExprId) -> Clause {
        Clause { pats: pats.into(), rhs: Rhs::plain(body) }
    }

    pub fn lambda(&self, pats: impl Into<Vec<PatId>>, body: ExprId) -> ExprId {
        let pats = pats.into();
        if pats.is_empty() {
            body
        } else {
            self.expr(Expr::Lambda { clauses: vec![self.clause(pats, body)], written: false })
        }
    }

    /// `case value of pat -> body`.
    pub fn unpack(&self, value: ExprId, pat: PatId, body: ExprId) -> ExprId {
        self.expr(Expr::Case(value, vec![self.clause([pat], body)]))
    }

    /// Evaluates each of `values` in turn, and gives them to `body`.
    pub fn evaluated<const N: usize>(
        &self,
        values: [ExprId; N],
        body: impl FnOnce([ExprId; N]) -> ExprId,
    ) -> ExprId {
        let locals = self.fresh_each::<N>();
        let inner = body(locals.map(|local| self.var(local)));
        values.into_iter().zip(locals).rfold(inner, |inner, (value, local)| {
            self.unpack(value, self.pat(Pat::Bang(self.bind(local))), inner)
        })
    }

    /// For a type without constructors: ignores `before` arguments and evaluates the next.
    pub fn absurd(&self, before: usize) -> Vec<Clause> {
        let value = self.fresh();
        let pats: Vec<PatId> =
            (0..before).map(|_| self.wildcard()).chain([self.bind(value)]).collect();
        vec![self.clause(pats, self.expr(Expr::Case(self.var(value), Vec::new())))]
    }
}
