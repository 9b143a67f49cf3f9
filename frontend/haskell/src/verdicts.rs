//! From Core to verdicts: the last stage of the frontend's queries.

mod inference;
mod passes;
mod reach;
mod roots;
mod specialized;

use std::sync::Arc;

use thunkwise_analysis::passes::{Analyzer, analyze_from};
use thunkwise_analysis::{Analysis, Explainer, Options};
use thunkwise_core::{DataType, Definition, Definitions, Name, Program, ProgramVerdicts};
use thunkwise_rewrite::reuse_evaluated;

use self::roots::Request;
use self::specialized::Specialized;
use crate::{Database, FileId};

/// The analysis of some files, and the specialised Core that it speaks of.
#[derive(Clone, Copy)]
pub struct Verdicts<'db> {
    db: &'db Database,
    request: Request<'db>,
}

impl Database {
    /// Analyses `files` together. If some of them are programs, each of those is run once.
    /// Unknown callers use the exports of the files that no program imports.
    pub fn verdicts(&self, files: &[FileId], options: Options) -> Verdicts<'_> {
        Verdicts { db: self, request: Request::of(self, files, options) }
    }
}

impl<'db> Verdicts<'db> {
    /// The verdicts, by the tags that [`Database::origin`] explains.
    pub fn analysis(&self) -> &'db Analysis {
        passes::analysis(self.db, self.request)
    }

    /// Gives the reasons for the verdicts.
    pub fn explainer(&self) -> Explainer<'_> {
        self.analysis().explainer(self)
    }

    /// All that the programs and the exports reach, as it is analysed.
    pub fn specialized(&self) -> Program {
        let roots = roots::roots(self.db, self.request);
        let mut program = Program::reachable(self, &roots.all());
        program.entry = roots.entries.first().copied();
        program.exports = roots.entries.iter().skip(1).chain(&roots.exports).copied().collect();
        program
    }

    /// The program as the machine runs it, with the verdicts on it. It does not go back to a
    /// variable that it has evaluated, so it saves more updates than the source would.
    pub fn runnable(&self) -> (Program, ProgramVerdicts) {
        let program = reuse_evaluated(&self.specialized());
        let (entries, options) = (program.entry.as_slice(), self.request.options(self.db));
        analyze_from(&program, entries, &program.exports, options).runnable(&program)
    }

    /// The usage type of each of these [`source_definitions`](Database::source_definitions).
    pub fn usage_types(&self, names: &[Name]) -> Vec<Option<String>> {
        let mut analyzer = Analyzer::default();
        let summaries = passes::summaries(self.db, self.request, names).into_iter();
        summaries.map(|it| it.map(|summary| analyzer.describe(self, &summary))).collect()
    }
}

impl Definitions for Verdicts<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        Specialized(self.db).definition(name)
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        Specialized(self.db).declared_type(name)
    }
}
