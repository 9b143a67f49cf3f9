import Data.Ratio

size = 3

scale x = x * size

(low, high) = (minBound, 2.5)

(same, constant) = (id, const)

swapped :: (a, b) -> (b, a)
Just swapped = Just (\(x, y) -> (y, x))

isEven 0 = True
isEven n = isOdd (n - 1)

isOdd 0 = False
isOdd n = isEven (n - 1)

data Nested a = Flat a | Nest (Nested [a])

depth :: Nested a -> Int
depth (Flat _) = 0
depth (Nest inner) = 1 + depth inner

main = do
  putStrLn (take (scale 1) "abcdef")
  print (low && True, high, same 'a', same True, constant 1 'x', swapped (1, 'a'))
  print (isEven (4 :: Int), isOdd 3.0, depth (Nest (Nest (Flat [[()]]))), 0.75 :: Rational, 2 ^ 70)
  let twice f = f . f
      empty = []
      total [] = 0
      total (x : xs) = x + total xs
      (evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens)
  print (twice not True, twice (+ 1) 0, 'a' : empty, True : empty, total [1.5], total [1 % 2], take 3 odds)
