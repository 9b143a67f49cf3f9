-- Arithmetic, enumerations and bits at every numeric type, with their errors.
import Data.Bits
import Data.Complex
import Data.Fixed
import Data.Int
import Data.Ix
import Data.Ratio
import Data.Word
import Numeric
import Numeric.Natural
import Partial

whole :: (Integral a, Show a) => String -> [a] -> IO ()
whole name xs = do
  let pairs = [(x, y) | x <- xs, y <- xs]
  table (name ++ " ring") [(x + y, x * y, compare x y, max x y, x <= y, x - y) | (x, y) <- pairs]
  table (name ++ " quot") [f x y | f <- [quot, rem, div, mod], (x, y) <- pairs]
  table (name ++ " quotRem") [snd (f x y) | f <- [quotRem, divMod], (x, y) <- pairs, toInteger y /= -1]
  table (name ++ " gcd") [(gcd x y, lcm x y) | (x, y) <- pairs, all ((< 100) . abs . toInteger) [x, y]]
  table (name ++ " one") [(abs x, signum x, even x, toRational x, x ^ 5, fromIntegral x :: Int8, negate x) | x <- xs]
  table (name ++ " succ") [f x | f <- [succ, pred], x <- xs]
  table (name ++ " ranges") [map (take 4) [[x ..], [x .. y], [x, y ..]] | (x, y) <- pairs]
  table (name ++ " steps") [take 4 [x, y .. z] | (x, y) <- pairs, z <- xs]

sized :: (Integral a, Bounded a, FiniteBits a, Ix a, Read a, Show a) => String -> a -> IO ()
sized name zero = do
  let xs = [zero, 1, 2, 7, -1, -7, minBound, minBound + 1, maxBound - 1, maxBound]
  whole name xs
  table (name ++ " logic") [(x .&. y, x .|. y, xor x y) | x <- xs, y <- xs]
  table (name ++ " count") [(complement x, popCount x, countLeadingZeros x, countTrailingZeros x) | x <- xs]
  table (name ++ " shift") [f x n | f <- [shift, rotate, rotateR], x <- xs, n <- [-70, -9, -1, 0, 3, 8, 63, 64]]
  table (name ++ " bit") [(shiftR x n, setBit x n, clearBit x n, testBit x n) | x <- xs, n <- [0, 7, 31, 63, 64]]
  table (name ++ " toEnum") [toEnum n `asTypeOf` zero | n <- [-129, -1, 0, 255, 256, 70000]]
  say (finiteBitSize zero, isSigned zero, read "300" + zero, read "-1" + zero, range (zero, 2), index (1, 9) (zero + 3))

floating :: (RealFloat a, Enum a, Show a) => String -> a -> IO ()
floating name zero = do
  let finite = [zero, -0, 0.1, 0.5, -0.5, 1, 1.5, 2.5, -2.5, -3.7, 1e7, 123456.789, 1e-3, 1e20, 1e-40]
      xs = finite ++ [1 / 0, -1 / 0, 0 / 0]
  table (name ++ " ring") [(x + y, x * y, x / y, x < y, x >= y, compare x y, max x y, min x y) | x <- xs, y <- xs]
  table (name ++ " round") [[truncate x, round x, floor x, ceiling x :: Integer] | x <- finite]
  table (name ++ " fraction") [properFraction x `asTypeOf` (0 :: Integer, x) | x <- finite, x /= 0]
  table (name ++ " parts") [(decodeFloat x, exponent x, significand x, scaleFloat 3 x, toRational x) | x <- finite]
  table (name ++ " kinds") [(isNaN x, isInfinite x, isNegativeZero x, isDenormalized x, signum x, abs x) | x <- xs]
  table (name ++ " powers") [(x ^ n, x ^^ negate n) | x <- finite, n <- [0 .. 13 :: Int]]
  table (name ++ " atan2") [showFFloat (Just 4) (atan2 y x) "" | y <- xs, x <- xs]
  table (name ++ " functions")
    [ showEFloat (Just 3) (f x) ""
    | f <- [sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, log1p, expm1]
    , x <- [1e-20, 0.3, -0.7, 2 + zero]
    ]
  say ([zero, 0.1 .. 1], [1 .. 2.5 + zero], [3, 2.5 .. 1 + zero], take 3 [zero + 0.1 ..], pi + zero, logBase 2 (8 + zero))

main = do
  sized "Int" (0 :: Int)
  sized "Int8" (0 :: Int8)
  sized "Int16" (0 :: Int16)
  sized "Int32" (0 :: Int32)
  sized "Word" (0 :: Word)
  sized "Word8" (0 :: Word8)
  sized "Word16" (0 :: Word16)
  sized "Word32" (0 :: Word32)
  sized "Int64" (0 :: Int64)
  sized "Word64" (0 :: Word64)
  let big = [0, 1, -1, 6, -15, 2 ^ 63, -(2 ^ 63), 3 ^ 50 :: Integer]
  whole "Integer" big
  table "Integer bits" [(x .&. y, x .|. y, xor x y, complement x, shift x 70, shiftR x 3, popCount x) | x <- big, y <- big]
  table "Natural" [(x * y, x + y, take 3 [x, y ..], x `divMod` y, x - y) | x <- [0, 3, 2 ^ 70 :: Natural], y <- [0, 2]]
  floating "Double" (0 :: Double)
  floating "Float" (0 :: Float)
  let ratios = [0, 1 % 2, -3 % 2, 5 % 2, 22 % (-7), 4 :: Rational]
  table "Ratio" [(x + y, x - y, x * y, compare x y, take 3 [x, y .. 3], x / y) | x <- ratios, y <- ratios]
  table "Ratio round" [([round x, floor x, ceiling x, truncate x, fromEnum x], snd (properFraction x `asTypeOf` (0, x)), recip x) | x <- ratios]
  table "approxRational" [approxRational x e | x <- [pi, -0.3, 0.001, 2 :: Double], e <- [0, 1, 0.1, 1e-3, 1e-6]]
  let zs = [0, 1 :+ 2, (-3) :+ 0.5, 0.25 :+ (-1) :: Complex Double]
      rounded z = fmap (\x -> round (x * 1e6) :: Integer) z
  table "Complex" [(x + y, x * y, x / y, polar x, signum x, sqrt x) | x <- zs, y <- zs]
  table "Complex functions"
    [rounded (f z) | f <- [exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, (** 2.5)], z <- tail zs]
  say (3.14159 :: Centi, -0.5 * 3 :: Milli, 1 / 3 :: Micro, showFixed True (2.5 :: Pico), mod' 5.5 (-2 :: Double))
  say (byteSwap32 0x01020304, bitReverse8 1, toIntegralSized (300 :: Int) :: Maybe Word8, toIntegralSized (3 :: Int) :: Maybe Word)
  say (realToFrac (0.1 :: Float) :: Double, realToFrac (0.1 :: Double) :: Float, fromIntegral (maxBound :: Word) :: Float)
  say (['a', 'c' .. 'i'], ['e', 'd' .. 'a'], take 2 [maxBound :: Char ..], [False ..], [GT, EQ ..], [() ..])
  table "enumeration errors" [show (succ True), show (toEnum 3 :: Ordering), show (pred '\0'), show (2 ^ (-1))]
  say (range ((0, 'a'), (1 :: Int, 'b')), index ((0, 0, 0), (2, 3, 4)) (1 :: Int, 2 :: Int, 3 :: Int), rangeSize (3, 1 :: Int))
  table "index errors" [index (0, 3) (5 :: Integer), index ('a', 'b') 'c', index ((0, 0), (1, 1)) (2 :: Int, 2 :: Int)]
