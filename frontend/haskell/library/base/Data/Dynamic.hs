{-# LANGUAGE ExistentialQuantification #-}

-- | Values that carry their type.
module Data.Dynamic (Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Data.Typeable
import Thunkwise.Exception (Exception)
import Thunkwise.Prim (unsafeCoerce)

data Dynamic = forall a. Dynamic TypeRep a

instance Show Dynamic where
  showsPrec _ (Dynamic rep _) rest = "<<" ++ shows rep (">>" ++ rest)

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = result
  where result = if rep == typeRep result then Just (unsafeCoerce x) else Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = maybe fallback id (fromDynamic dynamic)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic rep _) = rep

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\rep -> Dynamic rep (unsafeCoerce f x :: ())) (funResultTy function argument)

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = maybe (errorWithoutStackTrace message) id (dynApply f x)
  where message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x
