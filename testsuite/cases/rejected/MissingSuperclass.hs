module MissingSuperclass where

data Rank = Low | High

instance Ord Rank where -- error: type/missing-instance
  compare _ _ = EQ
