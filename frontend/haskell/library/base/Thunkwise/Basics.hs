{-# LANGUAGE BangPatterns, FlexibleContexts, FlexibleInstances, FunctionalDependencies, NoImplicitPrelude #-}

-- | The types and functions that need no class, and string literals.
module Thunkwise.Basics
  ( String, Maybe (..), Either (..), maybe, either, fst, snd, curry, uncurry
  , id, const, (.), flip, ($), ($!), until, asTypeOf, (&&), (||), not, otherwise, map, (++)
  , unpackText, prependText, packText, equalString, IsString (..), Same (..)
  ) where

import Thunkwise.Prim

infixr 9 .
infixr 5 ++
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

type String = [Char]

data Maybe a = Nothing | Just a

data Either a b = Left a | Right b

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left a) = f a
either _ g (Right b) = g b

{-# INLINE fst #-}
fst :: (a, b) -> a
fst (a, _) = a

{-# INLINE snd #-}
snd :: (a, b) -> b
snd (_, b) = b

curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- | Not inlined: that would make @y = id x@ another name for @x@, and add the uses of @y@ to those of @x@.
id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

{-# INLINE (.) #-}
(.) :: (b -> c) -> (a -> b) -> a -> c
f . g = \x -> f (g x)

{-# INLINE flip #-}
flip :: (a -> b -> c) -> b -> a -> c
flip f b a = f a b

{-# INLINE ($) #-}
($) :: (a -> b) -> a -> b
f $ x = f x

{-# INLINE ($!) #-}
($!) :: (a -> b) -> a -> b
f $! x = let !value = x in f value

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

{-# INLINE (&&) #-}
(&&) :: Bool -> Bool -> Bool
a && b = if a then b else False

{-# INLINE (||) #-}
(||) :: Bool -> Bool -> Bool
a || b = if a then True else b

{-# INLINE not #-}
not :: Bool -> Bool
not a = if a then False else True

{-# INLINE otherwise #-}
otherwise :: Bool
otherwise = True

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

-- | A string literal.
unpackText :: Text -> String
unpackText text = prependText text []

-- | Builds the cells from the last to the first. A text is finite and defined, so nobody can tell,
-- and no character costs a thunk.
prependText :: Text -> String -> String
prependText !text rest = let !size = textLength text in prependFirst size text rest

prependFirst :: Int -> Text -> String -> String
prependFirst !count !text rest =
  if intEqual count 0
    then rest
    else let !index = intSubtract count 1 in let !c = textAt text index in prependFirst index text (c : rest)

packText :: String -> Text
packText string = let !start = textEmpty () in appendString start string

appendString :: Text -> String -> Text
appendString text [] = text
appendString text (c : cs) = let !longer = textSnoc text c in appendString longer cs

-- | A string pattern.
equalString :: String -> String -> Bool
equalString [] [] = True
equalString (c : cs) (d : ds) = if charEqual c d then equalString cs ds else False
equalString _ _ = False

class IsString a where
  fromString :: String -> a

-- | Type equality. An instance for @[a]@ that asks for @Same Char a@ is chosen before @a@ is known,
-- and then decides it.
class Same a b | a -> b where
  same :: f a -> f b

instance Same a a where
  {-# INLINE same #-}
  same x = x

instance Same Char a => IsString [a] where
  {-# INLINE fromString #-}
  fromString string = same (string :: String)
