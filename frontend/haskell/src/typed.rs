//! The typed tree: what inference hands to lowering, within one query.
//!
//! It is Core with nested patterns, and with types whose metas are still to be looked up.
//! Dictionaries are explicit, and all other sugar is gone. A term may have several parents.

use std::ops::{Index, IndexMut};

use thunkwise_core::{Literal, Name, Tag};

use crate::hir;
use crate::types::{DataInfo, InstanceInfo, Rigid, Ty};

#[derive(Default)]
pub(crate) struct Tree<'db> {
    terms: Vec<Term<'db>>,
    tags: Vec<Tag>,
    pats: Vec<Pat<'db>>,
    pub vars: Vec<Var>,
    labels: u32,
}

macro_rules! tree_id {
    ($id:ident, $node:ty, $field:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub u32);

        impl<'db> Index<$id> for Tree<'db> {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.0 as usize]
            }
        }

        impl<'db> IndexMut<$id> for Tree<'db> {
            fn index_mut(&mut self, id: $id) -> &mut $node {
                &mut self.$field[id.0 as usize]
            }
        }
    };
}

tree_id!(TermId, Term<'db>, terms);
tree_id!(PatId, Pat<'db>, pats);
tree_id!(VarId, Var, vars);

/// Where a failed guard goes on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Label(u32);

impl<'db> Tree<'db> {
    pub fn add(&mut self, term: Term<'db>, tag: Tag) -> TermId {
        self.terms.push(term);
        self.tags.push(tag);
        TermId(self.terms.len() as u32 - 1)
    }

    pub fn add_pat(&mut self, pat: Pat<'db>) -> PatId {
        self.pats.push(pat);
        PatId(self.pats.len() as u32 - 1)
    }

    pub fn add_var(&mut self, name: Name, ty: Ty, tag: Tag) -> VarId {
        self.vars.push(Var { name, ty, tag, is_global: false, is_open: false, is_used: false });
        VarId(self.vars.len() as u32 - 1)
    }

    pub fn add_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub fn tag(&self, term: TermId) -> Tag {
        self.tags[term.0 as usize]
    }

    pub fn set_tag(&mut self, term: TermId, tag: Tag) {
        self.tags[term.0 as usize] = tag;
    }
}

pub(crate) struct Var {
    pub name: Name,
    pub ty: Ty,
    /// [`Tag::NONE`] unless the source names the variable.
    pub tag: Tag,
    /// Whether it is a top-level definition, in which case `name` is the one in Core.
    pub is_global: bool,
    /// Whether its binding group is being inferred. See Note [Uses inside the group].
    pub is_open: bool,
    pub is_used: bool,
}

/// A constructor, by its position in its type.
#[derive(Clone, Copy)]
pub(crate) struct Constructor<'db> {
    pub data: &'db DataInfo,
    pub index: usize,
}

impl<'db> Constructor<'db> {
    pub fn info(self) -> &'db crate::types::ConstructorInfo {
        &self.data.constructors[self.index]
    }
}

pub(crate) enum Term<'db> {
    Variable(VarId),
    Global(Name),
    /// A method's selector. Applied to an [`Term::Instance`] it becomes that instance's method.
    Method {
        selector: Name,
        method: Name,
    },
    Instance(&'db InstanceInfo),
    /// The selector of a superclass's dictionary.
    Superclass {
        class: hir::Global,
        index: usize,
    },
    /// Given all its fields it becomes a [`Term::Construct`].
    Constructor(Constructor<'db>),
    Literal(Literal),
    /// A literal of Core if `ty` turns out to have them, and `overloaded` if not.
    Number {
        value: &'db hir::Literal,
        negated: bool,
        ty: Ty,
        overloaded: Option<TermId>,
    },
    Apply(TermId, Vec<TermId>),
    TypeApply(TermId, Vec<Ty>),
    Lambda(Vec<VarId>, TermId),
    TypeLambda(Vec<Rigid>, TermId),
    /// Evaluates strict fields first. `fields` starts with the dictionaries.
    Construct {
        constructor: Constructor<'db>,
        types: Vec<Ty>,
        fields: Vec<TermId>,
    },
    Let(VarId, TermId, TermId),
    LetRec(Vec<(VarId, TermId)>, TermId),
    /// A `let` that is only there to share work: an atom is used in place instead.
    Share(VarId, TermId, TermId),
    If {
        condition: TermId,
        yes: TermId,
        no: TermId,
        ty: Ty,
    },
    Match(Box<Match>),
    Join {
        label: Label,
        value: TermId,
        body: TermId,
        ty: Ty,
    },
    Jump(Label),
    Cast(TermId, Ty),
    ConstructorIndex(TermId, Ty),
    /// Stops the program with `problem`, followed by `subject`.
    Failure {
        problem: &'static str,
        subject: Option<Name>,
        ty: Ty,
    },
    /// A dictionary that has not been found, or the place of a mistake.
    Unknown(Ty),
    /// What a term has since been replaced by.
    Replaced(TermId),
}

/// Tries each row's patterns against the subjects, from left to right and from top to bottom.
pub(crate) struct Match {
    pub subjects: Vec<(TermId, Ty)>,
    pub rows: Vec<Row>,
    /// A jump or a failure, which may be copied.
    pub otherwise: TermId,
    pub ty: Ty,
}

pub(crate) struct Row {
    pub pats: Vec<PatId>,
    pub body: TermId,
    /// The label by which `body` passes on to the next row, if its guards can fail.
    pub next: Option<Label>,
}

pub(crate) enum Pat<'db> {
    Wildcard,
    Variable(VarId),
    /// Both patterns against the same value.
    Both(PatId, PatId),
    Bang(PatId),
    Constructor(Box<ConstructorPat<'db>>),
    Char(u32),
    /// Compared as a literal of Core if `ty` turns out to have them, and by `test` if not.
    Compare {
        value: &'db hir::Literal,
        ty: Ty,
        test: Option<TermId>,
    },
    /// Matches `pat` against the `result` of applying `function` to a `subject`.
    View {
        function: TermId,
        subject: Ty,
        result: Ty,
        pat: PatId,
    },
    /// Names the value, and binds the pattern's variables to thunks that select from it.
    Lazy(VarId, Vec<(VarId, TermId)>),
}

pub(crate) struct ConstructorPat<'db> {
    pub constructor: Constructor<'db>,
    /// The type of the whole value.
    pub ty: Ty,
    pub existentials: Vec<Rigid>,
    /// The types of the dictionaries and fields.
    pub stored: Vec<Ty>,
    /// Patterns by position in `stored`, in the order in which they are matched.
    pub parts: Vec<(usize, PatId)>,
    /// Its place, which its first field carries in Core.
    pub tag: Tag,
}
