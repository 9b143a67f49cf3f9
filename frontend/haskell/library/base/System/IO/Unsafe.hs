-- | Ways around the ordering of 'IO'.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Thunkwise.IO

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO action = unsafePerformIO action

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO f = fixIO f
