-- | Monads that can be zipped.
module Control.Monad.Zip (MonadZip (..)) where

import Data.Functor.Identity (Identity)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Sequence (Seq)
import qualified Data.Sequence as Seq
import Data.Tree (Tree (..))
import Thunkwise.Monad (liftA2)

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)

  mzip m n = mzipWith (,) m n
  mzipWith f m n = fmap (uncurry f) (mzip m n)
  munzip pairs = (fmap fst pairs, fmap snd pairs)

instance MonadZip [] where
  mzipWith f xs ys = zipWith f xs ys
  munzip pairs = unzip pairs

instance MonadZip NonEmpty.NonEmpty where
  mzipWith f xs ys = NonEmpty.zipWith f xs ys

instance MonadZip Maybe where
  mzipWith f m n = liftA2 f m n

instance MonadZip Identity where
  mzipWith f m n = liftA2 f m n

instance MonadZip Seq where
  mzipWith f xs ys = Seq.zipWith f xs ys
  munzip pairs = Seq.unzip pairs

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)
