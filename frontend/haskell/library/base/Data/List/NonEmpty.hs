{-# LANGUAGE NoImplicitPrelude #-}

-- | Lists with at least one element.
module Data.List.NonEmpty
  ( NonEmpty (..), map, intersperse, scanl, scanr, scanl1, scanr1, transpose, sortBy, sortWith
  , length, head, tail, last, init, singleton, (<|), cons, uncons, unfoldr, unfold, sort, reverse
  , inits, tails, iterate, repeat, cycle, insert, some1
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , isPrefixOf, nub, nubBy, (!!), zip, zipWith, unzip, fromList, toList, nonEmpty, xor
  ) where

import Control.Monad.Fix (MonadFix (..))
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )
import Thunkwise.Monad (Alternative (many), Applicative (liftA2))
import Thunkwise.Monoid (NonEmpty (..))
import Thunkwise.Read (token)

infixr 5 <|
infixl 9 !!

instance Eq a => Eq (NonEmpty a) where
  (x :| xs) == (y :| ys) = x == y && xs == ys

instance Ord a => Ord (NonEmpty a) where
  compare (x :| xs) (y :| ys) = compare x y <> compare xs ys

instance Show a => Show (NonEmpty a) where
  showsPrec precedence (x :| xs) = showParen (precedence > 5) (showsPrec 6 x . showString " :| " . showsPrec 6 xs)

instance Read a => Read (NonEmpty a) where
  readsPrec precedence = readParen (precedence > 5) $ \text ->
    [ (x :| xs, rest)
    | (x, operator) <- readsPrec 6 text, others <- token ":|" operator, (xs, rest) <- readsPrec 6 others
    ]

instance Semigroup (NonEmpty a) where
  (x :| xs) <> (y :| ys) = x :| (xs ++ y : ys)

instance Functor NonEmpty where
  fmap f xs = map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  fs <*> xs = fs >>= \f -> map f xs

instance Monad NonEmpty where
  ~(x :| xs) >>= k = let y :| ys = k x in y :| (ys ++ concatMap (toList . k) xs)

instance Foldable NonEmpty where
  foldr f end xs = foldr f end (toList xs)
  foldl f start (x :| xs) = foldl f (f start x) xs
  foldMap f xs = foldMap f (toList xs)
  toList xs = toList xs
  length xs = length xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

fromList :: [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty (x : xs) = Just (x :| xs)
nonEmpty [] = Nothing

-- | Applies a list function whose result cannot be empty.
asList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
asList f xs = fromList (f (Foldable.toList xs))

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|) :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs

cons :: a -> NonEmpty a -> NonEmpty a
cons x xs = x <| xs

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of
  (x, next) -> x :| maybe [] (toList . unfoldr step) next

unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold step seed = unfoldr step seed

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

last :: NonEmpty a -> a
last xs = List.last (toList xs)

init :: NonEmpty a -> [a]
init xs = List.init (toList xs)

(!!) :: NonEmpty a -> Int -> a
xs !! n
  | n < 0 = errorWithoutStackTrace "NonEmpty.!! negative argument"
  | otherwise = toList xs List.!! n

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| List.map f xs

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator ~(x :| xs) = x :| concatMap (\y -> [separator, y]) xs

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start xs = asList (List.scanl f start) xs

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end xs = asList (List.scanr f end) xs

scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f xs = asList (List.scanl1 f) xs

scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f xs = asList (List.scanr1 f) xs

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = asList (List.map fromList . List.transpose . List.map toList) rows

sort :: Ord a => NonEmpty a -> NonEmpty a
sort xs = asList List.sort xs

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order xs = asList (List.sortBy order) xs

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key xs = sortBy (compare `on` key) xs

reverse :: NonEmpty a -> NonEmpty a
reverse xs = asList List.reverse xs

inits :: Foldable f => f a -> NonEmpty [a]
inits xs = asList List.inits xs

tails :: Foldable f => f a -> NonEmpty [a]
tails xs = asList List.tails xs

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x xs = asList (List.insert x) xs

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

cycle :: NonEmpty a -> NonEmpty a
cycle xs = asList List.cycle xs

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

take :: Int -> NonEmpty a -> [a]
take n xs = List.take n (toList xs)

drop :: Int -> NonEmpty a -> [a]
drop n xs = List.drop n (toList xs)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n xs = List.splitAt n (toList xs)

takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds xs = List.takeWhile holds (toList xs)

dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile holds xs = List.dropWhile holds (toList xs)

span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds xs = List.span holds (toList xs)

break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break stops xs = List.break stops (toList xs)

filter :: (a -> Bool) -> NonEmpty a -> [a]
filter keep xs = List.filter keep (toList xs)

partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition holds xs = List.partition holds (toList xs)

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group xs = groupBy (==) xs

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same xs = List.map fromList (List.groupBy same (Foldable.toList xs))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key xs = groupBy ((==) `on` key) xs

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key xs = groupWith key (List.sortBy (compare `on` key) xs)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 xs = groupBy1 (==) xs

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same xs = fromList (groupBy same xs)

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key xs = groupBy1 ((==) `on` key) xs

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key xs = groupWith1 key (sortWith key xs)

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix xs = List.isPrefixOf prefix (toList xs)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same xs = asList (List.nubBy same) xs

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip xs ys = zipWith (,) xs ys

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = foldr (/=) x xs

instance MonadFix NonEmpty where
  mfix f = fromList (mfix (toList . f))
