{-# LANGUAGE BangPatterns #-}

-- | Characters and their Unicode properties.
module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit, isOctDigit
  , isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper
  , isAsciiLower, GeneralCategory (..), generalCategory, toUpper, toLower, toTitle
  , digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
  ) where

import Data.Ix (Ix)
import Thunkwise.Char
import Thunkwise.Enum (chr)
import Thunkwise.Lex (Scan (..), consumed, scanLitChar)
import Thunkwise.Prim (charCategory, charToInt, charToLower, charToTitle, charToUpper, intToChar)
import Thunkwise.Show (showLitChar)

-- | The predicates below test ranges of these constructors' numbers.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter -- 0 to 4
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark -- 5 to 7
  | DecimalNumber | LetterNumber | OtherNumber -- 8 to 10
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation -- 11 to 14
  | InitialQuote | FinalQuote | OtherPunctuation -- 15 to 17
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol -- 18 to 21
  | Space | LineSeparator | ParagraphSeparator -- 22 to 24
  | Control | Format | Surrogate | PrivateUse | NotAssigned -- 25 to 29
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (charCategory c)

isUpper :: Char -> Bool
isUpper c = case charCategory c of
  0 -> True
  2 -> True
  _ -> False

isLower :: Char -> Bool
isLower c = charCategory c == 1

isLetter :: Char -> Bool
isLetter c = isAlpha c

isMark :: Char -> Bool
isMark c = hasCategory 5 7 c

isNumber :: Char -> Bool
isNumber c = hasCategory 8 10 c

isPunctuation :: Char -> Bool
isPunctuation c = hasCategory 11 17 c

isSymbol :: Char -> Bool
isSymbol c = hasCategory 18 21 c

isSeparator :: Char -> Bool
isSeparator c = hasCategory 22 24 c

isPrint :: Char -> Bool
isPrint c = charCategory c <= 22

isControl :: Char -> Bool
isControl c = charCategory c == 25

isOctDigit :: Char -> Bool
isOctDigit c = isBetween '0' '7' c

isHexDigit :: Char -> Bool
isHexDigit c = digitValue c < 16

isAscii :: Char -> Bool
isAscii c = c < '\x80'

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\xff'

isAsciiUpper :: Char -> Bool
isAsciiUpper c = isBetween 'A' 'Z' c

isAsciiLower :: Char -> Bool
isAsciiLower c = isBetween 'a' 'z' c

{-# INLINE toUpper #-}
toUpper :: Char -> Char
toUpper c = charToUpper c

{-# INLINE toLower #-}
toLower :: Char -> Char
toLower c = charToLower c

{-# INLINE toTitle #-}
toTitle :: Char -> Char
toTitle c = charToTitle c

{-# INLINE ord #-}
ord :: Char -> Int
ord c = charToInt c

digitToInt :: Char -> Int
digitToInt !c = case digitValue c of
  16 -> error ("Char.digitToInt: not a digit " ++ show c)
  value -> value

intToDigit :: Int -> Char
intToDigit !n
  | n < 0 || n > 15 = error ("Char.intToDigit: not a digit " ++ show n)
  | n < 10 = intToChar (n + 48)
  | otherwise = intToChar (n + 87)

readLitChar :: ReadS Char
readLitChar text = [(c, skipEmptyEscapes rest) | (c, rest) <- consumed (scanLitChar text)]

lexLitChar :: ReadS String
lexLitChar text = [(take size text, skipEmptyEscapes rest) | Scanned (size, _) rest <- [scanLitChar text]]

skipEmptyEscapes :: String -> String
skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
skipEmptyEscapes text = text
