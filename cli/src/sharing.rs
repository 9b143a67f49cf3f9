//! The verdicts on matched cells, which reports have only on request.

use std::ops::Range;

use thunkwise_analysis::{SharingStep, SharingStepKind, infer_sharing};
use thunkwise_core::{Name, Verdict};

use crate::frontend::Frontend;
use crate::report::{FileReport, Remark, Report};
use crate::workspace::Workspace;

/// The most variables that a reason lists: the first ones, and the last.
const MOST_VARIABLES: usize = 6;

/// A constructor pattern with fields, and whether the cell that it matches is unshared.
#[derive(Clone)]
pub(crate) struct Cell {
    pub(crate) span: Range<usize>,
    pub(crate) constructor: Name,
    pub(crate) unshared: bool,
    pub(crate) reason: Vec<Remark>,
}

impl Cell {
    pub(crate) fn words(&self) -> &'static str {
        if self.unshared { "unshared" } else { "may be shared" }
    }

    /// The verdict on a binding that has the same colour.
    pub(crate) fn likeness(&self) -> Verdict {
        if self.unshared { Verdict::ONCE } else { Verdict::MANY }
    }

    pub(crate) fn headline(&self) -> String {
        let is = if self.unshared { "is " } else { "" };
        format!("the `{}` cell matched here {is}{}", self.constructor, self.words())
    }
}

/// Gives each file of `report` its cells.
pub(crate) fn add_cells(workspace: &Workspace, report: &mut Report) {
    let mut numbers: Vec<usize> = report.files.iter().map(|file| file.frontend).collect();
    numbers.sort_unstable();
    numbers.dedup();
    for number in numbers {
        let files = report.files.iter_mut().filter(|file| file.frontend == number);
        let mut files: Vec<_> = files.collect();
        fill(workspace.frontend(files[0]), &mut files);
    }
}

/// `files` are in the order of their paths.
fn fill(frontend: &dyn Frontend, files: &mut [&mut FileReport]) {
    let program = frontend.specialized();
    let sharing = infer_sharing(&program);
    let matches = sharing.matches();
    let reasons = sharing.reasons(&matches.iter().map(|it| it.tag).collect::<Vec<_>>());
    let mut cells = vec![Vec::new(); files.len()];
    for (found, steps) in matches.into_iter().zip(reasons) {
        let Some(place) = frontend.site(found.tag).map(|site| site.location) else { continue };
        let Ok(file) = files.binary_search_by(|it| it.source.path.cmp(&place.source.path)) else {
            continue;
        };
        let alone = "every cell that comes here has one reference, and this match uses it up";
        let reason = match found.unshared {
            true => vec![Remark { location: Some(place.clone()), text: alone.into() }],
            false => remarks(frontend, &steps),
        };
        let (constructor, unshared) = (found.constructor, found.unshared);
        cells[file].push(Cell { span: place.span, constructor, unshared, reason });
    }
    for (file, mut cells) in files.iter_mut().zip(cells) {
        cells.sort_by_key(|it: &Cell| (it.span.start, it.span.end, it.unshared));
        cells.dedup_by_key(|it| it.span.clone());
        file.cells = Some(cells);
    }
}

/// The cause, wherever it is, and then the user's own variables on the way.
fn remarks(frontend: &dyn Frontend, steps: &[SharingStep]) -> Vec<Remark> {
    let (mut causes, mut variables) = (Vec::new(), Vec::new());
    for step in steps {
        let site = frontend.site(step.tag);
        let is_own =
            site.as_ref().is_some_and(|it| it.binder.is_some() && !it.location.source.is_library);
        let remark = Remark { location: site.map(|it| it.location), text: step.to_string() };
        match step.kind {
            SharingStepKind::Bound(_) if !is_own || variables.contains(&remark) => {}
            SharingStepKind::Bound(_) => variables.push(remark),
            _ => causes.push(remark),
        }
    }
    if variables.len() > MOST_VARIABLES {
        variables.drain(MOST_VARIABLES - 1..variables.len() - 1);
    }
    [causes, variables].concat()
}
