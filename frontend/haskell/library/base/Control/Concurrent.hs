{-# LANGUAGE RankNTypes #-}

-- | Threads. See Note [Nested threads] in "Thunkwise.Threads" for when they run.
module Control.Concurrent
  ( ThreadId, myThreadId, forkIO, forkFinally, forkIOWithUnmask, killThread, throwTo, yield, threadDelay
  , forkOn, forkOnWithUnmask, getNumCapabilities, setNumCapabilities, threadCapability, mkWeakThreadId
  , rtsSupportsBoundThreads, forkOS, forkOSWithUnmask, isCurrentThreadBound, runInBoundThread, runInUnboundThread
  , module Exported
  ) where

import Control.Concurrent.Chan as Exported
import Control.Concurrent.MVar as Exported
import Control.Concurrent.QSem as Exported
import Control.Concurrent.QSemN as Exported
import Control.Exception
import System.Environment (getProgName)
import System.IO (hPutStrLn, stderr)
import Thunkwise.Threads (ThreadId, myThreadId, yield)
import qualified Thunkwise.Threads as Threads
import Thunkwise.Weak (Weak, mkWeakPtr)

forkIO, forkOS :: IO () -> IO ThreadId
forkIO action = Threads.forkIO (catch action report)
  where
    report thrown
      | Just ThreadKilled <- fromException thrown = return ()
      | otherwise = getProgName >>= \name -> hPutStrLn stderr (name ++ ": " ++ show thrown)
forkOS action = forkIO action

forkFinally :: IO a -> (Either SomeException a -> IO ()) -> IO ThreadId
forkFinally action finish = forkIO (try action >>= finish)

forkIOWithUnmask, forkOSWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask action = forkIO (action interruptible)
forkOSWithUnmask action = forkIO (action interruptible)

forkOn :: Int -> IO () -> IO ThreadId
forkOn _ action = forkIO action

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask _ action = forkIO (action interruptible)

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled

-- | Lets other threads run, and takes no time of its own.
threadDelay :: Int -> IO ()
threadDelay _ = yield

getNumCapabilities :: IO Int
getNumCapabilities = return 1

setNumCapabilities :: Int -> IO ()
setNumCapabilities _ = return ()

threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability _ = return (0, False)

mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId thread = mkWeakPtr thread Nothing

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False

isCurrentThreadBound :: IO Bool
isCurrentThreadBound = return False

runInBoundThread, runInUnboundThread :: IO a -> IO a
runInBoundThread action = action
runInUnboundThread action = action
