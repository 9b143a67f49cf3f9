{-# LANGUAGE CPP #-}
{-# LANGUAGE RankNTypes #-}

-- Rules that few programs meet.
module Main (main) where

#define SHOWN(value) ("value is " ++ show (value))

newtype Empty container = Empty (forall a. container a)

newtype Stack a = Stack [a]

-- A pattern may look into a polymorphic value.
depth :: Empty Stack -> Int
depth (Empty (Stack [])) = 0
depth (Empty (Stack items)) = length items

swapped :: (forall n. Num n => (n, n)) -> (Int, Int)
swapped ~(left, right) = (right, left)

isZero :: (forall n. Num n => n) -> (Bool, Double)
isZero number@0 = (True, number)
isZero number = (False, number)

data Term = Number Integer | Negated Term deriving (Eq, Show)

instance Num Term where
  fromInteger = Number
  negate = Negated
  (+) = const
  (*) = const
  abs = id
  signum = id

-- A negative pattern is the negation of a positive literal.
isMinusOne :: Term -> Bool
isMinusOne (-1) = True
isMinusOne _ = False

-- A derived context may constrain applications of distinct variables.
newtype Nested outer inner a = Nested (outer (inner a)) deriving (Eq, Show)

main :: IO ()
main = do
  print (depth (Empty (Stack [])), depth (Empty (Stack [undefined])))
  print (swapped (1, 2), isZero 0, isZero 3)
  print (map isMinusOne [Negated (Number 1), Number (-1)])
  print (Nested [Just 'a'], Nested (Just "b") == Nested Nothing)
  putStrLn (SHOWN(length "a\n"))
  print (properFraction (-0.0 :: Double) :: (Int, Double))
