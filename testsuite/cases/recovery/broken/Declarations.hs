-- A broken type, class or instance is reported once, and not where it is used.
module Main where

data Shape = Circle Int | Square ( deriving Show -- error: syntax/parse
data Colour = Red | Green Missing deriving (Eq, Show) -- error: scope/not-in-scope

class Sized a where
  size :: a -> -> Int -- error: syntax/parse
  name :: a -> String

instance Sized Bool where
  size _ = 1
  name _ = inMethod

instance Unknown Int where -- error: scope/not-in-scope
  unknown = inUnknownInstance

instance Sized Int where
  name _ = "int"
  surplus = inSurplus -- error: scope/not-a-method

inMethod = 'a' : "b"
inUnknownInstance = 1 + 2 -- thunkwise: expect inUnknownInstance many
inSurplus = 1 + 2 -- thunkwise: expect inSurplus many

area :: Shape -> Int
area (Circle r) = r

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once

main :: IO ()
main = print (area (Circle 1), Red == Red, size True, name True, sound 1)
