{-# LANGUAGE GADTs, LambdaCase, OverloadedStrings, TypeFamilies #-}

-- What only GHC can read, with the verdicts that `--via-ghc` gives.
module Main (main) where

import Data.Text (Text)
import qualified Data.Text as Text
import qualified Data.Text.IO as Text

data Term a where
  Literal :: Int -> Term Int
  Label :: Text -> Term Text
  Add :: Term Int -> Term Int -> Term Int
  Twice :: Term Int -> Term Int
  If :: Term Int -> Term a -> Term a -> Term a

eval :: Term a -> a
eval (Literal n) = n                                      -- thunkwise: expect n once
eval (Label t) = t
eval (Add a b) = eval a + eval b                          -- thunkwise: expect a once, b once
eval (Twice a) = let x = eval a in x + x                  -- thunkwise: expect a once, x many
eval (If c a b) = if eval c /= 0 then eval a else eval b  -- thunkwise: expect c once, a once

class Container c where
  type Item c
  items :: c -> [Item c]
  size :: c -> Int
  size = length . items                                   -- thunkwise: expect size never

instance Container Text where
  type Item Text = Char
  items whole = Text.unpack whole

instance Container [a] where
  type Item [a] = a
  items xs = xs                                           -- thunkwise: expect xs once

square x = x * x                                          -- thunkwise: expect x many

pick :: Int -> Bool -> Int
pick first True = first                                   -- thunkwise: expect first once
pick second _ = second + second                           -- thunkwise: expect second many

upTo :: Int -> [Int]
upTo limit = go 1                                         -- thunkwise: expect limit many
  where
    go n = if n > limit then [] else let rest = go (n + 1) in n : rest  -- thunkwise: expect rest once

main :: IO ()
main = do
  let unused = eval (Literal 0)                           -- thunkwise: expect unused never
      single = square (3 :: Int) + 1                      -- thunkwise: expect single once
      label = eval (If (Literal 1) (Label "yes") (Label "no"))  -- thunkwise: expect label many
      (left, right) = (pick 1 True, pick 2 False)         -- thunkwise: expect left once, right many
  print (eval (Twice (Add (Literal single) (Literal left))) + right * right)
  print (sum (map (\k -> k + 1) (upTo 100)))              -- thunkwise: expect k once
  print (length (items label) + length (items [()]))
  Text.putStrLn (Text.toUpper label)
