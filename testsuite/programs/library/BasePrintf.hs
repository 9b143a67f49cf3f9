-- printf's flags, widths, precisions and errors.
import Data.Int
import Data.Word
import Partial
import Text.Printf

formats :: String -> [String]
formats letters =
  [ '%' : flags ++ width ++ precision ++ [letter]
  | flags <- ["", "-", "+", " ", "0", "#", "+0", "#0", "-0"], width <- ["", "9"], precision <- ["", ".0", ".3"], letter <- letters
  ]

main = do
  table "Int" [printf format n :: String | format <- formats "diuxXobv", n <- [0, 42, -42 :: Int]]
  table "Integer" [printf format n :: String | format <- formats "dx", n <- [2 ^ 70, -1 :: Integer]]
  table "Double" [printf format x :: String | format <- formats "fegEGv", x <- [0, 0.05, 2.5, -1234.5678, 1e21, 1 / 0 :: Double]]
  table "String" [printf format text :: String | format <- formats "sv", text <- ["", "hello"]]
  table "Char" [printf format 'x' :: String | format <- formats "cd"]
  printf "%x %u %hhx %ld %c %d%%\n" (-1 :: Int16) (-1 :: Int8) (-1 :: Int) (7 :: Word64) (65 :: Int) (200 :: Word8)
  printf "%*d|%*d|%.*f|%f\n" (4 :: Int) (1 :: Int) (-4 :: Int) (1 :: Int) (2 :: Int) (pi :: Double) (0.1 :: Float)
  () <- printf "%s has %d\n" "list" (length "abc")
  mapM_ (say :: String -> IO ()) [printf "a%d", printf "a" 'c', printf "a%s" 'c', printf "%d" "s", printf "%" 'c', printf "%d" (1 :: Double)]
