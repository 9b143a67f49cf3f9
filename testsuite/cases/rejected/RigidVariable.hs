module RigidVariable where

first :: a -> a
first _ = 'c' -- error: type/mismatch
