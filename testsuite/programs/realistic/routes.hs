{-# LANGUAGE BangPatterns #-}

-- Cheapest and shortest routes across a map with walls: Dijkstra's algorithm and breadth-first search.
module Main (main) where

import Data.Array
import Data.List (foldl', unfoldr)
import qualified Data.Map.Strict as Map
import Data.Sequence (ViewL (..), viewl, (><))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import System.Environment (getArgs)

type Position = (Int, Int)

data Terrain = Road | Grass | Swamp | Wall deriving (Eq, Enum, Bounded)

type World = Array Position Terrain

cost :: Terrain -> Int
cost Road = 1
cost Grass = 3
cost _ = 8

world :: Int -> World
world n = listArray ((1, 1), (n, n)) (map terrain noise) // [((i, j), Road) | i <- [1, n], j <- [1, n]]
  where
    noise = iterate (\x -> x * 48271 `mod` 2147483647) 2024
    terrain x = [Road, Road, Grass, Grass, Grass, Swamp, Wall] !! (x `mod` 7)

neighbours :: World -> Position -> [Position]
neighbours w (row, column) =
  [ p
  | p <- [(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)]
  , inRange (bounds w) p
  , w ! p /= Wall
  ]

-- For each position that can be reached, its cost and where it is reached from.
dijkstra :: World -> Position -> Map.Map Position (Int, Maybe Position)
dijkstra w start = go (Set.singleton (0, start, Nothing)) Map.empty
  where
    go frontier !settled = case Set.minView frontier of
      Nothing -> settled
      Just ((distance, here, from), rest)
        | here `Map.member` settled -> go rest settled
        | otherwise ->
            let steps = [(distance + cost (w ! p), p, Just here) | p <- neighbours w here]
             in go (foldr Set.insert rest steps) (Map.insert here (distance, from) settled)

fewestSteps :: World -> Position -> Position -> Maybe Int
fewestSteps w start goal = go (Seq.singleton (start, 0)) (Set.singleton start)
  where
    go queue seen = case viewl queue of
      EmptyL -> Nothing
      (here, steps) :< rest
        | here == goal -> Just steps
        | otherwise ->
            let new = filter (`Set.notMember` seen) (neighbours w here)
             in go (rest >< Seq.fromList [(p, steps + 1) | p <- new]) (foldl' (flip Set.insert) seen new)

draw :: World -> Set.Set Position -> String
draw w route = unlines [[cell (row, column) | column <- [1 .. shown]] | row <- [1 .. shown]]
  where
    shown = min 16 (fst (snd (bounds w)))
    cell p
      | p `Set.member` route = '*'
      | otherwise = " .~#" !! fromEnum (w ! p)

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 14
      w = world size
      reached = dijkstra w (1, 1)
      (goal, (distance, _)) = Map.findMax reached
      route = unfoldr (fmap (\p -> (p, snd (reached Map.! p)))) (Just goal)
  putStr (draw w (Set.fromList route))
  putStrLn ("cheapest to " ++ show goal ++ ": " ++ show distance ++ " in " ++ show (length route - 1) ++ " steps")
  putStrLn ("fewest steps: " ++ maybe "none" show (fewestSteps w (1, 1) goal))
