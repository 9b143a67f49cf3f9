-- | Structures with two kinds of element that can be summarised.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldr1, bifoldrM, bifoldl', bifoldl1, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bimsum, bisequenceA_, bisequence_, biasum
  , biList, binull, bilength, bielem, binotElem, bimaximum, biminimum, bimaximumBy, biminimumBy
  , bisum, biproduct, biconcat, biconcatMap, biand, bior, biany, biall, bifind
  ) where

import Data.Foldable
import Data.Functor.Const (Const (..))
import Data.Monoid (Dual (..), Endo (..))
import Thunkwise.Monad (Alternative)

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c

  bifold p = bifoldMap id id p
  bifoldMap f g p = bifoldr (mappend . f) (mappend . g) mempty p
  bifoldr f g end p = appEndo (bifoldMap (Endo . f) (Endo . g) p) end
  bifoldl f g start p = appEndo (getDual (bifoldMap (Dual . Endo . flip f) (Dual . Endo . flip g) p)) start

instance Bifoldable (,) where
  bifoldMap f g ~(a, b) = f a <> g b

instance Bifoldable ((,,) x) where
  bifoldMap f g ~(_, a, b) = f a <> g b

instance Bifoldable Either where
  bifoldMap f g choice = either f g choice

instance Bifoldable Const where
  bifoldMap f _ (Const a) = f a

-- | Both kinds of element, brought to one type, in order.
mapped :: Bifoldable t => (a -> c) -> (b -> c) -> t a b -> [c]
mapped f g t = bifoldr ((:) . f) ((:) . g) [] t

biList :: Bifoldable t => t a a -> [a]
biList t = bifoldr (:) (:) [] t

bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end t = foldr' id end (mapped f g t)

bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start t = foldl' (flip id) start (mapped (flip f) (flip g) t)

bifoldr1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f t = foldr1 f (biList t)

bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldl1 f t = foldl1 f (biList t)

bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end t = foldrM id end (mapped f g t)

bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start t = foldlM (flip id) start (mapped (flip f) (flip g) t)

bitraverse_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g t = bifoldr ((*>) . f) ((*>) . g) (pure ()) t

bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bimapM_ f g t = bitraverse_ f g t

bifor_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ t f g = bitraverse_ f g t

biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
biforM_ t f g = bitraverse_ f g t

bisequence_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ t = bitraverse_ id id t

bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequenceA_ t = bisequence_ t

biasum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum t = asum (biList t)

bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
bimsum t = biasum t

binull :: Bifoldable t => t a b -> Bool
binull t = bifoldr (\_ _ -> False) (\_ _ -> False) True t

bilength :: Bifoldable t => t a b -> Int
bilength t = length (mapped (const ()) (const ()) t)

bielem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x t = elem x (biList t)

binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
binotElem x t = notElem x (biList t)

bimaximum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum t = maximum (biList t)

biminimum :: (Bifoldable t, Ord a) => t a a -> a
biminimum t = minimum (biList t)

bimaximumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order t = maximumBy order (biList t)

biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
biminimumBy order t = minimumBy order (biList t)

bisum :: (Bifoldable t, Num a) => t a a -> a
bisum t = sum (biList t)

biproduct :: (Bifoldable t, Num a) => t a a -> a
biproduct t = product (biList t)

biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat t = bifold t

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap f g t = bifoldMap f g t

biand :: Bifoldable t => t Bool Bool -> Bool
biand t = and (biList t)

bior :: Bifoldable t => t Bool Bool -> Bool
bior t = or (biList t)

biany :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany p q t = or (mapped p q t)

biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biall p q t = and (mapped p q t)

bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind holds t = find holds (biList t)

instance Bifoldable ((,,,) x y) where
  bifoldMap f g ~(_, _, a, b) = f a <> g b
