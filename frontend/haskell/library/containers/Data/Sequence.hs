{-# LANGUAGE BangPatterns, DeriveTraversable, FlexibleContexts, PatternSynonyms, ViewPatterns #-}

-- | Finite sequences, strict in their length and lazy in their elements.
module Data.Sequence (Seq (Empty, (:<|), (:|>)), module Data.Sequence) where

import Control.Applicative (Alternative ((<|>)))
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus)
import Data.Array (Array, Ix, elems)
import Data.Foldable (foldl', toList)
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1
  , splitAt, take, unzip, zip, zip3, zipWith, zipWith3
  )
import Thunkwise.Basics (IsString (..), Same (..))
import Thunkwise.Map.Tree (readsCollection, showsCollection)
import Thunkwise.NFData
import Thunkwise.Sequence.FingerTree

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>
infixl 9 !?

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

pattern Empty :: Seq a
pattern Empty <- (null -> True) where Empty = Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| s <- (viewl -> x :< s) where x :<| s = x <| s

pattern (:|>) :: Seq a -> a -> Seq a
pattern s :|> x <- (viewr -> s :> x) where s :|> x = s |> x

-- Building

empty :: Seq a
empty = Nil

singleton :: a -> Seq a
singleton x = Single (Leaf x)

(<|) :: a -> Seq a -> Seq a
x <| s = cons (Leaf x) s

(|>) :: Seq a -> a -> Seq a
s |> x = snoc s (Leaf x)

(><) :: Seq a -> Seq a -> Seq a
s >< t = join s [] t

fromList :: [a] -> Seq a
fromList items = foldl' (|>) Nil items

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f
  | n < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapPositions (\i _ -> f i) (copies n (Leaf ()))

fromArray :: Ix i => Array i a -> Seq a
fromArray table = fromList (elems table)

replicate :: Int -> a -> Seq a
replicate n x
  | n < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = copies n (Leaf x)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action
  | n < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = sequenceA (replicate n action)
replicateM n action = replicateA n action

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n s
  | n <= 0 = Nil
  | null s = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | n <= size s = take n s
  | otherwise = cycleTaking n (s >< s)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x
  | n < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take n (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step seed = fromList (List.unfoldr step seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step seed = go Nil seed
  where
    go !s state = case step state of
      Nothing -> s
      Just (next, x) -> let !s' = x <| s in go s' next

-- Taking apart

null :: Seq a -> Bool
null Nil = True
null _ = False

length :: Seq a -> Int
length s = size s

viewl :: Seq a -> ViewL a
viewl s = case uncons s of
  View (Leaf x) rest -> x :< rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr s = case unsnoc s of
  View (Leaf x) rest -> rest :> x
  _ -> EmptyR

-- By position

lookup :: Int -> Seq a -> Maybe a
lookup i s
  | i >= 0, i < size s, Leaf x <- leafAt i s = Just x
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
s !? i = lookup i s

index :: Seq a -> Int -> a
index s i
  | i >= 0 && i < size s = element (leafAt i s)
  | otherwise = error ("index out of bounds in call to: Data.Sequence.index " ++ show i)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f !i s = replaceLeaf (\x -> Leaf (f x)) i s
adjust' f !i s = replaceLeaf (\x -> let !y = f x in Leaf y) i s

update, insertAt :: Int -> a -> Seq a -> Seq a
update !i x s = replaceLeaf (\_ -> Leaf x) i s
insertAt i x s = case splitAt i s of (front, back) -> join front [Leaf x] back

deleteAt, take, drop :: Int -> Seq a -> Seq a
deleteAt i s
  | i < 0 || i >= size s = s
  | otherwise = case splitAround i s of Around front _ back -> front >< back
take i s = case splitAt i s of (front, _) -> front
drop i s = case splitAt i s of (_, back) -> back

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i s
  | i <= 0 = (Nil, s)
  | i >= size s = (s, Nil)
  | otherwise = case splitAround i s of Around front a back -> (front, cons a back)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf n s
  | null s = Nil
  | n <= 0 =
      error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt n rest)) s

tails, inits :: Seq a -> Seq (Seq a)
tails s = fromFunction (size s + 1) (\i -> drop i s)
inits s = fromFunction (size s + 1) (\i -> take i s)

-- Searching

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL test s = List.findIndices test (toList s)
findIndicesR test s = [size s - 1 - i | i <- findIndicesL test (mirror s)]

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL test s = listToMaybe (findIndicesL test s)
findIndexR test s = listToMaybe (findIndicesR test s)

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x s = findIndicesL (x ==) s
elemIndicesR x s = findIndicesR (x ==) s

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x s = findIndexL (x ==) s
elemIndexR x s = findIndexR (x ==) s

breakl, breakr, spanl, spanr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl test s = case findIndexL test s of
  Nothing -> (s, Nil)
  Just i -> splitAt i s
breakr test s = case findIndexR test s of
  Nothing -> (s, Nil)
  Just i -> case splitAt (i + 1) s of (front, back) -> (back, front)
spanl test s = breakl (\x -> not (test x)) s
spanr test s = breakr (\x -> not (test x)) s
partition test s = foldl' place (Nil, Nil) s
  where
    place (yes, no) x
      | test x = let !more = yes |> x in (more, no)
      | otherwise = let !more = no |> x in (yes, more)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL test s = case spanl test s of (taken, _) -> taken
takeWhileR test s = case spanr test s of (taken, _) -> taken
dropWhileL test s = case spanl test s of (_, left) -> left
dropWhileR test s = case spanr test s of (_, left) -> left
filter keep s = foldl' (\kept x -> if keep x then kept |> x else kept) Nil s

-- Sorting

sort, unstableSort :: Ord a => Seq a -> Seq a
sort s = sortBy compare s
unstableSort s = sortBy compare s

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order s = fromList (List.sortBy order (toList s))
unstableSortBy order s = sortBy order s

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key s = fromList (List.sortOn key (toList s))
unstableSortOn key s = sortOn key s

-- Folding and mapping

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z s = go 0 (toList s)
  where
    go _ [] = z
    go i (x : rest) = let !j = i + 1 in f i x (go j rest)

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z s = foldl (\acc (i, x) -> f acc i x) z (mapPositions (,) s)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f s = foldrWithIndex (\i x rest -> f i x <> rest) mempty s

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f s = mapPositions f s

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f s = sequenceA (mapPositions f s)

reverse :: Seq a -> Seq a
reverse s = mirror s

intersperse :: a -> Seq a -> Seq a
intersperse separator s = fromList (List.intersperse separator (toList s))

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f z s = fromList (List.scanl f z (toList s))

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z s = fromList (List.scanr f z (toList s))

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f s = case viewl s of
  EmptyL -> error "scanl1 takes a nonempty sequence as an argument"
  x :< rest -> scanl f x rest
scanr1 f s = case viewr s of
  EmptyR -> error "scanr1 takes a nonempty sequence as an argument"
  rest :> x -> scanr f x rest

-- Zipping

zip :: Seq a -> Seq b -> Seq (a, b)
zip s t = zipWith (,) s t

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 s t u = zipWith3 (,,) s t u

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 s t u v = zipWith4 (,,,) s t u v

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f !s !t = fromList (List.zipWith f (toList s) (toList t))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f s t u = zipWith (\g x -> g x) (zipWith f s t) u

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f s t u v = zipWith (\g x -> g x) (zipWith3 f s t u) v

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip !s = (fmap fst s, fmap snd s)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f s = unzip (fmap f s)

instance Eq a => Eq (Seq a) where
  s == t = size s == size t && toList s == toList t

instance Ord a => Ord (Seq a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Seq a) where
  showsPrec precedence s rest = showsCollection precedence (toList s) rest

instance Read a => Read (Seq a) where
  readsPrec precedence input = readsCollection fromList precedence input

instance Same Char a => IsString (Seq a) where
  fromString text = same (fromList text)

instance Semigroup (Seq a) where
  s <> t = s >< t

instance Monoid (Seq a) where
  mempty = Nil

instance Functor Seq where
  fmap f s = mapPositions (\_ x -> f x) s
  x <$ s = replicate (size s) x

instance Foldable Seq where
  foldr f z s = foldRight f z s
  foldl f z s = foldRight (\x acc -> f acc x) z (mirror s)
  foldl' f z s = foldl' f z (toList s)
  toList s = foldRight (:) [] s
  length s = size s
  null s = size s == 0
  sum s = foldl' (+) 0 s
  product s = foldl' (*) 1 s

instance Traversable Seq where
  traverse f s = fmap fromList (traverse f (toList s))

instance Applicative Seq where
  pure x = singleton x
  fs <*> s = fs >>= \f -> fmap f s

instance Monad Seq where
  s >>= f = foldl' (\acc x -> acc >< f x) Nil s

instance MonadFail Seq where
  fail _ = Nil

instance Alternative Seq where
  empty = Nil
  s <|> t = s >< t

instance MonadPlus Seq

instance NFData a => NFData (Seq a) where
  rnf s = foldl' (\_ x -> rnf x) () s
