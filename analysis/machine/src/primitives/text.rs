//! `Char` and `Text`.

use thunkwise_core::Primitive::{self, *};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::{Computed, Scalar};
use crate::Outcome;

pub(super) fn unary(primitive: Primitive, operand: &Scalar) -> Option<Computed> {
    let mapped = |mapping: fn(char) -> char| {
        let code = operand.int()?;
        Ok(character(code).map_or(code, |it| u32::from(mapping(it)).into()).into())
    };
    Some(match primitive {
        CharCategory => operand.int().map(|code| category(code).into()),
        CharToUpper => mapped(to_upper),
        CharToLower => mapped(|it| it.to_lowercase().next().unwrap_or(it)),
        CharToTitle => mapped(to_title),
        TextLength => operand.text().map(|text| (text.len() as i64).into()),
        TextEmpty => Ok("".into()),
        _ => return None,
    })
}

pub(super) fn binary(primitive: Primitive, text: &Scalar, operand: &Scalar) -> Option<Computed> {
    let (text, operand) = (text.text().ok()?, operand.int().ok()?);
    Some(match primitive {
        TextAt => match text.get(operand as usize) {
            Some(&code) => Ok(Scalar::Int(code.into())),
            None => Err(Outcome::out_of_range()),
        },
        TextSnoc => Ok(Scalar::Text(text.iter().copied().chain([operand as u32]).collect())),
        _ => return None,
    })
}

fn character(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

/// The simple mapping, which never gives several characters as Rust's may.
fn to_upper(character: char) -> char {
    let mut full = character.to_uppercase();
    let moved = |distance| char::from_u32(u32::from(character) + distance).unwrap_or(character);
    match character {
        _ if full.len() == 1 => full.next().unwrap_or(character),
        // Greek letters with a subscript iota.
        '\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}' => moved(8),
        '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => moved(9),
        _ => character,
    }
}

/// Title case is upper case but for four digraphs and for Georgian.
fn to_title(character: char) -> char {
    match character {
        'Ǆ'..='ǆ' => 'ǅ',
        'Ǉ'..='ǉ' => 'ǈ',
        'Ǌ'..='ǌ' => 'ǋ',
        'Ǳ'..='ǳ' => 'ǲ',
        '\u{10d0}'..='\u{10ff}' => character,
        _ => to_upper(character),
    }
}

/// The position of a character's category among Haskell's.
fn category(code: i64) -> i64 {
    use GeneralCategory::*;
    #[rustfmt::skip]
    const ORDER: [GeneralCategory; 30] = [
        UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter,
        NonspacingMark, SpacingMark, EnclosingMark, DecimalNumber, LetterNumber, OtherNumber,
        ConnectorPunctuation, DashPunctuation, OpenPunctuation, ClosePunctuation,
        InitialPunctuation, FinalPunctuation, OtherPunctuation, MathSymbol, CurrencySymbol,
        ModifierSymbol, OtherSymbol, SpaceSeparator, LineSeparator, ParagraphSeparator, Control,
        Format, Surrogate, PrivateUse, Unassigned,
    ];
    let category = match character(code) {
        Some(character) => character.general_category(),
        None if (0xd800..0xe000).contains(&code) => Surrogate,
        None => Unassigned,
    };
    ORDER.iter().take_while(|&&it| it != category).count() as i64
}
