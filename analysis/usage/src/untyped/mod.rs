//! Types for hosts that have none.
//!
//! Note [Guessing is safe]
//!
//! One pass guesses types by unification, and ignores every clash. A second writes the guesses
//! into the term, with a cast wherever two of them disagree. The analysis counts what a cast hides
//! as `many`, so a bad guess costs precision and nothing else. Here the list is guessed to hold
//! integers, the function is cast to one, and `x` is `many`; `y` is still `once`.
//!
//! ```text
//! Cons (y + 1) (Cons (\z -> x) Nil)
//! ```

mod elaborate;
mod guess;
mod recursion;
mod unifier;

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Body, Builder, Definition, Expr, ExprId, Name, Program, Type, check, check_arena,
    dependency_groups,
};

use self::guess::Guesser;
use crate::IllFormed;
use crate::modules::is_stand_in;

/// Gives types to the definitions whose type is `any`. The result is well-formed, and has the same
/// tags and ids.
///
/// Inside such a definition, write `any` for every type and leave lists of types empty. The one
/// type that is read is that of the binder of a `case` with constructor patterns: it names their
/// data type, and needs no arguments. Functions become polymorphic. No program is refused for its
/// types: a value that does not fit is cast, and what it holds is used many times.
///
/// ```
/// use thunkwise_analysis::core::{Builder, Definition, Definitions, Program, Tag, Type};
///
/// // first = \x y -> x
/// let mut b = Builder::new();
/// let [x, y] = ["x", "y"].map(|name| b.binder(name, Type::any(), Tag::NONE));
/// let result = b.local(x);
/// let root = b.lambda([x, y], result);
/// let mut program = Program::new();
/// program.define(Definition::new("first", Type::any(), b.finish(root)));
///
/// let typed = thunkwise_analysis::infer_types(&program)?;
/// let ty = typed.global_type("first".into()).map(|ty| ty.to_string());
/// assert_eq!(ty.as_deref(), Some("forall t1. forall t2. t1 -> t2 -> t1"));
/// # Ok::<(), thunkwise_analysis::IllFormed>(())
/// ```
pub fn infer_types(program: &Program) -> Result<Program, IllFormed> {
    let definitions = program.definitions().iter();
    let faults: Vec<_> = definitions.clone().filter_map(|it| check_arena(it).err()).collect();
    if !faults.is_empty() {
        return Err(IllFormed { faults });
    }
    let untyped = definitions.clone().filter(|it| it.ty == Type::any() && !is_stand_in(it));
    let names: Vec<Name> = untyped.clone().map(|it| it.name).collect();
    let bodies: FxHashMap<_, _> = untyped.map(|it| (it.name, recursion::split(&it.body))).collect();
    let mentions = |name| {
        let mut globals = bodies[&name].globals();
        globals.retain(|global| bodies.contains_key(global));
        globals
    };
    let mut guesser = Guesser::new(program);
    for group in dependency_groups(&names, mentions) {
        guesser.top_level(&group.iter().map(|name| (*name, &bodies[name])).collect::<Vec<_>>());
    }
    let mut guesses = guesser.finish();
    let mut typed = program.clone();
    for definition in definitions {
        let (ty, body) = match bodies.get(&definition.name) {
            Some(body) => elaborate::definition(program, &mut guesses, definition.name, body),
            None => (definition.ty.clone(), seen_as_any(&definition.body, &bodies)),
        };
        let mut definition = Definition::clone(definition);
        (definition.ty, definition.body) = (ty, body);
        typed.define(definition);
    }
    check(&typed).map_err(|faults| IllFormed { faults })?;
    Ok(typed)
}

/// A typed term was written to see untyped definitions at the type `any`.
fn seen_as_any(body: &Body, untyped: &FxHashMap<Name, Body>) -> Body {
    let mut builder = Builder::extend(body.clone());
    for expr in body.descendants(body.root()) {
        if matches!(body[expr], Expr::Global(name) if untyped.contains_key(&name)) {
            wrap(&mut builder, expr, |value| Expr::Cast { value, ty: Type::any() });
        }
    }
    builder.finish(body.root())
}

/// Puts a node around `expr` that takes over its id, so that its parent need not change.
fn wrap(builder: &mut Builder, expr: ExprId, around: impl FnOnce(ExprId) -> Expr) {
    let (node, tag) = (builder.body()[expr].clone(), builder.body().tag(expr));
    let moved = builder.add(node, tag);
    builder.replace(expr, around(moved));
}
