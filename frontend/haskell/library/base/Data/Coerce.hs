{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses #-}

-- | Converting between types of one representation. That they have one is not checked.
module Data.Coerce (Coercible, coerce) where

import Thunkwise.Prim (unsafeCoerce)

class Coercible a b

instance Coercible a b

{-# INLINE coerce #-}
coerce :: Coercible a b => a -> b
coerce x = unsafeCoerce x
