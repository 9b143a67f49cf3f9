{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies #-}
module DependencyConflict where

class Convert a b | a -> b where
  convert :: a -> b

instance Convert Int Bool -- error: type/declaration

instance Convert Int Char
