module InstanceOfType where

data Shape a = Shape

instance Shape Int -- error: scope/not-a-class
