{-# LANGUAGE BangPatterns, GADTs, MagicHash, RankNTypes, TypeFamilies, UnboxedSums, UnboxedTuples #-}
{-# OPTIONS_GHC -fno-full-laziness #-}

-- Ways in which a thunk is entered twice though the Core seems to use it once.
module Main (main) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Counting
import Data.Coerce
import Data.Dynamic
import Data.IORef
import Data.STRef
import GHC.Exts
import Unsafe.Coerce

-- GHC returns the argument itself here, after the plugin has run: see Note [Reused cells].
data Cell a = Cell Int a | End

forced :: Cell a -> Cell b -> Cell a
forced (Cell x rest) _ = case x of !value -> Cell value rest
forced End _ = End
{-# NOINLINE forced #-}

data Tagged t = Tagged Int Int | Untagged

retagged :: Tagged a -> Tagged b
retagged (Tagged x y) = case x of I# n -> Tagged (I# n) y
retagged Untagged = Untagged
{-# NOINLINE retagged #-}

data Expr a where
  Number :: Int -> Expr Int
  Both :: Expr a -> Expr b -> Expr (a, b)
  Copy :: Expr a -> Expr (a, a)

eval :: Expr a -> a
eval (Number n) = n
eval (Both a b) = (eval a, eval b)
eval (Copy a) = let x = eval a in (x, x)

type family Items a where Items Int = [Int]

throughFamily :: (Items a ~ [Int]) => a -> Items a -> Int
throughFamily _ xs = twice xs
{-# NOINLINE throughFamily #-}

data Hidden = forall a. Hidden a (a -> Int)

reveal :: Hidden -> Int
reveal (Hidden x f) = f x + noinline f x
{-# NOINLINE reveal #-}

newtype Wrapped = Wrapped [Int]

data Thrown = Thrown [Int] deriving (Show)

instance Exception Thrown

pair :: a -> (# a, a #)
pair x = (# x, x #)
{-# NOINLINE pair #-}

choice :: Bool -> a -> (# a | (a, a) #)
choice one x = if one then (# x | #) else (# | (x, x) #)
{-# NOINLINE choice #-}

-- The loop is a recursive join point, which jumps to another when it ends.
loop :: Int -> Int -> Int -> Int
loop size step end = go size 0
  where
    finish k = k * end + length (show k)
    {-# NOINLINE finish #-}
    go 0 !k = finish k
    go n k | k > 1000 = finish (k + 1) | otherwise = go (n - 1) (if even n then k + step else k)
{-# NOINLINE loop #-}

rank :: (forall a. [a] -> [a]) -> [Int] -> Int
rank f xs = total (f xs)
{-# NOINLINE rank #-}

add :: Int -> Int -> Int
add a b = if b > 0 then a + b else 0
{-# NOINLINE add #-}

again :: IO Int -> IO Int
again action = liftM2 (+) action action
{-# NOINLINE again #-}

main :: IO ()
main = do
  n <- noinline return (6 :: Int)
  let pure' name value = check name (evaluate value)
      {-# INLINE pure' #-}
  pure' "unshared" (total (list n))
  pure' "reused cell" (case forced (Cell (counted n n) ()) End of Cell x _ -> x; End -> 0)
  pure' "reboxed field" (case retagged (Tagged (counted (n + 1) n) 0) of Tagged x _ -> x; _ -> 0)
  pure' "GADT" (case eval (Copy (Both (Number (counted (n + 2) n)) (Number 1))) of ((a, _), (b, _)) -> a + b)
  pure' "family" (throughFamily n (list (n + 1)))
  pure' "existential" (reveal (Hidden (list (n + 2)) total))
  pure' "coerce" (case noinline coerce (list (n + 3)) of Wrapped xs -> twice xs)
  pure' "unsafeCoerce" (twice (unsafeCoerce (noinline id (unsafeCoerce (list (n + 4)) :: Bool)) :: [Int]))
  pure' "dynamic" (twice (fromDyn (noinline toDyn (list (n + 5))) [n]))
  pure' "unboxed pair" (case pair (list (n + 6)) of (# a, b #) -> total a + total b)
  pure' "unboxed sum" (case choice (n < 0) (list (n + 7)) of (# a | #) -> total a; (# | (a, b) #) -> total a + total b)
  pure' "join points" (loop n (counted (n + 3) 2) (counted (n + 4) 3))
  pure' "rank" (rank (\xs -> xs ++ xs) (list (n + 8)))
  pure' "partial application" (let f = noinline id (add (counted (n + 5) n)) in f 1 + f 2)
  pure' "knot" (let xs = counted (n + 6) 1 : map (\x -> counted x (x + 1)) xs in total (take n xs))
  pure' "lazy pattern" (let (a, b) = noinline splitAt 2 (list (n + 9)) in total b + twice a)
  pure' "ST" (runST (do r <- newSTRef (list (n + 10)); a <- readSTRef r; b <- readSTRef r; return (total a + total b)))
  check "action" (let xs = list (n + 11) in again (evaluate (total xs) >> readIO (show (length xs))))
  check "cell" (newIORef (list (n + 12)) >>= \r -> again (readIORef r >>= evaluate . total))
  check "thread" (newEmptyMVar >>= \v -> forkIO (putMVar v (list (n + 13))) >> again (readMVar v >>= evaluate . total))
  check "exception" (evaluate (throw (Thrown (list (n + 14)))) `catch` \(Thrown xs) -> evaluate (twice xs))
  check "thrown again" $
    let bomb = counted (n + 7) (throw (Thrown [n])) :: Int
     in again (evaluate bomb `catch` \(Thrown _) -> return 1)
  check "primop" (let flag = counted (n + 8) (n > 0) in again (return $! I# (dataToTag# flag)))
