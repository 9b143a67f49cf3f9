//! The Report's classes of characters.

const IN_NAME: u8 = 1;
const IN_SYMBOL: u8 = 2;

const ASCII_CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\'' => IN_NAME,
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b'`' | b'"' => 0,
            _ if byte.is_ascii_punctuation() => IN_SYMBOL,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

/// Whether a constructor may start with `character`: upper case or title case.
pub(crate) fn is_large(character: char) -> bool {
    character.is_uppercase() && is_letter(character) || matches!(character, 'ǅ' | 'ǈ' | 'ǋ' | 'ǲ')
}

/// Whether a variable may start with `character`. Letters without case count as small.
pub(super) fn is_small(character: char) -> bool {
    character == '_' || is_letter(character) && !is_large(character)
}

fn is_letter(character: char) -> bool {
    character.is_alphabetic() && unicode_ident::is_xid_start(character)
}

fn continues_name(character: char) -> bool {
    // Identifiers elsewhere may hold these, but Haskell takes them for symbols.
    let is_punctuation = matches!(character, '·' | '‿' | '⁀' | '℘' | '℮');
    character.is_numeric() || unicode_ident::is_xid_continue(character) && !is_punctuation
}

pub(super) fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return ASCII_CLASSES[character as usize] == IN_SYMBOL;
    }
    let is_quote_or_bracket =
        matches!(character, '«' | '»' | '‘'..='‟' | '‹' | '›' | '⟦'..='⟯' | '〈'..='】');
    let is_invisible = matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FEFF}');
    let is_unassigned = matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{FFFD}' | '\u{F0000}'..);
    !(continues_name(character)
        || character.is_whitespace()
        || character.is_control()
        || is_quote_or_bracket
        || is_invisible
        || is_unassigned)
}

#[inline]
fn run_length(text: &str, class: u8, beyond_ascii: fn(char) -> bool) -> usize {
    let bytes = text.as_bytes();
    let mut length = 0;
    while let Some(&byte) = bytes.get(length) {
        if ASCII_CLASSES[usize::from(byte)] == class {
            length += 1;
        } else if !byte.is_ascii()
            && let Some(wide) = text[length..].chars().next()
            && beyond_ascii(wide)
        {
            length += wide.len_utf8();
        } else {
            break;
        }
    }
    length
}

#[inline]
pub(super) fn name_length(text: &str) -> usize {
    run_length(text, IN_NAME, continues_name)
}

#[inline]
pub(super) fn symbol_length(text: &str) -> usize {
    run_length(text, IN_SYMBOL, is_symbol)
}
