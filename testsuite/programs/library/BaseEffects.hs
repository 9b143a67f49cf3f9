{-# LANGUAGE ScopedTypeVariables #-}

-- Exceptions, mutable cells, ST, files and the environment.
import Control.Concurrent.MVar
import Control.Exception
import Control.Monad
import Control.Monad.Fix
import Control.Monad.ST
import qualified Control.Monad.ST.Lazy as Lazy
import Data.IORef
import Data.Maybe
import Data.STRef
import qualified Data.STRef.Lazy as Lazy
import Partial
import System.Environment
import System.Exit
import System.IO
import System.IO.Error
import System.IO.Unsafe

newtype Custom = Custom Int

instance Show Custom where
  show (Custom n) = "custom " ++ show n

instance Exception Custom

exceptions = do
  attempt (try (evaluate (1 `div` 0 :: Int)) :: IO (Either ArithException Int))
  attempt (try (throwIO (Custom 1)) :: IO (Either ArithException ()))
  attempt (throw (Custom 2) `catches` [Handler (\(_ :: IOException) -> return 0), Handler (\(Custom n) -> return n)])
  attempt (handle (\(ErrorCall message) -> return message) (evaluate (error "boom")))
  attempt (bracket (putStrLn "acquire") (\_ -> putStrLn "release") (\_ -> fail "inside" :: IO ()))
  attempt ((putStrLn "body" `onException` putStrLn "unseen") `finally` putStrLn "finally")
  attempt (tryJust (\e -> guard (e == Overflow)) (evaluate (minBound `quot` (-1 :: Int))))
  attempt (evaluate (mapException (\DivideByZero -> Custom 3) (1 `mod` 0 :: Int)))
  attempt (try (exitWith (ExitFailure 3)) :: IO (Either ExitCode ()))
  attempt (exitWith (ExitFailure 0) :: IO ())
  attempt (mzero `mplus` return 'a')
  attempt (throwIO (Custom 4) `seq` (undefined >> return ()) `catch` \(_ :: SomeException) -> putStrLn "caught")
  attempt (isJust . (fromException :: SomeException -> Maybe SomeAsyncException) <$> return (toException ThreadKilled))
  attempt (evaluate (fromJust Nothing :: ()))
  say (mkIOError doesNotExistErrorType "here" Nothing (Just "path"), ioeGetErrorString (userError "mine"))

cells = do
  cell <- newIORef (1 :: Int)
  modifyIORef cell (const undefined) >> writeIORef cell 2 >> modifyIORef' cell (* 3)
  attempt (atomicModifyIORef' cell (\n -> (n + 1, n)))
  attempt (modifyIORef' cell (const undefined))
  later <- unsafeInterleaveIO (readIORef cell)
  writeIORef cell 9
  say later
  attempt (take 3 <$> mfix (\xs -> return ('a' : xs)))
  say (runST (newSTRef 0 >>= \total -> forM_ [1 .. 100 :: Int] (\n -> modifySTRef' total (+ n)) >> readSTRef total))
  say (take 4 (Lazy.runST (Lazy.newSTRef (0 :: Int) >>= \n -> sequence (repeat (Lazy.modifySTRef n (+ 1) >> Lazy.readSTRef n)))))
  box <- newMVar 'a'
  modifyMVar_ box (return . succ)
  attempt ((,,) <$> tryPutMVar box 'z' <*> takeMVar box <*> tryTakeMVar box)

files = do
  folder <- fromMaybe "/tmp" <$> lookupEnv "TMPDIR"
  let path = folder ++ "/thunkwise-base-effects.txt"
      anonymous action = attempt (modifyIOError (`ioeSetFileName` "file") action)
  writeFile path "one\ntwo λ\n" >> appendFile path "last"
  attempt (lines <$> readFile path)
  withFile path ReadMode $ \h -> do
    attempt ((,,,) <$> hLookAhead h <*> hGetChar h <*> hGetLine h <*> hIsEOF h)
    attempt ((,,) <$> hTell h <*> hFileSize h <*> replicateM 2 (hGetLine h))
    anonymous (hGetLine h)
    anonymous (hPutStr h "x")
    attempt (hSeek h SeekFromEnd (-2) >> hGetContents h)
    anonymous (hGetChar h)
  attempt (withBinaryFile path ReadMode hGetContents')
  unread <- withFile path ReadMode hGetContents
  anonymous (evaluate (length unread))
  anonymous (readFile (path ++ ".missing"))
  anonymous (readFile folder)
  attempt (readIO "12 " :: IO Int)
  attempt (readIO "x" :: IO Int)
  attempt (hGetLine stdout)

main = do
  exceptions
  cells
  files
  attempt (withArgs ["a", "b c"] getArgs)
  attempt (withProgName "other" getProgName)
  attempt (setEnv "THUNKWISE_TEST" "1" >> getEnv "THUNKWISE_TEST")
  attempt (unsetEnv "THUNKWISE_TEST" >> getEnv "THUNKWISE_TEST")
