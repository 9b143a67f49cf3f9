{-# LANGUAGE MagicHash #-}

-- | The part of GHC's own basic module that programs import for its primitives.
module GHC.Base
  ( module GHC.Prim, module GHC.Types, shiftL#, shiftRL#
  , ord, unsafeChr, quotInt, remInt, divInt, modInt, maxInt, minInt
  ) where

import Data.Bits (shiftL, shiftR)
import Data.Char (ord)
import GHC.Prim
import GHC.Types

-- | A negative count is a very large one, as it is read without a sign.
shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# x count = if count < 0 then 0 else shiftL x count
shiftRL# x count = if count < 0 then 0 else shiftR x count

unsafeChr :: Int -> Char
unsafeChr code = toEnum code

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt x y = quot x y
remInt x y = rem x y
divInt x y = div x y
modInt x y = mod x y

maxInt, minInt :: Int
maxInt = maxBound
minInt = minBound
