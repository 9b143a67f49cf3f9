import Control.Arrow
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Control.Monad.ST.Lazy
import Control.Monad.Trans.Cont
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.RWS
import Data.Bifoldable
import Data.Bitraversable
import Data.Bits hiding (shift)
import Data.Char
import Data.Complex
import Data.Containers.ListUtils
import Data.Either
import Data.Fixed
import Data.Functor.Contravariant
import Data.IORef
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import Data.STRef.Lazy
import Data.Semigroup
import qualified Data.Sequence as Seq
import Data.Tree
import Data.Word
import Partial
import Probe (forces)
import Text.Read (readEither, readMaybe)

transactions = do
  var <- newTVarIO 0
  atomically ((writeTVar var 1 >> retry) `orElse` readTVar var) >>= print
  atomically (catchSTM (writeTVar var 2 >> throwSTM Overflow) (\Overflow -> swapTVar var 3)) >>= print
  attempt (atomically (modifyTVar var succ >> throwSTM Underflow) :: IO ())
  queue <- newTBQueueIO 2
  forM_ [1, 2] (forkIO . atomically . writeTBQueue queue)
  atomically (isFullTBQueue queue >>= check >> (,) <$> readTVar var <*> fmap sum (flushTBQueue queue)) >>= print
  channel <- newTChanIO
  atomically (do { writeTChan channel 'a'; copy <- dupTChan channel; writeTChan channel 'b'; unGetTChan copy 'c'; mapM tryReadTChan [channel, copy, copy, copy] }) >>= print
  attempt (atomically (newEmptyTMVar >>= takeTMVar) :: IO ())

main = do
  let m = Map.fromList (zip [1 :: Int ..] "abcde")
      s = Seq.fromList "abcab"
  say (Map.differenceWithKey (\k x _ -> x <$ guard (odd k)) m m, Map.dropWhileAntitone (< 3) m, Map.isProperSubmapOf m m)
  say (Map.mapAccumWithKey (\n k x -> (n + k, (n, x))) 0 m, Map.updateMax (const Nothing) m, Map.fromDescListWithKey (\k a b -> k + a - b) [(2, 1), (2, 5), (1, 0)])
  say (Seq.takeWhileR (/= 'c') s, Seq.dropWhileL (< 'c') s, Seq.elemIndicesR 'a' s, Seq.elemIndexR 'b' s, Seq.unzipWith (\c -> (c, ord c)) s, nubOrdOn even [1 .. 5])
  putStr (drawTree (show <$> unfoldTree (\n -> (n, [1 .. n - 1])) 3))
  say (evalCont (reset (fmap (+ 1) (shift (\k -> return (k (k 1)))))), runCont (withCont (. succ) (cont ($ 1))) id)
  say (runExcept (withExceptT length (throwE "ab" `catchE` (throwE . reverse))) :: Either Int (), runExcept (maybeToExceptT 'e' (guard False)))
  execRWST (withRWST (\r n -> (r + 1, n * 2)) (ask >>= tell . show >> modify succ)) 1 5 >>= print
  say (take 3 (runST (newSTRef 0 >>= \r -> mapM (\n -> modifySTRef r (+ n) >> readSTRef r) [1 ..])))
  say (bifoldr (:) (:) [] (1, 2), bimaximum (3, 2), biany even odd (Left 2 :: Either Int Int), bimapAccumL (\n x -> (n + x, n)) (\n x -> (n * x, n)) 1 (2, 3))
  say (NonEmpty.groupAllWith1 even (1 NonEmpty.:| [2, 3]), NonEmpty.sortWith negate (1 NonEmpty.:| [2]), stimesMonoid 0 "a", appEndo (diff "a") "b")
  say (partitionEithers [Left 1, Right 'a'], fromLeft 0 (Right ()), divMod' 5.5 2 :: (Int, Double), 3.14159 :: Centi, getPredicate (contramap length (Predicate even)) "a")
  say (byteSwap16 0x1234, bitReverse32 1, rotateL (0x81 :: Word8) 1, complementBit (0 :: Int) 63, unsafeShiftR (-8 :: Int) 1, bitSizeMaybe (0 :: Integer))
  say (polar (3 :+ 4), conjugate (cis 0), (1 :+ 1) ^ 11, 1.1 ^ 37, (2 / 3 :: Rational) ^^ (-5), floatRange (0 :: Float), encodeFloat 3 (-1))
  say (readMaybe " ( -3 ) " :: Maybe Int, readMaybe "1 2" :: Maybe Int, reads "1e2x" :: [(Double, String)], readEither "" :: Either String ())
  say (runKleisli (Kleisli (\x -> [x, x + 1]) >>> arr (* 2) &&& returnA) 1, app (succ, 'a'), (length +++ not) (Left "ab"))
  mapM ($ getMaskingState) [id, mask_, uninterruptibleMask_, \action -> mask (\restore -> restore action)] >>= print
  attempt (handleJust (guard . (== Overflow)) (\_ -> return 1) (throwIO Underflow))
  attempt (bracketOnError (return 'r') print (\_ -> evaluate (1 `div` 0)))
  cell <- newIORef 1
  atomicModifyIORef cell (\n -> (undefined, n)) >>= print
  readIORef cell >>= forces "atomicModifyIORef"
  attempt (newMVar 1 >>= \box -> modifyMVar box (\n -> return (n + 1, n)) >> swapMVar box 0)
  transactions
