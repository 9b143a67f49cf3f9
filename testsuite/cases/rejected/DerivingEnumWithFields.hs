module DerivingEnumWithFields where

data Count = Count Int
  deriving Enum -- error: scope/cannot-derive
