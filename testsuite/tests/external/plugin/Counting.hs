-- | Thunks that count their evaluations, so that a wrong mark shows in a program's output.
module Counting (counted, list, text, check, total, twice, heads) where

import Data.IORef
import System.IO.Unsafe (unsafePerformIO)

evaluations :: IORef Int
evaluations = unsafePerformIO (newIORef 0)
{-# NOINLINE evaluations #-}

note :: Int -> ()
note n = unsafePerformIO (modifyIORef' evaluations (+ signum n))
{-# NOINLINE note #-}

-- | The number, which is positive, keeps GHC from sharing the count between thunks.
counted :: Int -> a -> a
counted n value = case note n of () -> value
{-# INLINE counted #-}

-- | Each use has code of its own, so that one shared list does not hide a mark on another.
cells :: (Int -> a) -> Int -> [a]
cells item = \size ->
  let go 0 = []
      go n = counted (2 * n) (item n) : counted (2 * n + 1) (go (n - 1))
   in counted 1000000 (go size)
{-# INLINE cells #-}

list :: Int -> [Int]
list = cells id
{-# INLINE list #-}

text :: Int -> String
text = cells (\n -> if n `rem` 4 == 0 then '\n' else 'x')
{-# INLINE text #-}

check :: String -> IO Int -> IO ()
check name action = do
  result <- action
  count <- result `seq` readIORef evaluations
  putStrLn (name ++ ": " ++ show (result, count))
{-# NOINLINE check #-}

total :: Enum a => [a] -> Int
total = go 0 where go n [] = n; go n (x : xs) = n `seq` go (n + fromEnum x) xs
{-# INLINE total #-}

-- | Uses every cell and every element twice.
twice :: Enum a => [a] -> Int
twice xs = total xs + go xs where go [] = 0; go (y : ys) = 2 * fromEnum y + go ys
{-# INLINE twice #-}

-- | Uses every cell twice and no element.
heads :: [a] -> Int
heads xs = one xs + two xs
  where
    one [] = 0
    one (_ : ys) = 1 + one ys
    two [] = 0
    two (_ : ys) = 2 + two ys
{-# INLINE heads #-}
