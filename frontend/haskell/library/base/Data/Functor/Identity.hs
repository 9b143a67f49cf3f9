{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | The functor, and monad, that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Data.Ix (Ix)
import Thunkwise.Basics (IsString)
import Thunkwise.Monad (Applicative (..))
import Thunkwise.Read (readsUnary)
import Thunkwise.Show (showsUnary)

newtype Identity a = Identity {runIdentity :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString
    , Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat
    )

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) rest = showsUnary "Identity" precedence x rest

instance Read a => Read (Identity a) where
  readsPrec precedence text = readsUnary "Identity" Identity precedence text

instance Functor Identity where
  {-# INLINE fmap #-}
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  {-# INLINE pure #-}
  pure x = Identity x
  {-# INLINE (<*>) #-}
  Identity f <*> Identity x = Identity (f x)
  {-# INLINE liftA2 #-}
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  {-# INLINE (*>) #-}
  _ *> m = m

instance Monad Identity where
  {-# INLINE (>>=) #-}
  Identity x >>= k = k x

instance Foldable Identity where
  foldMap f (Identity x) = f x
  foldr f end (Identity x) = f x end

instance Traversable Identity where
  traverse f (Identity x) = fmap Identity (f x)
