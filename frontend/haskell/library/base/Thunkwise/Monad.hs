{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The classes from 'Functor' to 'MonadPlus', with their instances at the Prelude's pure types.
module Thunkwise.Monad
  ( Functor (..), Applicative (..), Monad (..), MonadFail (..), Alternative (..), MonadPlus (..)
  , (<$>), (=<<)
  ) where

import Thunkwise.Basics
import Thunkwise.Monoid

infixl 4 <$, <$>, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a

  x <$ m = fmap (\_ -> x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a

  m <*> n = liftA2 (\f x -> f x) m n
  liftA2 f m n = fmap f m <*> n
  m *> n = (id <$ m) <*> n
  m <* n = liftA2 const m n

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a

  {-# INLINE (>>) #-}
  m >> n = m >>= \_ -> n
  {-# INLINE return #-}
  return x = pure x

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some :: f a -> f [a]
  many :: f a -> f [a]

  some item = let items = liftA2 (:) item (items <|> pure []) in items
  many item = let items = liftA2 (:) item items <|> pure [] in items

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a

  mzero = empty
  mplus m n = m <|> n

{-# INLINE (<$>) #-}
(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

{-# INLINE (=<<) #-}
(=<<) :: Monad m => (a -> m b) -> m a -> m b
k =<< m = m >>= k

instance Functor [] where
  {-# INLINE fmap #-}
  fmap f xs = map f xs

instance Applicative [] where
  {-# INLINE pure #-}
  pure x = [x]
  fs <*> xs = liftA2 (\f x -> f x) fs xs
  liftA2 _ [] _ = []
  liftA2 f (x : xs) ys = row ys
    where
      row [] = liftA2 f xs ys
      row (y : others) = f x y : row others
  [] *> _ = []
  (_ : xs) *> ys = ys ++ (xs *> ys)

instance Monad [] where
  [] >>= _ = []
  (x : xs) >>= k = let !ys = k x in thenBind ys xs k
  {-# INLINE (>>) #-}
  xs >> ys = xs *> ys

thenBind :: [b] -> [a] -> (a -> [b]) -> [b]
thenBind [] xs k = xs >>= k
thenBind (y : ys) xs k = y : thenBind ys xs k

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  {-# INLINE (<|>) #-}
  xs <|> ys = xs ++ ys

instance MonadPlus []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  {-# INLINE pure #-}
  pure x = Just x
  Nothing <*> _ = Nothing
  Just f <*> m = fmap f m
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  m *> n = m >> n

instance Monad Maybe where
  {-# INLINE (>>=) #-}
  m >>= k = case m of
    Nothing -> Nothing
    Just x -> k x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  {-# INLINE pure #-}
  pure x = Right x
  Left e <*> _ = Left e
  Right f <*> m = fmap f m

instance Monad (Either e) where
  {-# INLINE (>>=) #-}
  m >>= k = case m of
    Left e -> Left e
    Right x -> k x

instance Functor ((->) r) where
  fmap f g r = f (g r)

instance Applicative ((->) r) where
  pure x _ = x
  (<*>) f g r = f r (g r)
  liftA2 f g h r = f (g r) (h r)

instance Monad ((->) r) where
  (>>=) f k r = k (f r) r

instance Functor ((,) w) where
  fmap f (w, x) = (w, f x)

instance Monoid w => Applicative ((,) w) where
  pure x = (mempty, x)
  (v, f) <*> (w, x) = (v <> w, f x)

instance Monoid w => Monad ((,) w) where
  (v, x) >>= k = case k x of (w, y) -> (v <> w, y)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (p, q, x) = (a <> p, b <> q, f x)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= k = case k x of (p, q, y) -> (a <> p, b <> q, y)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (p, q, r, x) = (a <> p, b <> q, c <> r, f x)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= k = case k x of (p, q, r, y) -> (a <> p, b <> q, c <> r, y)
