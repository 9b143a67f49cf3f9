{-# LANGUAGE BangPatterns, BlockArguments, DeriveTraversable, DerivingStrategies, DuplicateRecordFields #-}
{-# LANGUAGE EmptyCase, GADTSyntax, ExistentialQuantification, GeneralisedNewtypeDeriving #-}
{-# LANGUAGE ImportQualifiedPost, InstanceSigs, KindSignatures, LambdaCase, MultiWayIf #-}
{-# LANGUAGE NamedFieldPuns, PatternSynonyms, PostfixOperators, RecordWildCards #-}
{-# LANGUAGE ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures, TupleSections #-}
{-# LANGUAGE TypeApplications, TypeOperators, ViewPatterns, ConstraintKinds, EmptyDataDeriving #-}
module Main (main, type (+), pattern Pair) where

import Control.Monad (forM_, when)
import Data.Kind (Type)
import Data.Map qualified as Map

type a + b = Either a b
infixr 5 +
data a :*: b = a :*: b deriving stock (Show, Functor)
type Printable a = (Show a, Eq a)

data Never deriving (Eq, Show)

type Rose :: Type -> Type
data Rose a = Rose a [Rose a] | Table (Map.Map Int (a, Int)) deriving (Functor, Foldable, Traversable)
deriving instance Show a => Show (Rose a)

data Stack :: Type -> Type where
  Empty, Spare :: Stack b
  Push :: { top :: !c, rest :: Stack c } -> Stack c
  deriving Show

data Swapped a b where
  Swapped :: b -> a -> Swapped b a
  Hidden :: Show b => b -> a -> Swapped a c

newtype Age = Age Int deriving newtype (Show, Num) deriving stock Eq

data Person = Person { name :: String, age :: Age } deriving Show
data Pet = Pet { name :: String, legs :: Int } deriving Show

pattern Pair :: a -> a -> [a]
pattern Pair a b = [a, b]
pattern Even :: Int
pattern Even <- (even -> True)
{-# COMPLETE Pair #-}

instance Semigroup Age where
  (<>) :: Age -> Age -> Age
  (<>) = (+)

absurd :: Never -> a
absurd = \case {}

describe :: Person -> Pet -> String
describe Person {name = owner, ..} Pet {name, legs = (subtract 1 -> !fewer)} =
  owner ++ show age ++ name ++ show fewer

grade :: Int -> Char
grade n = if | n > 8 -> 'a'
             | Even <- n -> if | n > 4 -> 'b'
                               | n > 2 -> 'c'
             | otherwise -> 'd'

sumAll :: forall f n. (Foldable f, Num n) => f n -> n
sumAll = go 0 . foldr (:) []
  where
    go :: n -> [n] -> n
    go !total = \case
      [] -> total
      (x :: n) : xs -> go (total + x) xs

same :: Printable a => a -> String
same x = show (x, x == x)

(!) :: Int -> Int
(!) n = product [1 .. n]

main :: IO ()
main = do
  forM_ [3, 4, 6, 9] \n -> putChar (grade n)
  when True do putStrLn ""
  let name = "Rex"; legs = 4; pet = Pet {..}
      Person {age} = person
      person = Person {name = "Ann", age = 3 <> 4}
  putStrLn (describe person pet {legs = 3} ++ show age)
  print (map (,'x',) [1] <*> [True], read @Int "4", sumAll @[] @Double [1, 2], (4 !))
  print (traverse (\x -> [x, -x]) (Rose 1 [Table (Map.singleton 0 (2, 3))]))
  print (succ <$> 'a' :*: 1, Right (Left 2) :: Char + Int + Bool, same (Pair 1 2))
  print ((Push 'a' Empty) {rest = Spare}, either absurd id (Right 1))
  forM_ [Swapped 1 'c', Hidden () 2] \case
    Swapped number letter -> print (number + 1 :: Int, succ letter)
    Hidden shown number -> putStrLn (show shown ++ show number)
