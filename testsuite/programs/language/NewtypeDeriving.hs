{-# LANGUAGE GeneralizedNewtypeDeriving, StandaloneDeriving, DeriveTraversable, FlexibleContexts, UndecidableInstances #-}

import Control.Monad.State

newtype Metres = Metres Int deriving (Eq, Ord, Show, Num, Enum, Real, Integral)

newtype Counter a = Counter (StateT Int IO a)
  deriving (Functor, Applicative, Monad, MonadIO, MonadState Int)

newtype Log a = Log [a] deriving (Show, Semigroup, Monoid)

newtype Fix f = Fix (f (Fix f))

deriving instance Show (f (Fix f)) => Show (Fix f)

data Rose f a = Rose a (f (Rose f a)) deriving (Functor, Foldable, Traversable)

data Even a = Zero | Even a (Odd a) deriving (Eq, Show)

data Odd a = Odd (Even a) deriving (Eq, Show)

data Phantom a = Phantom deriving (Eq, Show)

main = do
  print (sum [Metres 1 .. 4] `div` 2, Log "a" <> mempty)
  let Counter action = modify (+ 1) >> get >>= liftIO . print
  evalStateT action 1
  print (Fix (Just (Fix Nothing)), sum (fmap (* 2) (Rose 1 [Rose 2 []])))
  print (Even 'a' (Odd Zero), Phantom :: Phantom (Int -> Int))
