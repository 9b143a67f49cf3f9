{-# LANGUAGE ViewPatterns, BangPatterns, NPlusKPatterns, LambdaCase, MultiWayIf, EmptyCase, TupleSections #-}

import Control.Exception

data Never

absurd :: Never -> a
absurd never = case never of {}

factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

classify :: (Int -> Bool) -> Int -> [Int] -> String
classify test (test -> True) _ = "passes"
classify _ (-1) [] = "minus one"
classify _ n (reverse -> m : _) | n == m = "last"
classify _ _ _ = "other"

keyword "if" = 1
keyword "in" = 2
keyword ('i' : rest) | length rest > 2 = 3
keyword _ = 0

order _ True = 1
order True True = 2
order _ _ = 3

weight :: Double -> Int
weight 0 = 0
weight (-0.5) = 1
weight _ = 2

lazily ~(a, ~(Just b)) flag = if flag then a + b else 0

outcome :: Int -> IO ()
outcome x = try (evaluate x) >>= putStrLn . either (\e -> const "diverges" (e :: SomeException)) show

main = do
  print (factorial 5, map keyword ["if", "in", "item", "is", ""], map weight [0, -0.5, 1])
  print [classify even 2 [], classify even (-1) [], classify even 3 [1, 3], classify even 3 []]
  mapM_ outcome [order undefined False, lazily undefined False, lazily (1, Just 2) True]
  mapM_ outcome [let !x = undefined in 1, let (x, y) = undefined in 1, let [x, y] = [1] in x, (\ !_ -> 1) undefined]
  print (map (\case { Just n | n > 0 -> n; _ -> 0 }) [Just 1, Just 0], map (,'x') [True])
  print (if | Just n <- lookup 1 [(1, 2)], n > 2 -> 'a' | otherwise -> 'b')
