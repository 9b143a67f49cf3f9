//! How fast the language server's hints follow an edit in a project of 10,000 lines, beside the
//! cold time, and its memory over 1,000 edits: `cargo bench -p thunkwise-testsuite --bench editor`.

use std::fs;
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use thunkwise_testsuite::large_program::LargeProgram;
use thunkwise_testsuite::measure::median;

const LINES: usize = 10_000;
const MODULE_LINES: usize = 500;
const EDITS: usize = 1000;

/// The binary that the arguments name, or else the one that Cargo has built.
fn binary() -> String {
    let named = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    named.unwrap_or(env!("CARGO_BIN_EXE_thunkwise-under-test").into())
}

struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    requests: i32,
    /// The version of the text that the latest diagnostics are about.
    diagnosed: Value,
    start: Instant,
}

impl Editor {
    /// Opens `file`, to be analysed with all of the project in its folder.
    fn open(file: &Path) -> Editor {
        let mut command = Command::new(binary());
        command.args(["lsp", "--project"]).arg(file.parent().unwrap());
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor {
            server,
            replies,
            uri: format!("file://{}", file.display()),
            requests: 0,
            diagnosed: Value::Null,
            start: Instant::now(),
        };
        editor.ask("initialize", json!({ "capabilities": {} }));
        editor.notify("initialized", json!({}));
        let document = json!({ "uri": editor.uri, "text": fs::read_to_string(file).unwrap() });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        editor
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        let message = Message::from(Notification::new(method.into(), parameters));
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn ask(&mut self, method: &str, parameters: Value) -> Value {
        self.requests += 1;
        let message = Message::from(Request::new(self.requests.into(), method.into(), parameters));
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
        std::iter::repeat_with(|| self.receive()).flatten().next().unwrap()
    }

    /// Reads one message, and gives its result if it is a response.
    fn receive(&mut self) -> Option<Value> {
        match Message::read(&mut self.replies).unwrap().unwrap() {
            Message::Response(response) => return Some(response.response_result.unwrap()),
            Message::Notification(mut diagnostics) => {
                self.diagnosed = diagnostics.params["version"].take()
            }
            Message::Request(_) => {}
        }
        None
    }

    /// The hints on the whole file.
    fn hints(&mut self) -> Value {
        let at = |line| json!({ "line": line, "character": 0 });
        let range = json!({ "start": at(0), "end": at(LINES) });
        self.ask(
            "textDocument/inlayHint",
            json!({ "textDocument": { "uri": self.uri }, "range": range }),
        )
    }

    fn edit(&mut self, text: String, version: usize) {
        let document = json!({ "uri": self.uri, "version": version });
        let parameters = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", parameters);
    }

    fn await_diagnostics(&mut self, version: usize) {
        while self.diagnosed != version {
            self.receive();
        }
    }

    /// Milliseconds of the server's processor time where Linux tells it, and of real time elsewhere.
    fn clock(&self) -> f64 {
        match fs::read_to_string(format!("/proc/{}/schedstat", self.server.id())) {
            Ok(times) => times.split(' ').next().unwrap().parse::<f64>().unwrap() / 1e6,
            Err(_) => self.start.elapsed().as_secs_f64() * 1e3,
        }
    }

    fn memory(&self) -> String {
        let status =
            fs::read_to_string(format!("/proc/{}/status", self.server.id())).unwrap_or_default();
        status
            .lines()
            .find_map(|line| line.strip_prefix("VmRSS:"))
            .unwrap_or("unknown")
            .trim()
            .into()
    }
}

fn measure(program: &LargeProgram, number: usize, file: &Path, edits: usize) {
    println!("{}, {edits} edits", program.files[number].0);
    let mut editor = Editor::open(file);
    let mut hints = editor.hints();
    let cold = editor.clock();
    let mut times = Vec::new();
    for edit in 1..=edits {
        let start = editor.clock();
        editor.edit(program.edit(number, edit), edit);
        let before = std::mem::replace(&mut hints, editor.hints());
        times.push(editor.clock() - start);
        editor.await_diagnostics(edit);
        assert_ne!(before, hints, "the hints did not follow edit {edit}");
        if edit == 10 || edit % 250 == 0 {
            println!("  memory after {edit:4} edits: {}", editor.memory());
        }
    }
    editor.server.kill().and_then(|()| editor.server.wait()).unwrap();
    let warm = median(&times);
    println!(
        "  cold: {cold:.0} ms; after an edit, median: {warm:.1} ms; ratio: {:.3}",
        warm / cold
    );
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let program = LargeProgram::new(LINES, MODULE_LINES);
    let files = program.write(folder.path());
    // Every other module depends on the first one, and none on the last.
    measure(&program, 0, &files[0], EDITS);
    measure(&program, files.len() - 1, &files[files.len() - 1], EDITS / 10);
}
