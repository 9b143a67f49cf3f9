-- | Evaluating values all the way down.
module Control.DeepSeq
  ( NFData (..), NFData1 (..), NFData2 (..)
  , deepseq, force, ($!!), (<$!!>), rwhnf, rnf1, rnf2
  ) where

import Control.Applicative (Const (..), ZipList (..))
import Control.Concurrent.MVar (MVar)
import Data.Array (Array, bounds, elems)
import Data.Complex (Complex (..))
import Data.Fixed (Fixed)
import Data.Functor.Identity (Identity (..))
import Data.IORef (IORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid (All (..), Any (..), Dual (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Semigroup (Arg (..), Max (..), Min (..))
import qualified Data.Semigroup as Semigroup
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Numeric.Natural (Natural)
import Thunkwise.Exception (ErrorCall (..))
import Thunkwise.NFData
import Thunkwise.TopHandler (ExitCode (..))

infixr 0 $!!
infixl 4 <$!!>

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

deepseq :: NFData a => a -> b -> b
deepseq x result = rnf x `seq` result
{-# INLINE deepseq #-}

force :: NFData a => a -> a
force x = rnf x `seq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = rnf x `seq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

rwhnf :: a -> ()
rwhnf x = x `seq` ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 x = liftRnf rnf x

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 x = liftRnf2 rnf rnf x

-- Types with nothing below the constructor

instance NFData ()
instance NFData Bool
instance NFData Ordering
instance NFData Char
instance NFData Int
instance NFData Int8
instance NFData Int16
instance NFData Int32
instance NFData Int64
instance NFData Integer
instance NFData Word
instance NFData Word8
instance NFData Word16
instance NFData Word32
instance NFData Word64
instance NFData Float
instance NFData Double
instance NFData Natural
instance NFData Void
instance NFData (Fixed a)
instance NFData (MVar a)
instance NFData All
instance NFData Any
instance NFData (a -> b)
instance NFData (Proxy a)
instance NFData (IORef a)
instance NFData (STRef s a)

-- Containers

instance NFData1 [] where
  liftRnf _ [] = ()
  liftRnf f (x : rest) = f x `seq` liftRnf f rest

instance NFData1 Maybe where
  liftRnf f m = maybe () f m

instance NFData1 NonEmpty where
  liftRnf f (x :| rest) = f x `seq` liftRnf f rest

instance NFData1 Identity where
  liftRnf f (Identity x) = f x

instance NFData a => NFData1 (Either a) where
  liftRnf f e = either rnf f e

instance NFData a => NFData1 ((,) a) where
  liftRnf f (x, y) = rnf x `seq` f y

instance NFData2 Either where
  liftRnf2 f g e = either f g e

instance NFData2 (,) where
  liftRnf2 f g (x, y) = f x `seq` g y

instance NFData a => NFData [a] where
  rnf [] = ()
  rnf (x : rest) = rnf x `seq` rnf rest

instance NFData a => NFData (Maybe a) where
  rnf m = maybe () rnf m

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf e = either rnf rnf e

instance NFData a => NFData (NonEmpty a) where
  rnf (x :| rest) = rnf x `seq` rnf rest

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf table = rnf (bounds table) `seq` rnf (elems table)

instance NFData a => NFData (Ratio a) where
  rnf r = rnf (numerator r) `seq` rnf (denominator r)

instance NFData a => NFData (Complex a) where
  rnf (x :+ y) = rnf x `seq` rnf y

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
    NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
    NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g

-- Wrappers

instance NFData a => NFData (Const a b) where
  rnf (Const x) = rnf x

instance NFData a => NFData (Identity a) where
  rnf (Identity x) = rnf x

instance NFData a => NFData (ZipList a) where
  rnf (ZipList x) = rnf x

instance NFData a => NFData (Down a) where
  rnf (Down x) = rnf x

instance NFData a => NFData (Sum a) where
  rnf (Sum x) = rnf x

instance NFData a => NFData (Product a) where
  rnf (Product x) = rnf x

instance NFData a => NFData (Dual a) where
  rnf (Dual x) = rnf x

instance NFData a => NFData (First a) where
  rnf (First x) = rnf x

instance NFData a => NFData (Last a) where
  rnf (Last x) = rnf x

instance NFData a => NFData (Min a) where
  rnf (Min x) = rnf x

instance NFData a => NFData (Max a) where
  rnf (Max x) = rnf x

instance NFData a => NFData (Semigroup.First a) where
  rnf (Semigroup.First x) = rnf x

instance NFData a => NFData (Semigroup.Last a) where
  rnf (Semigroup.Last x) = rnf x

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf (Arg x y) = rnf x `seq` rnf y

instance NFData ErrorCall where
  rnf (ErrorCall message) = rnf message

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status
