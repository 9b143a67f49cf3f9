{-# LANGUAGE GADTs, KindSignatures, RankNTypes, ScopedTypeVariables, StandaloneDeriving, LambdaCase #-}
{-# LANGUAGE ConstraintKinds, FlexibleInstances, TypeApplications, DeriveFunctor #-}

import Control.Monad

data Expr :: * -> * where
  Number :: Int -> Expr Int
  Truth :: {truth :: !Bool} -> Expr Bool
  Add, Times :: Expr Int -> Expr Int -> Expr Int
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Equal :: (Eq a, Show a) => Expr a -> Expr a -> Expr Bool
  Pair :: Expr a -> Expr b -> Expr (a, b)
  First :: Expr (a, b) -> Expr a

deriving instance Show (Expr a)

data Tree a where
  Leaf :: Tree b
  Node :: {left :: Tree c, value :: c, right :: Tree c} -> Tree c
  deriving (Show, Eq, Functor)

data Z
data S n

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

data Same a b where Refl :: Same a a

data Type a where
  TInt :: Type Int
  TList :: Type a -> Type [a]
  TFun :: Type a -> Type b -> Type (a -> b)

data Dynamic = forall a. Dynamic (Type a) a
data Dict c where Dict :: c => Dict c

data Program i a where
  Return :: a -> Program i a
  Then :: i b -> (b -> Program i a) -> Program i a

data Stack a where
  Push :: Int -> Stack ()
  Pop :: Stack Int

instance Functor (Program i) where fmap = liftM
instance Applicative (Program i) where { pure = Return; (<*>) = ap }
instance Monad (Program i) where
  Return a >>= k = k a
  Then i j >>= k = Then i (j >=> k)

class Collect r where collect :: [Int] -> r
instance a ~ Int => Collect [a] where collect = reverse
instance (a ~ Int, Collect r) => Collect (a -> r) where collect xs x = collect (x : xs)

eval :: Expr a -> a
eval = \case
  Number n | n > 99 -> 99 | let m = n, True <- m >= 0 -> m
  Number _ -> 0
  Truth b -> b
  Add a b -> eval a + eval b
  Times a b -> let x = eval a; y = eval b in x * y
  If c a b -> if eval c then eval a else eval b
  Equal a b -> eval a == eval b
  Pair a b -> (eval a, eval b)
  First p -> fst (eval p)

zipVec :: Vec n a -> Vec n b -> [(a, b)]
zipVec Nil Nil = []
zipVec (Cons x xs) (Cons y ys) = (x, y) : zipVec xs ys

mapVec :: (a -> b) -> Vec n a -> Vec n b
mapVec _ Nil = Nil
mapVec f (Cons x xs) = Cons (f x) (mapVec f xs)

same :: Type a -> Type b -> Maybe (Same a b)
same TInt TInt = Just Refl
same (TList a) (TList b) = do { Refl <- same a b; return Refl }
same (TFun a b) (TFun c d) | Just Refl <- same a c, Just Refl <- same b d = Just Refl
same _ _ = Nothing

render :: forall a. Type a -> a -> String
render TInt 0 = "zero"
render TInt n = show @a n
render (TList t) (x : xs) = render t x ++ ':' : render (TList t) (xs :: a)
render (TList _) [] = "[]"
render (TFun TInt r) f = render r (f 1)

call :: Dynamic -> Dynamic -> [String]
call (Dynamic (TFun a r) f) (Dynamic b x) = [render r (f x) | Just Refl <- [same a b]]

transport :: Show a => Same a b -> b -> String
transport Refl = show

with :: Dict (Show a) -> a -> String
with Dict = show

run :: Program Stack a -> [Int] -> a
run (Return a) _ = a
run (Push n `Then` k) stack = run (k ()) (n : stack)
run (Pop `Then` k) (n : stack) = run (k n) stack

double :: (a ~ Int) => a -> a
double x = x * 2

main = do
  let e = If (Equal (Number 1) (Number 1)) (Pair (Add (Number 2) (Number 300)) Truth {truth = True}) undefined
  print (eval e, eval (Times (First e) (Number (-1))), First (Pair (Number 1) (Truth False)))
  print (succ <$> Node Leaf 1 Leaf, zipVec (Cons 1 Nil) (mapVec succ (Cons 'a' Nil)))
  print (call (Dynamic (TFun TInt (TList TInt)) (\n -> [0, n])) (Dynamic TInt 4), transport Refl 'x', with Dict True)
  print (run (do { Then (Push 2) Return; Then (Push 3) Return; liftM2 (-) (Then Pop Return) (Then Pop Return) }) [])
  print (sum (collect [] 1 2 3 ++ []), double 4, render (TFun TInt TInt) succ)
