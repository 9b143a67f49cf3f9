-- | Mutable arrays in the 'IO' monad.
module Data.Array.IO (IOArray, IOUArray, hGetArray, hPutArray, module Data.Array.MArray) where

import Control.Monad (when)
import Data.Array.MArray
import Data.Word (Word8)
import System.IO (Handle, hGetChar, hIsEOF, hPutStr)
import Thunkwise.Array.Mutable (IOArray, IOUArray, MArray (getNumElements, unsafeRead, unsafeWrite))

-- | Reads at most so many bytes from a handle in binary mode, and says how many there were.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle table count = checkCount "hGetArray" table count >> go 0
  where
    go at = do
      done <- if at >= count then return True else hIsEOF handle
      if done
        then return at
        else do
          byte <- hGetChar handle
          unsafeWrite table at (fromIntegral (fromEnum byte))
          go (at + 1)

-- | Writes so many bytes to a handle in binary mode.
hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle table count = do
  checkCount "hPutArray" table count
  bytes <- mapM (unsafeRead table) [0 .. count - 1]
  hPutStr handle (map (toEnum . fromIntegral) bytes)

checkCount :: String -> IOUArray Int Word8 -> Int -> IO ()
checkCount caller table count = do
  n <- getNumElements table
  when (count < 0 || count > n) (fail (caller ++ ": illegal buffer size " ++ show count))
