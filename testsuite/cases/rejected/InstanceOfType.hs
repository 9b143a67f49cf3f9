module InstanceOfType where

data Shape a = Shape

instance Shape Int -- error: type/declaration
