{-# LANGUAGE FlexibleContexts, FlexibleInstances, FunctionalDependencies, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE ConstraintKinds, LambdaCase, RankNTypes, ScopedTypeVariables, TypeApplications #-}
{-# LANGUAGE UndecidableInstances, StandaloneDeriving, DeriveTraversable, KindSignatures #-}

import Control.Applicative
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import Data.Array.ST
import Data.Array.Unboxed
import Data.Kind (Type)
import qualified Data.Map as Map
import GHC.Stack (HasCallStack)
import Text.Printf

newtype App a = App {unApp :: ReaderT Int (StateT [String] (ExceptT String IO)) a}
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadState [String], MonadError String)

newtype SupplyT s (m :: Type -> Type) a = SupplyT (StateT [s] m a)
  deriving (Functor, Applicative, Monad, MonadTrans, MonadIO, Alternative, MonadPlus)

deriving instance MonadReader r m => MonadReader r (SupplyT s m)

class Monad m => MonadSupply s m | m -> s where
  supply :: m s

instance Monad m => MonadSupply s (SupplyT s m) where
  supply = SupplyT (state (\(x : xs) -> (x, xs)))

instance MonadSupply s m => MonadSupply s (MaybeT m) where
  supply = lift supply

type Effects m = (MonadReader Int m, MonadState [String] m, MonadError String m)

note :: (HasCallStack, Effects m) => String -> m ()
note text = do
  depth <- ask
  when (depth > 2) (throwError "too deep")
  modify ((replicate depth ' ' <> text) :)

tick = do { n <- get; put (n + 1); return n } :: State Int Int
bump by = modify (+ by) >> gets show
both x = tell [x] >> asks (+ x)

walk :: forall m. Effects m => Int -> m Int
walk n = go n `catchError` \e -> length e <$ local (const 0) (note e)
  where
    go :: Int -> m Int
    go 0 = pure 0
    go k = note (show k) >> local succ (helper (k - 1))
    helper k = do
      seen <- get
      (+ length seen) <$> go k

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  marks <- newArray (2, n) True
  let strike i = forM_ [2 * i, 3 * i .. n] $ \j -> writeArray marks j False
  forM_ [2 .. n] $ \i -> readArray marks i >>= \p -> when p (strike i)
  return marks

fibs :: Int -> Integer
fibs n = runST $ do
  cells <- newArray (0, n) 1 :: ST s (STArray s Int Integer)
  forM_ [2 .. n] $ \i -> writeArray cells i =<< liftA2 (+) (readArray cells (i - 1)) (readArray cells (i - 2))
  readArray cells n

hoist :: (forall x. m x -> n x) -> StateT s m a -> StateT s n a
hoist change action = StateT $ change . runStateT action

main :: IO ()
main = do
  runExceptT (runStateT (runReaderT (unApp (walk 5 <* liftIO (putStrLn "done"))) 0) []) >>= print
  let SupplyT action = runMaybeT $ do
        a <- supply
        b <- supply
        guard (a < b)
        lift (asks (+ (a + b)))
  print (runReader (evalStateT action [1 ..]) 10)
  print (runState (replicateM 3 tick) 0, runState (bump 2) 1, runWriter (runReaderT (both 1) 2))
  print ([i | (i, True) <- assocs (sieve 30)], fibs 20)
  runStateT (hoist (return . runIdentity) tick) 4 >>= print
  flip evalStateT (Map.empty @Char @Int) $ forM_ "aba" $ \c ->
    gets (Map.lookup c) >>= \case
      Nothing -> modify (Map.insert c 1)
      Just n -> liftIO (printf "%c %d %.2f\n" c n (1.5 :: Double))
  let line = printf "%s-%d" "a" (1 :: Int) :: String
  putStrLn line
