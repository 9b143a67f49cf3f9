//! The primitive operations, their names and their types.

use crate::{Name, Type, name};

/// What a primitive does with an operand.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Operand {
    /// It is evaluated before the operation, from left to right. No thunk is built for it.
    Strict,
    /// A lazy position. It is stored or thrown, and so used in any way.
    Stored,
    /// A lazy position. It is a function that is evaluated and called at most once.
    Called,
}

/// The type of an operand or a result in the table, in terms of the type parameters `a` and `b`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Int,
    Integer,
    Float,
    Double,
    Char,
    Text,
    Bool,
    Unit,
    /// The `Unit` that makes an operation wait for its turn. The result is then in a `Box`.
    Token,
    /// `Ref a`.
    Ref,
    /// `Array a`.
    Array,
    /// `a`, stored.
    Element,
    /// `a`, strict.
    Evaluated,
    /// `b`, thrown.
    Exception,
    /// `a`, of which no value is ever returned.
    Nothing,
    /// `Unit -> Box a`.
    Action,
    /// `b -> Unit -> Box a`.
    Handler,
}

impl Slot {
    fn ty(self, a: &Type, b: &Type) -> Type {
        match self {
            Slot::Int => Type::int(),
            Slot::Integer => Type::integer(),
            Slot::Float => Type::float(),
            Slot::Double => Type::double(),
            Slot::Char => Type::char(),
            Slot::Text => Type::text(),
            Slot::Bool => Type::bool(),
            Slot::Unit | Slot::Token => Type::unit(),
            Slot::Ref => Type::data(name!("Ref"), [a.clone()]),
            Slot::Array => Type::data(name!("Array"), [a.clone()]),
            Slot::Element | Slot::Evaluated | Slot::Nothing => a.clone(),
            Slot::Exception => b.clone(),
            Slot::Action => Type::function(Type::unit(), Type::data(name!("Box"), [a.clone()])),
            Slot::Handler => Type::function(b.clone(), Slot::Action.ty(a, b)),
        }
    }

    fn type_parameters(self) -> usize {
        match self {
            Slot::Exception | Slot::Handler => 2,
            Slot::Ref | Slot::Array | Slot::Element | Slot::Evaluated => 1,
            _ => 0,
        }
    }
}

impl Primitive {
    /// The primitive called `name`.
    pub fn from_name(name: &str) -> Option<Primitive> {
        Primitive::ALL.iter().copied().find(|primitive| primitive.name() == name)
    }

    /// How many types it is applied to: none, the element or result type, or for `raise` and
    /// `catch` the result type and then the exception's.
    pub fn type_parameters(self) -> usize {
        self.slots().0.iter().map(|slot| slot.type_parameters()).max().unwrap_or(0)
    }

    /// What it does with each operand.
    pub fn operands(self) -> impl ExactSizeIterator<Item = Operand> + Clone {
        self.slots().0.iter().map(|slot| match slot {
            Slot::Element | Slot::Exception => Operand::Stored,
            Slot::Action | Slot::Handler => Operand::Called,
            _ => Operand::Strict,
        })
    }

    /// Whether it reads or changes the world. Its last operand is then a `Unit` and its result is
    /// in a `Box`; `Case` puts such operations in order.
    pub fn has_effect(self) -> bool {
        self.slots().0.last() == Some(&Slot::Token)
    }

    /// The types of its operands and of its result, at `types`.
    pub fn signature(self, types: &[Type]) -> (Vec<Type>, Type) {
        let [a, b] = [0, 1].map(|index| types.get(index).cloned().unwrap_or_else(Type::any));
        let (operands, result) = self.slots();
        let result = result.ty(&a, &b);
        let result = if self.has_effect() { Type::data(name!("Box"), [result]) } else { result };
        (operands.iter().map(|slot| slot.ty(&a, &b)).collect(), result)
    }

    /// Its type as a curried polymorphic function.
    pub fn ty(self) -> Type {
        let variables: &[Name] = &[name!("a"), name!("b")][..self.type_parameters()];
        let types: Vec<Type> = variables.iter().copied().map(Type::variable).collect();
        let (operands, result) = self.signature(&types);
        Type::forall(variables, Type::functions(operands, result))
    }
}

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:literal ($($operand:ident),*) -> $result:ident;)*) => {
        /// An operation that the machine provides. A library checks divisors and indices first:
        /// a zero divisor or an index out of range stops the program with an error.
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        #[non_exhaustive]
        pub enum Primitive {
            $($(#[$doc])* $variant,)*
        }

        impl Primitive {
            /// Every primitive.
            pub const ALL: &[Primitive] = &[$(Primitive::$variant),*];

            /// Its name in Core's text form.
            pub fn name(self) -> &'static str {
                match self {
                    $(Primitive::$variant => $name,)*
                }
            }

            fn slots(self) -> (&'static [Slot], Slot) {
                match self {
                    $(Primitive::$variant => (&[$(Slot::$operand),*], Slot::$result),)*
                }
            }
        }
    };
}

primitives! {
    /// `+`, wrapping.
    IntAdd "intAdd" (Int, Int) -> Int;
    /// `-`, wrapping.
    IntSubtract "intSubtract" (Int, Int) -> Int;
    /// `*`, wrapping.
    IntMultiply "intMultiply" (Int, Int) -> Int;
    /// Division towards zero.
    IntQuot "intQuot" (Int, Int) -> Int;
    /// The remainder of `quot`.
    IntRem "intRem" (Int, Int) -> Int;
    /// Division downwards.
    IntDiv "intDiv" (Int, Int) -> Int;
    /// The remainder of `div`.
    IntMod "intMod" (Int, Int) -> Int;
    /// Bitwise and.
    IntAnd "intAnd" (Int, Int) -> Int;
    /// Bitwise or.
    IntOr "intOr" (Int, Int) -> Int;
    /// Bitwise exclusive or.
    IntXor "intXor" (Int, Int) -> Int;
    /// Negation, wrapping.
    IntNegate "intNegate" (Int) -> Int;
    /// Shift left.
    IntShiftLeft "intShiftLeft" (Int, Int) -> Int;
    /// Arithmetic shift right.
    IntShiftRight "intShiftRight" (Int, Int) -> Int;
    /// The number of bits set.
    IntPopCount "intPopCount" (Int) -> Int;
    /// `==`.
    IntEqual "intEqual" (Int, Int) -> Bool;
    /// `/=`.
    IntNotEqual "intNotEqual" (Int, Int) -> Bool;
    /// `<`.
    IntLess "intLess" (Int, Int) -> Bool;
    /// `<=`.
    IntLessEqual "intLessEqual" (Int, Int) -> Bool;
    /// `>`.
    IntGreater "intGreater" (Int, Int) -> Bool;
    /// `>=`.
    IntGreaterEqual "intGreaterEqual" (Int, Int) -> Bool;
    /// `+`.
    IntegerAdd "integerAdd" (Integer, Integer) -> Integer;
    /// `-`.
    IntegerSubtract "integerSubtract" (Integer, Integer) -> Integer;
    /// `*`.
    IntegerMultiply "integerMultiply" (Integer, Integer) -> Integer;
    /// Division towards zero.
    IntegerQuot "integerQuot" (Integer, Integer) -> Integer;
    /// The remainder of `quot`.
    IntegerRem "integerRem" (Integer, Integer) -> Integer;
    /// Division downwards.
    IntegerDiv "integerDiv" (Integer, Integer) -> Integer;
    /// The remainder of `div`.
    IntegerMod "integerMod" (Integer, Integer) -> Integer;
    /// Bitwise and.
    IntegerAnd "integerAnd" (Integer, Integer) -> Integer;
    /// Bitwise or.
    IntegerOr "integerOr" (Integer, Integer) -> Integer;
    /// Bitwise exclusive or.
    IntegerXor "integerXor" (Integer, Integer) -> Integer;
    /// Negation.
    IntegerNegate "integerNegate" (Integer) -> Integer;
    /// Shift left.
    IntegerShiftLeft "integerShiftLeft" (Integer, Int) -> Integer;
    /// Arithmetic shift right.
    IntegerShiftRight "integerShiftRight" (Integer, Int) -> Integer;
    /// The number of bits set in the magnitude.
    IntegerPopCount "integerPopCount" (Integer) -> Int;
    /// `==`.
    IntegerEqual "integerEqual" (Integer, Integer) -> Bool;
    /// `/=`.
    IntegerNotEqual "integerNotEqual" (Integer, Integer) -> Bool;
    /// `<`.
    IntegerLess "integerLess" (Integer, Integer) -> Bool;
    /// `<=`.
    IntegerLessEqual "integerLessEqual" (Integer, Integer) -> Bool;
    /// `>`.
    IntegerGreater "integerGreater" (Integer, Integer) -> Bool;
    /// `>=`.
    IntegerGreaterEqual "integerGreaterEqual" (Integer, Integer) -> Bool;
    /// Zero bits above the highest one.
    IntLeadingZeros "intLeadingZeros" (Int) -> Int;
    /// Zero bits below the lowest one.
    IntTrailingZeros "intTrailingZeros" (Int) -> Int;
    /// Greatest common divisor; 0 for two zeros.
    IntegerGcd "integerGcd" (Integer, Integer) -> Integer;
    /// Decimal digits, with a sign if negative.
    IntegerShow "integerShow" (Integer) -> Text;
    /// Unsigned division.
    WordQuot "wordQuot" (Int, Int) -> Int;
    /// Unsigned remainder.
    WordRem "wordRem" (Int, Int) -> Int;
    /// Logical shift right.
    WordShiftRight "wordShiftRight" (Int, Int) -> Int;
    /// Unsigned `<`.
    WordLess "wordLess" (Int, Int) -> Bool;
    /// The bits read as unsigned.
    WordToInteger "wordToInteger" (Int) -> Integer;
    /// Widening.
    IntToInteger "intToInteger" (Int) -> Integer;
    /// The low 64 bits.
    IntegerToInt "integerToInt" (Integer) -> Int;
    /// `+`.
    FloatAdd "floatAdd" (Float, Float) -> Float;
    /// `-`.
    FloatSubtract "floatSubtract" (Float, Float) -> Float;
    /// `*`.
    FloatMultiply "floatMultiply" (Float, Float) -> Float;
    /// `/`.
    FloatDivide "floatDivide" (Float, Float) -> Float;
    /// `**`.
    FloatPower "floatPower" (Float, Float) -> Float;
    /// `negate`.
    FloatNegate "floatNegate" (Float) -> Float;
    /// `abs`.
    FloatAbs "floatAbs" (Float) -> Float;
    /// `sqrt`.
    FloatSqrt "floatSqrt" (Float) -> Float;
    /// `exp`.
    FloatExp "floatExp" (Float) -> Float;
    /// `log`.
    FloatLog "floatLog" (Float) -> Float;
    /// `sin`.
    FloatSin "floatSin" (Float) -> Float;
    /// `cos`.
    FloatCos "floatCos" (Float) -> Float;
    /// `tan`.
    FloatTan "floatTan" (Float) -> Float;
    /// `asin`.
    FloatAsin "floatAsin" (Float) -> Float;
    /// `acos`.
    FloatAcos "floatAcos" (Float) -> Float;
    /// `atan`.
    FloatAtan "floatAtan" (Float) -> Float;
    /// `sinh`.
    FloatSinh "floatSinh" (Float) -> Float;
    /// `cosh`.
    FloatCosh "floatCosh" (Float) -> Float;
    /// `tanh`.
    FloatTanh "floatTanh" (Float) -> Float;
    /// `asinh`.
    FloatAsinh "floatAsinh" (Float) -> Float;
    /// `acosh`.
    FloatAcosh "floatAcosh" (Float) -> Float;
    /// `atanh`.
    FloatAtanh "floatAtanh" (Float) -> Float;
    /// `==`.
    FloatEqual "floatEqual" (Float, Float) -> Bool;
    /// `/=`.
    FloatNotEqual "floatNotEqual" (Float, Float) -> Bool;
    /// `<`.
    FloatLess "floatLess" (Float, Float) -> Bool;
    /// `<=`.
    FloatLessEqual "floatLessEqual" (Float, Float) -> Bool;
    /// `>`.
    FloatGreater "floatGreater" (Float, Float) -> Bool;
    /// `>=`.
    FloatGreaterEqual "floatGreaterEqual" (Float, Float) -> Bool;
    /// The nearest value.
    IntToFloat "intToFloat" (Int) -> Float;
    /// The nearest value.
    IntegerToFloat "integerToFloat" (Integer) -> Float;
    /// The value nearest to a numerator over a denominator.
    RationalToFloat "rationalToFloat" (Integer, Integer) -> Float;
    /// The whole part.
    FloatTruncate "floatTruncate" (Float) -> Integer;
    /// The first part of Haskell's `decodeFloat`.
    FloatMantissa "floatMantissa" (Float) -> Integer;
    /// The second part of Haskell's `decodeFloat`.
    FloatExponent "floatExponent" (Float) -> Int;
    /// Haskell's `encodeFloat`.
    FloatEncode "floatEncode" (Integer, Int) -> Float;
    /// The digits of Haskell's `floatToDigits 10`, of the magnitude.
    FloatDigits "floatDigits" (Float) -> Text;
    /// The exponent of Haskell's `floatToDigits 10`.
    FloatDigitsExponent "floatDigitsExponent" (Float) -> Int;
    /// `+`.
    DoubleAdd "doubleAdd" (Double, Double) -> Double;
    /// `-`.
    DoubleSubtract "doubleSubtract" (Double, Double) -> Double;
    /// `*`.
    DoubleMultiply "doubleMultiply" (Double, Double) -> Double;
    /// `/`.
    DoubleDivide "doubleDivide" (Double, Double) -> Double;
    /// `**`.
    DoublePower "doublePower" (Double, Double) -> Double;
    /// `negate`.
    DoubleNegate "doubleNegate" (Double) -> Double;
    /// `abs`.
    DoubleAbs "doubleAbs" (Double) -> Double;
    /// `sqrt`.
    DoubleSqrt "doubleSqrt" (Double) -> Double;
    /// `exp`.
    DoubleExp "doubleExp" (Double) -> Double;
    /// `log`.
    DoubleLog "doubleLog" (Double) -> Double;
    /// `sin`.
    DoubleSin "doubleSin" (Double) -> Double;
    /// `cos`.
    DoubleCos "doubleCos" (Double) -> Double;
    /// `tan`.
    DoubleTan "doubleTan" (Double) -> Double;
    /// `asin`.
    DoubleAsin "doubleAsin" (Double) -> Double;
    /// `acos`.
    DoubleAcos "doubleAcos" (Double) -> Double;
    /// `atan`.
    DoubleAtan "doubleAtan" (Double) -> Double;
    /// `sinh`.
    DoubleSinh "doubleSinh" (Double) -> Double;
    /// `cosh`.
    DoubleCosh "doubleCosh" (Double) -> Double;
    /// `tanh`.
    DoubleTanh "doubleTanh" (Double) -> Double;
    /// `asinh`.
    DoubleAsinh "doubleAsinh" (Double) -> Double;
    /// `acosh`.
    DoubleAcosh "doubleAcosh" (Double) -> Double;
    /// `atanh`.
    DoubleAtanh "doubleAtanh" (Double) -> Double;
    /// `==`.
    DoubleEqual "doubleEqual" (Double, Double) -> Bool;
    /// `/=`.
    DoubleNotEqual "doubleNotEqual" (Double, Double) -> Bool;
    /// `<`.
    DoubleLess "doubleLess" (Double, Double) -> Bool;
    /// `<=`.
    DoubleLessEqual "doubleLessEqual" (Double, Double) -> Bool;
    /// `>`.
    DoubleGreater "doubleGreater" (Double, Double) -> Bool;
    /// `>=`.
    DoubleGreaterEqual "doubleGreaterEqual" (Double, Double) -> Bool;
    /// The nearest value.
    IntToDouble "intToDouble" (Int) -> Double;
    /// The nearest value.
    IntegerToDouble "integerToDouble" (Integer) -> Double;
    /// The value nearest to a numerator over a denominator.
    RationalToDouble "rationalToDouble" (Integer, Integer) -> Double;
    /// The whole part.
    DoubleTruncate "doubleTruncate" (Double) -> Integer;
    /// The first part of Haskell's `decodeFloat`.
    DoubleMantissa "doubleMantissa" (Double) -> Integer;
    /// The second part of Haskell's `decodeFloat`.
    DoubleExponent "doubleExponent" (Double) -> Int;
    /// Haskell's `encodeFloat`.
    DoubleEncode "doubleEncode" (Integer, Int) -> Double;
    /// The digits of Haskell's `floatToDigits 10`, of the magnitude.
    DoubleDigits "doubleDigits" (Double) -> Text;
    /// The exponent of Haskell's `floatToDigits 10`.
    DoubleDigitsExponent "doubleDigitsExponent" (Double) -> Int;
    /// Widening.
    FloatToDouble "floatToDouble" (Float) -> Double;
    /// The nearest value.
    DoubleToFloat "doubleToFloat" (Double) -> Float;
    /// `==`.
    CharEqual "charEqual" (Char, Char) -> Bool;
    /// `/=`.
    CharNotEqual "charNotEqual" (Char, Char) -> Bool;
    /// `<`.
    CharLess "charLess" (Char, Char) -> Bool;
    /// `<=`.
    CharLessEqual "charLessEqual" (Char, Char) -> Bool;
    /// `>`.
    CharGreater "charGreater" (Char, Char) -> Bool;
    /// `>=`.
    CharGreaterEqual "charGreaterEqual" (Char, Char) -> Bool;
    /// The code point.
    CharToInt "charToInt" (Char) -> Int;
    /// The character with a code point, unchecked.
    IntToChar "intToChar" (Int) -> Char;
    /// The Unicode general category, numbered as Haskell's `GeneralCategory`.
    CharCategory "charCategory" (Char) -> Int;
    /// The simple upper-case mapping.
    CharToUpper "charToUpper" (Char) -> Char;
    /// The simple lower-case mapping.
    CharToLower "charToLower" (Char) -> Char;
    /// The simple title-case mapping.
    CharToTitle "charToTitle" (Char) -> Char;
    /// The number of characters.
    TextLength "textLength" (Text) -> Int;
    /// The character at an index.
    TextAt "textAt" (Text, Int) -> Char;
    /// The empty text.
    TextEmpty "textEmpty" (Unit) -> Text;
    /// A copy with one more character.
    TextSnoc "textSnoc" (Text, Char) -> Text;
    /// The number of a data value's constructor.
    ConstructorIndex "constructorIndex" (Evaluated) -> Int;
    /// Throws an exception, of the one type that the program throws.
    Raise "raise" (Exception) -> Nothing;
    /// Runs the action, and the handler on an exception that it throws.
    Catch "catch" (Action, Handler, Token) -> Element;
    /// A new mutable cell.
    RefNew "refNew" (Element, Token) -> Ref;
    /// What a cell holds, unevaluated.
    RefRead "refRead" (Ref, Token) -> Element;
    /// Overwrites a cell.
    RefWrite "refWrite" (Ref, Element, Token) -> Unit;
    /// Whether two cells are one.
    RefSame "refSame" (Ref, Ref) -> Bool;
    /// A new array of a length, filled with one element.
    ArrayNew "arrayNew" (Int, Element, Token) -> Array;
    /// The element at an index, unevaluated.
    ArrayRead "arrayRead" (Array, Int, Token) -> Element;
    /// Overwrites an element.
    ArrayWrite "arrayWrite" (Array, Int, Element, Token) -> Unit;
    /// A new array with the same elements.
    ArrayCopy "arrayCopy" (Array, Token) -> Array;
    /// The number of elements.
    ArrayLength "arrayLength" (Array) -> Int;
    /// Whether two arrays are one.
    ArraySame "arraySame" (Array, Array) -> Bool;
    /// Opens a path to read (0), write (1), append (2) or read and write (3). Gives a descriptor, or
    /// -1 (does not exist), -2 (permission denied), -3 (is a folder) or -4 (another fault).
    /// Descriptors 0, 1 and 2 are the standard streams.
    FileOpen "fileOpen" (Text, Int, Token) -> Int;
    /// The next code point of UTF-8 input; -1 at the end, -4 on a fault.
    FileReadChar "fileReadChar" (Int, Token) -> Int;
    /// As `fileReadChar`, but it stays unread.
    FilePeekChar "filePeekChar" (Int, Token) -> Int;
    /// Writes a character as UTF-8.
    FileWriteChar "fileWriteChar" (Int, Char, Token) -> Unit;
    /// Sends buffered output on.
    FileFlush "fileFlush" (Int, Token) -> Unit;
    /// From now on a character is one byte (`True`; writing keeps the low 8 bits) or UTF-8.
    FileSetBinary "fileSetBinary" (Int, Bool, Token) -> Unit;
    /// Moves by a number of bytes from the start (0), the current place (1) or the end (2). Gives
    /// the new place, or -4 if the descriptor cannot go there.
    FileSeek "fileSeek" (Int, Int, Int, Token) -> Int;
    /// Flushes and closes a descriptor.
    FileClose "fileClose" (Int, Token) -> Unit;
    /// The number of command-line arguments.
    ArgumentCount "argumentCount" (Token) -> Int;
    /// An argument, from 0.
    ArgumentAt "argumentAt" (Int, Token) -> Text;
    /// The program's name.
    ProgramName "programName" (Token) -> Text;
    /// The number of environment variables.
    EnvironmentCount "environmentCount" (Token) -> Int;
    /// One of them, as `NAME=value`.
    EnvironmentAt "environmentAt" (Int, Token) -> Text;
    /// Picoseconds spent running.
    CpuTime "cpuTime" (Token) -> Integer;
    /// Flushes all output and ends the program with a status.
    Exit "exit" (Int, Token) -> Unit;
}
