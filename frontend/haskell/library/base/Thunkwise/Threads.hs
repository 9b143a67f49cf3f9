-- | Threads, on a machine that has one stack.
--
-- Note [Nested threads]
-- A new thread waits in a queue. A thread that cannot go on runs the queued ones, each on top of it and
-- to its end, until it can. That is one of the schedules that GHC allows, and it serves workers that
-- report to their parent. It cannot serve this child, which waits for the thread below it:
--
-- > forkIO (takeMVar question >>= putMVar answer) >> yield >> putMVar question 1
--
-- The program then stops, and says so.
module Thunkwise.Threads (ThreadId (..), forkIO, myThreadId, throwTo, yield, waitFor) where

import Data.IORef
import Thunkwise.Basics (unpackText)
import Thunkwise.Exception
import Thunkwise.Handle (writeString)
import Thunkwise.IO
import Thunkwise.Prim (exit, programName)

-- | A number, and an exception that another thread has thrown to it.
data ThreadId = ThreadId Int (IORef (Maybe SomeException))

instance Eq ThreadId where
  ThreadId a _ == ThreadId b _ = a == b

instance Ord ThreadId where
  compare (ThreadId a _) (ThreadId b _) = compare a b

instance Show ThreadId where
  showsPrec _ (ThreadId number _) rest = "ThreadId " ++ shows number rest

{-# NOINLINE started #-}
started :: IORef Int
started = unsafePerformIO (newIORef 0)

{-# NOINLINE running #-}
running :: IORef ThreadId
running = unsafePerformIO (newIORef Nothing >>= newIORef . ThreadId 0)

-- | The first to run, and then the others in reverse.
{-# NOINLINE queue #-}
queue :: IORef ([(ThreadId, IO ())], [(ThreadId, IO ())])
queue = unsafePerformIO (newIORef ([], []))

myThreadId :: IO ThreadId
myThreadId = readIORef running

-- | The action must handle its own exceptions.
forkIO :: IO () -> IO ThreadId
forkIO action = do
  thread <- ThreadId <$> atomicModifyIORef' started (\n -> (n + 1, n + 1)) <*> newIORef Nothing
  thread <$ modifyIORef' queue (\(front, back) -> (front, (thread, action) : back))

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo (ThreadId _ thrown) e = writeIORef thrown (Just (toException e)) >> receive

-- | Throws what has been thrown to the running thread.
receive :: IO ()
receive = do
  ThreadId _ thrown <- myThreadId
  atomicModifyIORef' thrown (\e -> (Nothing, e)) >>= mapM_ throwIO

-- | Runs one queued thread, if there is any. One that was thrown an exception never starts.
runNext :: IO Bool
runNext = readIORef queue >>= \waiting -> case waiting of
  ([], []) -> return False
  ([], back) -> writeIORef queue (reverse back, []) >> runNext
  ((thread@(ThreadId _ thrown), action) : front, back) -> do
    writeIORef queue (front, back)
    below <- myThreadId
    readIORef thrown >>= maybe (writeIORef running thread >> action) (\_ -> return ())
    writeIORef running below
    True <$ receive

-- | Runs the threads that are queued. Only the main thread does, since they might wait for any other.
yield :: IO ()
yield = do
  ThreadId number _ <- myThreadId
  ran <- if number == 0 then runNext else return False
  if ran then yield else return ()

-- | Tries until there is a result, and throws the exception if the program is deadlocked.
waitFor :: Exception e => e -> IO (Maybe a) -> IO a
waitFor deadlock attempt = attempt >>= maybe blocked return
  where
    blocked = do
      ran <- runNext
      ThreadId number _ <- myThreadId
      if ran then waitFor deadlock attempt else if number == 0 then throwIO deadlock else giveUp

giveUp :: IO a
giveUp = do
  name <- IO programName
  IO (writeString 2 (unpackText name ++ ": a thread waits for the one that it interrupted, "))
  IO (writeString 2 "and Thunkwise's machine cannot switch back to that\n")
  IO (exit 1)
  error "the program has ended"
