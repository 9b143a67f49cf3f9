{-# LANGUAGE BangPatterns #-}

-- | Pseudo-random numbers, with the interface of the Haskell 98 Report. The generator is our own
-- choice, SplitMix64, so a seed gives other numbers than with any version of the package.
module System.Random
  ( RandomGen (..), StdGen, mkStdGen, Random (..), getStdGen, setStdGen, newStdGen, getStdRandom
  ) where

import Data.Bits (shiftR, xor)
import Data.IORef
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import System.CPUTime (getCPUTime)
import System.IO.Unsafe (unsafePerformIO)

class RandomGen g where
  next :: g -> (Int, g)
  split :: g -> (g, g)
  genRange :: g -> (Int, Int)
  genRange _ = (minBound, maxBound)

newtype StdGen = StdGen Word
  deriving (Eq, Show, Read)

mkStdGen :: Int -> StdGen
mkStdGen seed = StdGen (scramble (fromIntegral seed))

scramble :: Word -> Word
scramble x = fold 31 (fold 27 (fold 30 x * 0xbf58476d1ce4e5b9) * 0x94d049bb133111eb)
  where fold places y = y `xor` shiftR y places

instance RandomGen StdGen where
  next (StdGen state) = let { !later = state + 0x9e3779b97f4a7c15; !n = fromIntegral (scramble later) } in (n, StdGen later)
  split g = case next g of (n, later) -> (later, mkStdGen n)

{-# NOINLINE global #-}
global :: IORef StdGen
global = unsafePerformIO (getCPUTime >>= newIORef . mkStdGen . fromInteger)

getStdGen, newStdGen :: IO StdGen
getStdGen = readIORef global
newStdGen = getStdRandom split

setStdGen :: StdGen -> IO ()
setStdGen g = writeIORef global g

getStdRandom :: (StdGen -> (a, StdGen)) -> IO a
getStdRandom draw = atomicModifyIORef' global (\g -> case draw g of (x, later) -> (later, x))

class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  random :: RandomGen g => g -> (a, g)
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randoms :: RandomGen g => g -> [a]
  randomRIO :: (a, a) -> IO a
  randomIO :: IO a

  randomRs range g = case randomR range g of (x, later) -> x : randomRs range later
  randoms g = case random g of (x, later) -> x : randoms later
  randomRIO range = getStdRandom (randomR range)
  randomIO = getStdRandom random

-- | Draws a thousand times more values than the range has, so that the remainder is nearly uniform.
wholeIn :: (RandomGen g, Integral a) => (a, a) -> g -> (a, g)
wholeIn (a, b) start = draw 1 0 start
  where
    low = toInteger (min a b)
    size = toInteger (max a b) - low + 1
    (least, most) = genRange start
    base = toInteger most - toInteger least + 1
    draw !values !drawn g
      | values >= size * 1000 = let !x = fromInteger (low + drawn `mod` size) in (x, g)
      | otherwise = case next g of (n, later) -> draw (values * base) (drawn * base + toInteger n - toInteger least) later

anyWhole :: (RandomGen g, Integral a, Bounded a) => g -> (a, g)
anyWhole g = wholeIn (minBound, maxBound) g

enumIn :: (RandomGen g, Enum a) => (a, a) -> g -> (a, g)
enumIn (a, b) g = case wholeIn (fromEnum a, fromEnum b) g of (n, later) -> (toEnum n, later)

realIn :: (RandomGen g, RealFloat a) => (a, a) -> g -> (a, g)
realIn (a, b) g = case wholeIn (0, 2 ^ floatDigits a - 1) g of
  (n, later) -> let !x = a + (b - a) * encodeFloat n (negate (floatDigits a)) in (x, later)

instance Random Bool where { randomR = enumIn; random = enumIn (minBound, maxBound) }
instance Random Char where { randomR = enumIn; random = enumIn (minBound, maxBound) }
instance Random Float where { randomR = realIn; random = realIn (0, 1) }
instance Random Double where { randomR = realIn; random = realIn (0, 1) }
instance Random Integer where { randomR = wholeIn; random = wholeIn (-2 ^ 63, 2 ^ 63 - 1) }
instance Random Int where { randomR = wholeIn; random = anyWhole }
instance Random Int8 where { randomR = wholeIn; random = anyWhole }
instance Random Int16 where { randomR = wholeIn; random = anyWhole }
instance Random Int32 where { randomR = wholeIn; random = anyWhole }
instance Random Int64 where { randomR = wholeIn; random = anyWhole }
instance Random Word where { randomR = wholeIn; random = anyWhole }
instance Random Word8 where { randomR = wholeIn; random = anyWhole }
instance Random Word16 where { randomR = wholeIn; random = anyWhole }
instance Random Word32 where { randomR = wholeIn; random = anyWhole }
instance Random Word64 where { randomR = wholeIn; random = anyWhole }
