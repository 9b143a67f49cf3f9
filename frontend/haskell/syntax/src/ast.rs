//! The syntax tree.
//!
//! Nodes live in the arenas of a [`Tree`], so dropping a deep tree needs no recursion. Parentheses
//! leave no node, and operators stay in flat sequences until their fixities are known.

#![expect(missing_docs, reason = "fields are named for the parts of the syntax that they hold")]

use std::ops::Index;

use dashu_int::IBig;
use thunkwise_core::Name;

use crate::{Placement, Span, SyntaxError};

/// A whole file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    /// The name in the header, if there is a header.
    pub name: Option<Ident>,
    pub exports: Option<Vec<Listed>>,
    pub imports: Vec<Import>,
    pub declarations: Vec<DeclId>,
    pub tree: Tree,
    pub errors: Vec<SyntaxError>,
    /// Whether a broken import or a splice may have brought in names that cannot be known.
    pub has_unknown_names: bool,
}

/// A name that cannot be qualified, or the name of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path {
    pub qualifier: Option<Name>,
    pub name: Name,
    pub span: Span,
}

impl std::fmt::Display for Path {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(out, "{qualifier}.{}", self.name),
            None => self.name.fmt(out),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub module: Ident,
    pub package: Option<Name>,
    /// Whether it has a `SOURCE` pragma, and so means an `hs-boot` file.
    pub is_source: bool,
    pub qualified: bool,
    pub alias: Option<Ident>,
    pub hiding: bool,
    pub items: Option<Vec<Listed>>,
}

/// An entry of an export or import list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Listed {
    Value(Path),
    /// `T`, `T(A, b)` or, with `all`, `T(..)`.
    Type {
        name: Path,
        /// Whether no parentheses follow.
        is_bare: bool,
        all: bool,
        members: Vec<Ident>,
    },
    Module(Ident),
}

/// The nodes of one module or fragment.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    declarations: Vec<Decl>,
    exprs: Vec<Node<Expr>>,
    pats: Vec<Node<Pat>>,
    types: Vec<Node<Type>>,
}

/// A node with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node<Kind> {
    pub kind: Kind,
    pub span: Span,
}

macro_rules! node_id {
    ($id:ident, $node:ty, $field:ident, $add:ident) => {
        /// The index of a node in its [`Tree`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $id(u32);

        impl Tree {
            #[inline]
            pub(crate) fn $add(&mut self, node: $node) -> $id {
                self.$field.push(node);
                $id(self.$field.len() as u32 - 1)
            }
        }

        impl Index<$id> for Tree {
            type Output = $node;

            #[inline]
            fn index(&self, id: $id) -> &$node {
                &self.$field[id.0 as usize]
            }
        }
    };
}

node_id!(DeclId, Decl, declarations, add_declaration);
node_id!(ExprId, Node<Expr>, exprs, add_expr);
node_id!(PatId, Node<Pat>, pats, add_pat);
node_id!(TypeId, Node<Type>, types, add_type);

/// A declaration at any level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decl {
    pub kind: DeclKind,
    pub span: Span,
    /// What [`parse_fragment`](crate::parse_fragment) needs to read the text of `span` again.
    pub placement: Placement,
}

impl Decl {
    /// Whether this is an equation for `function`.
    pub fn defines(&self, function: Name) -> bool {
        matches!(self.kind, DeclKind::Equation { name, .. } if name.name == function)
    }
}

/// In an outline, the types of signatures and the parameters and right-hand sides of equations may
/// be left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeclKind {
    Signature {
        names: Vec<Ident>,
        ty: Option<TypeId>,
    },
    Fixity {
        fixity: Fixity,
        operators: Vec<Ident>,
    },
    /// One equation of a function, or `x = e`.
    Equation {
        name: Ident,
        parameters: Vec<PatId>,
        rhs: Rhs,
    },
    PatternBinding {
        pat: PatId,
        rhs: Rhs,
    },
    PatternSynonym(Box<PatternSynonym>),
    /// `pattern P, Q :: ty`.
    PatternSignature {
        names: Vec<Ident>,
        ty: TypeId,
    },
    /// `{-# INLINE name #-}`.
    Inline(Name),
    Data(Box<Data>),
    Synonym {
        head: Head,
        ty: TypeId,
    },
    Class(Box<Class>),
    Instance(Box<Instance>),
    Default(Vec<TypeId>),
    /// `foreign import prim "entity" name :: ty`.
    Primitive {
        entity: Name,
        name: Ident,
        ty: TypeId,
    },
    /// A declaration with an error, and the names that it seems to define.
    Broken(Box<Broken>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Broken {
    pub ty: Option<Ident>,
    /// Variables and constructors.
    pub values: Vec<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Default for Fixity {
    fn default() -> Fixity {
        Fixity { associativity: Associativity::Left, precedence: 9 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternSynonym {
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub pat: PatId,
    pub builder: SynonymBuilder,
}

/// What a pattern synonym means in an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SynonymBuilder {
    /// Nothing: it is defined with `<-` alone.
    None,
    /// Its pattern, read as an expression: it is defined with `=`.
    Inverse,
    /// The parameters and right-hand sides in its `where`.
    Equations(Vec<(Vec<PatId>, Rhs)>),
}

/// The name and parameters of a type or class being declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Head {
    pub name: Ident,
    pub parameters: Vec<TypeParameter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeParameter {
    pub name: Ident,
    pub kind: Option<TypeId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data {
    pub is_newtype: bool,
    pub context: Vec<TypeId>,
    pub head: Head,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<(Option<Strategy>, TypeId)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructor {
    pub name: Ident,
    pub existentials: Vec<TypeParameter>,
    pub context: Vec<TypeId>,
    pub notation: Notation,
    pub fields: Vec<Field>,
    /// What it constructs, if it is declared by a signature. Its `existentials` are then those of its `forall`.
    pub result: Option<TypeId>,
}

/// How a constructor is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Prefix,
    Infix,
    Record,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: Option<Ident>,
    /// `!` or `~`, if the field has either.
    pub strict: Option<bool>,
    pub ty: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub context: Vec<TypeId>,
    pub head: Head,
    pub dependencies: Vec<(Vec<Ident>, Vec<Ident>)>,
    pub members: Vec<DeclId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub may_overlap: bool,
    pub context: Vec<TypeId>,
    pub class: Path,
    pub arguments: Vec<TypeId>,
    /// From the class to its last argument.
    pub head_span: Span,
    pub body: InstanceBody,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InstanceBody {
    Written(Vec<DeclId>),
    /// A standalone `deriving`.
    Derived(Option<Strategy>),
}

/// Right-hand sides with their `where`. Without guards there is one branch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rhs {
    pub branches: Vec<Guarded>,
    pub declarations: Vec<DeclId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: ExprId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    pub pat: PatId,
    pub rhs: Rhs,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    Bind(PatId, ExprId),
    Let(Vec<DeclId>),
    Expr(ExprId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Integer(IBig),
    /// `mantissa * 10 ^ exponent`.
    Fractional {
        mantissa: IBig,
        exponent: i64,
    },
    Char(u32),
    /// Code points, which may be surrogates.
    String(Box<[u32]>),
}

/// One part of an operator sequence, in the order written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element<Id> {
    /// The span takes in any parentheses around the operand.
    Operand(Id, Span),
    Operator(Path),
    /// A prefix minus.
    Negation(Span),
}

/// The braces of a record construction, update or pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fields<Id> {
    /// A pun has no value.
    pub fields: Vec<(Path, Option<Id>)>,
    /// The `..`, if there is one.
    pub wildcard: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Variable(Path),
    Constructor(Path),
    /// `(,)` for 2, and so on; `()` for 0.
    TupleConstructor(usize),
    Literal(Literal),
    /// `_`.
    Hole,
    Apply(ExprId, Vec<ExprId>),
    TypeApply(ExprId, TypeId),
    Operators(Vec<Element<ExprId>>),
    LeftSection(Vec<Element<ExprId>>, Box<Path>),
    RightSection(Box<Path>, Vec<Element<ExprId>>),
    Lambda(Vec<PatId>, ExprId),
    LambdaCase(Vec<Alternative>),
    Let(Vec<DeclId>, ExprId),
    If(ExprId, ExprId, ExprId),
    MultiIf(Vec<Guarded>),
    Case(ExprId, Vec<Alternative>),
    /// The statements before the last, and the last.
    Do(Vec<Statement>, ExprId),
    /// A section if a component is missing.
    Tuple(Vec<Option<ExprId>>),
    List(Vec<ExprId>),
    Range {
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
    },
    Comprehension(ExprId, Vec<Statement>),
    Record(Path, Box<Fields<ExprId>>),
    Update(ExprId, Box<Fields<ExprId>>),
    Annotated(ExprId, TypeId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pat {
    Wildcard,
    Variable(Ident),
    As(Ident, PatId),
    /// May be negative.
    Literal(Literal),
    Constructor(Path, Vec<PatId>),
    Operators(Vec<Element<PatId>>),
    /// Operators without parentheses, on one side of an operator that is being defined.
    Beside(PatId),
    Record(Path, Box<Fields<PatId>>),
    /// `()` has no components.
    Tuple(Vec<PatId>),
    List(Vec<PatId>),
    Lazy(PatId),
    Bang(PatId),
    View(ExprId, PatId),
    NPlusK(Ident, IBig),
    Annotated(PatId, TypeId),
}

/// A type, a constraint or a kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Variable(Name),
    Constructor(Path),
    /// `[]`.
    ListConstructor,
    /// `(->)`.
    FunctionConstructor,
    /// `(,)` for 2, and so on; `()` for 0.
    TupleConstructor(usize),
    Apply(TypeId, Vec<TypeId>),
    Operators(Vec<Element<TypeId>>),
    Function(TypeId, TypeId),
    List(TypeId),
    Tuple(Vec<TypeId>),
    Forall(Vec<TypeParameter>, TypeId),
    Qualified(Vec<TypeId>, TypeId),
    Kinded(TypeId, TypeId),
    Star,
    Wildcard,
}

/// Whether `name` is that of a constructor, type, class or module, and not of a variable.
pub fn is_constructor_name(name: Name) -> bool {
    name.as_str().starts_with(|first| first == ':' || crate::lexer::is_large(first))
}

impl Tree {
    /// The variables that `pat` binds, in the order written. Those of a `C {..}` are not known
    /// until names are resolved, and are left out.
    pub fn pattern_variables(&self, pat: PatId) -> Vec<Ident> {
        let mut variables = Vec::new();
        let mut pending = vec![pat];
        while let Some(pat) = pending.pop() {
            match &self[pat].kind {
                Pat::Wildcard | Pat::Literal(_) => {}
                Pat::Variable(name) | Pat::NPlusK(name, _) => variables.push(*name),
                Pat::As(name, inner) => {
                    variables.push(*name);
                    pending.push(*inner);
                }
                Pat::Constructor(_, parts) | Pat::Tuple(parts) | Pat::List(parts) => {
                    pending.extend(parts)
                }
                Pat::Operators(elements) => {
                    pending.extend(elements.iter().filter_map(|element| match element {
                        Element::Operand(operand, _) => Some(operand),
                        _ => None,
                    }))
                }
                Pat::Record(_, braces) => {
                    for &(Path { name, span, .. }, value) in &braces.fields {
                        match value {
                            Some(inner) => pending.push(inner),
                            None => variables.push(Ident { name, span }),
                        }
                    }
                }
                Pat::Lazy(inner)
                | Pat::Beside(inner)
                | Pat::Bang(inner)
                | Pat::View(_, inner)
                | Pat::Annotated(inner, _) => pending.push(*inner),
            }
        }
        variables.sort_by_key(|variable| variable.span);
        variables
    }
}
