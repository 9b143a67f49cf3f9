-- An action may run many times, and what goes into a cell, an array or an exception is `many`.
module Main (main) where

import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.IORef
import Data.STRef

newtype Carried = Carried Int deriving Show

instance Exception Carried

counted :: Int
counted = runST $ do
  cell <- newSTRef 0
  let step = 1 + 2                        -- expect step many
      bump = modifySTRef cell (+ step)
  bump
  bump
  readSTRef cell

main :: IO ()
main = do
  let single = 1 + 2 :: Int               -- expect single once
  print (single + 0)
  let repeated = 3 + 4 :: Int             -- expect repeated many
      action = print (repeated `seq` ()) >> (repeated `seq` return ())
  action
  action
  let looped = 5 + 6 :: Int               -- expect looped many
  replicateM_ 2 (return () >>= \_ -> when (looped > 0) (putStrLn "again"))
  let held = 7 + 8 :: Int                 -- expect held many
  cell <- newIORef [held]
  readIORef cell >>= print . sum
  readIORef cell >>= print . sum
  let element = 9 + 1 :: Int              -- expect element many
      table = listArray (0, 0 :: Int) [element]
  print (table ! 0 + table ! 0)
  let thrown = 2 + 3                      -- expect thrown many
  throwIO (Carried thrown) `catch` \(Carried n) -> print (n + n)
  print counted
