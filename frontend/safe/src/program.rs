//! Core-Safe: every argument is an atom, and every allocation names its region.

use std::sync::Arc;

use thunkwise_core::{self as core, DataType, Definitions, Name, Primitive, Tag, Type, TypeKind};

/// A program in Core-Safe. It prints with its regions written out.
pub struct Program {
    pub(crate) functions: Vec<Function>,
    /// Holds the data types alone.
    pub(crate) types: core::Program,
    pub(crate) constructors: Vec<Constructor>,
}

/// What a cell needs to know of its constructor.
pub(crate) struct Constructor {
    pub data: Arc<DataType>,
    pub index: u32,
    /// For each field, whether a copy follows it.
    pub is_recursive: Vec<bool>,
}

impl Constructor {
    pub fn name(&self) -> Name {
        self.data.constructors[self.index as usize].name
    }
}

pub(crate) type VariableId = usize;

pub(crate) struct Function {
    pub name: Name,
    pub tag: Tag,
    pub ty: Type,
    pub type_variables: Vec<Name>,
    /// The parameters come first.
    pub variables: Vec<Variable>,
    pub arity: usize,
    pub result: Type,
    /// The names of its region parameters, if it writes them out.
    pub written_regions: Option<Vec<Name>>,
    pub regions: usize,
    pub sites: Vec<Site>,
    /// The functions that it calls.
    pub callees: Vec<Name>,
    pub body: Block,
}

pub(crate) struct Variable {
    pub name: Name,
    pub ty: Type,
    /// [`Tag::NONE`] unless the source names it.
    pub tag: Tag,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Region {
    /// `self`, which is freed when the function returns.
    Own,
    Parameter(usize),
}

/// A constructor, a copy or a call, with the regions that it is given.
pub(crate) struct Site {
    pub tag: Tag,
    pub is_written: bool,
    pub regions: Vec<Region>,
}

pub(crate) type SiteId = usize;

/// An occurrence of a variable.
#[derive(Clone, Copy)]
pub(crate) struct Use(pub VariableId, pub Tag);

#[derive(Clone, Copy)]
pub(crate) enum Atom {
    Int(i64),
    Bool(bool),
    Variable(Use),
}

pub(crate) struct Block {
    pub steps: Vec<Step>,
    pub result: Term,
    pub tag: Tag,
}

pub(crate) enum Step {
    /// A second name, which takes no space.
    Alias(VariableId, Use),
    /// `let x = C fields @ region`.
    Build {
        variable: VariableId,
        constructor: usize,
        fields: Vec<Atom>,
        site: SiteId,
    },
    Let(VariableId, Block),
    /// `case! x of _ -> ...`.
    Free(Use),
}

pub(crate) enum Term {
    Atom(Atom),
    Copy(Use, SiteId),
    Reuse(Use),
    Primitive(Primitive, [Atom; 2]),
    Call {
        function: usize,
        types: Vec<Type>,
        arguments: Vec<Atom>,
        site: SiteId,
    },
    Case {
        subject: Use,
        destroys: bool,
        alternatives: Vec<Alternative>,
    },
    /// No equation or alternative matches.
    Fail(Name),
}

pub(crate) struct Alternative {
    pub pattern: Pattern,
    pub fields: Vec<VariableId>,
    /// The pattern in the source, or else the subject.
    pub tag: Tag,
    pub body: Block,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pattern {
    Constructor(usize),
    Int(i64),
    Bool(bool),
    Default,
}

impl Drop for Block {
    fn drop(&mut self) {
        let steps = std::mem::take(&mut self.steps);
        let result = std::mem::replace(&mut self.result, Term::Atom(Atom::Int(0)));
        core::with_stack(|| drop((steps, result)));
    }
}

impl Function {
    pub fn is_main(&self) -> bool {
        self.name == "main"
    }

    /// The arguments of a variable's data type.
    pub fn type_arguments(&self, variable: VariableId) -> &[Type] {
        match self.variables[variable].ty.kind() {
            TypeKind::Data(_, arguments) => arguments,
            _ => &[],
        }
    }
}

impl Program {
    pub(crate) fn main(&self) -> Option<usize> {
        self.functions.iter().position(Function::is_main)
    }

    pub(crate) fn data_type(&self, ty: &Type) -> Option<Arc<DataType>> {
        let TypeKind::Data(name, _) = ty.kind() else { return None };
        self.types.data_type(*name)
    }
}
