//! The heap of values: bare words, in cells without headers.

use thunkwise_core::{IBig, Literal, Type};

/// A number, an address or a type pointer. Nothing in it says which.
pub(crate) type Word = u64;

/// The lowest address. It is above every constructor's number, and no likely result of arithmetic,
/// which [`audit`](crate::audit) relies on.
const FIRST_ADDRESS: Word = 0x2b7e_1516_28ae_d2a7;

pub(crate) struct Heap {
    pub words: Vec<Word>,
    /// The address of the first word. Each generation has its own, so a stale address shows at once.
    base: Word,
}

impl Heap {
    pub fn new(generation: u64) -> Heap {
        Heap { words: Vec::new(), base: FIRST_ADDRESS + ((generation % (1 << 16)) << 40) }
    }

    pub fn allocate(&mut self, words: &[Word]) -> Word {
        let address = self.next_address();
        self.words.extend_from_slice(words);
        address
    }

    pub fn next_address(&self) -> Word {
        self.base + self.words.len() as Word
    }

    pub fn index(&self, address: Word) -> usize {
        address.wrapping_sub(self.base) as usize
    }

    /// The words from an address on.
    pub fn at(&self, address: Word) -> &[Word] {
        &self.words[self.index(address)..]
    }

    /// The words of a cell that starts with their number.
    pub fn counted(&self, address: Word) -> &[Word] {
        let cell = self.at(address);
        &cell[1..][..cell[0] as usize]
    }

    pub fn literal(&self, word: Word, encoding: Encoding) -> Literal {
        match encoding {
            Encoding::Whole => Literal::Int(word as i64),
            Encoding::Double => Literal::Double(word),
            Encoding::Integer => {
                let bytes = self.counted(word).iter().flat_map(|digit| digit.to_le_bytes());
                Literal::Integer(IBig::from_le_bytes(&bytes.collect::<Vec<_>>()))
            }
            Encoding::Text => {
                Literal::Text(self.counted(word).iter().map(|&code| code as u32).collect())
            }
        }
    }
}

/// How a value without references is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// In a word: an `Int`, a `Char`, the bits of a `Float` or a constructor's number.
    Whole,
    Double,
    /// In a cell: a count, then digits in two's complement.
    Integer,
    /// In a cell: a count, then code points.
    Text,
}

impl Encoding {
    pub fn of(ty: &Type) -> Encoding {
        let known = [
            (Type::double(), Encoding::Double),
            (Type::integer(), Encoding::Integer),
            (Type::text(), Encoding::Text),
        ];
        known.into_iter().find(|it| it.0 == *ty).map_or(Encoding::Whole, |it| it.1)
    }
}

/// A literal as the machine holds it.
pub(crate) enum Encoded {
    Word(Word),
    Cell(Vec<Word>),
}

impl Encoded {
    pub fn new(literal: &Literal) -> Option<Encoded> {
        let counted = |words: Vec<Word>| Encoded::Cell([vec![words.len() as Word], words].concat());
        Some(match literal {
            Literal::Int(value) => Encoded::Word(*value as Word),
            Literal::Double(bits) => Encoded::Word(*bits),
            Literal::Float(bits) | Literal::Char(bits) => Encoded::Word((*bits).into()),
            Literal::Text(text) => counted(text.iter().map(|&code| code.into()).collect()),
            Literal::Integer(value) => {
                let digit = |bytes: &[u8]| {
                    let mut digit = [if *value < IBig::ZERO { 0xff } else { 0 }; 8];
                    digit[..bytes.len()].copy_from_slice(bytes);
                    Word::from_le_bytes(digit)
                };
                counted(value.to_le_bytes().chunks(8).map(digit).collect())
            }
            _ => return None,
        })
    }
}
