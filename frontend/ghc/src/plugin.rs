//! Building the Haskell half, once for each compiler.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{Error, Result};

macro_rules! sources {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!("../", $path))),)*] };
}

const SOURCES: &[(&str, &str)] = sources![
    "thunkwise-plugin.cabal",
    "plugin/Thunkwise/Analyser.hs",
    "plugin/Thunkwise/Ghc.hs",
    "plugin/Thunkwise/Options.hs",
    "plugin/Thunkwise/Plugin.hs",
    "plugin/Thunkwise/Tree.hs",
];

/// The plugin compiles with the versions of GHC that start like this.
const SERIES: &str = "9.0.";
pub(crate) const TESTED_VERSION: &str = "9.0.2";

/// The plugin, built for one compiler.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Plugin {
    packages: PathBuf,
}

impl Plugin {
    /// Finds the plugin for the command `ghc` under `cache`, or else calls `announce` and builds it.
    /// The command is a bare name or an absolute path.
    pub fn prepare(ghc: &OsStr, cache: &Path, announce: impl FnOnce(&str)) -> Result<Plugin> {
        let identity = installation(ghc).map_or_else(|| describe(ghc), Ok)?;
        let mut hasher = rustc_hash::FxHasher::default();
        (SOURCES, identity).hash(&mut hasher);
        let folder = cache.join(format!("plugin-{:016x}", hasher.finish()));
        let at_fault = |error| Error(format!("cannot write in {}: {error}", folder.display()));
        let folder = std::path::absolute(&folder).map_err(at_fault)?;
        let (ready, plugin) = (folder.join("ready"), Plugin { packages: folder.join("packages") });
        if ready.exists() {
            return Ok(plugin);
        }
        let info = describe(ghc)?;
        let version = field(&info, "Project version").unwrap_or("of unknown version");
        if !version.starts_with(SERIES) {
            return Err(Error(format!(
                "GHC {version} is untested, and the plugin does not fit its API; the plugin is \
                 tested with GHC {TESTED_VERSION}, which THUNKWISE_GHC can name"
            )));
        }
        fs::create_dir_all(&plugin.packages).map_err(at_fault)?;
        // `make -j` starts many at once.
        let lock = File::create(folder.join("lock")).map_err(at_fault)?;
        lock.lock().map_err(at_fault)?;
        if !ready.exists() {
            announce(&format!("building the plugin for GHC {version} in {}", folder.display()));
            unpack(&folder.join("source")).map_err(at_fault)?;
            plugin.build(ghc, &folder, field(&info, "GHC Dynamic") == Some("YES"))?;
            File::create(&ready).map_err(at_fault)?;
        }
        Ok(plugin)
    }

    /// Cabal the library comes with GHC, and `cabal` the command need not.
    fn build(&self, ghc: &OsStr, folder: &Path, is_dynamic: bool) -> Result<()> {
        let mut configure = vec![
            "configure".into(),
            joined("--with-ghc=", ghc),
            joined("--prefix=", folder.join("installed")),
            joined("--package-db=", &self.packages),
        ];
        if is_dynamic {
            configure.push("--enable-shared".into());
        }
        let arguments: Vec<_> =
            configure.iter().map(|it| haskell_string(&it.to_string_lossy())).collect();
        let script = format!(
            r#"mapM_ Distribution.Simple.defaultMainArgs [[{}], ["build"], ["install"]]"#,
            arguments.join(", ")
        );
        let source = folder.join("source");
        let mut command = Command::new(ghc);
        command.args(["-ignore-dot-ghci", "-package-env", "-", "-package", "Cabal", "-e", &script]);
        command.current_dir(&source).env_remove("GHC_PACKAGE_PATH");
        run(&mut command).map_err(|fault| Error(format!("cannot build the plugin: {fault}")))?;
        _ = fs::remove_dir_all(source.join("dist"));
        Ok(())
    }

    /// The arguments that make GHC load the plugin with these options.
    pub fn arguments(&self, options: &[OsString]) -> Vec<OsString> {
        let fixed = [
            "-plugin-package=thunkwise-plugin",
            "-fplugin=Thunkwise.Plugin",
            "-fplugin-trustworthy",
        ];
        let options = options.iter().map(|option| joined("-fplugin-opt=Thunkwise.Plugin:", option));
        [joined("-package-db=", &self.packages)]
            .into_iter()
            .chain(fixed.map(Into::into))
            .chain(options)
            .collect()
    }
}

fn joined(flag: &str, value: impl AsRef<OsStr>) -> OsString {
    [flag.as_ref(), value.as_ref()].join(OsStr::new(""))
}

fn haskell_string(text: &str) -> String {
    format!("\"{}\"", text.chars().map(|it| format!("\\{}", u32::from(it))).collect::<String>())
}

fn unpack(folder: &Path) -> std::io::Result<()> {
    SOURCES.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text)
    })
}

/// Gives the standard output of `command`, or why it failed.
fn run(command: &mut Command) -> std::result::Result<String, String> {
    let output = command.stdin(Stdio::null()).output().map_err(|error| error.to_string())?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into()),
        false => {
            Err(format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr).trim()))
        }
    }
}

/// Identifies the compiler without the time that it takes to start it. A command whose path has no
/// version in it may be a shim, which chooses another compiler in each folder.
fn installation(ghc: &OsStr) -> Option<String> {
    let folders = std::env::var_os("PATH")?;
    let command = std::env::split_paths(&folders).map(|it| it.join(ghc)).find(|it| it.is_file())?;
    let command = command.canonicalize().ok()?;
    let (path, changed) = (command.to_str()?, command.metadata().ok()?.modified().ok()?);
    path.contains(TESTED_VERSION).then(|| format!("{path} {changed:?}"))
}

fn describe(ghc: &OsStr) -> Result<String> {
    run(Command::new(ghc).arg("--info")).map_err(|fault| {
        let ghc = ghc.display();
        Error(format!("cannot run `{ghc}` ({fault}); install GHC {TESTED_VERSION}, or name it in THUNKWISE_GHC"))
    })
}

/// One value from the output of `ghc --info`.
fn field<'a>(info: &'a str, name: &str) -> Option<&'a str> {
    info.split_once(&format!("(\"{name}\",\""))?.1.split('"').next()
}
