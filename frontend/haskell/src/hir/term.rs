//! Expressions, patterns, bindings and types.

use dashu_int::IBig;
use thunkwise_core::Name;

use super::{Arena, ConstructorName, ExprId, Global, LocalId, PatId, TypeId};

/// The equations of a top-level value, a top-level pattern binding or a method.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Body {
    pub arena: Arena,
    /// The binders are locals that carry the unqualified names and the spans. Uses of them, even
    /// recursive ones, are [`Expr::Global`].
    ///
    /// `None` after a syntax or scope error, which the resolver reports. The arena then holds an
    /// [`Expr::Global`] for everything that the text may mention.
    pub binding: Option<Binding>,
    /// Whether an `INLINE` pragma of a bundled module names this definition.
    pub inline: bool,
}

/// A variable's binding occurrence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Local {
    pub name: Name,
    pub kind: LocalKind,
    /// Its signature in a `let`, a `where` or an instance. Top-level signatures are kept apart.
    pub signature: Option<TypeId>,
}

/// How the source binds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LocalKind {
    /// At top level, or as a method.
    Top,
    /// As a function or variable in a `let` or `where`.
    Let,
    /// As a whole argument of a function or lambda, with or without a bang.
    Parameter,
    /// Inside any other pattern.
    Pattern,
    /// Not at all: derived code, or sugar that the resolver removed.
    Generated,
}

/// One declaration of a `let` or `where`, where all are in scope in each other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    /// One clause or more, with equally many patterns. `x = e` is one clause without patterns.
    Function { name: LocalId, clauses: Vec<Clause> },
    /// Anything else, `!x = e` and `(x :: t) = e` included.
    Pattern { pat: PatId, rhs: Rhs },
}

/// An equation, a lambda, or with one pattern an alternative of a `case`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Clause {
    pub pats: Vec<PatId>,
    pub rhs: Rhs,
}

/// Guarded right-hand sides with their `where`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rhs {
    pub bindings: Vec<Binding>,
    /// One or more. Without guards there is one, whose `guards` are empty.
    pub branches: Vec<Guarded>,
}

impl Rhs {
    /// A right-hand side without guards or `where`.
    pub fn plain(body: ExprId) -> Rhs {
        Rhs { bindings: Vec::new(), branches: vec![Guarded { guards: Vec::new(), body }] }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Guarded {
    pub guards: Vec<Statement>,
    pub body: ExprId,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    Bind(PatId, ExprId),
    Let(Vec<Binding>),
    Expr(ExprId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Literal {
    Integer(IBig),
    /// `mantissa * 10 ^ exponent`.
    Fractional {
        mantissa: IBig,
        exponent: i64,
    },
    Char(u32),
    /// Code points. Type inference applies `OverloadedStrings`.
    String(Box<[u32]>),
}

impl Literal {
    /// For a negative number, the same without its sign.
    pub fn magnitude_if_negative(&self) -> Option<Literal> {
        match self {
            Literal::Integer(value) if *value < IBig::ZERO => Some(Literal::Integer(-value)),
            Literal::Fractional { mantissa, exponent } if *mantissa < IBig::ZERO => {
                Some(Literal::Fractional { mantissa: -mantissa, exponent: *exponent })
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    Local(LocalId),
    /// A top-level value, method or field selector.
    Global(Global),
    Constructor(ConstructorName),
    /// Never negative in written code: see [`Expr::Negate`].
    Literal(Literal),
    /// Also `a + b` and `(a +)`. The function may be an application itself.
    Apply(ExprId, Vec<ExprId>),
    /// `e @t`.
    TypeApply(ExprId, TypeId),
    Negate(ExprId),
    /// `(op e)`.
    RightSection {
        operator: ExprId,
        operand: ExprId,
    },
    /// `\p q -> e` is one clause; `\case` is any number, with one pattern each. `written` is false
    /// for tuple sections and derived code.
    Lambda {
        clauses: Vec<Clause>,
        written: bool,
    },
    Let(Vec<Binding>, ExprId),
    If(ExprId, ExprId, ExprId),
    MultiIf(Vec<Guarded>),
    Case(ExprId, Vec<Clause>),
    /// The statements before the last, and the last.
    Do(Vec<Statement>, ExprId),
    Comprehension(ExprId, Vec<Statement>),
    /// Two components or more.
    Tuple(Vec<ExprId>),
    List(Vec<ExprId>),
    Range {
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
    },
    /// Fields by unqualified name. Type inference reports foreign, repeated and missing ones.
    Record {
        constructor: ConstructorName,
        fields: Vec<(Name, ExprId)>,
    },
    /// `ty` is the type that declares the first field.
    Update {
        record: ExprId,
        ty: Global,
        fields: Vec<(Name, ExprId)>,
    },
    /// `e :: t`.
    Annotated(ExprId, TypeId),
    /// The position of the value's constructor in the declaration of its type, as an `Int` from 0.
    /// Evaluates the value. For derived code only.
    ConstructorIndex {
        value: ExprId,
        ty: Global,
    },
}

/// Type inference applies `Strict` and checks the arity of constructors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pat {
    Wildcard,
    Variable(LocalId),
    As(LocalId, PatId),
    /// May be negative.
    Literal(Literal),
    Constructor(ConstructorName, Vec<PatId>),
    /// Fields by unqualified name, in the order written.
    Record(ConstructorName, Vec<(Name, PatId)>),
    Tuple(Vec<PatId>),
    List(Vec<PatId>),
    Lazy(PatId),
    Bang(PatId),
    View(ExprId, PatId),
    NPlusK(LocalId, IBig),
    Annotated(PatId, TypeId),
}

/// A type, constraint or kind as written. `[a]` and `(a, b)` are applications of
/// [`Global::list`] and [`Global::tuple`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    /// Type inference binds these, quantifies them implicitly and reports those not in scope.
    Variable(Name),
    /// A data type, synonym or class.
    Constructor(Global),
    Apply(TypeId, Vec<TypeId>),
    Function(TypeId, TypeId),
    Forall(Vec<TypeParameter>, TypeId),
    /// `(c, d) => t`.
    Qualified(Vec<TypeId>, TypeId),
    /// `(t :: k)`.
    Kinded(TypeId, TypeId),
    /// The kind `*`. `Data.Kind`'s `Type` and `Constraint` are ordinary constructors.
    Star,
    /// `_`.
    Wildcard,
    /// A mistake that the resolver has reported.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TypeParameter {
    pub name: Name,
    pub kind: Option<TypeId>,
}
