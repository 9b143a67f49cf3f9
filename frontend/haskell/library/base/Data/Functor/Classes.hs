-- | 'Eq', 'Ord', 'Read' and 'Show' for type constructors.
--
-- The instances for containers and transformers come with this module, the only way to name the
-- classes, so that importing a container does not load them.
module Data.Functor.Classes (module Thunkwise.Lifted) where

import Thunkwise.Lifted
import Thunkwise.Lifted.Containers ()
import Thunkwise.Lifted.Transformers ()
