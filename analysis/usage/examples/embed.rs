//! Builds a program, analyses it, and reads verdicts by tag.

use thunkwise_analysis::core::{Builder, Definition, Program, Tag, Type, Usage};
use thunkwise_analysis::{Demand, HostFunction, analyze};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The host's own primitive: `pick` uses its first argument once, and never its second.
    let mut program = Program::new();
    let ty = Type::functions([Type::int(), Type::int()], Type::int());
    program.define(HostFunction::new("pick", ty, [Demand::ONCE, Demand::NEVER]).model(&program)?);

    // main = let x = pick 1 2 in pick x x
    let mut b = Builder::new();
    let x = b.binder("x", Type::int(), Tag(1));
    let (pick, arguments) = (b.global("pick"), [b.int(1), b.int(2)]);
    let value = b.apply(pick, arguments);
    let (pick, arguments) = (b.global("pick"), [b.local(x), b.local(x)]);
    let body = b.apply(pick, arguments);
    let root = b.let_lazy(x, value, body);
    program.define(Definition::new("main", Type::int(), b.finish(root)));
    program.entry = Some("main".into());

    let verdict = analyze(&program)?.binding(Tag(1)).ok_or("no such tag")?;
    assert_eq!(verdict.usage, Usage::Once);
    println!("x is used {}", verdict.usage);
    Ok(())
}
