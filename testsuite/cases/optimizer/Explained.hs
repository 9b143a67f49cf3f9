main :: IO ()
main = do
  n <- length <$> getContents
  print (total (doubled (upTo n))) -- note: + deforest: this list is not built: its producer is fused with `total`
  let xs = upTo (n + 1) -- note: - deforest: this list is built because `xs` is also used here
  print (total xs + total (doubled xs))
  print (total (backwards (upTo n))) -- note: - deforest: this list is built because `backwards` consumes its own results
  print (sieve [n])

upTo :: Int -> [Int]
upTo n = if n == 0 then [] else n : upTo (n - 1)

doubled :: [Int] -> [Int]
doubled [] = []
doubled (x : xs) = 2 * x : doubled xs

total :: [Int] -> Int
total [] = 0
total (x : xs) = x + total xs

backwards :: [Int] -> [Int]
backwards [] = []
backwards (x : xs) = backwards xs ++ [x]

sieve :: [Int] -> [Int]
sieve [] = []
sieve (p : xs) = p : sieve (doubled xs) -- note: - deforest: this list is built because it is an accumulating parameter of `sieve`
