-- | Shows values that may be undefined in places, for the tests of base.
module Partial (say, attempt, table, holed, partialLists) where

import Control.Exception
import Data.List (foldl', inits)
import System.Environment (getArgs)

-- | The text up to its first undefined part, and then the first line of what that throws.
defined :: String -> IO String
defined text = try (evaluate (first text)) >>= either stopped continue
  where
    first [] = Nothing
    first (c : cs) = c `seq` Just (c, cs)
    continue = maybe (return []) (\(c, cs) -> (c :) <$> defined cs)
    stopped e = return ('<' : takeWhile (/= '\n') (show (e :: SomeException)) ++ ">")

say :: Show a => a -> IO ()
say x = defined (show x) >>= putStrLn

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\e -> putStrLn ("threw " ++ head (lines (show (e :: SomeException))))) say

-- | Prints a digest of many results. Run with any argument, it prints them all, to find the one that differs.
table :: Show a => String -> [a] -> IO ()
table name results = do
  shown <- mapM (defined . take 400 . show) results
  verbose <- not . null <$> getArgs
  if verbose
    then mapM_ (\(n, text) -> putStrLn (unwords [name, show n, text])) (zip [0 :: Int ..] shown)
    else putStrLn (name ++ " " ++ show (foldl' (\h c -> (h * 31 + fromEnum c) `rem` 1000003) 0 (unlines shown)))

-- | A list, and its variants that are cut short, end undefined or have one undefined element.
holed :: [a] -> [[a]]
holed xs =
  inits xs ++ [front ++ undefined | front <- inits xs]
    ++ [take n xs ++ undefined : drop (n + 1) xs | n <- [0 .. length xs - 1]]

partialLists :: [[Int]]
partialLists = holed [1, 1, 4, 2, 3]
