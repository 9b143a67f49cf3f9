{-# LANGUAGE DatatypeContexts #-}

-- Corners of Haskell 98 that old programs rely on.
module Main (main) where

import Data.Array
import Data.Ratio

infixr 5 +++, :+:
infix 4 `divides`

data (Eq a) => Set a = Set [a]
data Pair f a = f a :+: f a
data Nested a = Flat a | Nest (Nested (a, a))
newtype Parser a = Parser (String -> [(a, String)])
type Endo a = a -> a
type Table = Array (Int, Int)

class Shape a where
  area, perimeter :: a -> Double
  name :: a -> String
  scaled :: Real b => b -> a -> Double
  name _ = "shape"
  perimeter = sqrt . area
  scaled k s = realToFrac k * area s

instance Shape Bool where area b = if b then 4 else 0
instance Shape a => Shape [a] where
  area = sum . map area
  name xs = concatMap name xs
instance (Shape a, Shape b) => Shape (a, b) where area (a, b) = area a + area b

instance Num b => Num (a -> b) where
  f + g = \x -> f x + g x
  (f * g) x = f x * g x
  fromInteger = const . fromInteger
  negate = (negate .)

depth :: Nested a -> Int
depth (Flat _) = 0
depth (Nest n) = 1 + depth n

showNested :: Show a => Nested a -> String
showNested (Flat a) = show a
showNested (Nest n) = showNested n

Parser p +++ Parser q = Parser (\s -> p s ++ q s)
(f `on2` g) x y = f (g x) (g y)
a `divides` b = b `mod` a == 0

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

signed :: Eq a => a -> Bool
signed x = x == x || unsigned True
unsigned y = y <= y || signed 'x'

limit = 20
step = limit `div` 4
(low, high) = (negate step, limit * 2)
[first, second] = take 2 (iterate (* 1.5) 1)
total = foldr (+) 0
table = listArray ((0, 0), (2, 2)) [0 ..] :: Table Integer
(identity, constant) = (id, const)
_ = undefined :: Int

primes = sieve [2 ..] where sieve (p : xs) = p : sieve [x | x <- xs, not (p `divides` x)]

member x (Set xs) = x `elem` xs

mean xs = s / fromIntegral n
  where
    (s, n) = foldr add (0, 0) xs
    add x (s, n) = (s + x, n + 1)

nestedLets n =
  let twice f = f . f
      pair = (twice succ 'a', twice (+ n) 0)
      ev [] = []; ev (x : xs) = x : od xs
      od [] = []; od (_ : xs) = ev xs
   in (pair, ev "abcde", od [1.0, 2, 3])

sign (-1) = "minus one"
sign 0.5 = "half"
sign x | x < 0 = "negative" | x > limit' = "large" where limit' = 10
sign _ = "other"

main = do
  print (isEven 10, isOdd (7 :: Int), signed (), unsigned "a")
  print (take step "abcdefgh", low, high, first, second, total [1, 2, 3])
  print (table ! (1, 2), identity 'a', identity True, constant 1 2)
  print (take 5 primes, member 2 (Set [1, 2]), mean [1, 2, 6], nestedLets 1.5)
  print (map sign [-1, 0.5, -2, 11, 3], sign (1 % 2))
  print (name [True], perimeter (True, [False]), scaled (3 % 2) True)
  print ((sin * 2 + 1) 0, (max `on2` length) "ab" "c", 2 ^ 70, round 2.5, 7 `div` (-2), - 7 `mod` 2)
  putStrLn (showNested (Nest (Nest (Flat ((1, 2), (3, 4))))))
  print (depth (Nest (Flat (id, id))), [1, 3 .. 8], ['a' .. 'e'], [1.0, 1.5 .. 3.0], subtract 1 2, (`divides` 9) 3)
  case [1] :+: [2] of xs :+: ys -> print (xs ++ ys)
  let Parser p = Parser (\s -> [(1, s)]) +++ Parser (const []) in print (p "s")
  print (let in 1, (,) 1 2, (,,) 1 2 3, [(), ()], showsPrec 11 (-5) "", fromEnum 3.7, toEnum 65 :: Char)
