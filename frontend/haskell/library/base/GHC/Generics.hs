-- | The classes that programs derive for other libraries' sake. They have no methods here.
module GHC.Generics (Generic, Generic1) where

class Generic a

class Generic1 f
