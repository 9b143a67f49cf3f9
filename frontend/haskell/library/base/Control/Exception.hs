{-# LANGUAGE ExistentialQuantification, PatternSynonyms, RankNTypes, StandaloneDeriving, ViewPatterns #-}

-- | Throwing and catching exceptions.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..)
  , AssertionFailed (..), SomeAsyncException (..), AsyncException (..)
  , asyncExceptionToException, asyncExceptionFromException
  , NonTermination (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), Deadlock (..), NoMethodError (..)
  , PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..), TypeError (..)
  , ErrorCall (.., ErrorCallWithLocation)
  , throw, throwIO, throwTo, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt
  ) where

import Thunkwise.Exception
import Thunkwise.IO
import Thunkwise.IOError (IOException)
import Thunkwise.Prim (Ref, refNew, refRead, refWrite)
import Thunkwise.Threads (throwTo)

deriving instance Eq ErrorCall
deriving instance Ord ErrorCall
deriving instance Eq ArithException
deriving instance Ord ArithException

-- | No location is kept.
pattern ErrorCallWithLocation :: String -> String -> ErrorCall
pattern ErrorCallWithLocation message location <- ((\(ErrorCall text) -> (text, "")) -> (message, location))
  where ErrorCallWithLocation message _ = ErrorCall message

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\e -> maybe (throwIO e) handler (select e))

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (\e -> return (Left e))

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (\b -> return (Left b))

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (\e -> fmap f (handler e))

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catch action (\thrown -> firstHandler thrown handlers)

firstHandler :: SomeException -> [Handler a] -> IO a
firstHandler thrown [] = throwIO thrown
firstHandler thrown (Handler handler : others) = case fromException thrown of
  Just e -> handler e
  Nothing -> firstHandler thrown others

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException f x = unsafePerformIO (catch (evaluate x) (\e -> throwIO (f e)))

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

onException :: IO a -> IO b -> IO a
onException action cleanup = catch action (\thrown -> cleanup >> throwIO (thrown :: SomeException))

finally :: IO a -> IO b -> IO a
finally action cleanup = onException action cleanup <* cleanup

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> finally (use resource) (release resource)

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = before >> finally action after

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = acquire >>= \resource -> onException (use resource) (release resource)

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

-- | Kept only for 'getMaskingState' to report.
masking :: Ref MaskingState
masking = unsafePerformIO (IO (refNew Unmasked))

getMaskingState :: IO MaskingState
getMaskingState = IO (refRead masking)

withMasking :: MaskingState -> IO a -> IO a
withMasking state action =
  bracket (getMaskingState <* IO (refWrite masking state)) (\outer -> IO (refWrite masking outer)) (\_ -> action)

mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = getMaskingState >>= \outer ->
  withMasking (if outer == Unmasked then MaskedInterruptible else outer) (action (withMasking outer))

mask_ :: IO a -> IO a
mask_ action = mask (\_ -> action)

uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask action = getMaskingState >>= \outer ->
  withMasking MaskedUninterruptible (action (withMasking outer))

uninterruptibleMask_ :: IO a -> IO a
uninterruptibleMask_ action = withMasking MaskedUninterruptible action

interruptible :: IO a -> IO a
interruptible action = getMaskingState >>= \outer ->
  if outer == MaskedInterruptible then withMasking Unmasked action else action

allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException e) rest = showsPrec precedence e rest

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = toException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException thrown = case fromException thrown of
  Just (SomeAsyncException e) -> cast e
  Nothing -> Nothing

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException e = asyncExceptionToException e
  fromException thrown = asyncExceptionFromException thrown

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show (IndexOutOfBounds detail) = withDetail "array index out of range" detail
  show (UndefinedElement detail) = withDetail "undefined array element" detail

instance Exception ArrayException

withDetail :: String -> String -> String
withDetail message [] = message
withDetail message detail = message ++ ": " ++ detail

newtype AssertionFailed = AssertionFailed String
instance Show AssertionFailed where show (AssertionFailed message) = message
instance Exception AssertionFailed

newtype CompactionFailed = CompactionFailed String
instance Show CompactionFailed where show (CompactionFailed reason) = "compaction failed: " ++ reason
instance Exception CompactionFailed

newtype NoMethodError = NoMethodError String
instance Show NoMethodError where show (NoMethodError message) = message
instance Exception NoMethodError

newtype RecConError = RecConError String
instance Show RecConError where show (RecConError message) = message
instance Exception RecConError

newtype RecSelError = RecSelError String
instance Show RecSelError where show (RecSelError message) = message
instance Exception RecSelError

newtype RecUpdError = RecUpdError String
instance Show RecUpdError where show (RecUpdError message) = message
instance Exception RecUpdError

newtype TypeError = TypeError String
instance Show TypeError where show (TypeError message) = message
instance Exception TypeError

data NonTermination = NonTermination
instance Show NonTermination where show _ = "<<loop>>"
instance Exception NonTermination

data Deadlock = Deadlock
instance Show Deadlock where show _ = "<<deadlock>>"
instance Exception Deadlock

data NestedAtomically = NestedAtomically
instance Show NestedAtomically where show _ = "Control.Concurrent.STM.atomically was nested"
instance Exception NestedAtomically

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar
instance Show BlockedIndefinitelyOnMVar where show _ = "thread blocked indefinitely in an MVar operation"
instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM
instance Show BlockedIndefinitelyOnSTM where show _ = "thread blocked indefinitely in an STM transaction"
instance Exception BlockedIndefinitelyOnSTM

data AllocationLimitExceeded = AllocationLimitExceeded
instance Show AllocationLimitExceeded where show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException e = asyncExceptionToException e
  fromException thrown = asyncExceptionFromException thrown
