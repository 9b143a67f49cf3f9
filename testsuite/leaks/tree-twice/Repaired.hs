-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

data Tree = Leaf | Node Tree Tree

build :: Int -> Tree
build k = if k <= 1 then Leaf else Node (build (k `div` 2)) (build (k - k `div` 2))

size, depth :: Tree -> Int
size Leaf = 1
size (Node a b) = size a + size b
depth Leaf = 0
depth (Node a b) = 1 + max (depth a) (depth b)

shape :: Int -> (Int, Int)
shape k = (size (build k), depth (build k))

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (shape n)
