{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Structures that can be summarised element by element.
--
-- The functions outside the class go through 'toList', which costs nothing at lists and builds no
-- thunk for the rest of a fold.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import qualified Thunkwise.List as List
import Thunkwise.Monad
import Thunkwise.Monoid
import Thunkwise.Numbers
import Thunkwise.Prim

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1 :: (a -> a -> a) -> t a -> a
  foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum :: Ord a => t a -> a
  minimum :: Ord a => t a -> a
  sum :: Num a => t a -> a
  product :: Num a => t a -> a

  fold xs = foldMap id xs
  foldMap f xs = foldr (\x rest -> mappend (f x) rest) mempty xs
  foldMap' f xs = foldl' (\acc x -> acc <> f x) mempty xs
  foldr f end xs = case foldMap (\x -> FromRight (f x)) xs of FromRight run -> run end
  foldr' f end xs = List.foldl' (\acc x -> f x acc) end (foldl (\before x -> x : before) [] xs)
  foldl f start xs = case foldMap (\x -> FromLeft (\acc -> f acc x)) xs of FromLeft run -> run start
  foldl' f start xs = List.foldl' f start (elements xs)
  foldr1 f xs = List.foldr1 f (someElements "foldr1" xs)
  foldl1 f xs = List.foldl1 f (someElements "foldl1" xs)
  toList xs = elements xs
  null xs = foldr (\_ _ -> False) True xs
  length xs = foldl' (\n _ -> n + 1) 0 xs
  elem x xs = List.elem x (elements xs)
  maximum xs = maximum (someElements "maximum" xs)
  minimum xs = minimum (someElements "minimum" xs)
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs

-- | Unlike 'toList', an instance cannot define this by the defaults that call it.
elements :: Foldable t => t a -> [a]
elements xs = foldr (:) [] xs

someElements :: Foldable t => String -> t a -> [a]
someElements function xs = case elements xs of
  [] -> errorWithoutStackTrace (function ++ ": empty structure")
  found -> found

-- | The steps of a fold, with the rightmost run first.
newtype FromRight a = FromRight (a -> a)

instance Semigroup (FromRight a) where
  FromRight f <> FromRight g = FromRight (\x -> f (g x))

instance Monoid (FromRight a) where
  mempty = FromRight id

-- | The steps of a fold, with the leftmost run first.
newtype FromLeft a = FromLeft (a -> a)

instance Semigroup (FromLeft a) where
  FromLeft f <> FromLeft g = FromLeft (\x -> g (f x))

instance Monoid (FromLeft a) where
  mempty = FromLeft id

instance Foldable [] where
  fold xs = mconcat xs
  foldMap _ [] = mempty
  foldMap f (x : xs) = mappend (f x) (foldMap f xs)
  foldMap' f xs = List.foldl' (\acc x -> acc <> f x) mempty xs
  {-# INLINE foldr #-}
  foldr f end xs = List.foldr f end xs
  foldr' f end xs = List.foldl' (\acc x -> f x acc) end (List.reverse xs)
  {-# INLINE foldl #-}
  foldl f start xs = List.foldl f start xs
  {-# INLINE foldl' #-}
  foldl' f start xs = List.foldl' f start xs
  {-# INLINE foldr1 #-}
  foldr1 f xs = List.foldr1 f xs
  {-# INLINE foldl1 #-}
  foldl1 f xs = List.foldl1 f xs
  {-# INLINE toList #-}
  toList xs = xs
  {-# INLINE null #-}
  null xs = List.null xs
  {-# INLINE length #-}
  length xs = List.length xs
  {-# INLINE elem #-}
  elem x xs = List.elem x xs
  maximum [] = List.emptyListError "maximum"
  maximum (x : xs) = largest x xs
  minimum [] = List.emptyListError "minimum"
  minimum (x : xs) = smallest x xs
  sum xs = addAll 0 xs
  product xs = multiplyAll 1 xs

largest :: Ord a => a -> [a] -> a
largest !best [] = best
largest !best (x : xs) = let !next = max best x in largest next xs

smallest :: Ord a => a -> [a] -> a
smallest !best [] = best
smallest !best (x : xs) = let !next = min best x in smallest next xs

addAll :: Num a => a -> [a] -> a
addAll total [] = total
addAll total (x : xs) = let !next = total + x in addAll next xs

multiplyAll :: Num a => a -> [a] -> a
multiplyAll total [] = total
multiplyAll total (x : xs) = let !next = total * x in multiplyAll next xs

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr _ end Nothing = end
  foldr f end (Just x) = f x end
  foldl _ start Nothing = start
  foldl f start (Just x) = f start x

instance Foldable (Either e) where
  foldMap _ (Left _) = mempty
  foldMap f (Right x) = f x
  foldr _ end (Left _) = end
  foldr f end (Right x) = f x end

instance Foldable ((,) w) where
  foldMap f (_, x) = f x
  foldr f end (_, x) = f x end
  length _ = 1
  null _ = False

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start xs = let !list = toList xs in foldListM f start list

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end xs = foldListM (\acc x -> f x acc) end (foldl (\before x -> x : before) [] xs)

foldListM :: Monad m => (b -> a -> m b) -> b -> [a] -> m b
foldListM _ acc [] = return acc
foldListM f acc (x : xs) = f acc x >>= \next -> foldListM f next xs

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f xs = let !list = toList xs in traverseList_ f list

traverseList_ :: Applicative f => (a -> f b) -> [a] -> f ()
traverseList_ _ [] = pure ()
traverseList_ f (x : xs) = f x *> traverseList_ f xs

{-# INLINE for_ #-}
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ xs f = traverse_ f xs

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = traverse_ id actions

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f xs = let !list = toList xs in mapListM_ f list

mapListM_ :: Monad m => (a -> m b) -> [a] -> m ()
mapListM_ _ [] = return ()
mapListM_ f (x : xs) = f x >> mapListM_ f xs

{-# INLINE forM_ #-}
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs f = mapM_ f xs

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = mapM_ id actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = asum choices

{-# INLINE concat #-}
concat :: Foldable t => t [a] -> [a]
concat xss = List.concat (toList xss)

{-# INLINE concatMap #-}
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = List.concatMap f (toList xs)

{-# INLINE and #-}
and :: Foldable t => t Bool -> Bool
and xs = List.and (toList xs)

{-# INLINE or #-}
or :: Foldable t => t Bool -> Bool
or xs = List.or (toList xs)

{-# INLINE any #-}
any :: Foldable t => (a -> Bool) -> t a -> Bool
any holds xs = List.any holds (toList xs)

{-# INLINE all #-}
all :: Foldable t => (a -> Bool) -> t a -> Bool
all holds xs = List.all holds (toList xs)

{-# INLINE notElem #-}
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)

-- | The last of the greatest elements.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = case toList xs of
  [] -> errorWithoutStackTrace "maximumBy: empty structure"
  first : others -> keepBest first others
  where
    keepBest best [] = best
    keepBest best (y : ys) = case order best y of
      GT -> keepBest best ys
      _ -> keepBest y ys

-- | The first of the least elements.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order xs = case toList xs of
  [] -> errorWithoutStackTrace "minimumBy: empty structure"
  first : others -> keepBest first others
  where
    keepBest best [] = best
    keepBest best (y : ys) = case order best y of
      GT -> keepBest y ys
      _ -> keepBest best ys

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find holds xs = let !list = toList xs in search list
  where
    search [] = Nothing
    search (y : ys) = if holds y then Just y else search ys
