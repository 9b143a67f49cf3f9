{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Thunkwise.Read (readsUnary)
import Thunkwise.Show (showsUnary)

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

-- | A value with its order reversed.
newtype Down a = Down {getDown :: a}
  deriving (Eq, Num, Semigroup, Monoid, Fractional, Floating, Real, RealFrac, Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) rest = showsUnary "Down" precedence x rest

instance Read a => Read (Down a) where
  readsPrec precedence text = readsUnary "Down" Down precedence text

instance Applicative Down where
  pure x = Down x
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= k = k x
