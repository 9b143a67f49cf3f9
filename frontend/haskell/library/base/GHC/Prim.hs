{-# LANGUAGE MagicHash #-}

-- | GHC's common operations on unboxed numbers, here on the ordinary ones.
module GHC.Prim (module GHC.Prim, seq, coerce) where

import Data.Bits
import Data.Coerce (coerce)
import Thunkwise.Prim (doubleToFloat, floatToDouble, intToChar, intToDouble, intToFloat, wordShiftRight)
import Thunkwise.Word (Word (..))

infixl 7 *#, *##, /##
infixl 6 +#, -#, +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

type Int# = Int
type Word# = Word
type Double# = Double
type Float# = Float
type Char# = Char

(+#), (-#), (*#), quotInt#, remInt#, andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA#, uncheckedIShiftRL#
  :: Int# -> Int# -> Int#
x +# y = x + y
x -# y = x - y
x *# y = x * y
quotInt# x y = quot x y
remInt# x y = rem x y
andI# x y = x .&. y
orI# x y = x .|. y
xorI# x y = xor x y
uncheckedIShiftL# x y = shiftL x y
uncheckedIShiftRA# x y = shiftR x y
uncheckedIShiftRL# x y = wordShiftRight x y

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
x ==# y = fromEnum (x == y)
x /=# y = fromEnum (x /= y)
x <# y = fromEnum (x < y)
x <=# y = fromEnum (x <= y)
x ># y = fromEnum (x > y)
x >=# y = fromEnum (x >= y)

negateInt#, notI# :: Int# -> Int#
negateInt# x = negate x
notI# x = complement x

plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor# :: Word# -> Word# -> Word#
plusWord# x y = x + y
minusWord# x y = x - y
timesWord# x y = x * y
quotWord# x y = quot x y
remWord# x y = rem x y
and# x y = x .&. y
or# x y = x .|. y
xor# x y = xor x y

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# x y = fromEnum (x == y)
neWord# x y = fromEnum (x /= y)
ltWord# x y = fromEnum (x < y)
leWord# x y = fromEnum (x <= y)
gtWord# x y = fromEnum (x > y)
geWord# x y = fromEnum (x >= y)

not#, popCnt# :: Word# -> Word#
not# x = complement x
popCnt# x = Word (popCount x)

uncheckedShiftL#, uncheckedShiftRL# :: Word# -> Int# -> Word#
uncheckedShiftL# x y = shiftL x y
uncheckedShiftRL# x y = shiftR x y

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# x y = fromEnum (x == y)
neChar# x y = fromEnum (x /= y)
ltChar# x y = fromEnum (x < y)
leChar# x y = fromEnum (x <= y)
gtChar# x y = fromEnum (x > y)
geChar# x y = fromEnum (x >= y)

(+##), (-##), (*##), (/##), (**##) :: Double# -> Double# -> Double#
x +## y = x + y
x -## y = x - y
x *## y = x * y
x /## y = x / y
x **## y = x ** y

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
x ==## y = fromEnum (x == y)
x /=## y = fromEnum (x /= y)
x <## y = fromEnum (x < y)
x <=## y = fromEnum (x <= y)
x >## y = fromEnum (x > y)
x >=## y = fromEnum (x >= y)

negateDouble#, sqrtDouble#, expDouble#, logDouble#, sinDouble#, cosDouble#, tanDouble#, asinDouble#, acosDouble#,
  atanDouble#, sinhDouble#, coshDouble#, tanhDouble#, fabsDouble# :: Double# -> Double#
negateDouble# x = negate x
sqrtDouble# x = sqrt x
expDouble# x = exp x
logDouble# x = log x
sinDouble# x = sin x
cosDouble# x = cos x
tanDouble# x = tan x
asinDouble# x = asin x
acosDouble# x = acos x
atanDouble# x = atan x
sinhDouble# x = sinh x
coshDouble# x = cosh x
tanhDouble# x = tanh x
fabsDouble# x = abs x

plusFloat#, minusFloat#, timesFloat#, divideFloat#, powerFloat# :: Float# -> Float# -> Float#
plusFloat# x y = x + y
minusFloat# x y = x - y
timesFloat# x y = x * y
divideFloat# x y = x / y
powerFloat# x y = x ** y

eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
eqFloat# x y = fromEnum (x == y)
neFloat# x y = fromEnum (x /= y)
ltFloat# x y = fromEnum (x < y)
leFloat# x y = fromEnum (x <= y)
gtFloat# x y = fromEnum (x > y)
geFloat# x y = fromEnum (x >= y)

negateFloat#, sqrtFloat#, expFloat#, logFloat#, sinFloat#, cosFloat#, tanFloat#, asinFloat#, acosFloat#, atanFloat#,
  sinhFloat#, coshFloat#, tanhFloat#, fabsFloat# :: Float# -> Float#
negateFloat# x = negate x
sqrtFloat# x = sqrt x
expFloat# x = exp x
logFloat# x = log x
sinFloat# x = sin x
cosFloat# x = cos x
tanFloat# x = tan x
asinFloat# x = asin x
acosFloat# x = acos x
atanFloat# x = atan x
sinhFloat# x = sinh x
coshFloat# x = cosh x
tanhFloat# x = tanh x
fabsFloat# x = abs x

ord# :: Char# -> Int#
ord# x = fromEnum x

chr# :: Int# -> Char#
chr# x = intToChar x

int2Word# :: Int# -> Word#
int2Word# x = Word x

word2Int# :: Word# -> Int#
word2Int# x = case x of Word bits -> bits

int2Double# :: Int# -> Double#
int2Double# x = intToDouble x

int2Float# :: Int# -> Float#
int2Float# x = intToFloat x

double2Int# :: Double# -> Int#
double2Int# x = truncate x

float2Int# :: Float# -> Int#
float2Int# x = truncate x

double2Float# :: Double# -> Float#
double2Float# x = doubleToFloat x

float2Double# :: Float# -> Double#
float2Double# x = floatToDouble x
