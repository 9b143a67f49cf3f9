-- | The classes of "Data.Functor.Classes", with their instances at the types of base.
module Thunkwise.Lifted where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Thunkwise.Monoid (NonEmpty (..))
import Thunkwise.Read (Read (..), ReadPrec (..), readListWith, token)
import Thunkwise.Show (showListWith)

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS

  liftShowList one list xs = showListWith (liftShowsPrec one list 0) xs

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]

  liftReadsPrec one list = runReadPrec (liftReadPrec (ReadPrec one) (ReadPrec (const list)))
  liftReadList one list = readListWith (liftReadsPrec one list 0)
  liftReadPrec (ReadPrec one) (ReadPrec list) = ReadPrec (liftReadsPrec one (list 0))
  liftReadListPrec (ReadPrec one) (ReadPrec list) = ReadPrec (\_ -> liftReadList one (list 0))

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Show2 f where
  liftShowsPrec2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS

  liftShowList2 a as b bs xs = showListWith (liftShowsPrec2 a as b bs 0) xs

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]

  liftReadsPrec2 a as b bs =
    runReadPrec (liftReadPrec2 (ReadPrec a) (ReadPrec (const as)) (ReadPrec b) (ReadPrec (const bs)))
  liftReadList2 a as b bs = readListWith (liftReadsPrec2 a as b bs 0)
  liftReadPrec2 (ReadPrec a) (ReadPrec as) (ReadPrec b) (ReadPrec bs) =
    ReadPrec (liftReadsPrec2 a (as 0) b (bs 0))
  liftReadListPrec2 (ReadPrec a) (ReadPrec as) (ReadPrec b) (ReadPrec bs) =
    ReadPrec (\_ -> liftReadList2 a (as 0) b (bs 0))

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 x y = liftEq (==) x y

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 x y = liftCompare compare x y

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 precedence x = liftShowsPrec showsPrec showList precedence x

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 precedence = liftReadsPrec readsPrec readList precedence

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one list = readListWith (liftReadsPrec one list 0)

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one list = ReadPrec (\_ -> readListWith (runReadPrec (liftReadPrec one list) 0))

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 x y = liftEq2 (==) (==) x y

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 x y = liftCompare2 compare compare x y

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 precedence x = liftShowsPrec2 showsPrec showList showsPrec showList precedence x

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 precedence = liftReadsPrec2 readsPrec readList readsPrec readList precedence

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default ::
  Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs = readListWith (liftReadsPrec2 a as b bs 0)

liftReadListPrec2Default ::
  Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = ReadPrec (\_ -> readListWith (runReadPrec (liftReadPrec2 a as b bs) 0))

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields precedence =
  readParen (precedence > 10) (\text -> [found | (name, rest) <- lex text, found <- fields name rest])

readData :: ReadPrec a -> ReadPrec a
readData (ReadPrec parser) = ReadPrec (\precedence -> readParen (precedence > 10) (parser 10))

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make seen text = [(make x, rest) | seen == name, (x, rest) <- field 11 text]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith (ReadPrec field) name make =
  ReadPrec (\_ text -> token name text >>= readsUnaryWith field name make name)

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith left right name make seen text =
  [(make x y, rest) | seen == name, (x, middle) <- left 11 text, (y, rest) <- right 11 middle]

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith (ReadPrec left) (ReadPrec right) name make =
  ReadPrec (\_ text -> token name text >>= readsBinaryWith left right name make name)

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name precedence x = showParen (precedence > 10) (\rest -> name ++ ' ' : field 11 x rest)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith left right name precedence x y =
  showParen (precedence > 10) (\rest -> name ++ ' ' : left 11 x (' ' : right 11 y rest))

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary name make = readsUnaryWith readsPrec name make

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 name make = readsUnaryWith readsPrec1 name make

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 name make = readsBinaryWith readsPrec1 readsPrec1 name make

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary name precedence x = showsUnaryWith showsPrec name precedence x

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 name precedence x = showsUnaryWith showsPrec1 name precedence x

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 name precedence x y = showsBinaryWith showsPrec1 showsPrec1 name precedence x y

instance Eq1 [] where
  liftEq _ [] [] = True
  liftEq equal (x : xs) (y : ys) = equal x y && liftEq equal xs ys
  liftEq _ _ _ = False

instance Ord1 [] where
  liftCompare _ [] [] = EQ
  liftCompare _ [] _ = LT
  liftCompare _ _ [] = GT
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys

instance Show1 [] where
  liftShowsPrec _ list _ xs = list xs

instance Read1 [] where
  liftReadsPrec _ list _ = list

instance Eq1 NonEmpty where
  liftEq equal (x :| xs) (y :| ys) = liftEq equal (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one list precedence (x :| xs) = showParen (precedence > 5) (one 6 x . showString " :| " . list xs)

instance Eq1 Maybe where
  liftEq _ Nothing Nothing = True
  liftEq equal (Just x) (Just y) = equal x y
  liftEq _ _ _ = False

instance Ord1 Maybe where
  liftCompare order x y = liftCompare order (maybe [] pure x) (maybe [] pure y)

instance Show1 Maybe where
  liftShowsPrec _ _ _ Nothing = showString "Nothing"
  liftShowsPrec one _ precedence (Just x) = showsUnaryWith one "Just" precedence x

instance Read1 Maybe where
  liftReadsPrec one _ precedence =
    readParen False (\text -> [(Nothing, rest) | rest <- token "Nothing" text])
      <> readsData (readsUnaryWith one "Just" Just) precedence

instance Eq1 Identity where
  liftEq equal (Identity x) (Identity y) = equal x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ precedence (Identity x) = showsUnaryWith one "Identity" precedence x

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Eq2 (,) where
  liftEq2 left right (a, b) (c, d) = left a c && right b d

instance Ord2 (,) where
  liftCompare2 left right (a, b) (c, d) = left a c <> right b d

instance Show2 (,) where
  liftShowsPrec2 left _ right _ _ (a, b) = showParen True (left 0 a . showChar ',' . right 0 b)

instance Read2 (,) where
  liftReadsPrec2 left _ right _ _ = readParen True $ \text ->
    [((a, b), rest) | (a, comma) <- left 0 text, second <- token "," comma, (b, rest) <- right 0 second]

instance Eq2 Either where
  liftEq2 left _ (Left x) (Left y) = left x y
  liftEq2 _ right (Right x) (Right y) = right x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 left _ (Left x) (Left y) = left x y
  liftCompare2 _ _ (Left _) (Right _) = LT
  liftCompare2 _ _ (Right _) (Left _) = GT
  liftCompare2 _ right (Right x) (Right y) = right x y

instance Show2 Either where
  liftShowsPrec2 left _ _ _ precedence (Left x) = showsUnaryWith left "Left" precedence x
  liftShowsPrec2 _ _ right _ precedence (Right x) = showsUnaryWith right "Right" precedence x

instance Read2 Either where
  liftReadsPrec2 left _ right _ = readsData (readsUnaryWith left "Left" Left <> readsUnaryWith right "Right" Right)

instance Eq2 Const where
  liftEq2 equal _ (Const x) (Const y) = equal x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence (Const x) = showsUnaryWith one "Const" precedence x

instance Read2 Const where
  liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Const" Const)

instance Eq a => Eq1 ((,) a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 ((,) a) where liftCompare = liftCompare2 compare
instance Show a => Show1 ((,) a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 ((,) a) where liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq a => Eq1 (Either a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 (Either a) where liftCompare = liftCompare2 compare
instance Show a => Show1 (Either a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 (Either a) where liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq a => Eq1 (Const a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 (Const a) where liftCompare = liftCompare2 compare
instance Show a => Show1 (Const a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 (Const a) where liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Eq1 Proxy where liftEq _ _ _ = True
instance Ord1 Proxy where liftCompare _ _ _ = EQ
instance Show1 Proxy where liftShowsPrec _ _ _ _ = showString "Proxy"

instance Eq1 Down where liftEq equal (Down x) (Down y) = equal x y
instance Ord1 Down where liftCompare order (Down x) (Down y) = order x y
instance Show1 Down where liftShowsPrec one _ precedence (Down x) = showsUnaryWith one "Down" precedence x
