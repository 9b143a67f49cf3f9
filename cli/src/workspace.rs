//! The paths of one command, each given to the frontend of its language.

use std::mem::ManuallyDrop;
use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_analysis::BindingContext;
use thunkwise_core::{Expr, Tag, Verdict};

use crate::arguments::{Language, SourceFlags};
use crate::failure::{Failure, Outcome};
use crate::frontend::{CoreFile, Frontend, HaskellProject};
use crate::report::{
    Binding, BindingKind, Context, Diagnostic, Expression, FileReport, Markup, Remark, Report,
};
use crate::source::{self, Location, STDIN};
use crate::terminal::{Progress, suggestion};

pub(crate) struct Workspace {
    frontends: Vec<Box<dyn Frontend>>,
}

/// A file, a folder or a package.
pub(crate) struct Input {
    pub(crate) path: PathBuf,
    /// What to read in place of the file.
    pub(crate) text: Option<String>,
}

impl Input {
    /// `path` on disk, or standard input for `-`.
    pub(crate) fn new(path: &Path, flags: &SourceFlags) -> Outcome<Input> {
        if source::is_stdin(path) {
            return Ok(Input::with_text(path, source::read(path)?.0, flags));
        }
        match path.metadata() {
            Ok(_) => Ok(Input { path: path.into(), text: None }),
            Err(error) => Err(Failure::at(path, "read", format!("{error}{}", similar_file(path)))),
        }
    }

    pub(crate) fn with_text(path: &Path, text: String, flags: &SourceFlags) -> Input {
        let path = match flags.stdin_language {
            _ if !source::is_stdin(path) => path.into(),
            Language::Hs => STDIN.into(),
            Language::Lhs => format!("{STDIN}.lhs").into(),
            Language::Core => format!("{STDIN}.core").into(),
        };
        Input { path, text: Some(text) }
    }

    fn is_core(&self) -> bool {
        self.path.extension().is_some_and(|extension| extension == "core") && !self.path.is_dir()
    }
}

/// The entries of a folder, sorted, without the hidden ones.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let names = listed.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let visible = names.filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = visible.map(|name| folder.join(name)).collect();
    paths.sort();
    paths
}

fn similar_file(path: &Path) -> String {
    let siblings = entries(path.parent().unwrap_or(path));
    let names = siblings.iter().filter_map(|sibling| sibling.file_name()?.to_str());
    suggestion(&path.file_name().unwrap_or_default().to_string_lossy(), names)
}

fn is_package(folder: &Path) -> bool {
    entries(folder).iter().any(|entry| entry.extension().is_some_and(|it| it == "cabal"))
}

/// The files with one of `extensions` under `folder`. Links to folders are not followed.
fn files_under(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let files = |entry: PathBuf| match entry.extension() {
        _ if entry.is_dir() && !entry.is_symlink() => files_under(&entry, extensions),
        Some(extension) if extensions.iter().any(|it| extension == *it) => vec![entry],
        _ => Vec::new(),
    };
    entries(folder).into_iter().flat_map(files).collect()
}

impl Workspace {
    /// Opens what the command line names. The result is never freed: the process ends sooner.
    pub(crate) fn open(paths: &[PathBuf], flags: &SourceFlags) -> Outcome<ManuallyDrop<Workspace>> {
        let here = [PathBuf::from(".")];
        if paths.is_empty() && !is_package(&here[0]) {
            let message = "name a file or a folder, or run this in the root of a cabal package";
            return Err(Failure::Usage(message.into()));
        }
        let mut seen = FxHashSet::default();
        let paths =
            if paths.is_empty() { &here } else { paths }.iter().filter(|it| seen.insert(*it));
        let inputs = paths.map(|path| Input::new(path, flags)).collect::<Outcome<_>>()?;
        Workspace::new(inputs, flags).map(ManuallyDrop::new)
    }

    pub(crate) fn new(inputs: Vec<Input>, flags: &SourceFlags) -> Outcome<Workspace> {
        let (mut core, mut haskell): (Vec<_>, Vec<_>) =
            inputs.into_iter().partition(Input::is_core);
        haskell.retain(|Input { path, .. }| {
            if !path.is_dir() || is_package(path) {
                return true;
            }
            let found = files_under(path, &["core"]);
            let is_only_core = !found.is_empty() && files_under(path, &["hs", "lhs"]).is_empty();
            core.extend(found.into_iter().map(|path| Input { path, text: None }));
            !is_only_core
        });
        let mut frontends: Vec<Box<dyn Frontend>> = Vec::new();
        if !haskell.is_empty() {
            frontends.push(Box::new(HaskellProject::open(haskell, flags)?));
        }
        for input in core {
            frontends.push(Box::new(CoreFile::open(input, flags)?));
        }
        Ok(Workspace { frontends })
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
        let frontend = &self.frontends[number];
        let sources = frontend.sources();
        let numbers: FxHashMap<&Path, usize> =
            sources.iter().enumerate().map(|(at, source)| (source.path.as_path(), at)).collect();
        let mut files: Vec<_> =
            sources.iter().map(|it| FileReport::new(it.clone(), number)).collect();
        let place = |(tag, verdict): (Tag, Verdict)| {
            let site = frontend.site(tag)?;
            let file = *numbers.get(site.location.source.path.as_path())?;
            Some((file, tag, site.binder, Expression { span: site.location.span, verdict }))
        };
        let analysis = frontend.analysis()?;
        for (file, tag, binder, at) in analysis.bindings().filter_map(place) {
            let Expression { span, verdict } = at;
            files[file].bindings.extend(binder.map(|(name, kind)| Binding {
                tag,
                name,
                kind,
                span,
                verdict,
            }));
        }
        for (file, _, _, thunk) in analysis.thunks().filter_map(place) {
            files[file].thunks.push(thunk);
        }
        for (file, _, _, lambda) in analysis.lambdas().filter_map(place) {
            files[file].lambdas.push(lambda);
        }
        files.iter_mut().for_each(FileReport::put_in_order);
        Ok(files)
    }

    fn frontend(&self, file: &FileReport) -> &dyn Frontend {
        self.frontends[file.frontend].as_ref()
    }

    pub(crate) fn markup(&self, file: &FileReport) -> Markup {
        self.frontend(file).markup(&file.source)
    }

    pub(crate) fn usage_type(&self, file: &FileReport, binding: &Binding) -> Option<String> {
        let is_top = binding.kind == BindingKind::Top;
        is_top.then(|| self.frontend(file).usage_type(binding.tag)).flatten()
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
        let _ = (file, binding);
        Vec::new()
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

    pub(crate) fn set_text(&mut self, path: &Path, text: Option<&str>) {
        self.frontends.iter_mut().for_each(|frontend| frontend.set_text(path, text));
    }

    /// Reads the files that changed on disk, and tells whether there were any.
    pub(crate) fn refresh(&mut self) -> bool {
        self.frontends.iter_mut().fold(false, |changed, frontend| frontend.refresh() | changed)
    }
}
