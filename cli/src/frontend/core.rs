//! A file in Core's text form.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use thunkwise_analysis::{Analysis, Options, Reason};
use thunkwise_core::text::{self, Lexeme, Parsed, SiteKind};
use thunkwise_core::{Definition, Program, ProgramVerdicts, Tag};

use super::{Frontend, Site};
use crate::arguments::SourceFlags;
use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::report::{Binding, BindingKind, Diagnostic, Markup, Piece};
use crate::source::{self, Location, Source};
use crate::terminal::Progress;

pub(crate) struct CoreFile {
    source: Rc<Source>,
    /// Whether the text is that of the file on disk.
    is_saved: bool,
    parsed: Parsed,
    errors: Vec<text::Error>,
    options: Options,
    analysis: OnceCell<Outcome<Analysis>>,
}

impl CoreFile {
    pub(crate) fn open(Input { path, text }: Input, flags: &SourceFlags) -> Outcome<CoreFile> {
        let is_saved = text.is_none();
        let text = text.map_or_else(|| source::read(&path).map(|it| it.0), Ok)?;
        Ok(CoreFile::new(&path, text, is_saved, flags.analysis_options()))
    }

    fn new(path: &Path, text: String, is_saved: bool, options: Options) -> CoreFile {
        let (parsed, errors) = text::load(&text);
        let source = Source::new(path.into(), text, false);
        CoreFile { source, is_saved, parsed, errors, options, analysis: OnceCell::new() }
    }

    fn locate(&self, span: &std::ops::Range<usize>) -> Location {
        Location { source: self.source.clone(), span: span.clone() }
    }
}

impl Frontend for CoreFile {
    fn sources(&self) -> Vec<Rc<Source>> {
        vec![self.source.clone()]
    }

    fn diagnostics(&self, _: &Progress) -> Vec<Diagnostic> {
        let diagnostic = |error: &text::Error| {
            Diagnostic::error("core/ill-formed", self.locate(&error.span), error.message.clone())
        };
        self.errors.iter().map(diagnostic).collect()
    }

    fn analysis(&self) -> Outcome<&Analysis> {
        analysis(&self.analysis, &self.parsed.program, &self.options, &self.source)
    }

    fn site(&self, tag: Tag) -> Option<Site> {
        let site = self.parsed.site(tag)?;
        let kind = match site.kind {
            SiteKind::Top => Some(BindingKind::Top),
            SiteKind::Let => Some(BindingKind::Let),
            SiteKind::Parameter => Some(BindingKind::Parameter),
            SiteKind::Pattern => Some(BindingKind::Pattern),
            _ => None,
        };
        Some(Site {
            location: self.locate(&site.span),
            binder: site.name.zip(kind),
            is_written_lambda: true,
        })
    }

    fn definitions(&self, _: &Source) -> Vec<Arc<Definition>> {
        self.parsed.program.definitions().to_vec()
    }

    fn program(&self) -> Program {
        self.parsed.program.clone()
    }

    fn specialized(&self) -> Program {
        thunkwise_rewrite::specialize(&self.parsed.program)
    }

    fn runnable(&self) -> Outcome<(Program, ProgramVerdicts)> {
        Ok(self.analysis()?.runnable(&self.parsed.program))
    }

    fn prints_result(&self) -> bool {
        true
    }

    fn usage_types(&self, _: &Source, bindings: &[Binding]) -> Vec<Option<String>> {
        usage_types(self.analysis().ok(), &self.parsed.program, bindings)
    }

    fn reasons(&self, tags: &[Tag]) -> Vec<Option<Reason>> {
        reasons(self.analysis().ok(), &self.parsed.program, tags)
    }

    fn markup(&self, source: &Source) -> Markup {
        let piece = |(span, lexeme): (std::ops::Range<usize>, Lexeme)| match lexeme {
            Lexeme::Keyword => Some((span, Piece::Keyword)),
            Lexeme::Literal => Some((span, Piece::Literal)),
            Lexeme::Comment => Some((span, Piece::Comment)),
            _ => None,
        };
        let pieces: Vec<_> = text::lexemes(&source.text).into_iter().filter_map(piece).collect();
        let literals: Vec<_> = pieces.iter().filter(|it| it.1 == Piece::Literal).cloned().collect();
        let accepts_comment = move |offset| {
            let before = &literals[..literals.partition_point(|it| it.0.start < offset)];
            before.last().is_none_or(|literal| literal.0.end <= offset)
        };
        Markup { pieces, accepts_comment: Box::new(accepts_comment) }
    }

    fn set_text(&mut self, path: &Path, text: Option<&str>) -> bool {
        match text {
            _ if path != self.source.path => return false,
            Some(text) => *self = CoreFile::new(path, text.into(), false, self.options),
            None => {
                self.is_saved = true;
                self.refresh();
            }
        }
        true
    }

    fn refresh(&mut self) -> bool {
        let saved = self.is_saved.then(|| source::read(&self.source.path).ok()).flatten();
        let Some((text, _)) = saved.filter(|it| it.0 != self.source.text) else { return false };
        *self = CoreFile::new(&self.source.path.clone(), text, true, self.options);
        true
    }
}

/// The analysis of a whole program, which `cell` keeps.
pub(super) fn analysis<'a>(
    cell: &'a OnceCell<Outcome<Analysis>>,
    program: &Program,
    options: &Options,
    source: &Source,
) -> Outcome<&'a Analysis> {
    let analysis = cell.get_or_init(|| {
        thunkwise_analysis::analyze_with(program, options)
            .map_err(|error| Failure::at(&source.path, "analyse", error))
    });
    analysis.as_ref().map_err(Failure::clone)
}

pub(super) fn usage_types(
    analysis: Option<&Analysis>,
    program: &Program,
    bindings: &[Binding],
) -> Vec<Option<String>> {
    let mut explainer = analysis.map(|it| it.explainer(program));
    let usage_type = |binding: &Binding| match binding.kind {
        BindingKind::Top => thunkwise_analysis::usage_type(program, binding.name),
        _ => explainer.as_mut()?.local_usage_type(binding.tag),
    };
    bindings.iter().map(usage_type).collect()
}

pub(super) fn reasons(
    analysis: Option<&Analysis>,
    program: &Program,
    tags: &[Tag],
) -> Vec<Option<Reason>> {
    let mut explainer = analysis.map(|it| it.explainer(program));
    tags.iter().map(|&tag| explainer.as_mut()?.reason(tag)).collect()
}
