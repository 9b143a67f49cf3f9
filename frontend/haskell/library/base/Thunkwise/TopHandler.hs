{-# LANGUAGE NoImplicitPrelude #-}

-- | Running @main@, and ending the program when an exception escapes from it.
module Thunkwise.TopHandler (runMain, ExitCode (..)) where

import Thunkwise.Basics
import Thunkwise.Exception
import Thunkwise.Handle (writeString)
import Thunkwise.IO
import Thunkwise.Prim
import Thunkwise.Show

-- | Its other instances are in "System.Exit".
data ExitCode = ExitSuccess | ExitFailure Int

instance Show ExitCode where
  showsPrec _ ExitSuccess rest = "ExitSuccess" ++ rest
  showsPrec precedence (ExitFailure status) rest = showsUnary "ExitFailure" precedence status rest

instance Exception ExitCode

runMain :: IO a -> ()
runMain main = case catchAny (\world -> case runIO main world of Box _ -> Box ()) stop () of Box _ -> ()

-- | An exception met while the message is written is reported in its turn.
stop :: SomeException -> () -> Box ()
stop thrown world = catchAny (\inner -> report thrown inner) stop world

report :: SomeException -> () -> Box ()
report thrown world = case fromException thrown of
  Just ExitSuccess -> exit 0 world
  Just (ExitFailure status) -> exit status world
  Nothing -> case fileFlush 1 world of
    Box _ -> case programName world of
      Box name -> case writeString 2 (prependText name (':' : ' ' : shows thrown ['\n'])) world of
        Box _ -> exit 1 world
