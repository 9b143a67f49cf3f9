-- | What the differential programs share. Their expected output comes from GHC's own libraries.
module Probe (cases, forces, failure, lists, randoms) where

import Control.Exception
import Data.List (foldl')

-- | Prints a digest of all the results, and the last one in full.
cases :: Show a => String -> [a] -> IO ()
cases name results = putStrLn (name ++ " " ++ show digest ++ " " ++ take 70 (show (last results)))
  where
    digest = foldl' (\h c -> (h * 31 + fromEnum c) `rem` 1000003) 0 (show results)

-- | Says whether evaluating to the outermost constructor meets an undefined part.
forces :: String -> a -> IO ()
forces name x = do
  outcome <- try (evaluate x)
  putStrLn (name ++ either undefinedPart (const ": defined") outcome)
  where
    undefinedPart :: SomeException -> String
    undefinedPart _ = ": undefined"

-- | Prints the message that evaluation fails with.
failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no error") `catch` \(ErrorCall message) -> putStrLn message

randoms :: Int -> [Int]
randoms seed = map (`quot` 65536) (tail (iterate (\x -> (x * 1103515245 + 12345) `rem` 2147483648) seed))

-- | Lists of several lengths, with repeated and negative numbers.
lists :: [[Int]]
lists = [[x `rem` 41 - 15 | x <- take n (randoms n)] | n <- [0, 1, 2, 5, 14, 45]]
