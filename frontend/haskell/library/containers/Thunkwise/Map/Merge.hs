-- | Merging maps by tactics: what the lazy and the strict interface share.
module Thunkwise.Map.Merge where

import Data.Functor.Identity (Identity (..))
import qualified Data.Map.Lazy as Map
import Thunkwise.Map.Tree

-- | What to do with a whole subtree, and with one entry, that only one map has.
data WhenMissing f k x y = WhenMissing (Map k x -> f (Map k y)) (k -> x -> f (Maybe y))

newtype WhenMatched f k x y z = WhenMatched (k -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

instance Monad f => Functor (WhenMissing f k x) where
  fmap f (WhenMissing whole one) = WhenMissing (fmap (fmap f) . whole) (\k -> fmap (fmap f) . one k)

instance Functor f => Functor (WhenMatched f k x y) where
  fmap f (WhenMatched both) = WhenMatched (\k x -> fmap (fmap f) . both k x)

runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ one) k x = one k x

runWhenMatched :: WhenMatched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched both) k x y = both k x y

eachMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
eachMissing one = WhenMissing (Map.traverseMaybeWithKey one) one

dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = WhenMissing (\_ -> pure Tip) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing pure (\_ x -> pure (Just x))

filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing keep = filterAMissing (\k x -> pure (keep k x))

filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing keep = eachMissing (\k x -> fmap (\kept -> if kept then Just x else Nothing) (keep k x))

merge ::
  Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b -> Map k c
merge first second both s t = runIdentity (mergeA first second both s t)

mergeA ::
  (Applicative f, Ord k) =>
  WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA (WhenMissing allFirst oneFirst) (WhenMissing allSecond _) (WhenMatched both) = go
  where
    go s Tip = allFirst s
    go Tip t = allSecond t
    go (Bin _ k x l r) t = case splitAround k t of
      Split below at above ->
        (\l' y r' -> linkMaybe k y l' r') <$> go l below <*> maybe (oneFirst k x) (both k x) at <*> go r above
