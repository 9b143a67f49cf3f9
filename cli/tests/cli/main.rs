//! Tests of the `thunkwise` binary, as a user runs it.

mod analyze;
mod annotate;
mod check;
mod habits;
mod leaks;
mod lsp;
mod query;
mod run;
mod why;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// `x` is used once, `y` many times and `z` never.
const EXAMPLE: &str = "\
main :: IO ()
main = do
  let x = length \"one\"
      y = x + 1
      z = length \"never\"
  print (y + y + const 0 z)
";

/// A scratch folder in which commands run.
struct Folder(tempfile::TempDir);

/// What a command did.
#[derive(Debug)]
struct Ran {
    status: i32,
    bytes: Vec<u8>,
    out: String,
    error: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn example() -> Folder {
        Folder::with(&[("A.hs", EXAMPLE)])
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The binary with `arguments`, which are split at spaces, and with all its streams piped.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_thunkwise"));
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, "")
    }

    fn feed(&self, arguments: &str, input: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let (out, error) = (text(&output.stdout), text(&output.stderr));
        Ran { status: output.status.code().unwrap(), bytes: output.stdout, out, error }
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, status, "{}{}", self.out, self.error);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Ran {
        assert!(self.out.contains(text), "`{text}` is not in\n{}{}", self.out, self.error);
        self
    }

    #[track_caller]
    fn complains(self, text: &str) -> Ran {
        assert!(self.error.contains(text), "`{text}` is not in\n{}", self.error);
        self
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The entry of the first binding called `name`.
    #[track_caller]
    fn binding(&self, name: &str) -> Value {
        let all = self.json()["bindings"].as_array().unwrap().clone();
        all.into_iter()
            .find(|it| it["name"] == name)
            .unwrap_or_else(|| panic!("no {name}: {self:?}"))
    }

    /// One field of each entry of one of the JSON's lists.
    fn column(&self, list: &str, field: &str) -> Vec<Value> {
        self.json()[list].as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
    }
}
