A program in the style of the nineties.

> {-# LANGUAGE Haskell98 #-}
> module Main where

> import Data.Array
> import Data.Ratio

> infixl 6 <+>
> infixr 5 `Cons`, +++

> default (Int, Double)

> data (Ord a) => Set a = Nil | a `Cons` (Set a) deriving (Eq, Ord, Show, Read)
> data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
> data Point = Point Int Colour deriving (Eq, Ord, Show, Bounded, Ix)
> data Shape = Circle { radius :: Double } | (:*:) { width, (%%) :: Int } deriving (Show, Read)
> data Strict = Strict !Int !Int deriving ()

\begin{code}
  class (Eq a) => Vector a where
    infix 4 ===
    (<+>) :: a -> a -> a
    (===), differs :: a -> a -> Bool
    a === b = a == b
    a `differs` b = not (a === b)
\end{code}

A local signature does not see the variables of its instance.

> instance (Vector a, Vector b) => Vector (a, b) where
>   (a, b) <+> (c, d) = (same a <+> c, same b <+> d)
>     where same :: a -> a
>           same x = x
> instance Vector Int where { (<+>) = (+) }

> factorial 0 = 1
> factorial (n+1) = (n+1) * factorial n

> Nil +++ ys = ys
> (x `Cons` xs) +++ ys = x `Cons` xs +++ ys

> sign (-1) = "minus"
> sign 0 = "zero"
> sign _ = "plus"

> whole@(first:_) = "pattern"
> (low, high) | first == 'p' = (0, 9)
>             | otherwise = (0, 0)

> main = do
>   print (factorial 5, 1 `Cons` Nil +++ 2 `Cons` Nil, map sign [-1, 0, 1], whole, high - low)
>   print ((1, 2) <+> (3, 4) === ((4, 6) :: (Int, Int)), 2 ^ 63, 3 % 4)
>   print (listArray (Point 0 Red, Point 1 Green) "abcd" ! Point 1 Red, [minBound .. maxBound :: Colour])
>   print (read " ( Circle { radius = -1.5 } , (:*:) {width=1, (%%) = 2})" :: (Shape, Shape))
>   print (read "1 `Cons` (2 `Cons` Nil)" :: Set Int, [Red, Blue ..], [Blue, Green ..])
>   let n + 1 = n; a <> b = a - b; infixr 5 <>
>   print (5 + 1, 9 <> 4 <> 2)
>   if high > 0 then putStrLn "then" else do
>   putStrLn "not indented"
>   putStrLn "either"
