{-# LANGUAGE StandaloneDeriving #-}

-- | Ending the program.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Thunkwise.Handle (hPutStrLn, stderr)
import Thunkwise.IO (throwIO)
import Thunkwise.IOError
import Thunkwise.TopHandler (ExitCode (..))

deriving instance Eq ExitCode
deriving instance Ord ExitCode
deriving instance Read ExitCode

exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (IOError Nothing InvalidArgument "exitWith" "ExitFailure 0" Nothing)
exitWith code = throwIO code

exitFailure :: IO a
exitFailure = throwIO (ExitFailure 1)

exitSuccess :: IO a
exitSuccess = throwIO ExitSuccess

die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
