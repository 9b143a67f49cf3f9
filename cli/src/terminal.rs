//! Habits towards the terminal: colour, progress, closed pipes and suggestions.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::sync::{OnceLock, mpsc};
use std::time::Duration;

use ariadne::{Color, Fmt};
use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::{Failure, Outcome};

static COLOR: OnceLock<ColorChoice> = OnceLock::new();

/// Where text goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stream {
    Output,
    Error,
    File,
}

pub(crate) fn choose_color(choice: ColorChoice) {
    COLOR.get_or_init(|| choice);
}

impl Stream {
    pub(crate) fn has_color(self) -> bool {
        static ON_TERMINAL: OnceLock<[bool; 2]> = OnceLock::new();
        let on_terminal = ON_TERMINAL.get_or_init(|| {
            let is_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
            [io::stdout().is_terminal(), io::stderr().is_terminal()].map(|it| it && is_wanted)
        });
        match (self, COLOR.get()) {
            (Stream::File, _) | (_, Some(ColorChoice::Never)) => false,
            (_, Some(ColorChoice::Always)) => true,
            (Stream::Output, _) => on_terminal[0],
            (Stream::Error, _) => on_terminal[1],
        }
    }
}

pub(crate) fn paint(stream: Stream, color: Color, text: &str) -> Cow<'_, str> {
    if stream.has_color() { text.fg(color).to_string().into() } else { text.into() }
}

/// `text` without the control characters that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

/// Writes to standard output. A reader that has gone away is not a fault.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Fault(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes to standard error, where nothing can be done about a failure.
pub(crate) fn complain(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// A bar on standard error that appears only on a terminal, and only if the work takes long.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// Dropping it tells the waiting thread that the work is over.
    _alive: Option<mpsc::Sender<()>>,
}

impl Progress {
    pub(crate) fn hidden() -> Progress {
        Progress { bar: ProgressBar::hidden(), _alive: None }
    }

    pub(crate) fn start() -> Progress {
        if !io::stderr().is_terminal() {
            return Progress::hidden();
        }
        let (alive, over) = mpsc::channel();
        let bar = ProgressBar::hidden();
        let shown = bar.clone();
        std::thread::spawn(move || {
            let waited = over.recv_timeout(Duration::from_millis(500));
            if waited == Err(mpsc::RecvTimeoutError::Timeout) && !shown.is_finished() {
                let style = ProgressStyle::with_template("{spinner} {bar:30} {elapsed} {wide_msg}");
                shown.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
                shown.set_draw_target(ProgressDrawTarget::stderr());
                shown.enable_steady_tick(Duration::from_millis(100));
            }
        });
        Progress { bar, _alive: Some(alive) }
    }

    pub(crate) fn expect(&self, steps: usize) {
        self.bar.set_length(self.bar.length().unwrap_or(0) + steps as u64);
    }

    pub(crate) fn step<T>(&self, title: String, work: impl FnOnce() -> T) -> T {
        self.bar.set_message(printable(&title));
        let result = work();
        self.bar.inc(1);
        result
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// "; did you mean `x`?" for the candidate that is closest to `name`, if one is close.
pub(crate) fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let name = name.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&name, &candidate.to_lowercase());
    let closest = candidates.into_iter().map(|it| (distance(it), it)).min();
    match closest.filter(|(distance, _)| *distance <= name.chars().count().div_ceil(3)) {
        Some((_, candidate)) => format!("; did you mean `{candidate}`?"),
        None => String::new(),
    }
}
