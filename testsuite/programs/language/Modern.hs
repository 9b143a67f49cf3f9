{-# LANGUAGE AllowAmbiguousTypes, BangPatterns, DerivingStrategies, EmptyCase, ExistentialQuantification #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, InstanceSigs, LambdaCase, MultiWayIf, NamedFieldPuns, PolyKinds #-}
{-# LANGUAGE NumericUnderscores, RankNTypes, RecordWildCards, ScopedTypeVariables, TupleSections #-}
{-# LANGUAGE TypeApplications, ViewPatterns, FlexibleInstances, FlexibleContexts, ConstraintKinds, KindSignatures #-}

import Control.Exception
import Data.Foldable
import Data.Functor.Const
import Data.Functor.Identity
import Data.Kind
import qualified Data.Map as Map
import Data.Monoid
import Data.Proxy
import Data.Typeable
import Data.Void

class Named a where nameOf :: String
instance Named Int where nameOf = "Int"
instance Named a => Named [a] where nameOf = "[" ++ nameOf @a ++ "]"
instance (Named a, Named b) => Named (a -> b) where nameOf = nameOf @a ++ " -> " ++ nameOf @b

newtype Tagged t a = Tagged a deriving stock (Show) deriving newtype (Eq, Ord, Num)
newtype Score = Score Int deriving newtype (Show, Eq, Ord, Num, Enum, Real, Integral)
newtype Log a = Log [a] deriving newtype (Semigroup, Monoid, Foldable, Functor) deriving stock (Show)

data Config f = Config {port :: f Int, host :: f String}
data Person = Person {name :: String, age :: !Int, scores :: [Score]} deriving (Show)
data Counter a = forall s. Counter {seed :: s, next :: s -> s, out :: s -> a, label :: String}
data Oops = Oops Int deriving (Show)
data Some (c :: Type -> Constraint) = forall a. c a => Some a
newtype Fold a = Fold {runFold :: forall m. Monoid m => (a -> m) -> m}

instance Exception Oops

instance Functor Counter where
  fmap :: forall a b. (a -> b) -> Counter a -> Counter b
  fmap f Counter {..} = Counter {out = g . out, ..} where g = f :: a -> b

type Traversal s t a b = forall f. Applicative f => (a -> f b) -> s -> f t
type Lens s t a b = forall f. Functor f => (a -> f b) -> s -> f t
type Lens' s a = Lens s s a a
type Printable a = (Show a, Ord a)

lens :: (s -> a) -> (s -> b -> t) -> Lens s t a b
lens get set f s = set s <$> f (get s)

scoresL :: Lens' Person [Score]
scoresL = lens scores (\p scores -> p {scores})

both :: Traversal (a, a) (b, b) a b
both f ~(a, b) = (,) <$> f a <*> f b

infixr 4 %~
l %~ f = runIdentity . l (Identity . f)
toListOf l = getConst . l (Const . pure @[])

largest :: Printable a => [a] -> String
largest = show . maximum

describe Person {name, age = (> 17) -> adult, scores = sum -> !total} =
  if | adult, total > 10 -> name ++ " wins"
     | [c] <- name, let d = succ c -> [d]
     | otherwise -> name

lookupIn table (flip Map.lookup table -> Just v) = v
lookupIn _ _ = 0

impossible :: Either Void a -> a
impossible = either (\case {}) id

withNumber :: Integer -> (forall n. (Show n, Num n) => n -> r) -> r
withNumber 0 k = k (0 :: Int)
withNumber n k = k (fromInteger n :: Double)

showAll :: [Some Show] -> [String]
showAll somes = [show a | Some a <- somes]

main = do
  putStrLn (nameOf @([Int] -> Int))
  print (Tagged @Maybe 1 + 2, Score 7 `div` 2, [Score 1 .. 3], sum (Log [1, 2] <> mempty), succ <$> Log "a")
  let ann = Person {name = "a", age = 1_0, scores = [4, 8]}
  print ((scoresL . traverse %~ (* 2)) ann, toListOf (traverse . both) [(1, 2), (3, 4)])
  print (map describe [ann, ann {age = 18}], lookupIn (Map.fromList [(1, 2)]) 1, largest "abc")
  case show <$> (Counter 0 succ (* 2) "c") {label = "d"} of
    Counter {..} -> putStrLn (label ++ out (next seed))
  let Config {port = Identity p} = Config (pure 80) (pure "h")
  print (p, map (,'x',) [1] <*> [True], impossible (Right 1), read @Int "4", fromIntegral @_ @Double p)
  print (getSum (runFold (Fold (`foldMap` [1, 2, 3])) Sum), withNumber 2 (show . (+ 1)), showAll [Some 1, Some "a"])
  (throwIO (Oops 1) `catch` \(e :: ArithException) -> print e)
   `catch` \(SomeException e) -> print (cast e :: Maybe Oops, typeOf e)
  try @ErrorCall (evaluate (error "no" :: Int)) >>= either (const (putStrLn "caught")) print
  for_ (Just 1) $ \(n :: t) -> print (fromInteger 2 + n :: t)
