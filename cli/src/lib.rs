//! The `thunkwise` command: its arguments, its reports and its language server.
//!
//! To embed the analysis, use the crate `thunkwise-analysis`.

mod annotation;
mod arguments;
mod checks;
mod commands;
mod failure;
mod frontend;
mod input;
mod lsp;
mod reason;
mod render;
mod report;
mod sharing;
mod source;
mod terminal;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};

/// Does what the arguments of this process ask.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    terminal::choose_color(arguments.color);
    let outcome = match arguments.command {
        Command::Analyze(it) => commands::analyze::run(it),
        Command::Annotate(it) => commands::annotate::run(it),
        Command::Query(it) => commands::query::run(it, commands::query::Question::What),
        Command::Why(it) => commands::query::run(it, commands::query::Question::Why),
        Command::Check(it) => commands::check::run(it),
        Command::Run(it) => commands::run::run(it),
        Command::Profile(it) => commands::run::space::profile(it),
        Command::Compare(it) => commands::run::space::compare(it),
        Command::Core(it) => commands::core::run(it),
        Command::Ghc { arguments } => commands::ghc::run(arguments),
        Command::GhcPass => commands::ghc::answer_plugin(),
        Command::Optimize(it) => commands::optimize::run(it),
        Command::Lsp { source, .. } => lsp::serve(source),
        Command::Completions { shell } => commands::completions(shell),
    };
    outcome.unwrap_or_else(failure::Failure::report)
}
