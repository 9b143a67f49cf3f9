{-# LANGUAGE NoImplicitPrelude #-}

-- | The instances of tuples. A long one is compared as nested triples.
module Thunkwise.Tuples () where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Enum
import Thunkwise.Prim (Bool (True))
import Thunkwise.Read
import Thunkwise.Show

-- | Shows a component after the first.
next :: Show a => a -> ShowS
next x rest = ',' : shows x rest

-- | Reads a component after the first.
further :: Read a => ReadS a
further text = [found | start <- punctuation ',' text, found <- reads start]

-- | Gives a partly applied tuple constructor its next component.
andThen :: Read a => ReadS (a -> b) -> ReadS b
andThen earlier text = [(make x, rest) | (make, middle) <- earlier text, (x, rest) <- further middle]

starting :: Read a => (a -> b) -> ReadS b
starting make text = [(make x, rest) | (x, rest) <- reads text]

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ text = readParen True (andThen $ starting (,)) text

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ text = readParen True (andThen . andThen $ starting (,,)) text

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = (minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ text = readParen True (andThen . andThen . andThen $ starting (,,,)) text

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e) where
  minBound = (minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ text = readParen True (andThen . andThen . andThen . andThen $ starting (,,,,)) text

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ text = readParen True (andThen . andThen . andThen . andThen . andThen $ starting (,,,,,)) text

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g)
  => Bounded (a, b, c, d, e, f, g) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readsPrec _ text = readParen True (andThen . andThen . andThen . andThen . andThen . andThen $ starting (,,,,,,)) text

nest4 :: (a, b, c, d) -> (a, b, (c, d))
nest4 (a, b, c, d) = (a, b, (c, d))

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  x == y = nest4 x == nest4 y

instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d) where
  compare x y = compare (nest4 x) (nest4 y)

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) rest = '(' : shows a (next b $ next c $ next d (')' : rest))

nest5 :: (a, b, c, d, e) -> (a, b, (c, d, e))
nest5 (a, b, c, d, e) = (a, b, (c, d, e))

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  x == y = nest5 x == nest5 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e) where
  compare x y = compare (nest5 x) (nest5 y)

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) rest = '(' : shows a (next b $ next c $ next d $ next e (')' : rest))

nest6 :: (a, b, c, d, e, f) -> (a, b, (c, d, (e, f)))
nest6 (a, b, c, d, e, f) = (a, b, (c, d, (e, f)))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  x == y = nest6 x == nest6 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare x y = compare (nest6 x) (nest6 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f (')' : rest))

nest7 :: (a, b, c, d, e, f, g) -> (a, b, (c, d, (e, f, g)))
nest7 (a, b, c, d, e, f, g) = (a, b, (c, d, (e, f, g)))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  x == y = nest7 x == nest7 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare x y = compare (nest7 x) (nest7 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g (')' : rest))

nest8 :: (a, b, c, d, e, f, g, h) -> (a, b, (c, d, (e, f, (g, h))))
nest8 (a, b, c, d, e, f, g, h) = (a, b, (c, d, (e, f, (g, h))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  x == y = nest8 x == nest8 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h) where
  compare x y = compare (nest8 x) (nest8 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h (')' : rest))

nest9 :: (a, b, c, d, e, f, g, h, i) -> (a, b, (c, d, (e, f, (g, h, i))))
nest9 (a, b, c, d, e, f, g, h, i) = (a, b, (c, d, (e, f, (g, h, i))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i) where
  x == y = nest9 x == nest9 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) => Ord (a, b, c, d, e, f, g, h, i) where
  compare x y = compare (nest9 x) (nest9 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
  => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i (')' : rest))

nest10 :: (a, b, c, d, e, f, g, h, i, j) -> (a, b, (c, d, (e, f, (g, h, (i, j)))))
nest10 (a, b, c, d, e, f, g, h, i, j) = (a, b, (c, d, (e, f, (g, h, (i, j)))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) => Eq (a, b, c, d, e, f, g, h, i, j) where
  x == y = nest10 x == nest10 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j)
  => Ord (a, b, c, d, e, f, g, h, i, j) where
  compare x y = compare (nest10 x) (nest10 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
  => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i $ next j (')' : rest))

nest11 :: (a, b, c, d, e, f, g, h, i, j, k) -> (a, b, (c, d, (e, f, (g, h, (i, j, k)))))
nest11 (a, b, c, d, e, f, g, h, i, j, k) = (a, b, (c, d, (e, f, (g, h, (i, j, k)))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k)
  => Eq (a, b, c, d, e, f, g, h, i, j, k) where
  x == y = nest11 x == nest11 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k)
  => Ord (a, b, c, d, e, f, g, h, i, j, k) where
  compare x y = compare (nest11 x) (nest11 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
  => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i $ next j $ next k (')' : rest))

nest12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> (a, b, (c, d, (e, f, (g, h, (i, j, (k, l))))))
nest12 (a, b, c, d, e, f, g, h, i, j, k, l) = (a, b, (c, d, (e, f, (g, h, (i, j, (k, l))))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  x == y = nest12 x == nest12 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l) where
  compare x y = compare (nest12 x) (nest12 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i $ next j $ next k $ next l (')' : rest))

nest13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, b, (c, d, (e, f, (g, h, (i, j, (k, l, m))))))
nest13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = (a, b, (c, d, (e, f, (g, h, (i, j, (k, l, m))))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  x == y = nest13 x == nest13 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  compare x y = compare (nest13 x) (nest13 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i $ next j $ next k $ next l $ next m (')' : rest))

nest14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> (a, b, (c, d, (e, f, (g, h, (i, j, (k, l, (m, n)))))))
nest14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = (a, b, (c, d, (e, f, (g, h, (i, j, (k, l, (m, n)))))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  x == y = nest14 x == nest14 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare x y = compare (nest14 x) (nest14 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i $ next j $ next k $ next l $ next m $ next n (')' : rest))

nest15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> (a, b, (c, d, (e, f, (g, h, (i, j, (k, l, (m, n, o)))))))
nest15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = (a, b, (c, d, (e, f, (g, h, (i, j, (k, l, (m, n, o)))))))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  x == y = nest15 x == nest15 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare x y = compare (nest15 x) (nest15 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n, Show o)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) rest =
    '(' : shows a (next b $ next c $ next d $ next e $ next f $ next g $ next h $ next i $ next j $ next k $ next l $ next m $ next n $ next o (')' : rest))
