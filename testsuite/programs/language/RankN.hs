{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}

import Control.Monad.ST
import Data.Functor.Const
import Data.Functor.Identity
import Data.STRef

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

newtype Church = Church {runChurch :: forall a. (a -> a) -> a -> a}

data Printer = Printer (forall a. Show a => a -> String)

first :: Lens (a, b) a
first f (a, b) = fmap (\x -> (x, b)) (f a)

view :: Lens s a -> s -> a
view lens = getConst . lens Const

over :: Lens s a -> (a -> a) -> s -> s
over lens f = runIdentity . lens (Identity . f)

successor :: Church -> Church
successor (Church n) = Church $ \s -> s . n s

both :: (forall a. [a] -> [a]) -> ([b], [c]) -> ([b], [c])
both f (xs, ys) = (f xs, f ys)

annotated (f :: forall a. a -> a) = (f 'x', f True)

later :: Int -> forall a. Show a => a -> String
later n x = concat (replicate n (show x))

count :: Int
count = runST $ do
  cell <- newSTRef 1
  modifySTRef cell (+ 1)
  readSTRef cell

main = do
  print (view (first . first) ((1, 2), 3), over first not (True, ()))
  print (runChurch (successor (successor (Church (\_ z -> z)))) (+ 1) 0)
  print (both reverse ("ab", [1, 2]), annotated id, count)
  putStrLn (later 2 True)
  case Printer show of Printer p -> putStrLn (p 'x' ++ p ())
