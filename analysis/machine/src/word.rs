//! The layout of values and heap objects.

use std::fmt;

/// A value, a reference, or any other word of the heap or the stack. The low bits of a reference
/// tell what it is:
///
/// | bits | holds |
/// |---|---|
/// | `xx1` | a number of 63 bits: see [`Scalar::Int`](crate::primitives::Scalar::Int) |
/// | `010` | the address of an object that is a value |
/// | `000` | the address of an object that must be demanded |
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Word(pub(crate) u64);

impl Word {
    pub(crate) const ZERO: Word = Word(1);

    /// A number that is known to fit.
    #[inline(always)]
    pub(crate) fn small(number: i64) -> Word {
        Word((number as u64) << 1 | 1)
    }

    #[inline(always)]
    pub(crate) fn try_small(number: i64) -> Option<Word> {
        number.checked_add(number).map(|twice| Word(twice as u64 | 1))
    }

    #[inline(always)]
    pub(crate) fn object(address: usize, kind: Kind) -> Word {
        Word((address as u64) << 3 | u64::from(kind.is_value()) << 1)
    }

    /// This reference, to an object that has moved.
    #[inline(always)]
    pub(crate) fn moved_to(self, address: usize) -> Word {
        Word((address as u64) << 3 | self.0 & 7)
    }

    #[inline(always)]
    pub(crate) fn is_small(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn is_value(self) -> bool {
        self.0 & 3 != 0
    }

    #[inline(always)]
    pub(crate) fn number(self) -> i64 {
        self.0 as i64 >> 1
    }

    #[inline(always)]
    pub(crate) fn address(self) -> usize {
        (self.0 >> 3) as usize
    }
}

/// What an object is. The code is odd, which tells a header from a forwarding address.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Kind(u8);

impl Kind {
    /// Holds its free variables. Its tag is 0, or for a selector the field's number plus one.
    pub(crate) const THUNK: Kind = Kind(1);
    /// A thunk that will not be updated.
    pub(crate) const SINGLE_ENTRY: Kind = Kind(3);
    /// An updated thunk, which holds its value. When verifying, the tag of this kind and the next
    /// four counts demands up to two, and the second field tells where the first was made.
    pub(crate) const INDIRECTION: Kind = Kind(5);
    /// A thunk that is being evaluated.
    pub(crate) const BLACK_HOLE: Kind = Kind(7);
    /// A single-entry thunk that was entered.
    pub(crate) const SPENT: Kind = Kind(9);
    /// A thunk that holds the exception that its evaluation raised.
    pub(crate) const RAISED: Kind = Kind(11);
    /// Holds a reference: see Note [Counting demands].
    pub(crate) const COUNTER: Kind = Kind(13);
    /// Holds its fields. Its tag is its number.
    pub(crate) const CONSTRUCTOR: Kind = Kind(15);
    /// Holds its free variables. Its tag is its arity.
    pub(crate) const FUNCTION: Kind = Kind(17);
    /// Holds a function and too few arguments.
    pub(crate) const PARTIAL: Kind = Kind(19);
    /// Holds the bits of a `Double`.
    pub(crate) const DOUBLE: Kind = Kind(21);
    /// Holds a number that needs all 64 bits.
    pub(crate) const WIDE: Kind = Kind(23);
    /// Holds a length and that many references. A mutable cell is an array of one.
    pub(crate) const ARRAY: Kind = Kind(25);
    /// Holds a length and that many code points.
    pub(crate) const TEXT: Kind = Kind(27);
    /// Holds a length and that many digits. Its tag is 1 if it is negative.
    pub(crate) const BIG: Kind = Kind(29);

    #[inline(always)]
    pub(crate) fn is_value(self) -> bool {
        self >= Kind::CONSTRUCTOR
    }

    #[inline(always)]
    pub(crate) fn is_thunk(self) -> bool {
        self <= Kind::SINGLE_ENTRY
    }

    /// Whether the object's origin is a closure that can still run.
    #[inline(always)]
    pub(crate) fn has_code(self) -> bool {
        self.is_thunk() || self == Kind::FUNCTION
    }

    /// Whether all its fields are references, and the header says how many there are.
    #[inline(always)]
    pub(crate) fn is_record(self) -> bool {
        self <= Kind::PARTIAL
    }

    /// Whether its first field is its length.
    #[inline(always)]
    pub(crate) fn has_length(self) -> bool {
        self >= Kind::ARRAY
    }
}

/// The first word of an object: from the low end its kind (8 bits), its number of fields (16), a
/// tag (16) and its origin (24). The origin of a function, a partial application or a thunk in any
/// state is its closure, and that of any other object is its site.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Header(u64);

impl Header {
    /// The origin of a literal. Every other origin is less.
    pub(crate) const NO_ORIGIN: u32 = (1 << 24) - 1;

    #[inline(always)]
    pub(crate) fn new(kind: Kind, size: u16, tag: u16, origin: u32) -> Header {
        let (size, tag, origin) = (u64::from(size), u64::from(tag), u64::from(origin));
        Header(u64::from(kind.0) | size << 8 | tag << 24 | origin << 40)
    }

    #[inline(always)]
    pub(crate) fn of(word: Word) -> Header {
        Header(word.0)
    }

    #[inline(always)]
    pub(crate) fn word(self) -> Word {
        Word(self.0)
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        Kind(self.0 as u8)
    }

    #[inline(always)]
    pub(crate) fn size(self) -> usize {
        (self.0 >> 8) as u16 as usize
    }

    #[inline(always)]
    pub(crate) fn tag(self) -> u16 {
        (self.0 >> 24) as u16
    }

    #[inline(always)]
    pub(crate) fn origin(self) -> u32 {
        (self.0 >> 40) as u32
    }

    #[inline(always)]
    pub(crate) fn with_kind(self, kind: Kind) -> Header {
        Header(self.0 & !0xff | u64::from(kind.0))
    }

    #[inline(always)]
    pub(crate) fn with_tag(self, tag: u16) -> Header {
        Header::new(self.kind(), self.size() as u16, tag, self.origin())
    }

    /// All but the origin, as an even word, which no small number equals.
    #[inline(always)]
    pub(crate) fn shape(self) -> Word {
        Word(self.0 & ((1 << 40) - 2))
    }
}

impl fmt::Debug for Header {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.kind() {
            Kind::THUNK => "thunk",
            Kind::SINGLE_ENTRY => "single-entry",
            Kind::COUNTER => "counter",
            Kind::CONSTRUCTOR => "constructor",
            Kind::FUNCTION => "function",
            _ => "object",
        })
    }
}
