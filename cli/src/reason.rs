//! The reason for a verdict, in the programmer's terms.

use thunkwise_analysis::{Boundary, Reason, Step, StepKind};
use thunkwise_core::{Tag, Usage};

use crate::frontend::Frontend;
use crate::report::{Binding, FileReport, Remark};
use crate::source::Location;

/// A step, with what the programmer can see of it.
struct Seen {
    kind: StepKind,
    /// Where it happens, if that is in the user's files.
    location: Option<Location>,
    /// The variable that it happens to, in backquotes, if the source names it.
    subject: Option<String>,
    /// The definition around it, likewise.
    definition: Option<String>,
}

/// The steps of `reason`, from the binding itself on. Each run of steps inside the libraries
/// becomes one remark.
pub(crate) fn in_words(
    frontend: &dyn Frontend,
    file: &FileReport,
    binding: &Binding,
    reason: Option<Reason>,
) -> Vec<Remark> {
    let see = |step: &Step| {
        let name = |tag: Tag| Some(format!("`{}`", frontend.site(tag)?.binder?.0));
        Seen {
            kind: step.kind,
            location: frontend
                .site(step.tag)
                .map(|it| it.location)
                .filter(|it| !it.source.is_library),
            subject: step.subject.and_then(|(_, tag)| name(tag)),
            definition: name(step.definition),
        }
    };
    let steps: Vec<Seen> = reason.iter().flat_map(|reason| &reason.steps).map(see).collect();
    let unused = if binding.verdict.usage == Usage::Never { ", and no run demands it" } else { "" };
    let mut remarks = vec![Remark {
        location: Some(file.locate(&binding.span)),
        text: format!("`{}` is bound here{unused}", binding.name),
    }];
    let mut previous: Option<&Seen> = None;
    let mut is_closure = false;
    for run in steps.chunk_by(|a, b| a.location.is_none() && b.location.is_none()) {
        let step = &run[0];
        if step.location.is_some() {
            let text = visible(step, previous, is_closure);
            let is_repeat = step.kind == StepKind::SecondUse
                && previous.is_some_and(|it| it.location == step.location);
            if is_repeat {
                remarks.pop();
            }
            remarks.push(Remark { location: step.location.clone(), text });
        } else if let Some(deed) = hidden(run, is_closure) {
            match remarks
                .last_mut()
                .filter(|_| previous.is_some_and(|it| it.kind == StepKind::Enters))
            {
                Some(entering) => entering.text += &format!(", which {deed}"),
                None => {
                    let actor = run.iter().find_map(|it| it.definition.as_deref());
                    let text = format!("{} {deed}", actor.unwrap_or("generated code"));
                    remarks.push(Remark { location: None, text });
                }
            }
        }
        is_closure |= step.location.is_some() && step.kind == StepKind::Captured;
        previous = run.last();
    }
    remarks.dedup();
    remarks
}

/// One step in the user's code. `is_closure` says whether the chain now follows a function.
fn visible(step: &Seen, previous: Option<&Seen>, is_closure: bool) -> String {
    let subject = step.subject.as_deref().unwrap_or("it");
    let definition = step.definition.as_deref().unwrap_or("this definition");
    let function = step.subject.as_deref().unwrap_or("a function");
    let _ = is_closure;
    match step.kind {
        StepKind::Enters => format!("it goes through {function} here"),
        StepKind::Caller => format!("{function} is called here"),
        StepKind::Captured => {
            format!("{subject} is captured by this function, so each call can use it")
        }
        StepKind::Mentioned => format!("{subject} is mentioned here, in {definition}"),
        StepKind::FirstUse => format!("{subject} is used here"),
        StepKind::SecondUse if previous.is_some_and(|it| it.location == step.location) => {
            format!("{subject} is used here, and this can happen repeatedly")
        }
        StepKind::SecondUse => format!("and {subject} is used again here"),
        StepKind::OnlyUse => format!("{subject} is used here, and only here"),
        StepKind::Boundary(Boundary::Export) => {
            format!(
                "{subject} is exported, and unknown callers may use it and its results many times"
            )
        }
        StepKind::Boundary(boundary) => format!("it goes {}", destination(boundary)),
        _ => format!("{subject} is passed on here"),
    }
}

/// What a run of steps inside the libraries does, if that is worth saying.
fn hidden(run: &[Seen], is_closure: bool) -> Option<String> {
    let verb = if is_closure { "calls" } else { "uses" };
    let captures = run.iter().any(|step| step.kind == StepKind::Captured);
    Some(match run.last()?.kind {
        StepKind::FirstUse => format!("{verb} it"),
        StepKind::SecondUse if run.len() == 1 => format!("{verb} it again"),
        StepKind::SecondUse => format!("{verb} it more than once"),
        StepKind::OnlyUse => format!("{verb} it once"),
        StepKind::Boundary(boundary) => format!("sends it {}", destination(boundary)),
        _ if captures => "keeps it in a function".into(),
        _ => return None,
    })
}

fn destination(boundary: Boundary) -> &'static str {
    match boundary {
        Boundary::Export => "to unknown callers, who may use it many times",
        Boundary::Result => "out of the program, as its result",
        Boundary::MutableCell => "into a mutable cell or an array, where it may be read many times",
        Boundary::Exception => "into an exception, where it may be used many times",
        Boundary::Opaque => "into code that could not be analysed, which may use it many times",
        _ => {
            "across `any` (a cast, a hidden type or an unknown instance), where uses cannot be counted"
        }
    }
}
