-- | Ways around the guarantees of 'ST'.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Thunkwise.IO (unsafeInterleaveIO)
import Thunkwise.ST

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = unsafeIOToST (unsafeInterleaveIO (unsafeSTToIO action))

unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeDupableInterleaveST action = unsafeInterleaveST action
