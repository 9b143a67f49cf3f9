{-# LANGUAGE MagicHash #-}

-- | The constructors with which GHC boxes its primitive types.
--
-- Nothing is unboxed here, so they change nothing: the frontend gives a constructor of this module its
-- field's type as its result type, as in @I# :: Int -> Int@.
module GHC.Types (BoxedInt (..), BoxedDouble (..), BoxedFloat (..), BoxedChar (..), isTrue#) where

newtype BoxedInt = I# Int

newtype BoxedDouble = D# Double

newtype BoxedFloat = F# Float

newtype BoxedChar = C# Char

isTrue# :: Int -> Bool
isTrue# flag = flag /= 0
