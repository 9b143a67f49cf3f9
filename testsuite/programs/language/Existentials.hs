{-# LANGUAGE ExistentialQuantification #-}

data Shape = forall a. (Show a, Eq a, Num a) => Sized a | forall b. Hidden b (b -> Int) | Plain

data Counter = forall s. Counter {state :: s, step :: s -> s, render :: s -> String, label :: String}

describe :: Shape -> Bool -> String
describe (Sized 0) _ = "empty"
describe (Sized n) True = show (n + 1)
describe (Sized n) False = show n
describe (Hidden x f) _ | f x > 2 = "large"
describe _ flag = show flag

advance :: Counter -> Counter
advance Counter {state = s, step = f, render = r, label = l} = Counter (f s) f r l

main = do
  mapM_ (putStrLn . flip describe True) [Sized 0, Sized 1.5, Hidden "abc" length, Hidden () (const 0), Plain]
  Counter s _ r l <- return (advance (Counter 1 (* 2) show "old") {label = "new"})
  putStrLn (l ++ r s)
  print [show x | Sized x <- map Sized [1, 2]]
