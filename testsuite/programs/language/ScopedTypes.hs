{-# LANGUAGE ScopedTypeVariables, TypeApplications, InstanceSigs, KindSignatures, AllowAmbiguousTypes #-}

import Data.Kind (Type)
import Data.Proxy

class Sized (a :: Type) where
  size :: Int

instance Sized Bool where size = 1
instance (Sized a, Sized b) => Sized (a, b) where size = size @a + size @b

newtype Wrap (f :: Type -> Type) a = Wrap (f a)

instance Functor f => Functor (Wrap f) where
  fmap :: forall a b. (a -> b) -> Wrap f a -> Wrap f b
  fmap g (Wrap x) = Wrap (inner x)
    where
      inner :: f a -> f b
      inner = fmap g

everything :: forall a. (Bounded a, Enum a, Show a) => Proxy a -> [String]
everything _ = map show [minBound :: a ..]

twice (xs :: [e]) = xs ++ (xs :: [e])

main = do
  print (size @(Bool, (Bool, Bool)), everything (Proxy @Ordering), twice "a")
  print (read @Int "3", fromIntegral @_ @Double (3 :: Int))
  n :: Double <- return 1
  case fmap (+ n) (Wrap [1]) of Wrap xs -> print xs
