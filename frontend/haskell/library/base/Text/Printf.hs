{-# LANGUAGE FlexibleContexts #-}

-- | Formatting in the manner of C's @printf@.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..), formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (chr, intToDigit, isUpper, ord, toLower, toUpper)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Numeric (readDec, showEFloat, showFFloat, showFFloatAlt, showGFloat, showGFloatAlt, showIntAtBase)
import Numeric.Natural (Natural)
import Thunkwise.Basics (Same (..))
import Thunkwise.Handle (hPutStr)
import Thunkwise.IOError (Handle)

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- | An argument, as the two things that can be done with it.
data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- | The method takes the arguments so far, the last one first.
class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance Same () a => PrintfType (IO a) where
  collect format arguments = same (putStr (render format (reverse arguments)))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance Same () a => HPrintfType (IO a) where
  collectFor handle format arguments = same (hPutStr handle (render format (reverse arguments)))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser

  parseFormat _ text = withModifiers [] text

withModifiers :: String -> ModifierParser
withModifiers modifiers (c : rest) = FormatParse modifiers c rest
withModifiers _ [] = errorShortFormat

sizeModifiers :: ModifierParser
sizeModifiers text = case text of
  'h' : 'h' : rest -> withModifiers "hh" rest
  'l' : 'l' : rest -> withModifiers "ll" rest
  c : rest | c `elem` "hlL" -> withModifiers [c] rest
  _ -> withModifiers [] text

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = errorShortFormat
render ('%' : '%' : text) arguments = '%' : render text arguments
render "%" _ = errorShortFormat
render ('%' : text) arguments = case afterPrecision of
  [] -> errorMissingArgument
  Argument parse format : others -> case parse conversion of
    FormatParse modifiers letter rest ->
      format (FieldFormat (fmap abs width) precision adjustment sign ('#' `elem` flags) modifiers letter)
        (render rest others)
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") text
    (width, dot, afterWidth) = quantity afterFlags arguments
    (precision, conversion, afterPrecision) = case dot of
      '.' : digits -> case quantity digits afterWidth of
        (Nothing, rest, others) -> (Just 0, rest, others)
        (Just n, rest, others) -> (if n < 0 then Nothing else Just n, rest, others)
      _ -> (Nothing, dot, afterWidth)
    adjustment
      | '-' `elem` flags || any (< 0) width = Just LeftAdjust
      | '0' `elem` flags = Just ZeroPad
      | otherwise = Nothing
    sign
      | '+' `elem` flags = Just SignPlus
      | ' ' `elem` flags = Just SignSpace
      | otherwise = Nothing
render (c : text) arguments = c : render text arguments

-- | A width or a precision, written out or taken from the arguments by a star.
quantity :: String -> [Argument] -> (Maybe Int, String, [Argument])
quantity ('*' : _) [] = errorMissingArgument
quantity ('*' : rest) (Argument _ format : others) =
  case format (FieldFormat Nothing Nothing Nothing Nothing False [] 'd') [] of
    '-' : digits -> (fmap negate (fst (number digits)), rest, others)
    digits -> (fst (number digits), rest, others)
quantity text arguments = case number text of (n, rest) -> (n, rest, arguments)

number :: String -> (Maybe Int, String)
number text = case readDec text of
  (n, rest) : _ -> (Just n, rest)
  [] -> (Nothing, text)

-- | Pads to the width. Zeros go between the prefix, such as a sign, and the body.
pad :: FieldFormat -> String -> String -> ShowS
pad format prefix body rest = case (fmtWidth format, fmtAdjust format) of
  (Nothing, _) -> prefix ++ body ++ rest
  (Just width, Nothing) -> filling width ' ' ++ prefix ++ body ++ rest
  (Just width, Just ZeroPad) -> prefix ++ filling width '0' ++ body ++ rest
  (Just width, Just LeftAdjust) -> prefix ++ body ++ filling width ' ' ++ rest
  where filling width c = replicate (width - length prefix - length body) c

signOf :: FieldFormat -> Bool -> String
signOf format negative = case fmtSign format of
  _ | negative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> []

-- | Replaces the conversion @v@ by a type's own.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format {fmtChar = letter} else format

formatString :: IsChar a => [a] -> FieldFormatter
formatString string format rest = case fmtChar (vFmt 's' format) of
  's' -> pad format [] (map toChar (maybe id take (fmtPrecision format) string)) rest
  letter -> errorBadFormat letter

formatChar :: Char -> FieldFormatter
formatChar c format rest = formatWhole (Just 0) (toInteger (ord c)) (vFmt 'c' format) rest

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n format rest = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n) format rest

formatInteger :: Integer -> FieldFormatter
formatInteger n format rest = formatWhole Nothing n format rest

-- | The type's least value, if it has one, says how a negative number wraps when shown without a sign.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least n format rest = case fmtChar (vFmt 'd' format) of
  letter | letter == 'd' || letter == 'i' -> digits (signOf format (n < 0)) (show (abs n))
  'u' -> unsigned 10 id []
  'x' -> unsigned 16 id "0x"
  'X' -> unsigned 16 toUpper "0X"
  'o' -> unsigned 8 id ['0' | all (\count -> wrapped >= 8 ^ max 0 (count - 1)) (fmtPrecision format)]
  'b' -> unsigned 2 id "0b"
  'c' | n < 0 || n > 0x10ffff || not (null (fmtPrecision format)) -> perror "illegal char conversion"
      | otherwise -> pad format [] [chr (fromInteger n)] rest
  letter -> errorBadFormat letter
  where
    unsigned base letterCase prefix =
      digits (if fmtAlternate format && n /= 0 then prefix else []) (showIntAtBase base (letterCase . intToDigit) wrapped [])
    wrapped
      | n >= 0 = n
      | otherwise = case (lookup (fmtModifiers format) sizes, least) of
          (Just bits, _) -> n + 2 ^ bits
          (_, Just lowest) -> n - 2 * lowest
          _ -> errorBadArgument
    sizes = [("hh", 8 :: Int), ("h", 16), ("l", 32), ("ll", 64), ("L", 64)]
    digits prefix shown = case (fmtPrecision format, fmtAdjust format) of
      (Nothing, _) -> pad format prefix shown rest
      (Just count, Just ZeroPad) -> pad format {fmtAdjust = Nothing} prefix (atLeast count shown) rest
      (Just count, _) -> pad format prefix (atLeast count shown) rest
    atLeast 0 "0" = []
    atLeast count shown = replicate (count - length shown) '0' ++ shown

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format rest = case (if isUpper letter then map toUpper else id) (layout (fmtPrecision format) x []) of
  '-' : body -> pad format "-" body rest
  body -> pad format (signOf format False) body rest
  where
    letter = fmtChar (vFmt 'g' format)
    layout = case toLower letter of
      'e' -> showEFloat
      'f' -> if fmtAlternate format then showFFloatAlt else showFFloat
      'g' -> if fmtAlternate format then showGFloatAlt else showGFloat
      _ -> errorBadFormat letter

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

instance IsChar a => PrintfArg [a] where
  formatArg string = formatString string

instance PrintfArg Float where
  formatArg x = formatRealFloat x

instance PrintfArg Double where
  formatArg x = formatRealFloat x

instance PrintfArg Char where { formatArg c = formatChar c; parseFormat _ = sizeModifiers }
instance PrintfArg Integer where { formatArg n = formatInteger n; parseFormat _ = sizeModifiers }
instance PrintfArg Natural where { formatArg n = formatInteger (toInteger n); parseFormat _ = sizeModifiers }
instance PrintfArg Int where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Int8 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Int16 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Int32 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Int64 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Word where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Word8 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Word16 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Word32 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
instance PrintfArg Word64 where { formatArg n = formatInt n; parseFormat _ = sizeModifiers }
