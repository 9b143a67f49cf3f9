{-# LANGUAGE ScopedTypeVariables #-}

-- show, read, lex, Numeric, Data.Char and ReadP, to the character.
import Data.Char
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty)
import Data.Ratio
import Numeric
import Partial
import qualified Text.ParserCombinators.ReadP as P
import Text.Read

inputs :: [String]
inputs =
  words "0 12 -3 --3 +3 (4) ((-5)) (6 007 0x1F 0XfG 0o17 0o8 0b1 1.5 1. .5 1e3 1E-2 1e+ 2.5e1x 1_0 NaN -Infinity 1e400 1e-400"
    ++ words "-0.0 4.9e-324 18446744073709551617 1e99999999999 'a' '\\n' '\\'' ''' '\\65' '\\x41' '\\SOH' '\\SO' '\\^A' 'ab' '\\&'"
    ++ words "\"\" \"a\\\"b\" \"\\1\\&2\" \"\\SO\\&H\" \"open \"\\q\" \"\\1114112\" [] [1] [1,-2] [1,] [,] ([3]) ['a','b'] [[1],[]]"
    ++ words "() (()) True Truer (LT) Nothing (1,'a') ((1,'a')) (1,'a',2) 1%2 -2%4 (-1)%3 1:|[2] a.b x'_1 _ ->x `f` ..= ;; é→λ"
    ++ ["", "  ", " 7 ", "- 8", "( 9 ) x", "Just 1", "Just -1", "Just (-1)", "Just Just 1", "(Left 1)", "Right \"a\""]
    ++ ["[ 1 , 2 ] 3", "\"a\\  \\b\"", "Identity 3", "( 1 , 'a' )", "\t\n1"]

readAt :: forall a. (Read a, Show a) => String -> a -> IO ()
readAt name _ = table name [(readsPrec p text :: [(a, String)], readEither text :: Either String a) | p <- [0, 7, 11], text <- inputs]

doubles :: [Double]
doubles =
  [0, -0, 1, 0.1, 0.05, 0.25, 0.35, 0.5, 1.5, 9.995, 99.5, 1234567, 9999999.5, 1e7, 1e21, 1e23, -1.25e-5, 5e-324, 1 / 3, 1 / 0, 0 / 0]

main = do
  table "lex" (map lex inputs)
  readAt "Int" (0 :: Int)
  readAt "Integer" (0 :: Integer)
  readAt "Word" (0 :: Word)
  readAt "Double" (0 :: Double)
  readAt "Float" (0 :: Float)
  readAt "Rational" (1 % 2 :: Rational)
  readAt "Char" 'a'
  readAt "String" ""
  readAt "list" [0 :: Int]
  readAt "lists" [[0 :: Int]]
  readAt "unit" ()
  readAt "Bool" True
  readAt "Ordering" LT
  readAt "Maybe" (Just (0 :: Int))
  readAt "Either" (Left 0 :: Either Int String)
  readAt "pair" (0 :: Int, 'a')
  readAt "triple" (0 :: Int, 'a', 0 :: Int)
  readAt "NonEmpty" (undefined :: NonEmpty Int)
  readAt "Identity" (Identity (0 :: Int))
  table "readDec" [(readDec text, readHex text, readOct text) :: ([(Int, String)], [(Int, String)], [(Int, String)]) | text <- inputs]
  table "readSigned" [readSigned readDec text :: [(Integer, String)] | text <- inputs]
  table "readFloat" [readFloat text :: [(Double, String)] | text <- inputs, length text < 9]
  table "readLitChar" [(readLitChar text, lexLitChar text, lexDigits text) | text <- map (drop 1) inputs]
  say (read "x" :: Int)
  say ['\0' .. '\200']
  say ("\1234\&5\SO\&H\"'", '"', '\'', '\DEL', maxBound :: Char)
  table "lazy show" (holed "a\1234\&5\SOb")
  say (Just (-1), Left (Just (-2.5)) :: Either (Maybe Double) (), [-1 % 2], Just (1 % 2), showsPrec 7 (-0.0) "", minBound :: Int)
  say (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, -15)
  say (compare (1, 2, 3, 4, 5, 6) (1, 2, 3, 4, 6, undefined), (1, 2, 3, 4) == (1, 2, 3, 4), maxBound :: (Bool, Ordering, ()))
  say doubles
  say (map realToFrac (take 19 doubles) :: [Float])
  table "formats"
    [ f places x "" | f <- [showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt]
    , places <- [Nothing, Just (-1), Just 0, Just 1, Just 2, Just 9], x <- doubles
    ]
  table "showHFloat" [showHFloat x "" | x <- doubles]
  table "floatToDigits" [floatToDigits base x | base <- [2, 10, 16], x <- take 19 doubles, x >= 0]
  say (showHex (255 :: Int) "", showOct (8 :: Int) "", showIntAtBase 2 intToDigit (10 :: Int) "", showSigned showInt 7 (-3 :: Int) "")
  let characters = ['\0' .. '\x17f'] ++ "\x1c5\x2b0\x301\x3a3\x660\x2003\x2028\x20ac\x2167\x4e2d\xe000"
      tests = [isSpace, isUpper, isLower, isAlpha, isAlphaNum, isPrint, isControl, isPunctuation, isSymbol, isSeparator]
  table "classes" [[test c | test <- tests ++ [isMark, isNumber, isDigit, isHexDigit, isAscii]] | c <- characters]
  table "cases" [[toUpper c, toLower c, toTitle c] | c <- characters]
  table "digits" ([show (digitToInt c) | c <- "09aFg"] ++ [[intToDigit n] | n <- [0, 15, 16]] ++ [[chr (-1)]])
  let number = read <$> P.munch1 isDigit :: P.ReadP Int
      parsers =
        [ show <$> P.many (P.satisfy isDigit), show <$> P.sepBy number (P.char '-')
        , show <$> P.chainl1 number ((-) <$ P.char '-'), show <$> P.chainr1 number ((-) <$ P.char '-')
        , P.string "1" P.<++ P.string "12", P.string "12" P.+++ P.string "1", P.manyTill P.get (P.char '-')
        , show <$> P.gather (P.skipSpaces >> P.option 0 number), show <$> (P.readS_to_P lex <* P.optional P.get)
        , P.choice [P.count 2 P.get, P.look, "end" <$ P.eof], show <$> P.endBy1 number (P.char '-')
        ]
  table "ReadP" [P.readP_to_S parser text | parser <- parsers, text <- ["", "12-3-4", " 1x", "-"]]
  say (readPrec_to_S (parens (prec 5 (step readPrec))) 6 "((3)) x" :: [(Int, String)])
