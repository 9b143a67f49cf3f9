//! What sharing inference and region inference find, in the programmer's terms.

use std::collections::BTreeMap;

use thunkwise_aliasing::{Aliasing, Conflict, ConflictKind};
use thunkwise_core::Tag;
use thunkwise_haskell::{Database, Diagnostic, FileId, Label, Location};

use crate::eager::{Destruction, Eager, emit};
use crate::program::Program;
use crate::regions::Mistake;

pub(crate) struct Reporter<'a> {
    pub db: &'a Database,
    pub file: FileId,
    pub program: &'a Program,
}

impl Reporter<'_> {
    fn locate(&self, tag: Tag) -> Location {
        self.db
            .origin(tag)
            .map_or(Location { file: self.file, span: Default::default() }, |it| it.location)
    }

    fn label(&self, tag: Tag, message: impl Into<String>) -> Label {
        Label { location: self.locate(tag), message: message.into() }
    }

    /// What is written at `tag`, if that is a name.
    fn subject(&self, tag: Tag) -> String {
        let text = &self.db.text(self.file)[self.locate(tag).span.range()];
        let is_name =
            !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || "_'".contains(it));
        if is_name { format!("`{text}`") } else { "this value".into() }
    }

    /// Every way in which a destroyed cell may be reached.
    pub fn conflicts(&self) -> Vec<Diagnostic> {
        let Eager { program, destructions, .. } = emit(self.program, Destruction::Listed);
        Aliasing::new(&program, destructions)
            .conflicts()
            .iter()
            .map(|it| self.conflict(it))
            .collect()
    }

    fn conflict(&self, conflict: &Conflict) -> Diagnostic {
        let subject = self.subject(conflict.later_use);
        let (code, message, note) = match conflict.kind {
            ConflictKind::UsedAfterwards => (
                "safe/use-after-destruction",
                format!("{subject} may reach a cell that has been destroyed"),
                "use it before the destruction, or destroy a copy: `x@`",
            ),
            ConflictKind::PassedTwice => (
                "safe/shared-argument",
                format!("{subject} shares cells with an argument that the call destroys"),
                "pass a copy as one of the two: `x@`",
            ),
            ConflictKind::SharedWithin => (
                "safe/shared-structure",
                format!(
                    "{subject} is destroyed, but one of its cells may be reached along two paths"
                ),
                "build it from a copy: `x@`",
            ),
            _ => (
                "safe/first-order",
                "the cells of this cannot be followed".into(),
                "Safe is first-order",
            ),
        };
        let mut diagnostic = Diagnostic::error(code, self.locate(conflict.later_use), message);
        let labels = [
            (Some(conflict.destruction), "the cells are destroyed here"),
            (conflict.in_callee, "the function destroys them here"),
            (conflict.alias, "the sharing arises here"),
        ];
        diagnostic
            .labels
            .extend(labels.into_iter().filter_map(|(tag, text)| Some(self.label(tag?, text))));
        diagnostic.notes.push(note.into());
        diagnostic
    }

    pub fn region_mistake(&self, mistake: &Mistake) -> Diagnostic {
        let (code, at, number, message) = match *mistake {
            Mistake::Count { at, expected } => {
                let message =
                    format!("this takes {expected} region{}", if expected == 1 { "" } else { "s" });
                return Diagnostic::error("safe/region-count", self.locate(at), message);
            }
            Mistake::Escapes { at, function } => {
                ("safe/region-escapes", at, function, "these cells are put in `self`")
            }
            Mistake::NoParameter { at, function } => {
                ("safe/region-escapes", at, function, "no region parameter is for these cells")
            }
        };
        let function = &self.program.functions[number];
        let message = format!("{message}, but the result of `{}` may hold them", function.name);
        let mut diagnostic = Diagnostic::error(code, self.locate(at), message);
        diagnostic
            .labels
            .push(self.label(function.tag, "`self` is freed when this function returns"));
        diagnostic
    }

    /// The matches of a sound program that could all destroy their cells as well.
    pub fn could_destroy(&self) -> Vec<Diagnostic> {
        let Eager { program, destructions, readers } = emit(self.program, Destruction::Listed);
        let mut matches = BTreeMap::<_, Vec<_>>::new();
        for (function, tag, bodies) in readers {
            matches.entry((self.locate(tag).span.start, tag, function)).or_default().extend(bodies);
        }
        matches.retain(|&(_, tag, _), _| self.db.origin(tag).is_some());
        let mut aliasing = Aliasing::new(&program, destructions);
        let possible = matches.into_iter().filter(|((_, tag, function), bodies)| {
            aliasing.try_destroying(*function, bodies, *tag)
        });
        let message = "nothing reaches this cell after the match: `case!`, or `!` after each pattern, would free it";
        possible
            .map(|((_, tag, _), _)| {
                Diagnostic::warning("safe/could-destroy", self.locate(tag), message)
            })
            .collect()
    }
}
