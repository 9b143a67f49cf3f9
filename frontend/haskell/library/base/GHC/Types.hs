{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms #-}

-- | The constructors with which GHC boxes its primitive types. Nothing is unboxed here, so they only
-- evaluate.
module GHC.Types
  ( Int (I#), Word (W#), Double (D#), Float (F#), Char (C#), Bool (..), Ordering (..), IO, isTrue#
  ) where

pattern I# :: Int -> Int
pattern I# x <- !x where I# x = x

pattern W# :: Word -> Word
pattern W# x <- !x where W# x = x

pattern D# :: Double -> Double
pattern D# x <- !x where D# x = x

pattern F# :: Float -> Float
pattern F# x <- !x where F# x = x

pattern C# :: Char -> Char
pattern C# x <- !x where C# x = x

isTrue# :: Int -> Bool
isTrue# flag = flag /= 0
