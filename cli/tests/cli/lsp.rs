use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout};

use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::{EXAMPLE, Folder};

/// The editor's side of a conversation.
struct Editor {
    folder: Folder,
    server: Child,
    replies: BufReader<ChildStdout>,
    requests: i32,
}

impl Editor {
    fn start(files: &[(&str, &str)]) -> Editor {
        let folder = Folder::with(files);
        let mut server =
            folder.command("lsp").stderr(std::process::Stdio::inherit()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor { folder, server, replies, requests: 0 };
        let answer = editor.ask("initialize", json!({ "capabilities": {} }));
        assert_eq!(answer["capabilities"]["inlayHintProvider"], true);
        editor.notify("initialized", json!({}));
        editor
    }

    fn document(&self, name: &str) -> Value {
        let path = self.folder.path(name).display().to_string();
        json!({ "uri": format!("file://{}", path.replace(' ', "%20")) })
    }

    /// Sends the messages in one write.
    fn send(&mut self, messages: Vec<Message>) {
        let mut bytes = Vec::new();
        messages.iter().for_each(|message| message.write(&mut bytes).unwrap());
        self.server.stdin.as_mut().unwrap().write_all(&bytes).unwrap();
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        self.send(vec![Notification::new(method.into(), parameters).into()]);
    }

    fn request(&mut self, method: &str, parameters: Value) -> Message {
        self.requests += 1;
        Request::new(self.requests.into(), method.into(), parameters).into()
    }

    fn wait_for<T>(&mut self, wanted: impl Fn(Message) -> Option<T>) -> T {
        let mut messages = std::iter::from_fn(|| Message::read(&mut self.replies).unwrap());
        messages.find_map(wanted).expect("the server has stopped")
    }

    fn response(&mut self) -> Response {
        self.wait_for(|message| if let Message::Response(it) = message { Some(it) } else { None })
    }

    fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let request = self.request(method, parameters);
        self.send(vec![request]);
        self.response().response_result.unwrap()
    }

    fn open(&mut self, name: &str, text: &str) {
        let mut document = self.document(name);
        (document["text"], document["version"]) = (text.into(), 1.into());
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    fn replace(&mut self, name: &str, line: u32, [from, to]: [u32; 2], text: &str) {
        let at = |character| json!({ "line": line, "character": character });
        let changes = json!([{ "range": { "start": at(from), "end": at(to) }, "text": text }]);
        let parameters = json!({ "textDocument": self.document(name), "contentChanges": changes });
        self.notify("textDocument/didChange", parameters);
    }

    fn whole(&self, name: &str) -> Value {
        let at = |line| json!({ "line": line, "character": 0 });
        json!({ "textDocument": self.document(name), "range": { "start": at(0), "end": at(9999) } })
    }

    /// Each hint as `line:character label`.
    fn hints(&mut self, name: &str) -> Vec<String> {
        let hints = self.ask("textDocument/inlayHint", self.whole(name));
        let hint = |it: &Value| {
            let (at, label) = (&it["position"], it["label"].as_str().unwrap());
            format!("{}:{} {label}", at["line"], at["character"])
        };
        hints.as_array().unwrap().iter().map(hint).collect()
    }

    /// Waits for a list of diagnostics of that length.
    fn diagnostics(&mut self, count: usize) -> Vec<Value> {
        self.wait_for(|message| match message {
            Message::Notification(it) => {
                it.params["diagnostics"].as_array().filter(|it| it.len() == count).cloned()
            }
            _ => None,
        })
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

#[test]
fn hints_follow_unsaved_text_in_utf16_positions() {
    let mut editor = Editor::start(&[]);
    editor.open("not saved.hs", "main = {- 😀 -} let x = 1 + 2 in print x\r\n");
    assert_eq!(editor.hints("not saved.hs"), ["0:4 once", "0:21 once"]);
    editor.replace("not saved.hs", 0, [39, 40], "(x + x)");
    assert_eq!(editor.hints("not saved.hs"), ["0:4 once", "0:21 many"]);
    editor.ask("shutdown", Value::Null);
    editor.notify("exit", Value::Null);
    assert!(editor.server.wait().unwrap().success());
}

#[test]
fn a_broken_definition_leaves_the_other_hints() {
    let mut editor = Editor::start(&[]);
    editor.open("A.hs", &format!("{EXAMPLE}other = 'c'\n"));
    assert_eq!(editor.diagnostics(1)[0]["code"], "usage/never-demanded");
    editor.replace("A.hs", 6, [8, 11], "nope");
    let error = editor.diagnostics(2).remove(1);
    assert_eq!(error["range"]["start"], json!({ "line": 6, "character": 8 }));
    assert_eq!(editor.hints("A.hs")[1..4], ["2:7 once", "3:7 many", "4:7 never"]);
}

#[test]
fn hover_gives_the_usage_type_and_the_reason() {
    let mut editor = Editor::start(&[]);
    editor.open("A.hs", EXAMPLE);
    let position = json!({ "line": 5, "character": 9 });
    let at = json!({ "textDocument": editor.document("A.hs"), "position": position });
    let text = editor.ask("textDocument/hover", at)["contents"]["value"].to_string();
    for part in ["`y` may be used many times", "main ::", "line 6, column 10", "line 6, column 14"]
    {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn imported_modules_are_followed_in_the_editor_and_on_disk() {
    let library = "module B where\nf :: Int -> Int\nf n = n\n";
    let mut editor = Editor::start(&[("B.hs", library)]);
    editor.open("A.hs", "import B\nmain = print (f x)\nx = 1 + 2 -- thunkwise: expect x once\n");
    assert_eq!(editor.hints("A.hs")[1], "2:1 once");
    editor.open("B.hs", library);
    editor.replace("B.hs", 2, [7, 7], " + n");
    assert_eq!(editor.hints("A.hs")[1], "2:1 many");
    editor.notify("textDocument/didClose", json!({ "textDocument": editor.document("B.hs") }));
    assert_eq!(editor.hints("A.hs")[1], "2:1 once");
    editor.folder.write("B.hs", library.replace("= n", "= n * n"));
    assert_eq!(editor.diagnostics(1)[0]["code"], "expect/failed");
}

#[test]
fn cancelled_and_unknown_requests_get_errors() {
    let mut editor = Editor::start(&[]);
    editor.open("A.hs", EXAMPLE);
    let request = editor.request("textDocument/inlayHint", editor.whole("A.hs"));
    let cancel = Notification::new("$/cancelRequest".into(), json!({ "id": editor.requests }));
    let unknown = editor.request("textDocument/rename", json!({}));
    editor.send(vec![request, cancel.into(), unknown]);
    let codes = [(); 2].map(|()| editor.response().response_result.unwrap_err().code);
    assert_eq!(codes, [-32800, -32601]);
    assert_eq!(editor.hints("A.hs").len(), 4);
}

#[test]
fn a_leak_is_a_diagnostic_until_it_is_repaired() {
    let mut editor = Editor::start(&[]);
    editor.open("A.hs", "main = let xs = [1 .. 100000] in print (last xs + head xs)\n");
    assert_eq!(editor.diagnostics(1)[0]["code"], "leak/retained");
    editor.replace("A.hs", 0, [40, 57], "head xs + last xs");
    assert_eq!(editor.diagnostics(0).len(), 0);
}
