//! Literate Haskell, with bird tracks or LaTeX `code` environments.

use crate::cpp::is_directive;
use crate::{ErrorKind, Span, SyntaxError};

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Bird,
    Prose,
    Neutral,
}

/// The program in a literate file: the same text with everything else turned to spaces, so that
/// offsets stay. Also gives the lines that were blanked.
pub(crate) fn unliterate(text: &str, errors: &mut Vec<SyntaxError>) -> (String, Vec<Span>) {
    let mut program = String::with_capacity(text.len());
    let mut prose: Vec<Span> = Vec::new();
    let mut open_environment = None;
    let mut previous = (Line::Neutral, Span::default());
    let mut continues_directive = false;
    for line in text.split_inclusive('\n') {
        let start = program.len();
        let span = Span::from(start..start + line.trim_end().len());
        let mut kind = Line::Neutral;
        if open_environment.is_some() && !line.starts_with("\\end{code}") {
            program.push_str(line);
        } else if continues_directive || is_directive(line) {
            continues_directive = line.trim_end().ends_with('\\');
            program.push_str(line);
        } else if let Some(code) = line.strip_prefix('>') {
            kind = Line::Bird;
            program.push(' ');
            program.push_str(code);
        } else {
            if line.trim() == "\\begin{code}" {
                open_environment = Some(span);
            } else if open_environment.take().is_none()
                && !line.trim().is_empty()
                && !line.starts_with('#')
            {
                kind = Line::Prose;
            }
            program.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
            match prose.last_mut() {
                Some(last) if last.end as usize == start => last.end = program.len() as u32,
                _ => prose.push(Span::from(start..program.len())),
            }
        }
        if let ((Line::Bird, code), (Line::Prose, _)) | ((Line::Prose, _), (Line::Bird, code)) =
            (previous, (kind, span))
        {
            let message = "a blank line must separate this code from the prose next to it";
            errors.push(SyntaxError::new(ErrorKind::Literate, code, message));
        }
        previous = (kind, span);
    }
    if let Some(span) = open_environment {
        let message = "this `\\begin{code}` has no `\\end{code}`";
        errors.push(SyntaxError::new(ErrorKind::Literate, span, message));
    }
    (program, prose)
}
