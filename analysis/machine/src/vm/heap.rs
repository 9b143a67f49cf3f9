//! The heap: one array of words, with literals and closed functions first, then the nursery, then
//! the old generation, which grows at the end.

use std::ops::Range;

use dashu_int::{Sign, UBig};
use thunkwise_core::IBig;

use crate::Outcome;
use crate::primitives::Scalar;
use crate::word::{Header, Kind, Word};

const _: () = assert!(dashu_int::Word::BITS <= 64, "a digit must fit in a word");

#[derive(Default)]
pub(super) struct Heap {
    pub(super) words: Vec<Word>,
    /// The array that the next full collection copies to, if one has been kept.
    pub(super) spare: Vec<Word>,
    pub(super) nursery: Range<usize>,
    /// Where the next object goes.
    pub(super) top: usize,
    /// How far the nursery fills before the next collection.
    pub(super) limit: usize,
    /// The words of the old generation that may refer to the nursery.
    pub(super) remembered: Vec<usize>,
}

/// The number of words of the object at `address`, whose header is given.
#[inline(always)]
pub(super) fn extent(words: &[Word], address: usize, header: Header) -> usize {
    if header.kind().has_length() {
        2 + words[address + 1].number() as usize
    } else {
        1 + header.size()
    }
}

/// Adds a slot to those that may refer to the nursery.
#[inline(never)]
pub(super) fn remember(slots: &mut Vec<usize>, slot: usize) {
    // A loop that writes and never allocates comes to no collection, so repeats are dropped here.
    if slots.len() == slots.capacity() && slots.len() >= 1 << 20 {
        slots.sort_unstable();
        slots.dedup();
        slots.reserve(slots.len());
    }
    slots.push(slot);
}

impl Heap {
    /// Ends the objects that never move.
    pub(super) fn add_nursery(&mut self, size: usize) {
        self.nursery = self.words.len()..self.words.len() + size;
        self.words = self.fresh_space();
        (self.top, self.limit) = (self.nursery.start, self.nursery.start);
    }

    /// An array with the objects that never move, a nursery and no old generation.
    pub(super) fn fresh_space(&mut self) -> Vec<Word> {
        let mut space = std::mem::take(&mut self.spare);
        if space.is_empty() {
            space.extend_from_slice(&self.words[..self.nursery.start]);
        }
        space.resize(self.nursery.end, Word::ZERO);
        space
    }

    pub(super) fn old_size(&self) -> usize {
        self.words.len() - self.nursery.end
    }

    /// A new object with `size` words after its header, for the caller to fill. It never collects:
    /// what the nursery has no room for goes to the old generation.
    pub(super) fn allocate(&mut self, header: Header, size: usize) -> Word {
        let address = if self.top + size < self.limit {
            self.top += size + 1;
            self.top - size - 1
        } else {
            self.words.resize(self.words.len() + size + 1, Word::ZERO);
            self.words.len() - size - 1
        };
        self.words[address] = header.word();
        Word::object(address, header.kind())
    }

    /// A new array, text or big number, for the caller to fill.
    pub(super) fn allocate_row(&mut self, header: Header, length: usize) -> Word {
        let row = self.allocate(header, length + 1);
        self.words[row.address() + 1] = Word::small(length as i64);
        row
    }

    /// The positions of the elements of an array, a text or a big number.
    pub(super) fn row(&self, row: Word) -> Range<usize> {
        let first = row.address() + 2;
        first..first + self.words[first - 1].number() as usize
    }

    pub(super) fn store(&mut self, slot: usize, value: Word) {
        self.words[slot] = value;
        if slot >= self.nursery.end && !value.is_small() && self.nursery.contains(&value.address())
        {
            remember(&mut self.remembered, slot);
        }
    }

    pub(super) fn header(&self, object: Word) -> Header {
        Header::of(self.words[object.address()])
    }

    pub(super) fn is(&self, value: Word, kind: Kind) -> bool {
        !value.is_small() && self.header(value).kind() == kind
    }

    pub(super) fn scalar(&mut self, scalar: &Scalar, origin: u32) -> Word {
        match scalar {
            Scalar::Int(number) => Word::try_small(*number)
                .unwrap_or_else(|| self.boxed(Kind::WIDE, *number as u64, origin)),
            Scalar::Double(number) => self.boxed(Kind::DOUBLE, number.to_bits(), origin),
            Scalar::Text(text) => self.raw_row(Header::new(Kind::TEXT, 0, 0, origin), text),
            Scalar::Big(number) => {
                let (sign, digits) = number.as_sign_words();
                let tag = u16::from(sign == Sign::Negative);
                self.raw_row(Header::new(Kind::BIG, 0, tag, origin), digits)
            }
        }
    }

    fn boxed(&mut self, kind: Kind, bits: u64, origin: u32) -> Word {
        let object = self.allocate(Header::new(kind, 1, 0, origin), 1);
        self.words[object.address() + 1] = Word(bits);
        object
    }

    fn raw_row<T: Copy + Into<u64>>(&mut self, header: Header, items: &[T]) -> Word {
        let row = self.allocate_row(header, items.len());
        let slots = self.row(row);
        self.words[slots].iter_mut().zip(items).for_each(|(slot, &it)| *slot = Word(it.into()));
        row
    }

    pub(super) fn to_scalar(&self, value: Word) -> Result<Scalar, Outcome> {
        if value.is_small() {
            return Ok(Scalar::Int(value.number()));
        }
        let header = self.header(value);
        let bits = || self.words[value.address() + 1].0;
        let items = || self.words[self.row(value)].iter().map(|word| word.0);
        Ok(match header.kind() {
            Kind::WIDE => Scalar::Int(bits() as i64),
            Kind::DOUBLE => Scalar::Double(f64::from_bits(bits())),
            Kind::TEXT => Scalar::Text(items().map(|code| code as u32).collect()),
            Kind::BIG => {
                let mut digits = smallvec::SmallVec::<[_; 32]>::from_elem(0, items().len());
                digits.iter_mut().zip(items()).for_each(|(to, it)| *to = it as dashu_int::Word);
                let sign = if header.tag() == 1 { Sign::Negative } else { Sign::Positive };
                Scalar::Big(IBig::from_parts(sign, UBig::from_words(&digits)))
            }
            _ => return Err(Outcome::ill_typed()),
        })
    }
}
