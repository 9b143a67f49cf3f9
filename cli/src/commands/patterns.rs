//! `thunkwise query --context`.

use serde_json::Value;
use thunkwise_analysis::{PatternError, UsagePattern, usage_patterns};

use crate::arguments::AnswerFormat;
use crate::failure::{Failure, Outcome};
use crate::frontend::Frontend;
use crate::render::json::{self, Document};
use crate::report::{BindingKind, FileReport, Report};
use crate::terminal::printable;

/// How one function uses its arguments in one context.
pub(super) struct Patterns {
    name: String,
    context: UsagePattern,
    arguments: Vec<UsagePattern>,
}

impl Patterns {
    /// For the one top-level binding in `chosen`.
    pub(super) fn of(
        frontend: &dyn Frontend,
        chosen: &FileReport,
        context: &UsagePattern,
    ) -> Outcome<Patterns> {
        let wanted = || Failure::Usage("--context needs one top-level function".into());
        let mut tops = chosen.bindings.iter().filter(|it| it.kind == BindingKind::Top);
        let (Some(binding), None) = (tops.next(), tops.next()) else { return Err(wanted()) };
        let definitions = frontend.definitions(&chosen.source);
        let name = definitions.iter().find(|it| it.tag == binding.tag).ok_or_else(wanted)?.name;
        let mut program = frontend.program();
        (program.entry, program.exports) = (None, vec![name]);
        let program = thunkwise_rewrite::specialize(&program);
        let arguments = usage_patterns(&program, name, context).map_err(|error| match error {
            PatternError::Mismatch { .. } => Failure::Usage(error.to_string()),
            _ => Failure::Fault(error.to_string()),
        })?;
        Ok(Patterns { name: binding.name.to_string(), context: context.clone(), arguments })
    }

    /// As JSON, the patterns stand beside the function's verdict in `report`.
    pub(super) fn written(&self, format: AnswerFormat, report: &Report) -> String {
        if format == AnswerFormat::Text {
            return self.as_text();
        }
        let mut document = Document::new(report);
        document.more.insert("patterns".into(), self.as_json());
        json::written(&document)
    }

    fn as_text(&self) -> String {
        let mut out =
            printable(&format!("{}, when its result is used as {}:\n", self.name, self.context));
        for (number, pattern) in (1..).zip(&self.arguments) {
            out += &format!("  argument {number}: {pattern}\n");
        }
        if self.arguments.is_empty() { out + "  it takes no arguments\n" } else { out }
    }

    fn as_json(&self) -> Value {
        let arguments: Vec<_> = self.arguments.iter().map(ToString::to_string).collect();
        serde_json::json!({ "context": self.context.to_string(), "arguments": arguments })
    }
}
