//! Having GHC or cabal compile the inputs, so that the plugin saves their Core.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use thunkwise_haskell_syntax::TokenKind;

use crate::arguments::SourceFlags;
use crate::commands::ghc::{compiler, plugin};
use crate::failure::{Failure, Outcome};
use crate::input::{Input, files_under, is_package};
use crate::source::{self, Source};

/// What the compiler made of the inputs.
#[derive(Default)]
pub(super) struct Compiled {
    /// What the plugin saved.
    pub(super) core: Vec<u8>,
    pub(super) errors: Vec<CompileError>,
}

pub(super) struct CompileError {
    pub(super) file: PathBuf,
    pub(super) line: u32,
    pub(super) column: u32,
    pub(super) message: String,
}

pub(super) struct Build<'a> {
    scratch: &'a Path,
    flags: Vec<OsString>,
    import_folders: Vec<PathBuf>,
    runs: usize,
    compiled: Compiled,
}

impl<'a> Build<'a> {
    /// All that it writes goes under `scratch`.
    pub(super) fn new(scratch: &'a Path, source: &SourceFlags) -> Outcome<Build<'a>> {
        let saved = scratch.join("core");
        fs::create_dir(&saved).map_err(|error| Failure::at(&saved, "create", error))?;
        let mut flags = plugin()?.arguments(&[flag("report=", &saved)]);
        // The analysis reads the unfoldings and the signatures of imports.
        let fixed = ["-fno-ignore-interface-pragmas", "-w", "-fkeep-going", "-fno-error-spans"];
        let plain = ["-fno-diagnostics-show-caret", "-fdiagnostics-color=never"];
        flags.extend(fixed.into_iter().chain(plain).map(OsString::from));
        flags.extend(source.extensions.iter().map(|it| flag("-X", it)));
        flags.extend(source.macros.iter().map(|it| flag("-D", it)));
        let import_folders = source.import_folders.iter().flat_map(std::env::split_paths).collect();
        Ok(Build { scratch, flags, import_folders, runs: 0, compiled: Compiled::default() })
    }

    /// Each program gets a run of GHC to itself. Other files share one for each source root.
    pub(super) fn compile(mut self, inputs: &[Input]) -> Outcome<Compiled> {
        let mut files = Vec::new();
        for Input { path, .. } in inputs {
            match path.is_dir() {
                true if is_package(path) => self.package(path)?,
                true => files.extend(haskell_under(path)),
                false => files.push(path.clone()),
            }
        }
        let mut modules = Vec::new();
        for file in files {
            let name = module_name(&file)?;
            let folder = std::path::absolute(&file).map_err(|it| Failure::at(&file, "find", it))?;
            let root =
                folder.ancestors().nth(name.split('.').count()).unwrap_or(&folder).to_owned();
            match &*name {
                "Main" => self.modules(&root, &[file])?,
                _ => modules.push((root, file)),
            }
        }
        let saved = thunkwise_ghc::Report::files_in(&self.compiled.core).unwrap_or_default();
        let saved: Vec<_> = saved.iter().flat_map(fs::canonicalize).collect();
        modules.retain(|(_, file)| !file.canonicalize().is_ok_and(|it| saved.contains(&it)));
        modules.sort();
        for alike in modules.chunk_by(|a, b| a.0 == b.0) {
            self.modules(&alike[0].0, &alike.iter().map(|it| it.1.clone()).collect::<Vec<_>>())?;
        }
        Ok(self.compiled)
    }

    fn output_folder(&mut self) -> PathBuf {
        self.runs += 1;
        self.scratch.join(self.runs.to_string())
    }

    fn modules(&mut self, root: &Path, files: &[PathBuf]) -> Outcome<()> {
        let mut ghc = Command::new(compiler());
        ghc.args(["--make", "-fno-code", "-v0", "-outputdir"]).arg(self.output_folder());
        let folders = [root].into_iter().chain(self.import_folders.iter().map(PathBuf::as_path));
        ghc.arg("-i").args(folders.map(|folder| flag("-i", folder))).args(&self.flags);
        self.run(ghc.args(files.iter().map(|file| Path::new(".").join(file))), "".as_ref())
    }

    /// The first attempt uses only installed packages, since cabal fails without a network if it
    /// has a package server and no index of it.
    fn package(&mut self, folder: &Path) -> Outcome<()> {
        let empty = self.scratch.join("config");
        fs::write(&empty, "").map_err(|error| Failure::at(&empty, "write", error))?;
        let offline = self.cabal(folder, Some(flag("--config-file=", empty)));
        offline.or_else(|_| self.cabal(folder, None))
    }

    fn cabal(&mut self, folder: &Path, configuration: Option<OsString>) -> Outcome<()> {
        let (mut cabal, output) = (Command::new("cabal"), self.output_folder());
        cabal.args(configuration).args(["build", "-v1", "--disable-optimization"]);
        cabal.args([flag("--builddir=", output), flag("--with-compiler=", compiler())]);
        cabal.args(self.flags.iter().map(|it| flag("--ghc-option=", it)));
        self.run(cabal.current_dir(folder), folder)
    }

    fn run(&mut self, command: &mut Command, folder: &Path) -> Outcome<()> {
        let program = PathBuf::from(command.get_program());
        let output = command.stdin(Stdio::null()).output();
        let output = output.map_err(|error| Failure::at(&program, "run", error))?;
        if !output.status.success() {
            let complaints = String::from_utf8_lossy(&output.stderr);
            let errors = errors_in(&complaints, folder);
            if errors.is_empty() {
                let program = program.display();
                return Err(Failure::Fault(format!("{program} failed:\n{}", complaints.trim())));
            }
            self.compiled.errors.extend(errors);
        }
        for file in files_under(&self.scratch.join("core"), &["tree"]) {
            let taken = fs::read(&file).and_then(|core| fs::remove_file(&file).map(|()| core));
            self.compiled.core.extend(taken.map_err(|error| Failure::at(&file, "read", error))?);
        }
        Ok(())
    }
}

fn flag(name: &str, value: impl AsRef<std::ffi::OsStr>) -> OsString {
    [name.as_ref(), value.as_ref()].join("".as_ref())
}

/// The Haskell files in a folder, without what build tools leave there.
pub(super) fn haskell_under(folder: &Path) -> Vec<PathBuf> {
    let mut files = files_under(folder, &["hs", "lhs"]);
    let is_built = |file: &Path| file.iter().any(|part| part == "dist-newstyle");
    files.retain(|file| !is_built(file.strip_prefix(folder).unwrap_or(file)));
    files
}

fn module_name(file: &Path) -> Outcome<String> {
    let source = Source::new(file.into(), source::read(file)?.0, false);
    let surface = super::surface(&source);
    let mut words = surface.tokens.iter().map(|it| (it.kind, &source.text[it.span.range()]));
    words.find(|(_, word)| *word == "module");
    Ok(match words.next() {
        Some((TokenKind::ConId | TokenKind::QualifiedConId, name)) => name.into(),
        _ => "Main".into(),
    })
}

/// GHC starts an error with `FILE:LINE:COLUMN: error:`, and indents the rest.
fn errors_in(complaints: &str, folder: &Path) -> Vec<CompileError> {
    let (mut errors, mut lines) = (Vec::new(), complaints.lines().peekable());
    while let Some(line) = lines.next() {
        let Some((place, start)) = line.split_once(": error:") else { continue };
        let rest = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' ')));
        let rest = rest.map(|line| line.strip_prefix("    ").unwrap_or(line));
        let message = [start].into_iter().chain(rest).collect::<Vec<_>>().join("\n");
        if let [column, line, file] = place.rsplitn(3, ':').collect::<Vec<_>>()[..]
            && let (Ok(line), Ok(column), file) = (line.parse(), column.parse(), folder.join(file))
            && file.is_file()
        {
            errors.push(CompileError { file, line, column, message: message.trim().into() });
        }
    }
    errors
}
