//! The paths of one command, each given to the frontend of its language.

use std::mem::ManuallyDrop;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_analysis::BindingContext;
use thunkwise_core::{Definition, Expr, Tag};

use crate::arguments::SourceFlags;
use crate::failure::{Failure, Outcome};
use crate::frontend::{CoreFile, Extent, Frontend, GhcProject, HaskellProject, SafeFile};
use crate::input::{self, Input};
use crate::reason::{self, Topic};
use crate::report::{Binding, Context, Diagnostic, Expression, FileReport, Markup, Remark, Report};
use crate::source::Location;
use crate::terminal::Progress;

pub(crate) struct Workspace {
    frontends: Vec<Box<dyn Frontend>>,
}

fn open_alone(input: Input, flags: &SourceFlags) -> Outcome<Box<dyn Frontend>> {
    Ok(match input.path.extension().is_some_and(|it| it == "safe") {
        true => Box::new(SafeFile::open(input, flags)?),
        false => Box::new(CoreFile::open(input, flags)?),
    })
}

fn open_haskell(
    inputs: Vec<Input>,
    extent: Extent,
    flags: &SourceFlags,
) -> Outcome<Box<dyn Frontend>> {
    Ok(match flags.via_ghc {
        true => Box::new(GhcProject::open(inputs, extent, flags)?),
        false => Box::new(HaskellProject::open(inputs, extent, flags)?),
    })
}

impl Workspace {
    /// Opens what the command line names, or else the current folder, with the modules that it
    /// imports. The result is never freed: the process ends sooner.
    pub(crate) fn open(paths: &[PathBuf], flags: &SourceFlags) -> Outcome<ManuallyDrop<Workspace>> {
        let (core, haskell) = input::by_language(Input::all(paths, flags)?);
        let mut frontends: Vec<Box<dyn Frontend>> = Vec::new();
        if !haskell.is_empty() {
            frontends.push(open_haskell(haskell, Extent::WithImports, flags)?);
        }
        for input in core {
            frontends.push(open_alone(input, flags)?);
        }
        Ok(ManuallyDrop::new(Workspace { frontends }))
    }

    /// Opens one file, which is all that reports then cover.
    pub(crate) fn of_file(input: Input, flags: &SourceFlags) -> Outcome<Workspace> {
        if input.path.is_dir() {
            return Err(Failure::Usage(format!(
                "{} is a folder: name a file",
                input.path.display()
            )));
        }
        let frontend = match input.stands_alone() {
            true => open_alone(input, flags)?,
            false => open_haskell(vec![input], Extent::Named, flags)?,
        };
        Ok(Workspace { frontends: vec![frontend] })
    }

    /// The frontend, for a command that works on one program.
    pub(crate) fn only(&self) -> Outcome<&dyn Frontend> {
        match &self.frontends[..] {
            [only] => Ok(only.as_ref()),
            _ => Err(Failure::Usage("this folder holds several programs: name a file".into())),
        }
    }

    pub(crate) fn diagnostics(&self, progress: &Progress) -> Vec<Diagnostic> {
        let mut all: Vec<_> =
            self.frontends.iter().flat_map(|it| it.diagnostics(progress)).collect();
        Diagnostic::sort(&mut all);
        all
    }

    pub(crate) fn suggestions(&self, file: &FileReport) -> Vec<Diagnostic> {
        self.frontends[file.frontend].suggestions()
    }

    pub(crate) fn report(&self, progress: &Progress) -> Outcome<Report> {
        progress.expect(self.frontends.len());
        let mut report = Report { files: Vec::new(), diagnostics: self.diagnostics(progress) };
        for number in 0..self.frontends.len() {
            report.files.extend(progress.step("counting uses".into(), || self.files(number))?);
        }
        report.files.sort_by(|a, b| a.source.path.cmp(&b.source.path));
        Ok(report)
    }

    fn files(&self, number: usize) -> Outcome<Vec<FileReport>> {
        let frontend = self.frontends[number].as_ref();
        let analysis = frontend.analysis()?;
        let report = |source| {
            let mut file = FileReport::new(source, number);
            for tag in tags(&frontend.definitions(&file.source)) {
                let verdicts = [analysis.binding(tag), analysis.thunk(tag), analysis.lambda(tag)];
                let site =
                    verdicts.iter().any(Option::is_some).then(|| frontend.site(tag)).flatten();
                // What a file includes is not part of its text.
                let Some(site) = site.filter(|it| it.location.source.path == file.source.path)
                else {
                    continue;
                };
                let [binding, thunk, lambda] = verdicts;
                let span = || site.location.span.clone();
                let expression = |verdict| Expression { tag, span: span(), verdict };
                let variable =
                    |((name, kind), verdict)| Binding { tag, name, kind, span: span(), verdict };
                file.bindings.extend(site.binder.zip(binding).map(variable));
                file.thunks.extend(thunk.map(expression));
                file.lambdas.extend(lambda.filter(|_| site.is_written_lambda).map(expression));
            }
            file.put_in_order();
            file
        };
        Ok(frontend.sources().into_iter().map(report).collect())
    }

    pub(crate) fn frontends(&self) -> impl Iterator<Item = &dyn Frontend> {
        self.frontends.iter().map(Box::as_ref)
    }

    pub(crate) fn frontend(&self, file: &FileReport) -> &dyn Frontend {
        self.frontends[file.frontend].as_ref()
    }

    pub(crate) fn markup(&self, file: &FileReport) -> Markup {
        self.frontend(file).markup(&file.source)
    }

    pub(crate) fn usage_types(
        &self,
        file: &FileReport,
        bindings: &[Binding],
    ) -> Vec<Option<String>> {
        self.frontend(file).usage_types(&file.source, bindings)
    }

    /// For each binding, `name :: usage type` of itself, or else of the definition that it is in.
    pub(crate) fn signatures(
        &self,
        file: &FileReport,
        bindings: &[Binding],
    ) -> Vec<Option<String>> {
        let with_definition =
            |it: &Binding| [it.clone(), file.definition_around(it).unwrap_or(it).clone()];
        let candidates: Vec<_> = bindings.iter().flat_map(with_definition).collect();
        let typed: Vec<_> = candidates.iter().zip(self.usage_types(file, &candidates)).collect();
        let signature = |(binding, ty): &(&Binding, Option<String>)| {
            Some(format!("{} :: {}", binding.prefix_name(), ty.as_ref()?))
        };
        typed.chunks(2).map(|pair| pair.iter().find_map(signature)).collect()
    }

    /// The different verdicts that the binding has in the contexts of its definition.
    pub(crate) fn contexts(&self, file: &FileReport, binding: &Binding) -> Vec<Context> {
        let frontend = self.frontend(file);
        let mut all = frontend.analysis().map(|it| it.contexts(binding.tag)).unwrap_or_default();
        all.sort_by_key(|context| (context.verdict.usage, !context.verdict.drag_free));
        let merge = |alike: &[BindingContext]| {
            let sites = alike.iter().flat_map(|it| &it.callers).filter_map(|&it| frontend.site(it));
            let mut callers: Vec<_> = sites.map(|site| site.location).collect();
            callers.sort_by(Location::order);
            callers.dedup();
            Context { verdict: alike[0].verdict, callers }
        };
        all.chunk_by(|a, b| a.verdict == b.verdict).map(merge).collect()
    }

    pub(crate) fn reason(&self, file: &FileReport, binding: &Binding) -> Vec<Remark> {
        self.reasons(file, std::slice::from_ref(binding)).concat()
    }

    /// The reason for each binding. This is much faster than asking for them one by one.
    pub(crate) fn reasons(&self, file: &FileReport, bindings: &[Binding]) -> Vec<Vec<Remark>> {
        let topic = |it: &Binding| Topic {
            tag: it.tag,
            location: file.locate(&it.span),
            name: format!("`{}`", it.name),
            origin: "bound",
        };
        self.explain(file, &bindings.iter().map(topic).collect::<Vec<_>>())
    }

    /// The reason for each thunk or lambda; `noun` says which they are.
    pub(crate) fn expression_reasons(
        &self,
        file: &FileReport,
        noun: &str,
        expressions: &[Expression],
    ) -> Vec<Vec<Remark>> {
        let topic = |it: &Expression| Topic {
            tag: it.tag,
            location: file.locate(&it.span),
            name: format!("the {noun}"),
            origin: "built",
        };
        self.explain(file, &expressions.iter().map(topic).collect::<Vec<_>>())
    }

    fn explain(&self, file: &FileReport, topics: &[Topic]) -> Vec<Vec<Remark>> {
        if topics.is_empty() {
            return Vec::new();
        }
        let frontend = self.frontend(file);
        let tags: Vec<_> = topics.iter().map(|topic| topic.tag).collect();
        let all = topics.iter().zip(frontend.reasons(&tags));
        all.map(|(topic, it)| reason::in_words(frontend, topic, it)).collect()
    }

    /// Each place where `file` mentions one of its own bindings, with that binding's tag.
    pub(crate) fn mentions(&self, file: &FileReport) -> Vec<(Range<usize>, Tag)> {
        let frontend = self.frontend(file);
        let definitions = frontend.definitions(&file.source);
        let tops: FxHashMap<_, _> = definitions.iter().map(|it| (it.name, it.tag)).collect();
        let names: FxHashMap<_, _> = file.bindings.iter().map(|it| (it.tag, it)).collect();
        let mut found = Vec::new();
        for body in definitions.iter().map(|definition| &definition.body) {
            found.extend(body.descendants(body.root()).filter_map(|expr| {
                let binding = names.get(match &body[body.erased(expr)] {
                    Expr::Local(binder) => &body[*binder].tag,
                    Expr::Global(name) => tops.get(name)?,
                    _ => return None,
                })?;
                // A frontend also mentions variables where the programmer does not.
                let span = frontend.site(body.tag(expr))?.location.span;
                let written = file.source.text.get(span.clone())?.trim_matches(['(', ')', '`']);
                let is_written = written.ends_with(binding.name.as_str()) && span != binding.span;
                is_written.then_some((span, binding.tag))
            }));
        }
        found.sort_by_key(|(span, _)| span.start);
        found.dedup();
        found
    }

    /// The binding that is bound or mentioned at `offset`.
    pub(crate) fn binding_at<'f>(
        &self,
        file: &'f FileReport,
        offset: usize,
    ) -> Option<&'f Binding> {
        file.bindings.iter().find(|binding| binding.span.contains(&offset)).or_else(|| {
            let (_, tag) = self.mentions(file).into_iter().find(|it| it.0.contains(&offset))?;
            file.bindings.iter().find(|binding| binding.tag == tag)
        })
    }

    /// Reads `text` in place of a file, or the file again, and tells whether that matters.
    pub(crate) fn set_text(&mut self, path: &Path, text: Option<&str>) -> bool {
        self.frontends.iter_mut().fold(false, |changed, it| it.set_text(path, text) | changed)
    }

    /// Reads the files that changed on disk, and tells whether there were any.
    pub(crate) fn refresh(&mut self) -> bool {
        self.frontends.iter_mut().fold(false, |changed, frontend| frontend.refresh() | changed)
    }
}

/// Every tag in `definitions`, once.
fn tags(definitions: &[Arc<Definition>]) -> Vec<Tag> {
    let mut tags = Vec::new();
    for Definition { tag, body, .. } in definitions.iter().map(Arc::as_ref) {
        tags.push(*tag);
        for expr in body.descendants(body.root()) {
            tags.push(body.tag(expr));
            body[expr].for_each_binder(|binder| tags.push(body[binder].tag));
        }
    }
    tags.sort_unstable();
    tags.dedup();
    tags
}
