{-# LANGUAGE BangPatterns #-}

-- | Weight-balanced search trees: the one structure behind Map, Set, IntMap and IntSet.
--
-- Subtrees are computed with @let !@ before they are passed on. The tree is strict in its
-- spine, so a thunk there would be entered at once and only inflate the counts.
module Thunkwise.Map.Tree where

import Data.Foldable (Foldable (..))
import Thunkwise.NFData

data Map k a = Bin !Int !k a !(Map k a) !(Map k a) | Tip

-- | Two trees, both evaluated.
data Both s t = Both !s !t

-- | An entry, and the tree that it was taken from.
data Removed k a = Removed !k a !(Map k a)

-- | The entries below, at and above a key.
data Split k a = Split !(Map k a) !(Maybe a) !(Map k a)

size :: Map k a -> Int
size Tip = 0
size (Bin n _ _ _ _) = n
{-# INLINE size #-}

-- | A node over subtrees that are already in balance.
node :: k -> a -> Map k a -> Map k a -> Map k a
node k x l r = Bin (size l + size r + 1) k x l r

-- | A node over subtrees that are at most one insertion or deletion out of balance: neither
-- side may weigh more than three times the other.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance k x l r
  | total <= 2 = Bin total k x l r
  | right > 3 * left = rotateLeft k x l r
  | left > 3 * right = rotateRight k x l r
  | otherwise = Bin total k x l r
  where
    !left = size l
    !right = size r
    !total = left + right + 1

rotateLeft :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft k x l Tip = node k x l Tip
rotateLeft k x l (Bin _ rk rx inner outer) = case inner of
  Bin n ik ix il ir
    | n >= 2 * size outer ->
        let !l' = node k x l il; !r' = node rk rx ir outer in node ik ix l' r'
  _ -> let !l' = node k x l inner in node rk rx l' outer

rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateRight k x Tip r = node k x Tip r
rotateRight k x (Bin _ lk lx outer inner) r = case inner of
  Bin n ik ix il ir
    | n >= 2 * size outer ->
        let !l' = node lk lx outer il; !r' = node k x ir r in node ik ix l' r'
  _ -> let !r' = node k x inner r in node lk lx outer r'

-- | Joins trees of any sizes around an entry that lies between them.
link :: k -> a -> Map k a -> Map k a -> Map k a
link k x l r
  | Bin n rk rx rl rr <- r, n > 3 * size l = let !l' = link k x l rl in balance rk rx l' rr
  | Bin n lk lx ll lr <- l, n > 3 * size r = let !r' = link k x lr r in balance lk lx ll r'
  | otherwise = node k x l r

-- | Joins trees of any sizes, the first wholly below the second.
append :: Map k a -> Map k a -> Map k a
append l Tip = l
append l (Bin _ k x rl rr) = case removeMin k x rl rr of
  Removed k' x' r -> link k' x' l r

-- | 'link' if there is a value, 'append' if not.
linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe _ Nothing l r = append l r
linkMaybe k (Just x) l r = link k x l r

-- | Takes the least entry from the node with these fields.
removeMin :: k -> a -> Map k a -> Map k a -> Removed k a
removeMin k x Tip r = Removed k x r
removeMin k x (Bin _ lk lx ll lr) r = case removeMin lk lx ll lr of
  Removed k' x' l -> Removed k' x' (balance k x l r)

-- | Takes the greatest entry from the node with these fields.
removeMax :: k -> a -> Map k a -> Map k a -> Removed k a
removeMax k x l Tip = Removed k x l
removeMax k x l (Bin _ rk rx rl rr) = case removeMax rk rx rl rr of
  Removed k' x' r -> Removed k' x' (balance k x l r)

splitAround :: Ord k => k -> Map k a -> Split k a
splitAround !_ Tip = Split Tip Nothing Tip
splitAround key (Bin _ k x l r) = case compare key k of
  LT -> case splitAround key l of Split below at above -> Split below at (link k x above r)
  GT -> case splitAround key r of Split below at above -> Split (link k x l below) at above
  EQ -> Split l (Just x) r

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !key new Tip = Bin 1 key new Tip Tip
insert key new (Bin n k x l r) = case compare key k of
  LT -> let !l' = insert key new l in balance k x l' r
  GT -> let !r' = insert key new r in balance k x l r'
  EQ -> Bin n key new l r

union :: Ord k => Map k a -> Map k a -> Map k a
union t Tip = t
union Tip t = t
union (Bin _ k x l r) t = case splitAround k t of
  Split below _ above -> let !l' = union l below; !r' = union r above in link k x l' r'

-- | A tree being built from ascending entries: perfect trees, smallest first, each with the
-- entry that follows it. They merge like the digits of a binary counter, in linear time overall.
data Ascending k a = Start | After !(Map k a) !k a !(Ascending k a)

pushAscending :: k -> a -> Ascending k a -> Ascending k a
pushAscending key new pending = carry Tip pending
  where
    carry t (After l k x rest) | size l == size t = let !t' = node k x l t in carry t' rest
    carry t rest = After t key new rest

finishAscending :: Ascending k a -> Map k a
finishAscending pending = go Tip pending
  where
    go t Start = t
    go t (After l k x rest) = let !t' = link k x l t in go t' rest

-- | Whether a key lies above all that were pushed.
ascends :: Ord k => k -> Ascending k a -> Bool
ascends _ Start = True
ascends key (After _ k _ _) = key > k

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = go Start entries
  where
    go pending [] = finishAscending pending
    go pending ((k, x) : rest) = let !more = pushAscending k x pending in go more rest

-- | Combines neighbouring entries with equal keys, the later value first.
combineRuns :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineRuns _ [] = []
combineRuns f ((firstKey, firstValue) : entries) = go firstKey firstValue entries
  where
    go key old [] = [(key, old)]
    go key old ((k, x) : rest)
      | k == key = go k (f k x old) rest
      | otherwise = (key, old) : go k x rest

-- | Linear for as long as the keys ascend.
fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = sorted Start entries
  where
    sorted pending [] = finishAscending pending
    sorted pending ((k, x) : rest)
      | ascends k pending = let !more = pushAscending k x pending in sorted more rest
      | otherwise = let !t = finishAscending pending; !t' = insert k x t in unsorted t' rest
    unsorted t [] = t
    unsorted t ((k, x) : rest) = let !t' = insert k x t in unsorted t' rest

toAscList :: Map k a -> [(k, a)]
toAscList t = go t []
  where
    go Tip rest = rest
    go (Bin _ k x l r) rest = go l ((k, x) : go r rest)

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ z Tip = z
foldrWithKey f z (Bin _ k x l r) = foldrWithKey f (f k x (foldrWithKey f z r)) l

foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey _ z Tip = z
foldlWithKey f z (Bin _ k x l r) = foldlWithKey f (f (foldlWithKey f z l) k x) r

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' _ !z Tip = z
foldrWithKey' f z (Bin _ k x l r) =
  let !above = foldrWithKey' f z r; !z' = f k x above in foldrWithKey' f z' l

foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey' _ !z Tip = z
foldlWithKey' f z (Bin _ k x l r) =
  let !below = foldlWithKey' f z l; !z' = f below k x in foldlWithKey' f z' r

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey _ Tip = mempty
foldMapWithKey f (Bin 1 k x _ _) = f k x
foldMapWithKey f (Bin _ k x l r) = foldMapWithKey f l <> (f k x <> foldMapWithKey f r)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip = Tip
mapWithKey f (Bin n k x l r) = Bin n k (f k x) (mapWithKey f l) (mapWithKey f r)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey _ Tip = pure Tip
traverseWithKey f (Bin 1 k x _ _) = fmap (\y -> Bin 1 k y Tip Tip) (f k x)
traverseWithKey f (Bin n k x l r) =
  fmap (\l' y r' -> Bin n k y l' r') (traverseWithKey f l) <*> f k x <*> traverseWithKey f r

-- | Shows a collection as @fromList [...]@.
showsCollection :: Show e => Int -> [e] -> ShowS
showsCollection precedence items rest =
  showParen (precedence > 10) (\s -> "fromList " ++ shows items s) rest

-- | Reads what 'showsCollection' shows.
readsCollection :: Read e => ([e] -> c) -> Int -> ReadS c
readsCollection build precedence input = readParen (precedence > 10) collection input
  where
    collection s = [(build items, rest) | ("fromList", t) <- lex s, (items, rest) <- reads t]

instance (Eq k, Eq a) => Eq (Map k a) where
  s == t = size s == size t && toAscList s == toAscList t

instance (Ord k, Ord a) => Ord (Map k a) where
  compare s t = compare (toAscList s) (toAscList t)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence t rest = showsCollection precedence (toAscList t) rest

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec precedence input = readsCollection fromList precedence input

instance Ord k => Semigroup (Map k a) where
  s <> t = union s t

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat ts = foldl' union Tip ts

instance Functor (Map k) where
  fmap _ Tip = Tip
  fmap f (Bin n k x l r) = Bin n k (f x) (fmap f l) (fmap f r)

instance Foldable (Map k) where
  foldr f z t = foldrWithKey (\_ x rest -> f x rest) z t
  foldl f z t = foldlWithKey (\acc _ x -> f acc x) z t
  foldr' f z t = foldrWithKey' (\_ x acc -> f x acc) z t
  foldl' f z t = foldlWithKey' (\acc _ x -> f acc x) z t
  foldMap f t = foldMapWithKey (\_ x -> f x) t
  toList t = go t []
    where
      go Tip rest = rest
      go (Bin _ _ x l r) rest = go l (x : go r rest)
  length t = size t
  null t = size t == 0
  sum t = foldlWithKey' (\acc _ x -> acc + x) 0 t
  product t = foldlWithKey' (\acc _ x -> acc * x) 1 t

instance Traversable (Map k) where
  traverse f t = traverseWithKey (\_ x -> f x) t

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf Tip = ()
  rnf (Bin _ k x l r) = rnf k `seq` rnf x `seq` rnf l `seq` rnf r
