{-# LANGUAGE NoImplicitPrelude #-}

-- | Things that compose like functions.
module Control.Category (Category (..), (<<<), (>>>)) where

infixr 9 .
infixr 1 >>>, <<<

class Category cat where
  id :: cat a a
  (.) :: cat b c -> cat a b -> cat a c

instance Category (->) where
  id x = x
  {-# INLINE (.) #-}
  f . g = \x -> f (g x)

{-# INLINE (<<<) #-}
(<<<) :: Category cat => cat b c -> cat a b -> cat a c
f <<< g = f . g

{-# INLINE (>>>) #-}
(>>>) :: Category cat => cat a b -> cat b c -> cat a c
f >>> g = g . f
