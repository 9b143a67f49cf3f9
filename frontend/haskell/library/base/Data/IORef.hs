{-# LANGUAGE BangPatterns #-}

-- | Mutable cells in 'IO'. The machine has one thread, so every operation is atomic.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Thunkwise.IO (IO (..))
import Thunkwise.Prim (Box (..), Ref, refNew, refRead, refSame, refWrite)
import Thunkwise.Weak (Weak, mkWeakPtr)

newtype IORef a = IORef (Ref a)

instance Eq (IORef a) where
  IORef a == IORef b = refSame a b

newIORef :: a -> IO (IORef a)
newIORef x = IO (\world -> case refNew x world of Box cell -> Box (IORef cell))

{-# INLINE readIORef #-}
readIORef :: IORef a -> IO a
readIORef (IORef cell) = IO (\world -> refRead cell world)

{-# INLINE writeIORef #-}
writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef cell) x = IO (\world -> refWrite cell x world)

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef (IORef cell) f = IO (\world -> case refRead cell world of Box x -> refWrite cell (f x) world)

modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' (IORef cell) f = IO (\world -> case refRead cell world of Box x -> let !y = f x in refWrite cell y world)

atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef cell f = do
  old <- readIORef cell
  case f old of (new, result) -> result <$ writeIORef cell new

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' cell f = do
  old <- readIORef cell
  case f old of (!new, !result) -> result <$ writeIORef cell new

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef cell x = writeIORef cell x

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef cell finalizer = mkWeakPtr cell (Just finalizer)
