//! The language server. Only this module and those under it know the protocol.

mod answers;
mod positions;

use std::collections::{BTreeMap, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::arguments::SourceFlags;
use crate::checks;
use crate::failure::{Failure, Outcome, status};
use crate::input::Input;
use crate::report::Report;
use crate::terminal::Progress;
use crate::workspace::Workspace;

/// After this long without a message, the server looks for files that changed on disk.
const IDLE: Duration = Duration::from_secs(1);

/// Diagnostics wait this long for the request for hints that usually follows an edit.
const PAUSE: Duration = Duration::from_millis(5);

/// A search for leaks that takes longer than this waits until the server is idle.
const SLOW: Duration = Duration::from_millis(50);

pub(crate) fn serve(flags: SourceFlags) -> Outcome {
    let (connection, threads) = Connection::stdio();
    let client = connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "hoverProvider": true,
        "inlayHintProvider": true,
    }));
    let client = client.map_err(|error| Failure::Fault(format!("cannot start: {error}")))?;
    let mut server = Server {
        connection,
        flags,
        refreshes_hints: client["capabilities"]["workspace"]["inlayHint"]["refreshSupport"] == true,
        queue: VecDeque::new(),
        documents: BTreeMap::new(),
        requests_sent: 0,
        is_shut_down: false,
    };
    let status = server.run();
    // The writer's thread ends when the connection does.
    drop(server.connection);
    threads
        .join()
        .map_err(|error| Failure::Fault(format!("the editor's message is faulty: {error}")))?;
    Ok(status)
}

struct Server {
    connection: Connection,
    flags: SourceFlags,
    refreshes_hints: bool,
    /// Messages that have arrived. Looking ahead finds the requests that need no answer any more.
    queue: VecDeque<Message>,
    /// The open documents, by URI.
    documents: BTreeMap<String, Document>,
    requests_sent: i32,
    is_shut_down: bool,
}

/// An open file. It is analysed as `thunkwise analyze FILE` would, in a workspace of its own.
struct Document {
    path: PathBuf,
    text: String,
    version: Value,
    workspace: Outcome<Workspace>,
    /// `None` after a change.
    report: Option<Outcome<Report>>,
    is_published: bool,
    leaks: LeakSearch,
}

/// When a document's diagnostics get its leaks. A slow search must not hold up typing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LeakSearch {
    AtOnce,
    WhenIdle,
    /// The latest diagnostics lack them.
    Owed,
}

impl Document {
    fn analysed(&mut self) -> Result<(&Workspace, &mut Report), &Failure> {
        let workspace = self.workspace.as_ref()?;
        let analyse = || surviving(|| workspace.report(&Progress::hidden()))?;
        let report = self.report.get_or_insert_with(analyse);
        Ok((workspace, report.as_mut().map_err(|failure| &*failure)?))
    }

    fn diagnostics(&mut self) -> Outcome<Value> {
        let searches = self.leaks == LeakSearch::AtOnce;
        let (workspace, report) = self.analysed().map_err(Failure::clone)?;
        let start = Instant::now();
        let leaks = surviving(|| searches.then(|| checks::leaks::find(workspace, report)))?;
        let is_slow = start.elapsed() > SLOW;
        surviving(|| checks::check(workspace, report, &leaks.unwrap_or_default()))?;
        let diagnostics = answers::diagnostics(report);
        self.leaks = match (searches, is_slow) {
            (false, _) => LeakSearch::Owed,
            (true, true) => LeakSearch::WhenIdle,
            (true, false) => LeakSearch::AtOnce,
        };
        Ok(diagnostics)
    }

    fn change(&mut self, change: impl FnOnce(&mut Workspace) -> bool) {
        if self.workspace.as_mut().is_ok_and(change) {
            (self.report, self.is_published) = (None, false);
        }
    }
}

/// A bug that one text brings out must not end the server: the next edit may be fine.
fn surviving<T>(work: impl FnOnce() -> T) -> Outcome<T> {
    let bug = "Thunkwise failed on this text. This is a bug; the server's log has the details.";
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| Failure::Fault(bug.into()))
}

fn uri_of(parameters: &Value) -> &str {
    parameters["textDocument"]["uri"].as_str().unwrap_or_default()
}

impl Server {
    fn run(&mut self) -> ExitCode {
        loop {
            self.queue.extend(self.connection.receiver.try_iter());
            match self.queue.pop_front() {
                Some(Message::Request(request)) => self.respond(request),
                Some(Message::Notification(it)) if it.method == "exit" => {
                    return status(!self.is_shut_down);
                }
                Some(Message::Notification(it)) => self.notice(&it.method, &it.params),
                Some(Message::Response(_)) => {}
                None if self.is_behind() => match self.connection.receiver.recv_timeout(PAUSE) {
                    Ok(message) => self.queue.push_back(message),
                    Err(_) => self.publish_one(),
                },
                None => match self.connection.receiver.recv_timeout(IDLE) {
                    Ok(message) => self.queue.push_back(message),
                    Err(error) if error.is_timeout() => self.refresh(),
                    Err(_) => return status(!self.is_shut_down),
                },
            }
        }
    }

    fn send(&self, message: impl Into<Message>) {
        // If the editor has gone, the next attempt to receive says so.
        _ = self.connection.sender.send(message.into());
    }

    /// Why `request` needs no answer any more, going by the messages that follow it.
    fn obsolete(&self, request: &Request) -> Option<(ErrorCode, String)> {
        let later = |method: &str, matches: &dyn Fn(&Value) -> bool| {
            self.queue.iter().any(|message| {
                matches!(message, Message::Notification(it) if it.method == method && matches(&it.params))
            })
        };
        if later("$/cancelRequest", &|it| it["id"] == json!(request.id)) {
            return Some((ErrorCode::RequestCanceled, "the request was cancelled".into()));
        }
        later("textDocument/didChange", &|it| uri_of(it) == uri_of(&request.params))
            .then(|| (ErrorCode::ContentModified, "the document has changed".into()))
    }

    fn respond(&mut self, request: Request) {
        let answer = self.obsolete(&request).map_or_else(|| self.answer(&request), Err);
        self.queue.extend(self.connection.receiver.try_iter());
        self.send(match self.obsolete(&request).map_or(answer, Err) {
            Ok(result) => Response::new_ok(request.id, result),
            Err((code, message)) => Response::new_err(request.id, code as i32, message),
        });
    }

    fn answer(
        &mut self,
        Request { method, params, .. }: &Request,
    ) -> Result<Value, (ErrorCode, String)> {
        let answer = match method.as_str() {
            _ if self.is_shut_down => {
                return Err((ErrorCode::InvalidRequest, "the server is shut down".into()));
            }
            "shutdown" => {
                self.is_shut_down = true;
                self.documents.values_mut().for_each(|document| document.is_published = true);
                return Ok(Value::Null);
            }
            "textDocument/inlayHint" => answers::hints,
            "textDocument/hover" => answers::hover,
            _ => return Err((ErrorCode::MethodNotFound, format!("`{method}` is not supported"))),
        };
        let document = self.documents.get_mut(uri_of(params));
        let Some((workspace, report)) = document.and_then(|it| it.analysed().ok()) else {
            return Ok(Value::Null);
        };
        let Some(file) = report.files.first() else { return Ok(Value::Null) };
        surviving(|| answer(workspace, file, params))
            .map_err(|failure| (ErrorCode::InternalError, failure.message().into()))?
            .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
    }

    fn notice(&mut self, method: &str, parameters: &Value) {
        let (uri, document) = (uri_of(parameters), &parameters["textDocument"]);
        match method {
            "textDocument/didOpen" => {
                self.open(uri, document["text"].as_str().unwrap_or_default(), &document["version"]);
            }
            "textDocument/didChange" => {
                let Some(open) = self.documents.get_mut(uri) else { return };
                let changes = parameters["contentChanges"].as_array().into_iter().flatten();
                changes.for_each(|change| positions::apply(&mut open.text, change));
                open.version = document["version"].clone();
                let (path, text) = (open.path.clone(), open.text.clone());
                self.set_text(&path, Some(&text));
            }
            "textDocument/didClose" => {
                let Some(closed) = self.documents.remove(uri) else { return };
                self.set_text(&closed.path, None);
                self.publish(json!({ "uri": uri, "diagnostics": [] }));
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.refresh(),
            _ => {}
        }
    }

    fn open(&mut self, uri: &str, text: &str, version: &Value) {
        let path = positions::path(uri);
        self.set_text(&path, Some(text));
        let input = Input { path: path.clone(), text: Some(text.into()) };
        let mut workspace = Workspace::of_file(input, &self.flags);
        if let Ok(workspace) = &mut workspace {
            let others = self.documents.values().filter(|other| other.path != path);
            others.for_each(|other| _ = workspace.set_text(&other.path, Some(&other.text)));
        }
        let (text, version) = (text.into(), version.clone());
        let document = Document {
            path,
            text,
            version,
            workspace,
            report: None,
            is_published: false,
            leaks: LeakSearch::AtOnce,
        };
        self.documents.insert(uri.into(), document);
    }

    fn set_text(&mut self, path: &Path, text: Option<&str>) {
        for document in self.documents.values_mut() {
            document.change(|workspace| workspace.set_text(path, text));
        }
    }

    fn refresh(&mut self) {
        for document in self.documents.values_mut() {
            let is_owed = document.leaks == LeakSearch::Owed;
            document.change(|workspace| workspace.refresh() || is_owed);
            if is_owed {
                document.leaks = LeakSearch::AtOnce;
            }
        }
    }

    fn publish(&self, parameters: Value) {
        self.send(Notification::new("textDocument/publishDiagnostics".into(), parameters));
    }

    fn is_behind(&self) -> bool {
        self.documents.values().any(|document| !document.is_published)
    }

    /// Brings the editor up to date on one document, if any needs that.
    fn publish_one(&mut self) {
        let Some((uri, document)) = self.documents.iter_mut().find(|it| !it.1.is_published) else {
            return;
        };
        document.is_published = true;
        let diagnostics = document.diagnostics().unwrap_or_else(|it| answers::failure(&it));
        let parameters =
            json!({ "uri": uri, "version": document.version, "diagnostics": diagnostics });
        self.publish(parameters);
        if self.refreshes_hints && !self.is_behind() {
            self.requests_sent += 1;
            self.send(Request::new(
                self.requests_sent.into(),
                "workspace/inlayHint/refresh".into(),
                (),
            ));
        }
    }
}
