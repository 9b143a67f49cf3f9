//! The text of a summary file. The format is in `docs/embedding.md`.

use std::fmt::Write;

use thunkwise_core::{Program, check, text};

use super::digest::checksum;
use super::{Export, ModuleSummary, stand_in};
use crate::annotation::Level;

const HEADER: &str = "thunkwise summary ";
const LEVELS: [(Level, &str); 3] =
    [(Level::Bottom, "none"), (Level::Drags, "drags"), (Level::Many, "many")];

/// Why a summary file cannot be read.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SummaryError {
    /// It does not start as a summary does.
    #[error("this is not a Thunkwise summary")]
    NotASummary,
    /// A later release wrote it, in this version of the format.
    #[error(
        "this is version {0} of the summary format, but this Thunkwise reads up to version {newest}",
        newest = ModuleSummary::VERSION
    )]
    Newer(u64),
    /// It is not as it was written; the text says how that shows.
    #[error("the summary is damaged ({0}): analyse its module again")]
    Damaged(String),
}

fn damaged(how: impl Into<String>) -> SummaryError {
    SummaryError::Damaged(how.into())
}

impl ModuleSummary {
    /// The version of the format that [`Self::to_text`] writes, and the newest that is read.
    pub const VERSION: u32 = 1;

    /// The contents of a summary file. Equal summaries give equal text.
    pub fn to_text(&self) -> String {
        let mut body = String::new();
        for (name, _) in self.exports() {
            let Export { variables, layout, constraints } = &self.exports[&name];
            _ = writeln!(body, "usage {variables} {layout:016x}");
            for (output, constant, inputs) in constraints.bounds() {
                let level = LEVELS.iter().find(|it| it.0 == constant).map_or("many", |it| it.1);
                _ = write!(body, "  {output} >= {level}");
                inputs.iter().for_each(|input| _ = write!(body, " {input}"));
                body.push('\n');
            }
        }
        body += &text::print(&self.declarations);
        format!("{HEADER}{}\nchecksum {:016x}\n{body}", Self::VERSION, checksum(body.as_bytes()))
    }

    /// Reads the contents of a summary file.
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Result<ModuleSummary, SummaryError> {
        let mut body = verified_body(bytes.as_ref())?;
        let mut usages = Vec::new();
        while body.starts_with("usage ") {
            let number = usages.len() + 1;
            let fault = || damaged(format!("usage type number {number} cannot be read"));
            usages.push(read_usage(&mut body).ok_or_else(fault)?);
        }
        let declarations = read_declarations(body)?;
        if usages.len() != declarations.definitions().len() {
            return Err(damaged("it does not have one usage type for each export"));
        }
        let names = declarations.definitions().iter().map(|export| export.name);
        Ok(ModuleSummary { exports: names.zip(usages).collect(), declarations })
    }
}

/// What follows the version and the checksum, if both are right.
fn verified_body(bytes: &[u8]) -> Result<&str, SummaryError> {
    let rest = bytes.strip_prefix(HEADER.as_bytes()).ok_or(SummaryError::NotASummary)?;
    let mut lines = rest.splitn(3, |&byte| byte == b'\n');
    match lines.next().and_then(|line| str::from_utf8(line).ok()?.parse::<u64>().ok()) {
        None | Some(0) => return Err(damaged("it has no version")),
        Some(version) if version > ModuleSummary::VERSION.into() => {
            return Err(SummaryError::Newer(version));
        }
        Some(_) => {}
    }
    let (stated, body) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    if stated != format!("checksum {:016x}", checksum(body)).as_bytes() {
        return Err(damaged("its checksum is wrong"));
    }
    str::from_utf8(body).map_err(|_| damaged("it is not UTF-8"))
}

fn take_line<'a>(text: &mut &'a str) -> Option<std::str::SplitWhitespace<'a>> {
    let (line, rest) = text.split_once('\n')?;
    *text = rest;
    Some(line.split_whitespace())
}

fn read_usage(text: &mut &str) -> Option<Export> {
    let ["usage", variables, layout] = take_line(text)?.collect::<Vec<_>>()[..] else {
        return None;
    };
    let variables = variables.parse().ok().filter(|&count| count <= text::MAX_TYPE_SIZE)?;
    let layout = u64::from_str_radix(layout, 16).ok()?;
    let mut bounds = Vec::new();
    while text.starts_with(' ') {
        let mut words = take_line(text)?;
        let output = words.next()?.parse::<u32>().ok()? as usize;
        let level = words.next().filter(|&word| word == ">=").and(words.next())?;
        let level = LEVELS.iter().find(|it| it.1 == level)?.0;
        bounds.push((output, level, words.map(|it| it.parse().ok()).collect::<Option<_>>()?));
    }
    Some(Export { variables, layout, constraints: thunkwise_solver::Summary::from_bounds(bounds) })
}

fn read_declarations(source: &str) -> Result<Program, SummaryError> {
    let parsed = text::parse(source).map_err(|errors| damaged(&errors[0].message))?.program;
    check(&parsed).map_err(|errors| damaged(errors[0].to_string()))?;
    let mut declarations = Program::new();
    parsed.data_types().iter().for_each(|data| declarations.declare(data.clone()));
    parsed.definitions().iter().for_each(|it| declarations.define(stand_in(it.name, &it.ty)));
    Ok(declarations)
}
