//! Functions that the host provides, declared with how they use their arguments.
//!
//! Note [Models]
//!
//! A declaration becomes a definition in Core that makes the declared demands and then returns
//! `opaque`, so the analysis needs no rule for it. Being a lambda, the model also gets partial
//! application right: `x` below is `many`, though `add` uses each argument once.
//!
//! ```text
//! add = \a b -> let! _ = a in let! _ = b in opaque @Int
//! main = let f = add x in f 1 + f 2
//! ```

mod model;
mod notation;

use thunkwise_core::{Definition, Definitions, Name, Tag, Type, Usage};

pub use self::notation::NotationError;

/// What one call of a host function may do with a reference: an argument, or a field inside one.
/// Both parts are upper bounds, and cover all that happens later, through the result or through
/// anything that the host keeps.
///
/// It can be [parsed](str::parse) from text such as `once`, `many shallow`, `once deep`,
/// `once called many` or `once (never, once shallow)`.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Demand {
    /// How often the reference is evaluated.
    pub usage: Usage,
    /// What is done with its value, in all those evaluations together.
    pub contents: Contents,
}

/// What is done with an evaluated value.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Contents {
    /// Anything: it may be returned, stored, or passed to another argument.
    Escapes,
    /// Only its outermost constructor is looked at. No field is used and no function called.
    Shallow,
    /// Every field, all the way down, is evaluated at most once, as when a value is printed.
    /// Functions inside it, and values of a type variable, escape.
    Deep,
    /// It is a function that is given one argument this often; the rest is about each result.
    Called(Usage, Box<Contents>),
    /// Its type has one constructor, whose fields are used like this.
    Fields(Vec<Demand>),
}

impl Demand {
    /// It is not used.
    pub const NEVER: Demand = Demand::new(Usage::Never, Contents::Shallow);
    /// It is evaluated at most once, and its value escapes.
    pub const ONCE: Demand = Demand::new(Usage::Once, Contents::Escapes);
    /// It is used in any way. This is always safe to say.
    pub const MANY: Demand = Demand::new(Usage::Many, Contents::Escapes);

    /// It is evaluated as often as `usage` says, and its value is used as `contents` says.
    pub const fn new(usage: Usage, contents: Contents) -> Demand {
        Demand { usage, contents }
    }
}

impl Contents {
    /// It is a function that is called this often, with `arguments` arguments each time. Its
    /// results escape.
    pub fn called(calls: Usage, arguments: usize) -> Contents {
        (0..arguments).rfold(Contents::Escapes, |result, position| {
            Contents::Called(if position == 0 { calls } else { Usage::Once }, Box::new(result))
        })
    }
}

/// A primitive of the host, or an import of which only the usage is known.
///
/// The function does nothing until it has one argument for each demand. Nothing is known of its
/// result: whatever is later passed to that is used many times.
///
/// ```
/// use thunkwise_analysis::core::{Program, Type};
/// use thunkwise_analysis::{Demand, HostFunction};
///
/// let mut program = Program::new();
/// let ty = Type::functions([Type::text(), Type::int()], Type::int());
/// let trace = HostFunction::new("trace", ty, [Demand::NEVER, Demand::ONCE]);
/// program.define(trace.model(&program)?);
/// # Ok::<(), thunkwise_analysis::DeclarationError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct HostFunction {
    /// The name by which terms mention it.
    pub name: Name,
    /// Its type, which is closed.
    pub ty: Type,
    /// What a call does with each argument.
    pub arguments: Vec<Demand>,
    /// The host's mark. Steps of a reason that happen inside the function carry it.
    pub tag: Tag,
    /// Whether it may hold on to a reference after its last use. If so, nothing that it uses is
    /// drag-free.
    pub keeps_references: bool,
}

/// Demands that do not fit the type of a [`HostFunction`].
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("in the declaration of `{function}`: {message}")]
#[non_exhaustive]
pub struct DeclarationError {
    /// The function at fault.
    pub function: Name,
    /// What is wrong.
    pub message: String,
}

impl HostFunction {
    /// An untagged declaration.
    pub fn new(name: impl Into<Name>, ty: Type, arguments: impl Into<Vec<Demand>>) -> HostFunction {
        let (name, arguments) = (name.into(), arguments.into());
        HostFunction { name, ty, arguments, tag: Tag::NONE, keeps_references: true }
    }

    /// This declaration with the host's mark on it.
    pub fn with_tag(self, tag: Tag) -> HostFunction {
        HostFunction { tag, ..self }
    }

    /// This declaration, with the promise that the function drops each reference at its last use.
    pub fn keeping_nothing(self) -> HostFunction {
        HostFunction { keeps_references: false, ..self }
    }

    /// The definition to add to a program in the function's place. It can be analysed but not
    /// run. `definitions` supply the data types that the demands look into.
    pub fn model(&self, definitions: &dyn Definitions) -> Result<Definition, DeclarationError> {
        let body = model::body(definitions, self)
            .map_err(|message| DeclarationError { function: self.name, message })?;
        Ok(Definition::new(self.name, self.ty.clone(), body).with_tag(self.tag))
    }
}
