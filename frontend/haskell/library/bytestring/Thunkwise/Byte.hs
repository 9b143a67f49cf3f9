-- | Between bytes and the characters that a "Thunkwise.ByteString" stores.
module Thunkwise.Byte where

import Data.Word (Word8)

byte :: Char -> Word8
byte c = fromIntegral (fromEnum c)

char :: Word8 -> Char
char b = toEnum (fromEnum b)

onChars :: (Word8 -> Word8 -> Word8) -> Char -> Char -> Char
onChars f c d = char (f (byte c) (byte d))
