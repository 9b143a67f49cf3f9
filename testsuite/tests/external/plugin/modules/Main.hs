-- The thunks of `cubes` need Consume's summary, and those of `squares` the whole program.
module Main (main) where

import Consume
import Produce

cubes :: Int -> [Int]
cubes 0 = []
cubes n = n * n * n `div` 3 : cubes (n - 1)

main :: IO ()
main = do
  print (consume (cubes 1000))
  print (consume (squares 1000))
  let shared = squares 500
  print (consume shared * length shared)
