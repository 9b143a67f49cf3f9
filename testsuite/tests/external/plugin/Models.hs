{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -fno-cse -fno-full-laziness #-}

-- Calls each function of frontend/ghc/src/base.core on counting thunks, and uses the result once
-- and then twice.
module Main (main) where

import Counting
import Data.List
import GHC.Exts (noinline)
import GHC.Show (showList__)
import System.IO

#define ONCE(name, value) check name (return $! (value))
#define BOTH(name, value) ONCE(name, total (value)) >> ONCE(name, twice (value))

-- The preprocessor does not take an apostrophe in a macro's argument.
strictFold :: (b -> a -> b) -> b -> [a] -> b
strictFold = noinline foldl'
{-# INLINE strictFold #-}

main :: IO ()
main = do
  n <- noinline return (6 :: Int)
  BOTH("++", list n ++ list n)
  BOTH("++ onto a cell", (counted n n : list n) ++ list n)
  BOTH("map", noinline map (+ counted n 1) (list n))
  BOTH("foldr", noinline foldr (:) (list n) (list n))
  BOTH("foldl", noinline foldl (flip (:)) (list n) (list n))
  BOTH("foldl'", strictFold (flip (:)) (list n) (list n))
  ONCE("length", length (list n))
  ONCE("!!", list n !! (n - 2))
  BOTH("take", take (n - 2) (list n))
  BOTH("reverse", reverse (list n))
  BOTH("init", init (list n))
  BOTH("filter", filter even (list n))
  BOTH("takeWhile", takeWhile (> 2) (list n))
  BOTH("dropWhile", dropWhile (> 2) (list n))
  BOTH("span", case span (> 2) (list n) of (front, back) -> front ++ back)
  BOTH("break", case break (< 3) (list n) of (front, back) -> back ++ front)
  BOTH("iterate", noinline takeWhile (< 20) (iterate (\x -> counted x (x + 1)) (counted n n)))
  BOTH("zip", noinline map (\(x, y) -> x + y) (zip (list n) (list n)))
  BOTH("zipWith", noinline zipWith (+) (list n) (list n))
  ONCE("elem", fromEnum (noinline elem 2 (list n)))
  BOTH("lookup", case lookup 2 (noinline map (\x -> (x, list n)) (list n)) of Just xs -> xs; _ -> [])
  BOTH("literal", "some text" ++ text n)
  ONCE("eqString", fromEnum (text n == text n))
  ONCE("== on lists", fromEnum (list n == list n))
  ONCE("compare", fromEnum (compare (text n) (text n)))
  BOTH("lines", unlines (lines (text (3 * n))))
  ONCE("lines' spine", heads (lines (text (3 * n))))
  BOTH("unlines", unlines ([text n, text (n + 1)]))
  BOTH("show", show n ++ text n)
  BOTH("shows", shows n (text n))
  BOTH("showsPrec", showsPrec n (negate n) (text n))
  BOTH("Integer", showsPrec n (toInteger n ^ (40 :: Int)) (text n))
  BOTH("small Integer", showsPrec n (toInteger n) (text n))
  BOTH("showList__", showList__ shows (list n) (text n))
  flip mapM_ [NoBuffering, LineBuffering, BlockBuffering Nothing] $ \mode -> do
    hSetBuffering stdout mode
    check "putStr" (putStr (text (1000 * n)) >> putStrLn (text n) >> return 0)
