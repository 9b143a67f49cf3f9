{-# LANGUAGE DeriveTraversable #-}

-- | Lazy trees with any number of branches.
module Data.Tree
  ( Tree (..), Forest, flatten, levels, foldTree, drawTree, drawForest
  , unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Thunkwise.NFData

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> tree@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> tree) fs)

instance Monad Tree where
  Node x branches >>= f = case f x of
    Node y grown -> Node y (grown ++ map (>>= f) branches)

instance NFData a => NFData (Tree a) where
  rnf (Node x branches) = rnf x `seq` foldr (\branch rest -> rnf branch `seq` rest) () branches

-- | The labels in pre-order.
flatten :: Tree a -> [a]
flatten tree = go tree []
  where
    go (Node x branches) rest = x : foldr go rest branches

levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go [] = []
    go forest = map rootLabel forest : go (concatMap subForest forest)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x branches) = f x (map (\branch -> foldTree f branch) branches)

drawTree :: Tree String -> String
drawTree tree = unlines (picture tree)
  where
    picture (Node label branches) = lines label ++ below branches
    below [] = []
    below [final] = "|" : prefixed "`- " "   " (picture final)
    below (branch : more) = "|" : prefixed "+- " "|  " (picture branch) ++ below more
    prefixed _ _ [] = []
    prefixed first later (line : rest) = (first ++ line) : map (later ++) rest

drawForest :: [Tree String] -> String
drawForest forest = unlines (map drawTree forest)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (x, seeds) = grow seed in Node x (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest grow seeds = map (\seed -> unfoldTree grow seed) seeds

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM grow seeds)

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM grow seeds = mapM (\seed -> unfoldTreeM grow seed) seeds

unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF grow seed = fmap head (unfoldForestM_BF grow [seed])

-- | Grows a whole level, then all the levels below it, then shares those out among their parents.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  fmap (adopt level) (unfoldForestM_BF grow (concatMap snd level))
  where
    adopt [] _ = []
    adopt ((x, own) : more) trees = case splitAt (length own) trees of
      (branches, others) -> Node x branches : adopt more others
