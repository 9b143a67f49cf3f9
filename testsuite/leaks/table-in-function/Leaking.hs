-- A function that stays alive mentions a growing table.
import System.Environment (getArgs)

triangles :: [Int]
triangles = [k * (k + 1) `div` 2 | k <- [0 ..]] -- leak/constant

triangle :: Int -> Int
triangle k = triangles !! k

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  mapM_ (print . triangle) [n, 10]
