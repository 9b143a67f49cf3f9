{-# LANGUAGE OverloadedStrings #-}

-- Class defaults, and the wrappers and instances outside the Prelude.
import Control.Applicative
import Control.Arrow
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bifoldable
import Data.Bifunctor (bimap)
import Data.Bitraversable
import Data.Char (generalCategory)
import Data.Dynamic
import Data.Foldable
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import Data.Monoid
import Data.Ord
import qualified Data.Semigroup as S
import Data.Traversable
import Data.Typeable
import Partial
import System.IO
import Text.Read (lexP, readPrec_to_S)

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Show)

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node left x right) = liftA3 Node (traverse f left) (f x) (traverse f right)

trees :: [Tree Int]
trees = [Leaf, Node (Node Leaf 3 Leaf) 1 (Node Leaf 2 Leaf), Node Leaf 1 undefined, Node undefined 1 Leaf, Node Leaf undefined Leaf]

main = do
  table "folds" [f t | f <- [sum, product, maximum, minimum, length, foldr1 (-), foldl1 (-), foldr const 0, foldl (\_ x -> x) 0], t <- trees]
  table "strict folds" [f t | f <- [foldl' (flip (:)) [], foldr' (:) [], toList, concatMap pure], t <- trees]
  table "searches" [f t | f <- [null, elem 1, any odd, all even], t <- trees]
  table "accumulate" [f (\s x -> (s + x, s)) 0 t | f <- [mapAccumL, mapAccumR], t <- trees]
  say (foldrM (\x s -> [s - x]) 0 (trees !! 1), asum [Nothing, Just 1, undefined], traverse_ (\x -> ([x], ())) (trees !! 1))
  say (foldMap (\x -> (Sum x, Product x, Any (x > 2), All (x > 2), Dual [x])) [1, 2, 3], appEndo (foldMap (Endo . (-)) [1, 2]) 0)
  say (First (Just 1) <> undefined, undefined <> Last (Just 2), Alt Nothing <> Alt (Just 3), Ap (Just [1]) <> mempty)
  say (S.sconcat (S.Max 1 :| [S.Max 3]), S.stimes 3 [1], S.stimes 5 (S.Min 2), S.mtimesDefault 0 [1], S.Min (S.Arg 1 'a') <> S.Min (S.Arg 1 'b'))
  say (Just (Down 3), comparing Down 1 2, Identity (-1), Const 'a' :: Const Char (), ZipList [(+ 1), (* 2)] <*> ZipList [5, 6, 7])
  say (Compose [Just 1], liftEq (==) [1] [1], compare1 (Just 1) Nothing, read "Sum {getSum = 3}" :: Sum Int)
  say ((first succ >>> second pred >>> fst &&& snd) (1, 2), (succ +++ not) (Left 1), (const 1 *** const 2) undefined)
  say (runKleisli (Kleisli (\x -> [x, -x]) >>> arr succ) 3, loop (\(x, xs) -> (take 2 xs, x : xs)) 1)
  say (bimap (const 1) (const 2) (undefined :: ((), ())), biList (1, 2), bitraverse Just Just (1, 2), mzip [1, 2] [3])
  say (fmap (take 2) (mfix (\xs -> [1 : xs, 2 : xs])), zipWithM (\x y -> [x, y]) [1, 2] [3, 4], mfilter odd (Just 2), join [[1], [2]])
  say (N.group [1, 1, 2], N.sort (3 :| [1, 2]), N.scanl (+) 0 [1, 2], (1 :| [2]) >>= \x -> x :| [0], N.transpose ((1 :| [2]) :| [3 :| [4]]))
  say (N.groupAllWith even [1 .. 5], N.head (N.map (const 1) undefined), N.nonEmpty ([] :: [()]), N.fromList ([] :: [()]))
  say ("over" ++ "loaded", "wrapped" :: Identity String, map generalCategory "a1 ", [ReadMode ..], BlockBuffering (Just 1))
  say (typeOf (Just [1 :: Int], 'a'), typeOf (not, ()), typeRep (Proxy :: Proxy (Either (Tree Bool))), cast 'a' :: Maybe Int, cast 'a' :: Maybe Char)
  say (toDyn not, fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool, fromDyn (toDyn 'a') ())
  say [fst <$> readPrec_to_S lexP 0 text | text <- ["x1", "'a'", "\"b\"", "->", "+", "(", ""]]
