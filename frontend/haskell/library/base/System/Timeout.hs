-- | Time limits. Nothing can interrupt an action here, so one that starts runs to its end.
module System.Timeout (Timeout, timeout) where

import Control.Exception

data Timeout = Timeout
  deriving (Eq)

instance Show Timeout where
  show _ = "<<timeout>>"

instance Exception Timeout where
  toException e = asyncExceptionToException e
  fromException thrown = asyncExceptionFromException thrown

timeout :: Int -> IO a -> IO (Maybe a)
timeout limit action = if limit == 0 then return Nothing else fmap Just action
