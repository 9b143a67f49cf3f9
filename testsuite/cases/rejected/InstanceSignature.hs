{-# LANGUAGE InstanceSigs #-}
module InstanceSignature where

newtype Box a = Box a

instance Functor Box where
  fmap :: (a -> a) -> Box a -> Box a; fmap f (Box x) = Box (f x) -- error: type/mismatch
