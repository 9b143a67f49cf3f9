-- Each `-- cell:` comment gives the verdicts on the patterns of its line, from left to right.
import Data.IORef

data Tree a = Leaf | Node (Tree a) a (Tree a)

build :: Int -> [Int]
build n = if n == 0 then [] else n : build (n - 1)

-- One caller, which keeps nothing.
total :: [Int] -> Int
total [] = 0
total (x : xs) = x + total xs -- cell: unshared

-- Used once here, but the caller holds the list.
first :: [Int] -> Int
first (x : _) = x -- cell: shared

-- A reference that is never demanded is a reference all the same.
dragged :: [Int] -> Int
dragged (x : _) = x -- cell: shared

ignore :: Int -> [Int] -> Int
ignore n xs = if n == 0 then 0 else ignore (n - 1) xs

table :: [Int]
table = build 3

fromConstant :: [Int] -> Int
fromConstant (x : _) = x -- cell: shared

-- The alternative gives the cell itself back.
whole :: [Int] -> [Int]
whole xs@(x : _) = if x > 0 then xs else [] -- cell: shared

-- The same cell has one reference again when it comes here.
afterWhole :: [Int] -> Int
afterWhole (x : _) = x -- cell: unshared

insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x (Node l y r) -- cell: unshared
  | x < y = Node (insert x l) y r
  | otherwise = Node l y (insert x r)

size :: Tree a -> Int
size Leaf = 0
size (Node l _ r) = size l + 1 + size r -- cell: unshared

-- The spine is new, and every element is the same cell.
sums :: [(Int, Int)] -> Int
sums [] = 0
sums ((a, b) : rest) = a + b + sums rest -- cell: shared unshared

twice :: (Int -> Int) -> Int
twice f = f 1 + f 2

captured :: [Int] -> Int -> Int
captured (x : _) n = x + n -- cell: shared

once :: (Int -> Int) -> Int
once f = f 1

capturedOnce :: [Int] -> Int -> Int
capturedOnce (x : _) n = x + n -- cell: unshared

stored :: [Int] -> Int
stored (x : _) = x -- cell: shared

cyclic :: [Int] -> Int
cyclic (x : _) = x -- cell: shared

-- `map` has a shared list at another call, which does not matter to this one.
mapped :: [Int] -> Int
mapped (x : _) = x -- cell: unshared

main :: IO ()
main = do
  print (total (build 3))
  print (let xs = build 3 in first xs + length (map negate xs))
  print (let xs = build 3 in dragged xs + ignore 2 xs)
  print (fromConstant table)
  print (afterWhole (whole (build 3)))
  print (size (foldr insert Leaf (build 5)))
  print (sums (replicate 3 (1, 2)))
  print (twice (captured (build 3)))
  print (once (capturedOnce (build 3)))
  cell <- newIORef (build 3)
  readIORef cell >>= print . stored
  print (let ones = 1 : ones in cyclic ones)
  print (mapped (map negate (build 3)))
