-- | Weak pointers that the collector never clears, which their contract allows.
module Thunkwise.Weak (Weak, mkWeak, mkWeakPtr, mkWeakPair, addFinalizer, deRefWeak, finalize) where

import Thunkwise.IO (IO (..))
import Thunkwise.Prim (Ref, refNew, refRead, refWrite)

-- | The value and its finalizer, until 'finalize' is called.
newtype Weak v = Weak (Ref (Maybe (v, IO ())))

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak _ value finalizer = Weak <$> IO (refNew (Just (value, sequence_ finalizer)))

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key finalizer = mkWeak key key finalizer

mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value finalizer = mkWeak key (key, value) finalizer

addFinalizer :: key -> IO () -> IO ()
addFinalizer key finalizer = () <$ mkWeakPtr key (Just finalizer)

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak cell) = fmap fst <$> IO (refRead cell)

finalize :: Weak v -> IO ()
finalize (Weak cell) = do
  content <- IO (refRead cell)
  IO (refWrite cell Nothing)
  mapM_ snd content
