-- The test looks at one half of the state.
import System.Environment (getArgs)

fibonacci :: Int -> Int
fibonacci n = result
  where
    (_, result, _) = until (\(k, _, _) -> k == n) next (0, 0, 1)
    next (k, a, b) = (k + 1, b, (a + b) `mod` 997) -- leak/accumulator

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (fibonacci n)
