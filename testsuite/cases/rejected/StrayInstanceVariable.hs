module StrayInstanceVariable where

class Sized a

instance Eq b => Sized [a] -- error: type/ambiguous
