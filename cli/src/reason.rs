//! The reason for a verdict, in the programmer's terms.

pub(crate) mod places;

use thunkwise_analysis::{Boundary, Reason, Step, StepKind};
use thunkwise_core::{Tag, Usage};

use self::places::{is_same_line, name_at, phrase};
use crate::frontend::Frontend;
use crate::report::Remark;
use crate::source::Location;

/// A longer reason loses its middle.
const MOST_REMARKS: usize = 16;
const GAP: &str = "it goes on through further calls";

/// What a reason is about.
pub(crate) struct Topic {
    pub(crate) tag: Tag,
    pub(crate) location: Location,
    /// What to call it in a sentence.
    pub(crate) name: String,
    /// How it comes to be: it is "bound" or "built".
    pub(crate) origin: &'static str,
}

/// The steps of `reason`, from the topic itself on. Each run of steps inside the libraries
/// becomes one remark.
pub(crate) fn in_words(
    frontend: &dyn Frontend,
    topic: &Topic,
    reason: Option<Reason>,
) -> Vec<Remark> {
    let is_unused = reason.as_ref().is_some_and(|it| it.verdict.usage == Usage::Never);
    let unused = if is_unused { ", and no run demands it" } else { "" };
    let text = format!("{} is {} here{unused}", topic.name, topic.origin);
    let remarks = vec![Remark { location: Some(topic.location.clone()), text }];
    let mut story = Story {
        frontend,
        topic,
        remarks,
        carried: None,
        closure: None,
        crossed: Vec::new(),
        has_first_use: false,
    };
    let steps = reason.map(|reason| reason.steps).unwrap_or_default();
    let runs: Vec<_> = steps.chunk_by(|a, b| !is_written(a) && !is_written(b)).collect();
    let mut rest = &runs[..];
    while !rest.is_empty() {
        rest = &rest[story.tell(rest)..];
    }
    let mut remarks = story.remarks;
    remarks.dedup();
    if remarks.len() > MOST_REMARKS {
        let middle = MOST_REMARKS / 2..remarks.len() - MOST_REMARKS / 2;
        remarks.splice(middle, [Remark { location: None, text: GAP.into() }]);
        remarks.dedup();
    }
    remarks
}

/// Whether a step is in the user's own code.
fn is_written(step: &Step) -> bool {
    step.shown_at == Some(step.tag)
}

struct Story<'a> {
    frontend: &'a dyn Frontend,
    topic: &'a Topic,
    remarks: Vec<Remark>,
    /// The name of what the last step passed on, if the next remark is to say that.
    carried: Option<String>,
    /// What to call the function that has captured the value, once one has.
    closure: Option<String>,
    /// If the last remark only lists the functions that the value goes through: its words.
    crossed: Vec<String>,
    /// Whether a remark names the first of two uses.
    has_first_use: bool,
}

impl Story<'_> {
    fn say(&mut self, location: Option<Location>, text: String) {
        self.crossed.clear();
        self.remarks.push(Remark { location, text });
    }

    fn place(&self, step: &Step) -> Option<Location> {
        Some(self.frontend.site(step.shown_at?)?.location)
    }

    /// The name that the programmer gave to the binder with this tag, in backquotes.
    fn binder(&self, tag: Tag) -> Option<String> {
        Some(format!("`{}`", self.frontend.site(tag)?.binder?.0))
    }

    /// The variable that a step is about. The source may name one that Core does not.
    fn subject(&self, step: &Step) -> Option<String> {
        let own = step.subject.and_then(|(_, tag)| self.binder(tag));
        let written = || name_at(&self.place(step)?).filter(|_| self.binder(step.tag).is_none());
        let is_at_variable = step.kind != StepKind::Captured && step.through.is_none();
        own.or_else(|| written().filter(|_| is_at_variable)).filter(|_| is_written(step))
    }

    /// What the chain follows now.
    fn it(&mut self) -> String {
        let first = (self.remarks.len() == 1).then(|| self.topic.name.clone());
        self.carried.take().or(self.closure.clone()).or(first).unwrap_or_else(|| "it".into())
    }

    /// Puts the first of `runs` into words, and tells how many that took.
    fn tell(&mut self, runs: &[&[Step]]) -> usize {
        let step = &runs[0][0];
        let next = runs.get(1).map(|run| &run[0]);
        let Some(place) = self.place(step).filter(|_| is_written(step)) else {
            self.library(runs[0]);
            self.has_first_use = runs[0].last().is_some_and(|it| it.kind == StepKind::FirstUse);
            return 1;
        };
        let next_place = next.and_then(|next| self.place(next));
        let is_repeated = next_place.as_ref() == Some(&place);
        let subject = self.subject(step);
        let it = subject.as_deref().unwrap_or("it");
        let text = match step.kind {
            StepKind::Enters | StepKind::Crosses => {
                return self.call(step, place, runs.get(1).copied());
            }
            StepKind::Passed => {
                let is_call = |it: &Step| {
                    !is_written(it) || matches!(it.kind, StepKind::Enters | StepKind::Crosses)
                };
                if next.is_some_and(is_call)
                    && next_place.is_some_and(|at| is_same_line(&at, &place))
                {
                    self.carried = subject;
                    return 1;
                }
                let Some(subject) = subject else { return 1 };
                format!("{subject} is passed on here")
            }
            StepKind::Caller => match step.subject.and_then(|(_, tag)| self.binder(tag)) {
                Some(function) if !is_repeated => {
                    format!("the rest depends on this use of {function}")
                }
                _ => return 1,
            },
            StepKind::Captured => {
                let (captor, then) = self.captor(step, &place);
                self.closure = Some(then);
                format!("{it} is captured by {captor}")
            }
            StepKind::Mentioned => match self.binder(step.definition) {
                Some(definition) => format!("{it} is mentioned here, in {definition}"),
                None => format!("{it} is mentioned here"),
            },
            StepKind::FirstUse if is_repeated => return 1,
            StepKind::FirstUse | StepKind::SecondUse | StepKind::OnlyUse => {
                self.usage(step, &place)
            }
            StepKind::Boundary(Boundary::Export) => {
                format!(
                    "{it} is exported, and unknown callers may use it and its results many times"
                )
            }
            StepKind::Boundary(boundary) => format!("{} goes {}", self.it(), destination(boundary)),
            _ => {
                self.say(None, GAP.into());
                return 1;
            }
        };
        (self.carried, self.has_first_use) = (None, step.kind == StepKind::FirstUse);
        self.say(Some(place), text);
        1
    }

    /// What captures a variable, and what to call that afterwards.
    fn captor(&self, step: &Step, place: &Location) -> (String, String) {
        match self.binder(step.tag).filter(|_| !places::is_statement(place)) {
            Some(name) => (format!("{name}, so each call can use it"), name),
            None if places::is_statement(place) => {
                ("the rest of this block, so each run can use it".into(), "that block".into())
            }
            None => (format!("{}, so each call can use it", phrase(place)), "that function".into()),
        }
    }

    fn usage(&self, step: &Step, place: &Location) -> String {
        let subject = self.subject(step);
        let it = subject.as_deref().or(self.carried.as_deref()).unwrap_or("it");
        let verb = if subject.is_some() && subject == self.closure { "called" } else { "used" };
        let written = name_at(place).filter(|name| name != it && self.binder(step.tag).is_none());
        let how = match (step.through, self.binder(step.tag), written) {
            (Some((_, function)), ..) => match self.binder(function) {
                Some(function) => format!(", by way of {function}"),
                None => ", for each further element".into(),
            },
            (None, Some(function), _) if subject.is_none() => {
                format!(", by the patterns of {function}")
            }
            (None, _, Some(alias)) if subject.is_some() => format!(", by way of {alias}"),
            // A literal uses `fromInteger`, and a `do` block uses `>>=`.
            _ if subject.as_ref().is_some_and(|it| !places::mentions(place, it)) => {
                ", implicitly".into()
            }
            _ => String::new(),
        };
        match step.kind {
            StepKind::FirstUse => format!("{it} is {verb} here{how}"),
            StepKind::SecondUse if self.has_first_use => {
                format!("and {it} is {verb} again here{how}")
            }
            StepKind::SecondUse => {
                format!("{it} is {verb} here{how}, and this can happen repeatedly")
            }
            _ => format!("{it} is {verb} here{how}, at most once"),
        }
    }

    /// A call in the user's code, together with the library's steps inside it if they are `next`.
    fn call(&mut self, step: &Step, place: Location, next: Option<&[Step]>) -> usize {
        let is_inside = |run: &&[Step]| step.kind == StepKind::Enters && run[0].shown_at.is_none();
        let inside = next.filter(is_inside);
        let taken = 1 + usize::from(inside.is_some());
        let is_last = inside.and_then(<[_]>::last).is_some_and(|it| ends_chain(it.kind));
        let is_named = step.subject.is_some_and(|(_, tag)| self.binder(tag).is_some());
        // The binds of a `do` block and the loops of a comprehension are not the programmer's calls.
        let is_implicit = places::is_statement(&place) || !is_named && name_at(&place).is_none();
        if is_implicit && !is_last {
            return taken;
        }
        let function =
            if places::is_statement(&place) { "this statement".into() } else { phrase(&place) };
        if step.subject.is_some_and(|(_, tag)| tag == self.topic.tag) && self.remarks.len() == 1 {
            self.say(Some(place), format!("{function} is called here"));
            self.closure = Some(function);
        } else {
            self.enter(place, function, inside.unwrap_or_default(), step.kind == StepKind::Crosses);
        }
        taken
    }

    fn enter(&mut self, place: Location, function: String, inside: &[Step], comes_out: bool) {
        let deed = self.deed(inside);
        let it = self.it();
        match deed {
            Some(deed) => self.say(Some(place), format!("{it} goes into {function}, which {deed}")),
            None if comes_out || !inside.is_empty() => self.cross(place, it, function),
            None => self.say(Some(place), format!("{it} goes into {function}")),
        }
        self.note_capture(inside);
    }

    /// Functions on one line that only hand the value on share a remark.
    fn cross(&mut self, place: Location, it: String, function: String) {
        let goes_on = |last: &mut Remark| {
            !self.crossed.is_empty()
                && last.location.as_ref().is_some_and(|at| is_same_line(at, &place))
        };
        let (location, mut words) = match self.remarks.pop_if(goes_on) {
            Some(last) => (last.location, std::mem::take(&mut self.crossed)),
            None => (Some(place), vec![it]),
        };
        words.push(function);
        words.dedup();
        self.say(location, format!("{} goes through {}", words[0], words[1..].join(", then ")));
        self.crossed = words;
    }

    /// Steps in the libraries that no call in the user's code has announced.
    fn library(&mut self, run: &[Step]) {
        let place = run.iter().rev().find_map(|step| self.place(step));
        match (place, run) {
            (Some(place), [only])
                if matches!(only.kind, StepKind::FirstUse | StepKind::SecondUse) =>
            {
                let text = self.usage(only, &place);
                self.say(Some(place), text);
            }
            (Some(place), _) if self.deed(run).is_some() => {
                self.enter(place.clone(), phrase(&place), run, true)
            }
            (Some(_), _) => {}
            (None, _) => {
                let Some(deed) = self.deed(run) else { return };
                let actor = match run.iter().find_map(|it| self.binder(it.definition)) {
                    _ if self.topic.name == "`main`" => "the runtime".into(),
                    Some(function) => format!("the library's {function}"),
                    None => "generated code".into(),
                };
                self.say(None, format!("{actor} {deed}"));
                self.note_capture(run);
            }
        }
    }

    fn note_capture(&mut self, run: &[Step]) {
        if self.closure.is_none() && run.iter().any(|step| step.kind == StepKind::Captured) {
            self.closure = Some("that function".into());
        }
    }

    /// What a run of steps inside the libraries does, if that is worth saying.
    fn deed(&self, run: &[Step]) -> Option<String> {
        let verb = match self.closure.as_deref() {
            Some("that block") => "runs",
            Some(_) => "calls",
            None => "uses",
        };
        let captures = run.iter().any(|step| step.kind == StepKind::Captured);
        Some(match run.last()?.kind {
            StepKind::FirstUse => format!("{verb} it"),
            StepKind::SecondUse if run.len() == 1 => format!("{verb} it again"),
            StepKind::SecondUse => format!("{verb} it more than once"),
            StepKind::OnlyUse => format!("{verb} it at most once"),
            StepKind::Boundary(boundary) => format!("sends it {}", destination(boundary)),
            _ if captures && self.closure.is_none() => "keeps it in a function".into(),
            _ => return None,
        })
    }
}

fn ends_chain(kind: StepKind) -> bool {
    matches!(kind, StepKind::SecondUse | StepKind::OnlyUse | StepKind::Boundary(_))
}

fn destination(boundary: Boundary) -> &'static str {
    match boundary {
        Boundary::Export | Boundary::Import => "to unknown callers, who may use it many times",
        Boundary::Result => "out of the program, as its result",
        Boundary::MutableCell => "into a mutable cell or an array, where it may be read many times",
        Boundary::Exception => "into an exception, where it may be used many times",
        Boundary::Opaque => "into code that could not be analysed, which may use it many times",
        _ => {
            "across `any` (a cast, a hidden type or an unknown instance), where uses cannot be counted"
        }
    }
}
