//! What holds of any bytes at all. The fuzzer uses this too.

use thunkwise_haskell_syntax::ast::{DeclKind, InstanceBody, Module};
use thunkwise_haskell_syntax::{
    Depth, Extensions, LineIndex, NoIncludes, SourceOptions, Span, Surface, decode,
    mentioned_names, parse_fragment, parse_module, prepare,
};

pub fn check(bytes: &[u8]) {
    let Ok((text, encoding)) = decode(bytes) else { return };
    assert!(encoding.encode(&text) == bytes, "the bytes changed");
    let is_literate = text.starts_with(['>', '\\']);
    let prepared = prepare(&text, is_literate, &SourceOptions::default(), &NoIncludes);
    let (program, extensions) = (prepared.program(&text), prepared.extensions);
    let [full, outline] =
        [Depth::Full, Depth::Outline].map(|depth| parse_module(program, extensions, depth));

    let faults = full.errors.iter().chain(&outline.errors).map(|error| error.span);
    let names = mentioned_names(program, extensions).into_iter().map(|name| name.span);
    let spans = faults.chain(names).map(|span| prepared.original_span(span));
    let (lines, surface) = (LineIndex::new(&text), Surface::new(&text, &prepared));
    for span in spans.chain(prepared.errors.iter().map(|error| error.span)) {
        assert!(text.get(span.range()).is_some(), "{span:?} is outside the text");
        assert!(lines.offset(&text, lines.position(&text, span.start)).is_some());
        surface.region(span.start);
    }

    let is_sound = outline.errors.is_empty() && pieces_parse(program, &outline, extensions);
    assert_eq!(is_sound, full.errors.is_empty(), "the whole and its pieces disagree");
    if is_sound {
        assert_eq!(extents(&outline), extents(&full));
    }
}

fn extents(module: &Module) -> Vec<Span> {
    module.declarations.iter().map(|&declaration| module.tree[declaration].span).collect()
}

/// Whether each declaration and member that the outline has found parses on its own.
fn pieces_parse(program: &str, outline: &Module, extensions: Extensions) -> bool {
    let mut pieces = outline.declarations.clone();
    for &declaration in &outline.declarations {
        match &outline.tree[declaration].kind {
            DeclKind::Class(class) => pieces.extend(&class.members),
            DeclKind::Instance(instance) if let InstanceBody::Written(members) = &instance.body => {
                pieces.extend(members)
            }
            _ => {}
        }
    }
    pieces.into_iter().map(|piece| &outline.tree[piece]).all(|piece| {
        let text = &program[piece.span.range()];
        parse_fragment(text, piece.placement, extensions, Depth::Full).errors.is_empty()
    })
}
