-- | Messages on standard error from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Thunkwise.Handle (writeString)
import Thunkwise.IO (IO (..), unsafePerformIO)

-- | Evaluates the whole message first, so that a trace inside it does not interrupt it.
traceIO :: String -> IO ()
traceIO message = IO (\world -> foldr seq () message `seq` writeString 2 (message ++ "\n") world)

putTraceMsg :: String -> IO ()
putTraceMsg message = traceIO message

trace :: String -> a -> a
trace message x = unsafePerformIO (x <$ traceIO message)

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceStack :: String -> a -> a
traceStack message x = trace message x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)

-- | There is no event log, so events and markers go nowhere, as in GHC when it is off.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
