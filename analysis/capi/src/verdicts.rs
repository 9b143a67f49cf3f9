//! Analysing a program, and reading the results.

use std::ffi::{CStr, c_char};
use std::ptr::null_mut;

use thunkwise_analysis::core::{Program, Tag, Usage, Verdict};
use thunkwise_analysis::{Analysis, Boundary, ModuleError, Options, StepKind, analyze_module};

use crate::boundary::{Fault, c_string, guarded};
use crate::program::{ThunkwiseProgram, ThunkwiseTag, attempt};

/// The verdicts on a program. Any number of threads may read it at once.
pub struct ThunkwiseAnalysis {
    analysis: Analysis,
    program: Program,
}

/// How often one instance of a binding can be demanded, or one closure called.
#[repr(C)]
pub enum ThunkwiseUsage {
    Never,
    Once,
    Many,
}

/// What is known about a binding, a thunk or a lambda.
#[repr(C)]
pub struct ThunkwiseVerdict {
    usage: ThunkwiseUsage,
    /// It is used once, and no other reference to it is alive at that use.
    drag_free: bool,
    /// Whether there is such a thing with this tag. If not, `usage` is many, which is safe.
    found: bool,
}

/// One link in the chain of uses behind a verdict.
#[repr(C)]
pub struct ThunkwiseStep {
    /// What happens, such as "first use" or "captured". The string is never freed.
    kind: *const c_char,
    /// The term where it happens, or the nearest tagged one around it.
    term: ThunkwiseTag,
    /// The definition that holds that term.
    definition: ThunkwiseTag,
    /// The variable that it happens to.
    subject: ThunkwiseTag,
}

/// Checks and analyses a program. Gives null if the program has an error, or gets one.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_analyze(
    program: Option<&mut ThunkwiseProgram>,
) -> Option<Box<ThunkwiseAnalysis>> {
    attempt(program, |it| match analyze_module(&it.program, &it.imports, &Options::default()) {
        Ok(analysis) => Ok(Box::new(ThunkwiseAnalysis { analysis, program: it.program.clone() })),
        Err(ModuleError::IllFormed(error)) => Err(error.into()),
        Err(error) => Err(Fault::new(error)),
    })
}

/// Frees an analysis.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_analysis_free(analysis: Option<Box<ThunkwiseAnalysis>>) {
    drop(analysis);
}

fn read<T>(
    analysis: Option<&ThunkwiseAnalysis>,
    question: impl FnOnce(&ThunkwiseAnalysis) -> Option<T>,
) -> Option<T> {
    guarded(|| Ok(analysis.and_then(question))).ok()?
}

impl From<Option<Verdict>> for ThunkwiseVerdict {
    fn from(found: Option<Verdict>) -> ThunkwiseVerdict {
        let verdict = found.unwrap_or(Verdict::MANY);
        let usage = match verdict.usage {
            Usage::Never => ThunkwiseUsage::Never,
            Usage::Once => ThunkwiseUsage::Once,
            Usage::Many => ThunkwiseUsage::Many,
        };
        ThunkwiseVerdict { usage, drag_free: verdict.drag_free, found: found.is_some() }
    }
}

/// The verdict on the variable or definition with this tag.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_binding_verdict(
    analysis: Option<&ThunkwiseAnalysis>,
    tag: ThunkwiseTag,
) -> ThunkwiseVerdict {
    read(analysis, |it| it.analysis.binding(Tag(tag))).into()
}

/// The verdict on the thunk for the term with this tag. Unless it is many, no update is needed.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_thunk_verdict(
    analysis: Option<&ThunkwiseAnalysis>,
    tag: ThunkwiseTag,
) -> ThunkwiseVerdict {
    read(analysis, |it| it.analysis.thunk(Tag(tag))).into()
}

/// How often one closure of the lambda with this tag is called. Unless it is many, it is one-shot.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_lambda_verdict(
    analysis: Option<&ThunkwiseAnalysis>,
    tag: ThunkwiseTag,
) -> ThunkwiseVerdict {
    read(analysis, |it| it.analysis.lambda(Tag(tag))).into()
}

/// Why the binding with this tag has its verdict. Writes up to `capacity` steps, and gives how
/// many there are in all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_reason(
    analysis: Option<&ThunkwiseAnalysis>,
    tag: ThunkwiseTag,
    steps: *mut ThunkwiseStep,
    capacity: usize,
) -> usize {
    let reason = read(analysis, |it| it.analysis.reason(&it.program, Tag(tag)));
    let all = reason.map(|reason| reason.steps).unwrap_or_default();
    for (index, step) in all.iter().enumerate().take(if steps.is_null() { 0 } else { capacity }) {
        let (term, definition) = (step.tag.0, step.definition.0);
        let (kind, subject) = (word(step.kind).as_ptr(), step.subject.map_or(0, |it| it.1.0));
        unsafe { steps.add(index).write(ThunkwiseStep { kind, term, definition, subject }) };
    }
    all.len()
}

fn word(kind: StepKind) -> &'static CStr {
    match kind {
        StepKind::Enters => c"enters",
        StepKind::Caller => c"caller",
        StepKind::Captured => c"captured",
        StepKind::Mentioned => c"mentioned",
        StepKind::FirstUse => c"first use",
        StepKind::SecondUse => c"second use",
        StepKind::OnlyUse => c"only use",
        StepKind::Boundary(Boundary::Export) => c"boundary: export",
        StepKind::Boundary(Boundary::Result) => c"boundary: result",
        StepKind::Boundary(Boundary::MutableCell) => c"boundary: mutable cell",
        StepKind::Boundary(Boundary::Exception) => c"boundary: exception",
        StepKind::Boundary(Boundary::Opaque) => c"boundary: opaque",
        StepKind::Boundary(Boundary::Import) => c"boundary: import",
        StepKind::Boundary(_) => c"boundary: any",
        _ => c"passed",
    }
}

/// What importers need to know of the exports, as the text of a summary file. Free it with
/// `thunkwise_string_free`.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_summary(analysis: Option<&ThunkwiseAnalysis>) -> *mut c_char {
    let text = read(analysis, |it| Some(it.analysis.module_summary(&it.program).to_text()));
    text.map_or(null_mut(), |text| c_string(&text).into_raw())
}
