-- | The class alone. Its instances for base are in "Control.DeepSeq", the only way for a program
-- to name the class, so that importing a container does not load every type that has one.
module Thunkwise.NFData (NFData (..)) where

class NFData a where
  rnf :: a -> ()
  rnf x = x `seq` ()
