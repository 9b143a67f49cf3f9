//! The optimiser's notes, by source line.

use serde_json::{Value, json};
use thunkwise_core::Tag;
use thunkwise_rewrite::optimize::Note;

use crate::frontend::Frontend;
use crate::source::Location;
use crate::terminal::printable;

/// The notes about the user's files, in the order of the source.
pub(super) struct Explanation(Vec<Entry>);

struct Entry {
    location: Location,
    related: Option<Location>,
    note: Note,
}

impl Explanation {
    pub(super) fn new(frontend: &dyn Frontend, notes: &[Note]) -> Explanation {
        let locate =
            |tag: Tag| frontend.site(tag).map(|it| it.location).filter(|it| !it.source.is_library);
        let entry = |note: &Note| {
            let location = note.tags.iter().copied().find_map(locate)?;
            Some(Entry { location, related: note.related.and_then(locate), note: note.clone() })
        };
        let mut entries: Vec<_> = notes.iter().filter_map(entry).collect();
        entries.sort_by(|a, b| a.location.order(&b.location));
        let mut kept = Vec::<Entry>::new();
        for entry in entries {
            let mut same_place = kept.iter().rev().take_while(|it| it.location == entry.location);
            if same_place.all(|it| it.note.message != entry.note.message) {
                kept.push(entry);
            }
        }
        Explanation(kept)
    }

    pub(super) fn as_text(&self) -> String {
        if self.0.is_empty() {
            return "nothing was changed in the files named\n".into();
        }
        let line = |it: &Entry| (it.location.source.path.clone(), it.location.start().line);
        let mut out = String::new();
        for entries in self.0.chunk_by(|a, b| line(a) == line(b)) {
            let Location { source, .. } = &entries[0].location;
            let number = entries[0].location.start().line;
            let text = source.line_span(number).map_or("", |span| source.text[span].trim());
            out += &printable(&format!("{}:{number}: {text}\n", source.name()));
            for Entry { location, related, note } in entries {
                let (column, sign) =
                    (location.start().column, if note.is_obstacle { '-' } else { '+' });
                let here = related.as_ref().map(|it| format!(" ({it})")).unwrap_or_default();
                out += &printable(&format!(
                    "  {column:>3} {sign} {}: {}{here}\n",
                    note.pass, note.message
                ));
            }
        }
        out
    }

    pub(super) fn as_json(&self) -> Vec<Value> {
        let place = |it: &Location| json!({ "file": it.source.name(), "line": it.start().line, "column": it.start().column });
        let entry = |Entry { location, related, note }: &Entry| {
            let mut value = place(location);
            value["pass"] = note.pass.name().into();
            value["obstacle"] = note.is_obstacle.into();
            value["message"] = note.message.as_str().into();
            if let Some(related) = related {
                value["related"] = place(related);
            }
            value
        };
        self.0.iter().map(entry).collect()
    }
}
