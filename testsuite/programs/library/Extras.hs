{-# LANGUAGE DeriveGeneric, MagicHash, TypeOperators #-}
import Control.Concurrent
import Control.DeepSeq
import Control.Exception
import Control.Monad.Error
import Control.Monad.State
import Data.Functor.Classes
import Data.Functor.Sum
import qualified Data.Map as Map
import qualified Data.Map.Merge.Lazy as Lazy
import qualified Data.Map.Merge.Strict as Strict
import Data.Sequence (Seq (..))
import qualified Data.Sequence as Seq
import Data.Tree
import Data.Typeable
import GHC.Exts (Char (C#), Double (..), Int (I#), int2Double#, isTrue#, ord#, sqrtDouble#, (*##), (+#), (<#))
import GHC.Generics (Generic)
import Partial
import Probe (forces)

data Pair = Pair Int [Int] deriving (Generic)

instance NFData Pair

ends Empty = Nothing
ends (x :<| Empty) = Just (x, x)
ends (x :<| (_ :|> y)) = Just (x, y)

root (I# n) (C# c) = if isTrue# (n <# 0#) then 0 else D# (sqrtDouble# (int2Double# (n +# ord# c)) *## 2.0##)

counter :: StateT Int (ErrorT String IO) Int
counter = (modify (+ 1) >> fail "stop") `catchError` \message -> gets (+ length message)

threads = do
  results <- newChan
  done <- forM [1 .. 3] $ \n -> do
    finished <- newEmptyMVar
    finished <$ forkFinally (when (n == 2) (throwIO Overflow) >> writeChan results (n * n)) (putMVar finished)
  mapM takeMVar done >>= print
  replicateM 2 (readChan results) >>= print . sum
  box <- newEmptyMVar
  answer <- newEmptyMVar
  _ <- forkIO (takeMVar box >>= putMVar answer . succ)
  _ <- forkIO (putMVar box 'a')
  takeMVar answer >>= print
  attempt (newEmptyMVar >>= takeMVar :: IO ())

main = do
  print (map ends [Empty, 1 :<| Empty, Seq.fromList [1 .. 20] :|> 21])
  print (root 3 'a', eqT :: Maybe (Int :~: Int), eqT :: Maybe (Int :~: Bool))
  forces "boxed" (root undefined 'a')
  forces "generic" (rnf (Pair 1 [undefined]))
  runErrorT (runStateT counter 0) >>= print
  print (runErrorT (mzero `mplus` throwError "second") :: Maybe (Either String ()), Left "a" `mplus` Right 1)
  let (s, t) = (Map.fromList (zip [1 ..] "abcd"), Map.fromList (zip [3 ..] "wxyz"))
  print (Lazy.merge Lazy.preserveMissing (Lazy.filterMissing (\k _ -> even k)) (Lazy.zipWithMatched (\_ -> max)) s t)
  print (Strict.mergeA (Strict.traverseMissing (\k x -> ([k], x))) Strict.dropMissing (Strict.zipWithAMatched (\k _ y -> ([-k], y))) s t)
  forces "lazy merge" (Lazy.merge Lazy.dropMissing Lazy.dropMissing (Lazy.zipWithMatched undefined) s t)
  forces "strict merge" (Strict.merge Strict.dropMissing Strict.dropMissing (Strict.zipWithMatched undefined) s t)
  print (liftEq (<) s (fmap succ s), compare1 (Seq.fromList "ab") (Seq.fromList "b"), InL s :: Sum (Map.Map Int) Tree Char)
  putStrLn (showsPrec1 11 (Node 'a' [Node 'b' []]) "")
  print (("a", "b", (+ 1)) <*> ("c", "d", 1))
  handle (\(ErrorCallWithLocation message _) -> putStrLn message) (error "with a place")
  threads
