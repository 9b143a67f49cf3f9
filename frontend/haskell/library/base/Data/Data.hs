-- | The class that programs derive for other libraries' sake. It has no methods here.
module Data.Data (Data, module Data.Typeable) where

import Data.Typeable

class Typeable a => Data a
