-- | Queues without a bound.
module Control.Concurrent.Chan (Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan) where

import Control.Concurrent.MVar
import Data.IORef
import System.IO.Unsafe (unsafeInterleaveIO)

-- | A chain of cells that ends in an empty one.
newtype Link a = Link (MVar (a, Link a))

-- | The link to read next, and the empty one.
data Chan a = Chan (IORef (Link a)) (IORef (Link a))
  deriving (Eq)

newChan :: IO (Chan a)
newChan = newEmptyMVar >>= \end -> Chan <$> newIORef (Link end) <*> newIORef (Link end)

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ back) x = do
  Link end <- readIORef back
  next <- Link <$> newEmptyMVar
  putMVar end (x, next) >> writeIORef back next

readChan :: Chan a -> IO a
readChan channel@(Chan front _) = do
  -- Another reader may take the first item while this one waits, so it looks again.
  Link first <- readIORef front
  _ <- readMVar first
  Link current <- readIORef front
  if current /= first then readChan channel else readMVar first >>= \(x, next) -> x <$ writeIORef front next

dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ back) = readIORef back >>= newIORef >>= \front -> return (Chan front back)

getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan channel items = mapM_ (writeChan channel) items
