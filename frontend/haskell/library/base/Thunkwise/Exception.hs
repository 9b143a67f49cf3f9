{-# LANGUAGE ExistentialQuantification, NoImplicitPrelude, ScopedTypeVariables #-}

-- | Throwing exceptions, and those that pure code throws.
module Thunkwise.Exception
  ( Proxy (..), Typeable (..), cast, Exception (..), SomeException (..), throw
  , ErrorCall (..), error, errorWithoutStackTrace, undefined
  , PatternMatchFail (..), patternFailure, ArithException (..)
  ) where

import Thunkwise.Basics
import Thunkwise.Prim
import Thunkwise.Show

data Proxy a = Proxy

-- | The frontend provides the instance for every type.
class Typeable a where
  typeName :: Proxy a -> [Char]

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x =
  if equalString (typeName (Proxy :: Proxy a)) (typeName (Proxy :: Proxy b))
    then Just (unsafeCoerce x)
    else Nothing

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String

  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e

instance Show SomeException where
  showsPrec precedence (SomeException e) rest = showsPrec precedence e rest

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e

throw :: Exception e => e -> a
throw e = raise (toException e)

data ErrorCall = ErrorCall String

instance Show ErrorCall where
  showsPrec _ (ErrorCall message) rest = message ++ rest

instance Exception ErrorCall

error :: [Char] -> a
error message = raise (SomeException (ErrorCall message))

errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace message = error message

undefined :: a
undefined = error "Prelude.undefined"

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) rest = message ++ rest

instance Exception PatternMatchFail

-- | What the frontend calls when no pattern matches, or a field or method is missing.
patternFailure :: Text -> a
patternFailure message = raise (SomeException (PatternMatchFail (unpackText message)))

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException
