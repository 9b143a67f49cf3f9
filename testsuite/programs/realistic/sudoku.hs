-- Sudoku by constraint propagation and search. The puzzles are one grid with its digits shifted.
module Main (main) where

import Control.Monad (foldM, forM_)
import Data.Array
import Data.Char (digitToInt, intToDigit)
import Data.Foldable (asum, minimumBy)
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.Ord (comparing)
import System.Environment (getArgs)

-- The digits that each cell may still hold.
type Board = IntMap.IntMap IntSet.IntSet

peers :: Array Int [Int]
peers = listArray (0, 80) [[b | b <- [0 .. 80], a /= b, related a b] | a <- [0 .. 80]]
  where
    related a b = a `div` 9 == b `div` 9 || a `mod` 9 == b `mod` 9 || box a == box b
    box cell = (cell `div` 27, cell `mod` 9 `div` 3)

assign :: Board -> (Int, Int) -> Maybe Board
assign board (cell, digit)
  | digit `IntSet.notMember` (board IntMap.! cell) = Nothing
  | otherwise = foldM (eliminate digit) (IntMap.insert cell (IntSet.singleton digit) board) (peers ! cell)

eliminate :: Int -> Board -> Int -> Maybe Board
eliminate digit board cell
  | digit `IntSet.notMember` options = Just board
  | otherwise = case IntSet.toList left of
      [] -> Nothing
      [only] -> assign board (cell, only)
      _ -> Just (IntMap.insert cell left board)
  where
    options = board IntMap.! cell
    left = IntSet.delete digit options

search :: Board -> Maybe Board
search board = case IntMap.toList (IntMap.filter ((> 1) . IntSet.size) board) of
  [] -> Just board
  open ->
    let (cell, options) = minimumBy (comparing (IntSet.size . snd)) open
     in asum [assign board (cell, digit) >>= search | digit <- IntSet.toList options]

solve :: [(Int, Int)] -> Maybe String
solve clues = map (intToDigit . IntSet.findMin) . IntMap.elems <$> (foldM assign blank clues >>= search)
  where
    blank = IntMap.fromList [(cell, IntSet.fromList [1 .. 9]) | cell <- [0 .. 80]]

puzzle :: Int -> [(Int, Int)]
puzzle shift = [(cell, (digitToInt c + shift) `mod` 9 + 1) | (cell, c) <- zip [0 ..] grid, c /= '.']
  where
    grid = "1..4..7...5..8..2...9..3..62..5..8...6..9..3...1..4..73..6..9...7..1..4...2..5..8"

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 1
  forM_ [1 .. size] $ \shift -> putStrLn (maybe "no solution" id (solve (puzzle shift)))
