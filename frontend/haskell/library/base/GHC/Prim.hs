{-# LANGUAGE MagicHash #-}

-- | A few of GHC's operations on unboxed numbers, here on the ordinary ones.
module GHC.Prim
  ( Int#, Word#, Double#, Float#, Char#, seq, (+#), (-#), (*#), negateInt#, quotInt#, remInt#
  , (==#), (/=#), (<#), (<=#), (>#), (>=#), ord#, chr#
  , int2Word#, word2Int#, and#, or#, xor#, not#, uncheckedShiftL#, uncheckedShiftRL#
  ) where

import Data.Bits
import Thunkwise.Word (Word (..))

infixl 7 *#
infixl 6 +#, -#
infix 4 ==#, /=#, <#, <=#, >#, >=#

type Int# = Int
type Word# = Word
type Double# = Double
type Float# = Float
type Char# = Char

(+#), (-#), (*#), quotInt#, remInt#, (==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
x +# y = x + y
x -# y = x - y
x *# y = x * y
quotInt# x y = quot x y
remInt# x y = rem x y
x ==# y = fromEnum (x == y)
x /=# y = fromEnum (x /= y)
x <# y = fromEnum (x < y)
x <=# y = fromEnum (x <= y)
x ># y = fromEnum (x > y)
x >=# y = fromEnum (x >= y)

negateInt# :: Int# -> Int#
negateInt# x = negate x

ord# :: Char# -> Int#
ord# c = fromEnum c

chr# :: Int# -> Char#
chr# code = toEnum code

int2Word# :: Int# -> Word#
int2Word# x = Word x

word2Int# :: Word# -> Int#
word2Int# (Word x) = x

and#, or#, xor# :: Word# -> Word# -> Word#
and# x y = x .&. y
or# x y = x .|. y
xor# x y = xor x y

not# :: Word# -> Word#
not# x = complement x

uncheckedShiftL#, uncheckedShiftRL# :: Word# -> Int# -> Word#
uncheckedShiftL# x count = shiftL x count
uncheckedShiftRL# x count = shiftR x count
