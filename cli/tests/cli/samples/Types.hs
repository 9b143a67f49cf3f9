module Types where

-- usage type: each :: many (u a -many-> b) -> once [u a] -> [b]
each :: (a -> b) -> [a] -> [b]
each _ [] = []
each f (x : xs) = f x : each f xs

-- usage type: first :: once [once a]{tail: never} -> a
first :: [a] -> a
first (x : _) = x

-- usage type: count :: once [never a] -> Int
count :: [a] -> Int
count = length

-- usage type: exchange :: once (u a, v b) -> (v b, u a)
exchange :: (a, b) -> (b, a)
exchange (a, b) = (b, a)

-- usage type: square :: Num a => many a -> a
square :: Num a => a -> a
square n = n * n

-- usage type: (<|) :: u Char -> v [u Char] -> [u Char]{tail: v}
(<|) :: Char -> String -> String
c <| text = c : text

-- usage type: twice :: many (IO ()) -> IO ()
twice :: IO () -> IO ()
twice action = action >> action

-- usage type: ignore :: never String -> ()
ignore :: String -> ()
ignore _ = ()

-- usage type: bury :: ? a -> Maybe (Maybe a)
bury :: a -> Maybe (Maybe a)
bury a = Just (Just a)

-- usage type: total :: once [once Int] -> Int
total :: [Int] -> Int
total = go 0
  where
    -- usage type: go :: once Int -> once [once Int] -> Int
    go :: Int -> [Int] -> Int
    go sofar [] = sofar
    go sofar (n : ns) = go (sofar + n) ns
