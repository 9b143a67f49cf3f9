{-# LANGUAGE BangPatterns #-}

-- | Numbers as sequences of bits.
module Data.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import Thunkwise.Exception (ArithException (Overflow), throw)
import Thunkwise.Prim hiding (Bool (..), Int, Integer, seq)
import Thunkwise.Word (Word (..))

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  popCount :: a -> Int

  shift x !n = if n < 0 then shiftR x (negate n) else shiftL x n
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  {-# INLINE unsafeShiftL #-}
  unsafeShiftL x n = shiftL x n
  {-# INLINE unsafeShiftR #-}
  unsafeShiftR x n = shiftR x n
  rotate x !n = if n < 0 then rotateR x (negate n) else rotateL x n
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = xor x (bit n)
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize :: a -> Int
  countLeadingZeros :: a -> Int
  countTrailingZeros :: a -> Int

  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault number = count 0 number
  where count !found !x = if x == 0 then found else count (found + 1) (x .&. (x - 1))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | (wide >= 0 || isSigned y) && toInteger y == wide = Just y
  | otherwise = Nothing
  where
    wide = toInteger x
    y = fromInteger wide

-- | What a shift by a count outside 0 to 63 gives.
shiftedOut :: Int -> Int -> Int
shiftedOut count filling = if count < 0 then throw Overflow else filling

instance Bits Int where
  (.&.) = intAnd
  (.|.) = intOr
  xor = intXor
  {-# INLINE complement #-}
  complement x = intXor x (-1)
  {-# INLINE shiftL #-}
  shiftL !x !n = if wordLess n 64 then intShiftLeft x n else shiftedOut n 0
  {-# INLINE shiftR #-}
  shiftR !x !n = if wordLess n 64 then intShiftRight x n else shiftedOut n (intShiftRight x 63)
  rotate !x n = case intAnd n 63 of
    0 -> x
    count -> intOr (intShiftLeft x count) (wordShiftRight x (64 - count))
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = intAnd x (bit n) /= 0
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount = intPopCount

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = intLeadingZeros
  countTrailingZeros = intTrailingZeros

instance Bits Word where
  {-# INLINE (.&.) #-}
  Word x .&. Word y = Word (intAnd x y)
  {-# INLINE (.|.) #-}
  Word x .|. Word y = Word (intOr x y)
  {-# INLINE xor #-}
  xor (Word x) (Word y) = Word (intXor x y)
  complement (Word x) = Word (complement x)
  {-# INLINE shiftL #-}
  shiftL (Word x) n = Word (shiftL x n)
  {-# INLINE shiftR #-}
  shiftR (Word !x) !n = Word (if wordLess n 64 then wordShiftRight x n else shiftedOut n 0)
  rotate (Word x) n = Word (rotate x n)
  zeroBits = Word 0
  bit n = Word (bit n)
  testBit (Word x) n = testBit x n
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  popCount (Word x) = intPopCount x

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (Word x) = intLeadingZeros x
  countTrailingZeros (Word x) = intTrailingZeros x

instance Bits Integer where
  (.&.) = integerAnd
  (.|.) = integerOr
  xor = integerXor
  complement x = negate x - 1
  shiftL x !n = if n < 0 then throw Overflow else integerShiftLeft x n
  shiftR x !n = if n < 0 then throw Overflow else integerShiftRight x n
  rotate x n = shift x n
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = odd (shiftR x n)
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount !x = if x < 0 then negate (integerPopCount x) else integerPopCount x

instance Bits Bool where
  a .&. b = a && b
  a .|. b = a || b
  xor a b = a /= b
  complement a = not a
  shift a n = a && n == 0
  rotate a _ = a
  bit n = n == 0
  testBit a n = a && n == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount a = fromEnum a

instance FiniteBits Bool where
  finiteBitSize _ = 1
