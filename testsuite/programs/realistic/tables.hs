-- Dynamic programming three ways: a lazy array, a mutable unboxed array, and union-find in ST.
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.List (sort)
import Data.STRef
import System.Environment (getArgs)

editDistance :: Eq a => [a] -> [a] -> Int
editDistance xs ys = table ! (m, n)
  where
    (m, n) = (length xs, length ys)
    table :: Array (Int, Int) Int
    table =
      array ((0, 0), (m, n)) $
        [((i, 0), i) | i <- [0 .. m]]
          ++ [((0, j), j) | j <- [1 .. n]]
          ++ [((i, j), best i j (x == y)) | (i, x) <- zip [1 ..] xs, (j, y) <- zip [1 ..] ys]
    best i j same =
      minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + if same then 0 else 1]

data Item = Item {weight :: Int, value :: Int}

knapsack :: Int -> [Item] -> UArray Int Int
knapsack capacity items = runSTUArray $ do
  best <- newArray (0, capacity) 0
  forM_ items $ \item ->
    forM_ [capacity, capacity - 1 .. weight item] $ \room -> do
      without <- readArray best room
      with <- (+ value item) <$> readArray best (room - weight item)
      when (with > without) $ writeArray best room with
  return best

root :: STUArray s Int Int -> Int -> ST s Int
root parents v = do
  parent <- readArray parents v
  if parent == v
    then return v
    else do
      top <- root parents parent
      writeArray parents v top
      return top

-- The weight of a minimum spanning forest, by Kruskal's algorithm.
spanningWeight :: Int -> [(Int, Int, Int)] -> Int
spanningWeight n edges = runST $ do
  parents <- newListArray (0, n - 1) [0 ..]
  total <- newSTRef 0
  forM_ (sort edges) $ \(w, u, v) -> do
    a <- root parents u
    b <- root parents v
    unless (a == b) $ do
      writeArray parents a b
      modifySTRef' total (+ w)
  readSTRef total

randoms :: Int -> Int -> [Int]
randoms limit = map (`mod` limit) . tail . iterate (\x -> x * 48271 `mod` 2147483647)

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 30
      strand seed = map ("ACGT" !!) (take size (randoms 4 seed))
      items = take size (zipWith (Item . succ) (randoms 20 3) (randoms 100 4))
  print (editDistance (strand 1) (strand 2))
  print (knapsack (3 * size) items ! (3 * size))
  print (spanningWeight size (take (4 * size) (zip3 (randoms 50 5) (randoms size 6) (randoms size 7))))
