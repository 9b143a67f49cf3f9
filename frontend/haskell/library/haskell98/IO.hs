-- | The Haskell 98 name of "System.IO" and "System.IO.Error".
module IO (module System.IO, module System.IO.Error, catch, try, bracket, bracket_) where

import Control.Exception (bracket)
import System.IO
import System.IO.Error

catch :: IO a -> (IOError -> IO a) -> IO a
catch action handler = catchIOError action handler

try :: IO a -> IO (Either IOError a)
try action = tryIOError action

bracket_ :: IO a -> (a -> IO b) -> IO c -> IO c
bracket_ acquire release action = bracket acquire release (\_ -> action)
