//! Runs Core, skips the updates that the verdicts call avoidable, and checks each verdict against
//! the run.
//!
//! [`run`] translates a program to STG and hands it to one of two evaluators: the virtual machine,
//! or the reference evaluator, which is its specification. A third, [`Evaluator::Exact`], defines
//! the measure of space. The program reaches files and streams
//! only through the caller's [`World`].
//!
//! ```
//! use thunkwise_core::{Builder, Definition, Primitive, Program, ProgramVerdicts, Tag, Type};
//! use thunkwise_machine::{MemoryWorld, Options, Outcome, run};
//!
//! // main = let x = 1 + 2 in x + 4
//! let mut b = Builder::new();
//! let x = b.binder("x", Type::int(), Tag(1));
//! let operands = [b.int(1), b.int(2)];
//! let sum = b.primitive(Primitive::IntAdd, [], operands);
//! let operands = [b.local(x), b.int(4)];
//! let result = b.primitive(Primitive::IntAdd, [], operands);
//! let root = b.let_lazy(x, sum, result);
//! let mut program = Program::new();
//! program.define(Definition::new("main", Type::int(), b.finish(root)));
//! program.entry = Some("main".into());
//!
//! let mut options = Options::default();
//! options.verify = true;
//! let report = run(&program, &ProgramVerdicts::default(), &options, &mut MemoryWorld::default())?;
//! assert_eq!(report.outcome, Outcome::Returned("7".into()));
//! assert_eq!(report.stats.entered_once, 2); // `x` and `main`
//! # Ok::<(), thunkwise_machine::LoadError>(())
//! ```

mod code;
mod exact;
mod leaks;
mod ledger;
mod options;
mod primitives;
mod profile;
mod reference;
mod report;
mod result;
mod standalone;
mod stg;
mod vm;
mod word;
mod world;

use thunkwise_core::{Name, Program, ProgramVerdicts};

use crate::code::Code;
use crate::primitives::Effects;
use crate::stg::Stg;

pub use leaks::{Growth, Keeper, Leak, LeakKind, find_leaks};
pub use options::{Evaluator, Options};
pub use profile::{Band, Profile, Retainer, RetainerKind, Sample};
pub use report::{Breach, Outcome, Report, Site, SiteCount, SiteKind, Stats, Use, Violation};
pub use standalone::Primitives;
pub use world::{Descriptor, MemoryWorld, OpenMode, World};

/// Why a program cannot be started.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The program has no `entry`.
    #[error("the program has no entry point")]
    NoEntry,
    /// The program mentions a definition that it lacks.
    #[error("`{0}` is not defined")]
    Undefined(Name),
    /// A definition needs more registers or fields than the machine's instructions can name.
    #[error("`{0}` is too large for the machine")]
    TooLarge(Name),
    /// The verifier refused the code of a definition.
    #[error("the code of `{definition}` is ill-formed: {fault}")]
    IllFormed {
        /// The definition at fault.
        definition: Name,
        /// What is wrong.
        fault: String,
    },
}

/// Evaluates the entry of `program`, which must pass [`thunkwise_core::check`]. All output has
/// been sent to `world` when this returns.
pub fn run(
    program: &Program,
    verdicts: &ProgramVerdicts,
    options: &Options,
    world: &mut dyn World,
) -> Result<Report, LoadError> {
    let mut effects = Effects::new(world);
    let stg = Stg::translate(program, verdicts, options.verify)?;
    let mut report = match options.evaluator {
        Evaluator::Virtual => vm::run(&stg, &Code::compile(&stg)?, options, &mut effects),
        Evaluator::Reference => reference::run(&stg, options, &mut effects),
        Evaluator::Exact => exact::run(program, options, &mut effects)?,
    };
    if let Err(failure) = effects.finish()
        && matches!(report.outcome, Outcome::Returned(_) | Outcome::Exited(0))
    {
        report.outcome = failure;
    }
    let is_small = options.evaluator == Evaluator::Virtual && report.stats.steps <= SMALL_RUN;
    if options.verify && options.check_drag && is_small && effects.rewind() {
        add_drag(&mut report, reference::run(&stg, options, &mut effects));
    }
    Ok(report)
}

/// The most steps of a run that the reference evaluator repeats, to check drag-free verdicts.
const SMALL_RUN: u64 = 20_000;

fn add_drag(report: &mut Report, replay: Report) {
    report.checked_drag = replay.checked_drag && replay.stats.steps == report.stats.steps;
    for violation in replay.violations {
        if !report.violations.iter().any(|known| known.site == violation.site) {
            report.violations.push(violation);
            report.stats.violations += 1;
        }
    }
}

/// The STG form of what the entry reaches, or of the whole program if it has no entry.
pub fn print_stg(program: &Program, verdicts: &ProgramVerdicts) -> Result<String, LoadError> {
    Ok(Stg::translate_for_reading(program, verdicts)?.to_string())
}

/// The virtual machine's code for what the entry reaches, or for the whole program if it has no
/// entry.
pub fn print_code(program: &Program, verdicts: &ProgramVerdicts) -> Result<String, LoadError> {
    let stg = Stg::translate_for_reading(program, verdicts)?;
    Ok(Code::compile(&stg)?.listing(&stg).to_string())
}
