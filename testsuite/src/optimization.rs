//! Checking the optimiser against the machine on generated programs.
//!
//! To see work, a second form of each program prints a character of its own at every arithmetic
//! operation. A pass that repeated work would print more.

use thunkwise_analysis::analyze;
use thunkwise_core::{Builder, Definitions, Expr, Literal, Primitive, Program, Tag, Type, text};
use thunkwise_machine::{Evaluator, MemoryWorld, Outcome, Report};
use thunkwise_rewrite::optimize::{Options, Pass, optimize, reuse_cells};

use crate::soundness::run;

/// Checks that optimising keeps the types, the result and the work of `program`, and that the
/// verdicts on what comes out hold. Says whether the passes changed anything.
pub fn check(program: &Program, options: &Options) -> Result<bool, String> {
    let check = |program: &Program| {
        let optimized = optimize(program, options).program;
        compare(program, &optimized, options).map_err(|fault| {
            let shown = text::print(&optimized).replace('\n', "\n-- ");
            format!("after {:?}: {fault}\n-- {shown}", options.passes)
        })?;
        Ok::<_, String>(optimized)
    };
    check(&with_visible_work(program))?;
    let (optimized, untouched) = (check(program)?, optimize(program, &Options::only([])).program);
    // Reuse is an annotation, which the text does not show.
    let reuses = || optimize(program, options).notes.iter().any(|it| !it.is_obstacle);
    Ok(text::print(&optimized) != text::print(&untouched)
        || options.passes == [Pass::Reuse] && reuses())
}

fn compare(original: &Program, optimized: &Program, options: &Options) -> Result<(), String> {
    let entry = |program: &Program| program.entry.and_then(|it| program.global_type(it));
    if entry(optimized) != entry(original) {
        return Err("the type of the entry changed".into());
    }
    let mut verdicts = analyze(optimized).map_err(|it| it.to_string())?.verdicts();
    if options.runs(Pass::Reuse) {
        reuse_cells(optimized, &mut verdicts);
    }
    let verified = run(optimized, &verdicts, |it| it.evaluator = Evaluator::Reference)?;
    if let Some(violation) = verified.violations.first() {
        return Err(violation.to_string());
    }
    let ((before, mut old_work), (after, mut new_work)) = (measure(original)?, measure(optimized)?);
    if [&before, &after].iter().any(|it| matches!(it.outcome, Outcome::StepLimit(_))) {
        return Ok(());
    }
    if before.outcome != after.outcome {
        return Err(format!("{}, but before {}", after.outcome, before.outcome));
    }
    if options.imprecise_exceptions {
        [&mut old_work, &mut new_work].into_iter().for_each(|work| work.sort_unstable());
    }
    if old_work != new_work && before.outcome != Outcome::Loop {
        return Err(format!("the work went from {old_work:?} to {new_work:?}"));
    }
    if options.passes != [Pass::Inline] {
        return Ok(());
    }
    let (old, new) = (costs(original, &before)?, costs(optimized, &after)?);
    if old.iter().zip(&new).any(|(old, new)| new > old) {
        return Err(format!("steps, peak heap and peak stack went from {old:?} to {new:?}"));
    }
    Ok(())
}

/// The steps of a run that has ended, its exact peaks, and the peak of the virtual machine's stack.
fn costs(program: &Program, report: &Report) -> Result<[u64; 4], String> {
    let exactly = |it: &mut thunkwise_machine::Options| {
        (it.evaluator, it.verify, it.max_steps) = (Evaluator::Exact, false, None);
    };
    let exact = run(program, &Default::default(), exactly)?.stats;
    Ok([report.stats.steps, exact.peak_heap_cells, exact.peak_stack, report.stats.peak_stack])
}

/// A run with the program's verdicts that collects as often as it can, and what it prints.
pub fn measure(program: &Program) -> Result<(Report, Vec<char>), String> {
    let verdicts = analyze(program).map_err(|it| it.to_string())?.verdicts();
    let (mut options, mut world) = (thunkwise_machine::Options::default(), MemoryWorld::default());
    (options.max_steps, options.measure_space, options.nursery) = (Some(20_000), true, 0);
    let report = thunkwise_machine::run(program, &verdicts, &options, &mut world);
    let printed = String::from_utf8_lossy(&world.output).chars().collect();
    Ok((report.map_err(|error| error.to_string())?, printed))
}

fn with_visible_work(program: &Program) -> Program {
    use Primitive::{FileWriteChar, IntAdd, IntMultiply, IntSubtract};
    let (mut marked, mut marks) = (program.clone(), 0x100..);
    for definition in program.definitions() {
        let body = &definition.body;
        let mut out = Builder::extend(body.clone());
        for expr in body.descendants(body.root()) {
            if let Expr::Primitive { primitive: IntAdd | IntSubtract | IntMultiply, .. } =
                body[expr]
            {
                let mark = Literal::Char(marks.next().unwrap());
                let operands = [out.int(1), out.literal(mark), out.construct("Unit", 0, [], [])];
                let print = out.primitive(FileWriteChar, [], operands);
                let done = out.binder("_", Type::data("Box", [Type::unit()]), Tag::NONE);
                let work = out.add(body[expr].clone(), Tag::NONE);
                let both = out.let_strict(done, print, work, Type::int());
                out.replace(expr, out.body()[both].clone());
            }
        }
        let mut copy = (**definition).clone();
        copy.body = out.finish(body.root());
        marked.define(copy);
    }
    marked
}
