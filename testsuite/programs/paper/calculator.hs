-- Scans, parses and evaluates arithmetic expressions.
module Main (main) where

import Data.Char (digitToInt, isDigit, isSpace)
import System.Environment (getArgs)

data Token = Number Int | Symbol Char

data Expr = Literal Int | Binary Char Expr Expr

tokens :: String -> [Token]
tokens [] = []
tokens (c : cs)
  | isSpace c = tokens cs
  | isDigit c = number (digitToInt c) cs
  | otherwise = Symbol c : tokens cs
  where
    number n (d : ds) | isDigit d = number (10 * n + digitToInt d) ds
    number n ds = Number n : tokens ds

type Parser = [Token] -> Maybe (Expr, [Token])

expression, term, factor :: Parser
expression = chain "+-" term
term = chain "*/" factor
factor (Number n : rest) = Just (Literal n, rest)
factor (Symbol '(' : rest) = case expression rest of
  Just (e, Symbol ')' : after) -> Just (e, after)
  _ -> Nothing
factor _ = Nothing

chain :: String -> Parser -> Parser
chain operators operand input = operand input >>= more
  where
    more (left, Symbol op : rest)
      | op `elem` operators = do
          (right, after) <- operand rest
          more (Binary op left right, after)
    more done = Just done

eval :: Expr -> Int
eval (Literal n) = n
eval (Binary '+' a b) = eval a + eval b
eval (Binary '-' a b) = eval a - eval b
eval (Binary '*' a b) = eval a * eval b
eval (Binary _ a b) = eval a `div` eval b

calculate :: String -> String
calculate input = case expression (tokens input) of
  Just (e, []) -> show (eval e)
  _ -> "syntax error"

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 100
  putStrLn (calculate "2 * (3 + 4")
  putStrLn (calculate (concat ["(" ++ show i ++ " + 17) * 3 / (9 - 7) + " | i <- [1 .. size :: Int]] ++ "0"))
