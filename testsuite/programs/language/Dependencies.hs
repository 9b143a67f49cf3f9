{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, FlexibleContexts, UndecidableInstances #-}

import Control.Monad.Reader
import Control.Monad.State

class Container c e | c -> e where
  empty :: c
  insert :: e -> c -> c
  elements :: c -> [e]

instance Container [a] a where
  empty = []
  insert = (:)
  elements = id

newtype Reversed c = Reversed c

instance Container c e => Container (Reversed c) e where
  empty = Reversed empty
  insert x (Reversed c) = Reversed (insert x c)
  elements (Reversed c) = reverse (elements c)

class Convert a b where
  convert :: a -> b

instance Convert Int Bool where convert = (/= 0)
instance Convert Int String where convert = show

twice x y c = insert x (insert y c)

tick :: (MonadState Int m, MonadReader Int m) => m ()
tick = ask >>= modify . (+)

main = do
  print (elements (twice 'a' 'b' (Reversed "")))
  print (convert (1 :: Int) :: Bool)
  print (execState (runReaderT (tick >> tick) 2) 0)
  print (evalState (do { n <- get; put (n + 1); gets show }) 1)
