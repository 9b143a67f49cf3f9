{-# LANGUAGE GeneralizedNewtypeDeriving, RecordWildCards #-}

-- A ledger that applies transactions, refuses some, and reports through monoids.
module Main (main) where

import Control.Monad.Except
import Control.Monad.State.Strict
import Control.Monad.Writer.Strict
import qualified Data.IntMap.Strict as IntMap
import qualified Data.Map as Map
import System.Environment (getArgs)

newtype Cents = Cents Int deriving (Eq, Ord, Num)

instance Show Cents where
  show (Cents n)
    | n < 0 = '-' : show (Cents (negate n))
    | otherwise = show (n `div` 100) ++ "." ++ drop 1 (show (100 + n `mod` 100))

data Account = Account {owner :: String, balance :: !Cents, overdraft :: !Cents, frozen :: Bool}
  deriving (Show)

data Transaction = Deposit Int Cents | Withdraw Int Cents | Transfer Int Int Cents | Toggle Int

data Refusal = NoAccount | Frozen | Insufficient deriving (Eq, Ord, Show)

data Report = Report {moved :: !(Sum Cents), refusals :: !(Map.Map Refusal Int)}

instance Semigroup Report where
  a <> b = Report (moved a <> moved b) (Map.unionWith (+) (refusals a) (refusals b))

instance Monoid Report where
  mempty = Report mempty Map.empty

type Ledger = IntMap.IntMap Account

newtype Bank a = Bank (StateT Ledger (Except Refusal) a)
  deriving (Functor, Applicative, Monad, MonadState Ledger, MonadError Refusal)

account :: Int -> Bank Account
account number = gets (IntMap.lookup number) >>= maybe (throwError NoAccount) pure

credit :: Int -> Cents -> Bank ()
credit number amount = do
  found@Account {..} <- account number
  when frozen (throwError Frozen)
  when (balance + amount < negate overdraft) (throwError Insufficient)
  modify (IntMap.insert number found {balance = balance + amount})

perform :: Transaction -> Bank Cents
perform (Deposit to amount) = amount <$ credit to amount
perform (Withdraw from amount) = amount <$ credit from (negate amount)
perform (Transfer from to amount) = credit from (negate amount) >> credit to amount >> pure amount
perform (Toggle number) = 0 <$ modify (IntMap.adjust (\a -> a {frozen = not (frozen a)}) number)

-- A refused transaction leaves the ledger as it was.
settle :: Ledger -> Transaction -> Writer Report Ledger
settle ledger transaction = case runExcept (runStateT action ledger) of
  Left refusal -> ledger <$ tell mempty {refusals = Map.singleton refusal 1}
  Right (amount, after) -> after <$ tell mempty {moved = Sum amount}
  where
    Bank action = perform transaction

random :: Int -> State Int Int
random limit = state $ \seed -> let next = seed * 48271 `mod` 2147483647 in (next `mod` limit, next)

randomTransaction :: State Int Transaction
randomTransaction = do
  kind <- random 40
  let number = random 7
      amount = Cents <$> random 20000
  case kind of
    0 -> Toggle <$> number
    _ | kind < 12 -> Deposit <$> number <*> amount
      | kind < 24 -> Withdraw <$> number <*> amount
      | otherwise -> Transfer <$> number <*> number <*> amount

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 400
      opening = IntMap.fromList (zip [1 ..] [Account name 10000 2500 False | name <- words "Ana Bo Cy Di Ed Flo"])
      (closing, Report {..}) = runWriter (foldM settle opening (evalState (replicateM size randomTransaction) 1))
  mapM_ print closing
  putStrLn ("moved " ++ show (getSum moved))
  print (Map.toList refusals)
