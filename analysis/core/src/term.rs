//! Core's terms, kept in one arena per definition.

use std::ops::Index;
use std::sync::Arc;

use crate::{IBig, Name, Operand, Primitive, Type};

/// The host's own mark on a binder or an expression. Verdicts are reported by tag, and rewriting
/// keeps tags, so several terms may carry the same one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Default)]
pub struct Tag(pub u64);

impl Tag {
    /// The tag of what the host does not ask about.
    pub const NONE: Tag = Tag(0);
}

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        pub struct $id(u32);

        impl $id {
            /// The id with the given position in its arena.
            pub fn from_index(index: usize) -> $id {
                $id(index as u32)
            }

            /// The position in the arena, for side tables.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// An expression of one [`Body`]. It has at most one parent, so it also names an allocation site.
    ExprId
    /// A variable or join point of one [`Body`]. It is bound exactly once.
    BinderId
}

/// A variable or a join point.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Binder {
    /// The name to print. It need not be unique.
    pub name: Name,
    /// The variable's type; for a join point, the type of its result.
    pub ty: Type,
    /// The host's mark.
    pub tag: Tag,
    /// Whether another binder with this tag stands for the same instance of the host's variable,
    /// so that the uses of the two add up. Rewriting sets it when it splits a variable.
    pub is_second_name: bool,
}

/// A constant of a primitive type.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Literal {
    /// A 64-bit integer.
    Int(i64),
    /// An integer of any size.
    Integer(IBig),
    /// The bits of an `f32`.
    Float(u32),
    /// The bits of an `f64`.
    Double(u64),
    /// A code point, surrogates included.
    Char(u32),
    /// A packed string of code points.
    Text(Arc<[u32]>),
}

impl Literal {
    /// The packed form of `text`.
    pub fn text(text: &str) -> Literal {
        Literal::Text(text.chars().map(u32::from).collect())
    }

    /// The literal's type.
    pub fn ty(&self) -> Type {
        match self {
            Literal::Int(_) => Type::int(),
            Literal::Integer(_) => Type::integer(),
            Literal::Float(_) => Type::float(),
            Literal::Double(_) => Type::double(),
            Literal::Char(_) => Type::char(),
            Literal::Text(_) => Type::text(),
        }
    }
}

/// A term. Arguments, fields and `let` values are *lazy positions*: see [`Body::allocation`].
#[derive(Clone, PartialEq, Eq, Debug)]
#[allow(missing_docs, reason = "each variant describes its fields")]
#[non_exhaustive]
pub enum Expr {
    /// A variable of this definition.
    Local(BinderId),
    /// A top-level definition.
    Global(Name),
    /// A constant.
    Literal(Literal),
    /// A curried function of one or more parameters.
    Lambda { parameters: Vec<BinderId>, body: ExprId },
    /// Evaluates `function` and gives it one or more lazy `arguments`.
    Apply { function: ExprId, arguments: Vec<ExprId> },
    /// Abstracts over types; it has no effect at run time. No variable may shadow another.
    TypeLambda { variables: Vec<Name>, body: ExprId },
    /// Instantiates a polymorphic term; it has no effect at run time.
    TypeApply { function: ExprId, types: Vec<Type> },
    /// A lazy binding that is not recursive. A strict one is a `Case` with only a default.
    Let { binder: BinderId, value: ExprId, body: ExprId },
    /// Lazy bindings that may mention each other.
    LetRec { bindings: Vec<(BinderId, ExprId)>, body: ExprId },
    /// Constructor number `constructor` of `data`, with all its lazy `fields`. `types` gives the
    /// data type's parameters, then the constructor's existentials.
    Construct { data: Name, constructor: u32, types: Vec<Type>, fields: Vec<ExprId> },
    /// Evaluates `scrutinee`, names the value `binder` and takes the alternative that matches.
    /// A default comes last. `ty` is the type of the result.
    Case { scrutinee: ExprId, binder: BinderId, alternatives: Vec<Alternative>, ty: Type },
    /// Runs `body`, whose tail positions may `Jump` to `value`. It is not recursive.
    Join { label: BinderId, parameters: Vec<BinderId>, value: ExprId, body: ExprId },
    /// Continues at a join point with lazy `arguments`. It stands in a tail position of the
    /// point's body: under `let` bodies, alternatives and other join points only.
    Jump { label: BinderId, arguments: Vec<ExprId> },
    /// A primitive with all its `operands`; [`Primitive::operands`] says which it evaluates.
    Primitive { primitive: Primitive, types: Vec<Type>, operands: Vec<ExprId> },
    /// `value` seen at another type with the same representation; it has no effect at run time.
    /// Where the types differ after unfolding newtypes, the value crosses `any`.
    Cast { value: ExprId, ty: Type },
    /// Code that Core does not have. It may use each of the lazy `mentions` in any way.
    /// Running it is an error.
    Opaque { mentions: Vec<ExprId>, ty: Type },
}

/// One branch of a `Case`.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Alternative {
    /// What it matches.
    pub pattern: Pattern,
    /// What follows.
    pub body: ExprId,
}

/// A flat pattern.
#[derive(Clone, PartialEq, Eq, Debug)]
#[allow(missing_docs, reason = "each variant describes its fields")]
#[non_exhaustive]
pub enum Pattern {
    /// Constructor number `constructor` of the case binder's type, with a name for each of its
    /// existential `types` and a binder for each of its `fields`.
    Constructor { constructor: u32, types: Vec<Name>, fields: Vec<BinderId> },
    /// An `Int`, `Integer` or `Char` constant.
    Literal(Literal),
    /// Any value.
    Default,
}

impl Pattern {
    /// The variables that the pattern binds.
    pub fn fields(&self) -> &[BinderId] {
        match self {
            Pattern::Constructor { fields, .. } => fields,
            _ => &[],
        }
    }
}

/// What an expression in a lazy position costs.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Allocation {
    /// A variable or a literal: the reference is passed on.
    Atom,
    /// A lambda or a constructor application: it is built at once, already evaluated.
    Value,
    /// Anything else: it is suspended.
    Thunk,
}

impl Expr {
    /// Visits the direct subterms, in the order in which they are written.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        match self {
            Expr::Local(_) | Expr::Global(_) | Expr::Literal(_) => {}
            Expr::Lambda { body: only, .. }
            | Expr::TypeLambda { body: only, .. }
            | Expr::TypeApply { function: only, .. }
            | Expr::Cast { value: only, .. } => visit(*only),
            Expr::Apply { function, arguments } => {
                visit(*function);
                arguments.iter().copied().for_each(visit);
            }
            Expr::Let { value, body, .. } | Expr::Join { value, body, .. } => {
                visit(*value);
                visit(*body);
            }
            Expr::LetRec { bindings, body } => {
                bindings.iter().for_each(|&(_, value)| visit(value));
                visit(*body);
            }
            Expr::Case { scrutinee, alternatives, .. } => {
                visit(*scrutinee);
                alternatives.iter().for_each(|alternative| visit(alternative.body));
            }
            Expr::Construct { fields: all, .. }
            | Expr::Jump { arguments: all, .. }
            | Expr::Primitive { operands: all, .. }
            | Expr::Opaque { mentions: all, .. } => all.iter().copied().for_each(visit),
        }
    }

    /// Visits the direct subterms that stand in lazy positions.
    pub fn for_each_lazy_child(&self, mut visit: impl FnMut(ExprId)) {
        match self {
            Expr::Let { value, .. } => visit(*value),
            Expr::LetRec { bindings, .. } => bindings.iter().for_each(|&(_, value)| visit(value)),
            Expr::Apply { arguments: all, .. }
            | Expr::Construct { fields: all, .. }
            | Expr::Jump { arguments: all, .. }
            | Expr::Opaque { mentions: all, .. } => all.iter().copied().for_each(visit),
            Expr::Primitive { primitive, operands, .. } => {
                let modes = operands.iter().zip(primitive.operands());
                modes.filter(|(_, mode)| *mode != Operand::Strict).for_each(|(&it, _)| visit(it));
            }
            _ => {}
        }
    }

    /// Visits the binders that this node itself binds, join points included.
    pub fn for_each_binder(&self, mut visit: impl FnMut(BinderId)) {
        match self {
            Expr::Lambda { parameters, .. } => parameters.iter().copied().for_each(visit),
            Expr::Let { binder, .. } => visit(*binder),
            Expr::LetRec { bindings, .. } => bindings.iter().for_each(|&(binder, _)| visit(binder)),
            Expr::Case { binder, alternatives, .. } => {
                visit(*binder);
                alternatives.iter().flat_map(|it| it.pattern.fields()).copied().for_each(visit);
            }
            Expr::Join { label, parameters, .. } => {
                visit(*label);
                parameters.iter().copied().for_each(visit);
            }
            _ => {}
        }
    }
}

/// The terms and binders of one definition. Index it with an [`ExprId`] or a [`BinderId`].
/// Entries that the root does not reach mean nothing.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Body {
    pub(crate) exprs: Vec<(Expr, Tag)>,
    pub(crate) binders: Vec<Binder>,
    pub(crate) root: ExprId,
}

impl Body {
    /// The whole term.
    pub fn root(&self) -> ExprId {
        self.root
    }

    /// The host's mark on an expression.
    pub fn tag(&self, expr: ExprId) -> Tag {
        self.exprs[expr.index()].1
    }

    /// The size of a side table over expressions.
    pub fn expr_count(&self) -> usize {
        self.exprs.len()
    }

    /// The size of a side table over binders.
    pub fn binder_count(&self) -> usize {
        self.binders.len()
    }

    /// Looks through what has no effect at run time: type lambdas, type applications and casts.
    pub fn erased(&self, mut expr: ExprId) -> ExprId {
        while let Expr::TypeLambda { body: inner, .. }
        | Expr::TypeApply { function: inner, .. }
        | Expr::Cast { value: inner, .. } = &self[expr]
        {
            expr = *inner;
        }
        expr
    }

    /// What `expr` costs in a lazy position. The analysis and the machine both go by this.
    pub fn allocation(&self, expr: ExprId) -> Allocation {
        match &self[self.erased(expr)] {
            Expr::Local(_) | Expr::Global(_) | Expr::Literal(_) => Allocation::Atom,
            Expr::Lambda { .. } | Expr::Construct { .. } => Allocation::Value,
            _ => Allocation::Thunk,
        }
    }

    /// `expr` and everything under it, parents first, in the order in which it is written.
    pub fn descendants(&self, expr: ExprId) -> impl Iterator<Item = ExprId> {
        let mut pending = vec![expr];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            let first_child = pending.len();
            self[next].for_each_child(|child| pending.push(child));
            pending[first_child..].reverse();
            Some(next)
        })
    }

    /// The top-level definitions that the term mentions, each once, in order of first mention.
    pub fn globals(&self) -> Vec<Name> {
        let mut seen = rustc_hash::FxHashSet::default();
        let global = |expr| match self[expr] {
            Expr::Global(name) if seen.insert(name) => Some(name),
            _ => None,
        };
        self.descendants(self.root).filter_map(global).collect()
    }

    /// Puts `new` in the place of `expr`, which keeps its tag.
    pub fn replace(&mut self, expr: ExprId, new: Expr) {
        self.exprs[expr.index()].0 = new;
    }
}

impl Index<ExprId> for Body {
    type Output = Expr;

    fn index(&self, expr: ExprId) -> &Expr {
        &self.exprs[expr.index()].0
    }
}

impl Index<BinderId> for Body {
    type Output = Binder;

    fn index(&self, binder: BinderId) -> &Binder {
        &self.binders[binder.index()]
    }
}
