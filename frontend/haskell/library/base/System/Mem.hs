-- | Requests to the collector. The machine collects when it needs room and does not count a
-- thread's allocation, so they change nothing.
module System.Mem
  ( performGC, performMajorGC, performMinorGC
  , setAllocationCounter, getAllocationCounter, enableAllocationLimit, disableAllocationLimit
  ) where

import Data.IORef
import Data.Int (Int64)
import Thunkwise.IO (unsafePerformIO)

performGC, performMajorGC, performMinorGC, enableAllocationLimit, disableAllocationLimit :: IO ()
performGC = return ()
performMajorGC = return ()
performMinorGC = return ()
enableAllocationLimit = return ()
disableAllocationLimit = return ()

{-# NOINLINE counter #-}
counter :: IORef Int64
counter = unsafePerformIO (newIORef 0)

setAllocationCounter :: Int64 -> IO ()
setAllocationCounter bytes = writeIORef counter bytes

getAllocationCounter :: IO Int64
getAllocationCounter = readIORef counter
