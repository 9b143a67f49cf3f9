//! `thunkwise ghc`, and the command that the plugin calls in turn.

use std::env;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use thunkwise_ghc::Plugin;

use crate::failure::{FAULT, Failure, Outcome};
use crate::terminal;

pub(crate) fn run(arguments: Vec<OsString>) -> Outcome {
    let is_own = |it: &OsString| it == "--whole-program" || it == "--print-flags";
    let (own, arguments): (Vec<_>, Vec<_>) = arguments.into_iter().partition(is_own);
    let has = |flag: &str| own.iter().any(|it| it == flag);
    let binary = env::current_exe().map_err(|it| Failure::at("thunkwise".as_ref(), "find", it))?;
    let mut options = vec![["binary=".as_ref(), binary.as_os_str()].join("".as_ref())];
    options.extend(has("--whole-program").then(|| "whole-program".into()));
    let flags = plugin()?.arguments(&options);
    if has("--print-flags") {
        let words: Vec<_> = flags.iter().map(|flag| quoted(&flag.to_string_lossy())).collect();
        return terminal::print(words.join(" ") + "\n").map(|()| ExitCode::SUCCESS);
    }
    let ghc = compiler();
    let status = Command::new(&ghc).args(flags).args(arguments).status();
    let status = status.map_err(|error| Failure::at(&ghc, "run", error))?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(FAULT).into())
}

/// A word as cabal's `--ghc-options` reads it.
fn quoted(word: &str) -> String {
    if word.contains(char::is_whitespace) { format!("\"{word}\"") } else { word.into() }
}

pub(crate) fn answer_plugin() -> Outcome {
    let mut request = Vec::new();
    io::stdin().read_to_end(&mut request).map_err(|it| Failure::at("-".as_ref(), "read", it))?;
    let answer = thunkwise_ghc::mark(&request).map_err(|it| Failure::Fault(it.to_string()))?;
    for warning in &answer.warnings {
        terminal::complain(&format!("thunkwise: warning: {}\n", terminal::printable(warning)));
    }
    terminal::print(answer.text).map(|()| ExitCode::SUCCESS)
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The command for GHC, in a form that holds in any folder.
pub(crate) fn compiler() -> PathBuf {
    let named = variable("THUNKWISE_GHC").unwrap_or("ghc".into());
    if named.parent() == Some(Path::new("")) {
        return named;
    }
    std::path::absolute(&named).unwrap_or(named)
}

/// The plugin, which is built if this is its first use with this compiler.
pub(crate) fn plugin() -> Outcome<Plugin> {
    let shared = variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let cache = variable("THUNKWISE_CACHE").or(shared.map(|it| it.join("thunkwise")));
    let homeless = || Failure::Fault("set THUNKWISE_CACHE to a folder for the plugin".into());
    let announce = |news: &str| terminal::complain(&format!("thunkwise: {news}\n"));
    Plugin::prepare(compiler().as_os_str(), &cache.ok_or_else(homeless)?, announce)
        .map_err(|error| Failure::Fault(error.to_string()))
}
