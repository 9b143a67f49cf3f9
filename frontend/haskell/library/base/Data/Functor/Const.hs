{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Thunkwise.Basics (IsString)
import Thunkwise.Read (readsUnary)
import Thunkwise.Show (showsUnary)

newtype Const a b = Const {getConst :: a}
  deriving (Eq, Ord, Bounded, Enum, Semigroup, Monoid, IsString, Num, Real, Integral, Fractional, Floating)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) rest = showsUnary "Const" precedence x rest

instance Read a => Read (Const a b) where
  readsPrec precedence text = readsUnary "Const" Const precedence text

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)

instance Foldable (Const a) where
  foldr _ end _ = end

instance Traversable (Const a) where
  traverse _ (Const x) = pure (Const x)
