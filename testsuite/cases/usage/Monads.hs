-- Overloaded and monadic code is judged as well as plain code.
module Main (main) where

import Control.Monad.State

double :: Num a => a -> a
double x = let y = x * 2 in y + 1         -- expect x once, y once

step :: Monad m => Int -> m Int
step n = do
  let next = n + 1                        -- expect next once
  return next

counter :: Int
counter = flip evalState 0 $ do
  let start = 1 + 2                       -- expect start once
  put start
  modify (+ 1)
  get

main :: IO ()
main = do
  n <- step 1
  let total = n + counter + double 2 + maybe 0 id (step 2)    -- expect total once
  print (total + 0)
