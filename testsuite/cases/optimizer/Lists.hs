-- The list functions of Hamilton's thesis, and some that go beyond its language.
module Lists where

import Prelude hiding (reverse)

append :: [Int] -> [Int] -> [Int]
append [] ys = ys
append (x : xs) ys = x : append xs ys

flatten :: [[Int]] -> [Int]
flatten [] = []
flatten (xs : xss) = append xs (flatten xss)

reverse :: [Int] -> [Int]
reverse [] = []
reverse (x : xs) = append (reverse xs) [x]

accreverse :: [a] -> [a] -> [a]
accreverse [] ys = ys
accreverse (x : xs) ys = accreverse xs (x : ys)

data Tree a = Leaf | Node (Tree a) a (Tree a)

-- pattern: (1, 0) gives (1, 1)
-- pattern: (many, absent) gives (1, absent)
increment :: Tree Int -> Tree Int
increment Leaf = Leaf
increment (Node left x right) = Node (increment left) (x + 1) (increment right)

-- pattern: (1, 0) gives (1, many) and (1, 0)
-- pattern: absent gives absent and absent
choose :: [Int] -> [Int] -> [Int]
choose (x : xs) (y : ys) = if x * x > 9 then y : choose xs ys else choose xs ys
choose _ _ = []

-- pattern: (1, 0) gives 1 and (1, 1)
sometimes :: Bool -> [Int] -> [Int]
sometimes True xs = xs
sometimes False xs = map negate xs

-- pattern: (1, many, absent) gives (1, absent, many)
swap :: (a, b) -> (b, a)
swap (a, b) = (b, a)

-- pattern: (1, 1, 1) gives many
twice :: a -> (a, a)
twice x = (x, x)

-- pattern: 1 gives many and 1
again :: (Int -> Int) -> Int -> Int
again f x = f (f (x + 1))
