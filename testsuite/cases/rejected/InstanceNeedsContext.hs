module InstanceNeedsContext where

newtype Box a = Box a

instance Show (Box a) where
  show (Box x) = show x -- error: type/missing-instance
