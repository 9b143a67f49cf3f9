-- | The instances of "Data.Functor.Classes" for transformers.
module Thunkwise.Lifted.Transformers () where

import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Trans.Identity (IdentityT (..))
import Control.Monad.Trans.Maybe (MaybeT (..))
import Thunkwise.Lifted

showsNested :: (Show1 f, Show1 g) => String -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f (g a) -> ShowS
showsNested name one list = showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) name

instance Eq1 m => Eq1 (IdentityT m) where
  liftEq equal (IdentityT x) (IdentityT y) = liftEq equal x y

instance Ord1 m => Ord1 (IdentityT m) where
  liftCompare order (IdentityT x) (IdentityT y) = liftCompare order x y

instance Show1 m => Show1 (IdentityT m) where
  liftShowsPrec one list precedence (IdentityT x) = showsUnaryWith (liftShowsPrec one list) "IdentityT" precedence x

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq equal (MaybeT x) (MaybeT y) = liftEq (liftEq equal) x y

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT x) (MaybeT y) = liftCompare (liftCompare order) x y

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec one list precedence (MaybeT x) = showsNested "MaybeT" one list precedence x

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq equal (ExceptT x) (ExceptT y) = liftEq (liftEq equal) x y

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT x) (ExceptT y) = liftCompare (liftCompare order) x y

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one list precedence (ExceptT x) = showsNested "ExceptT" one list precedence x
