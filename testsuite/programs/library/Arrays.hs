{-# LANGUAGE FlexibleContexts #-}

import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.Base (unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed (UArray)
import qualified Data.Array.Unboxed as U
import Data.Array.Unsafe (unsafeFreeze)
import Data.Foldable (foldl', toList)
import Data.Word
import Probe

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  prime <- newArray (2, n) True
  forM_ [2 .. n] $ \p -> do
    isPrime <- readArray prime p
    when isPrime $ forM_ [p * p, p * p + p .. n] $ \m -> writeArray prime m False
  return prime

swap :: (MArray a e m, Ix i) => a i e -> i -> i -> m ()
swap a i j = do
  x <- readArray a i
  readArray a j >>= writeArray a i
  writeArray a j x

main = do
  let a = listArray (1, 5) "hello" :: Array Int Char
      grid = array ((0, 'a'), (1, 'c')) [((i, c), fromEnum c + i) | c <- "cba", i <- [0, 1]] :: Array (Int, Char) Int
      none = listArray (1, 0) "" :: Array Int Char
      fibs = listArray (0, 50) [if i < 2 then toInteger i else fibs ! (i - 1) + fibs ! (i - 2) | i <- [0 .. 50 :: Int]]
  print (a, Just grid, none, listArray (-2, -1) [-1, 1 :: Int] :: Array Int Int)
  print (bounds grid, indices grid, elems grid, assocs a, fibs ! 50)
  print (a // [(1, 'x'), (1, 'j')], a, accum (-) grid [((0, 'b'), 8), ((0, 'b'), 10)], ixmap (1, 3) (6 -) a)
  print (accumArray (flip (:)) [] (False, True) [(even n, n) | n <- [1 .. 6 :: Int]])
  print (fmap succ a, sum grid, length a, null none, maximum a, foldl' (flip (:)) [] a, toList a, foldl1 (-) grid)
  print (traverse (\c -> ([c], ())) a, none == listArray (5, 2) "", a == a // [(2, 'a')], compare a none)
  print (read (show grid) == grid)
  forces "element" (listArray (0, 1 :: Int) [undefined, undefined])
  forces "missing" (listArray (0, 1 :: Int) "a" ! 1)
  forces "longer list" (listArray (0, 1 :: Int) ('a' : 'b' : 'c' : undefined))
  forces "spine" (listArray (0, 1 :: Int) ('a' : undefined))
  forces "index" (array (0, 1 :: Int) [(undefined, 'a')])
  forces "out of range" (a ! 6)
  forces "update out of range" (a // [(0, 'x')])
  forces "fmap" (length (elems (fmap undefined a)))
  forces "accumArray" (accumArray (\_ _ -> undefined) 'a' (0, 1 :: Int) [(0, ())])
  forces "accumArray initial" (accumArray const undefined (0, 1 :: Int) ([] :: [(Int, ())]))
  forces "accum" (accum (\_ _ -> undefined) a [(1, ())])
  failure (array (0, 1 :: Int) [(0, 'a')] ! 1)

  let u = U.listArray (0, 4) [3, 1, 4] :: UArray Int Int
  print (u, U.bounds u, u U.! 2, unsafeAt u 1, u U.// [(4, 9)], U.amap (> 2) u, U.ixmap (0, 1) (+ 1) u :: UArray Int Int)
  print (U.accum (+) u [(0, 1), (0, 2)], U.accumArray (+) 1 (0, 2) [(1, 255)] :: UArray Int Word8, u == u, compare u (U.amap succ u))
  print (U.array (0, 1) [] :: UArray Int Double, U.assocs a, read (show u) == u)
  print [p | (p, True) <- U.assocs (sieve 60)]
  forces "unboxed element" (U.listArray (0, 1) [1, undefined] :: UArray Int Int)
  forces "unboxed update" (u U.// [(0, undefined)])
  forces "boxed write" (runSTArray (newArray (0, 1 :: Int) 'a' >>= \m -> writeArray m 0 undefined >> return m))
  forces "unboxed write" (runSTUArray (newArray (0, 1 :: Int) 'a' >>= \m -> writeArray m 0 undefined >> return m))
  print (runSTArray (thaw a >>= \m -> swap m 1 5 >> return m), a)
  print (runST ((newArray_ (0, 2) :: ST s (STUArray s Int Int)) >>= getElems))

  m <- newListArray (1, 4) [10, 20, 30, 40] :: IO (IOUArray Int Int)
  before <- freeze m :: IO (UArray Int Int)
  swap m 1 4
  unsafeRead m 1 >>= unsafeWrite m 2
  getAssocs m >>= print
  getBounds m >>= print
  mapArray even m >>= getElems >>= print
  mapIndices (0, 1) (+ 3) m >>= getElems >>= \xs -> print (xs :: [Int])
  other <- thaw before :: IO (IOArray Int Int)
  writeArray other 1 0
  after <- unsafeFreeze other :: IO (Array Int Int)
  print (before, after, m == m)
