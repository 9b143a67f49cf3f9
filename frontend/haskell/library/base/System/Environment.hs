{-# LANGUAGE BangPatterns #-}

-- | The program's arguments and environment variables.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, setEnv, unsetEnv, withArgs, withProgName
  , getEnvironment
  ) where

import Thunkwise.Basics (unpackText)
import Thunkwise.Exception (SomeException)
import Thunkwise.IO
import Thunkwise.IOError
import Thunkwise.Prim
  (Box (..), Ref, Text, argumentAt, argumentCount, environmentAt, environmentCount, programName, refNew, refRead, refWrite)

-- | What the program has put in place of the machine's values.
newArguments :: Ref (Maybe [String])
newArguments = unsafePerformIO (IO (refNew Nothing))

newName :: Ref (Maybe String)
newName = unsafePerformIO (IO (refNew Nothing))

newEnvironment :: Ref (Maybe [(String, String)])
newEnvironment = unsafePerformIO (IO (refNew Nothing))

-- | Puts the first so many texts of a table before some strings.
prependTable :: (Int -> () -> Box Text) -> Int -> [String] -> () -> Box [String]
prependTable _ 0 strings _ = Box strings
prependTable entryAt count strings world =
  let !index = count - 1
   in case entryAt index world of
        Box text -> let !string = unpackText text in prependTable entryAt index (string : strings) world

getArgs :: IO [String]
getArgs = IO $ \world -> case refRead newArguments world of
  Box (Just arguments) -> Box arguments
  Box Nothing -> case argumentCount world of Box count -> prependTable argumentAt count [] world

getProgName :: IO String
getProgName = IO (refRead newName) >>= maybe getExecutablePath return

getExecutablePath :: IO FilePath
getExecutablePath = fmap unpackText (IO programName)

withArgs :: [String] -> IO a -> IO a
withArgs arguments action = replacing newArguments arguments action

withProgName :: String -> IO a -> IO a
withProgName name action = replacing newName name action

replacing :: Ref (Maybe v) -> v -> IO a -> IO a
replacing cell value action = do
  outer <- IO (refRead cell)
  IO (refWrite cell (Just value))
  let restore = IO (refWrite cell outer)
  catch action (\thrown -> restore >> throwIO (thrown :: SomeException)) <* restore

getEnvironment :: IO [(String, String)]
getEnvironment = IO (refRead newEnvironment) >>= maybe inherited return
  where
    inherited = do
      count <- IO environmentCount
      entries <- IO (prependTable environmentAt count [])
      return [(name, drop 1 value) | (name, value) <- map (break (== '=')) entries]

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = lookup name <$> getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" (Just name)

-- | An empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv name value
  | null name || '=' `elem` name = ioError (IOError Nothing InvalidArgument "setEnv" "Invalid argument" Nothing)
  | otherwise = do
      others <- filter (\(other, _) -> other /= name) <$> getEnvironment
      IO (refWrite newEnvironment (Just (others ++ [(name, value) | not (null value)])))

unsetEnv :: String -> IO ()
unsetEnv name = setEnv name []
