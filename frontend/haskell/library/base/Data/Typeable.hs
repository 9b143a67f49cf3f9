{-# LANGUAGE ScopedTypeVariables, TypeOperators #-}

-- | Types as values, and casts that compare them.
module Data.Typeable
  ( Typeable, Proxy (..), TypeRep, typeRep, typeOf, cast, gcast, gcast1, gcast2, eqT, (:~:) (..), (:~~:) (..)
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  , showsTypeRep, rnfTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepTyCon, typeRepArgs
  , TyCon, tyConName, tyConModule, tyConPackage, rnfTyCon
  ) where

import Data.List (intersperse)
import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:) (..), (:~~:) (..))
import Thunkwise.Char (isAlphaNum)
import Thunkwise.Exception (Typeable (..), cast)
import Thunkwise.Prim (unsafeCoerce)

-- | A constructor and its arguments.
data TypeRep = TypeRep TyCon [TypeRep]
  deriving (Eq, Ord)

data TyCon = TyCon {tyConModule :: String, tyConName :: String}
  deriving (Eq, Ord)

-- | Packages are not told apart.
tyConPackage :: TyCon -> String
tyConPackage _ = "main"

instance Show TyCon where
  show constructor = tyConName constructor

instance Show TypeRep where
  showsPrec precedence (TypeRep (TyCon _ name) arguments) = case (name, arguments) of
    (_, []) -> showString name
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : commas, _) | length commas == length arguments -> showParen True (joined ',' (map (showsPrec 10) arguments))
    _ -> showParen (precedence > 9) (joined ' ' (showString name : map (showsPrec 10) arguments))
    where joined separator parts = foldr (.) id (intersperse (showChar separator) parts)

-- | Reads the frontend's 'typeName', in which @{f x}@ is an application.
parseType :: String -> (TypeRep, String)
parseType ('{' : text) = (TypeRep constructor (arguments ++ [argument]), drop 1 closing)
  where
    (TypeRep constructor arguments, space) = parseType text
    (argument, closing) = parseType (drop 1 space)
parseType text = (TypeRep (qualified [] name) [], rest)
  where (name, rest) = break (`elem` " }") text

qualified :: [String] -> String -> TyCon
qualified modules name = case span (\c -> isAlphaNum c || c `elem` "_'") name of
  (part@(_ : _), '.' : rest) -> qualified (part : modules) rest
  _ -> TyCon (concat (intersperse "." (reverse modules))) name

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = fst (parseType (typeName (Proxy :: Proxy a)))

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy :: Proxy a)

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

-- | Changes a value's type if two others are one.
castIfSame :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> x -> Maybe y
castIfSame a b x = if typeName a == typeName b then Just (unsafeCoerce x) else Nothing

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = castIfSame (Proxy :: Proxy a) (Proxy :: Proxy b) x

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = castIfSame (Proxy :: Proxy t) (Proxy :: Proxy u) x

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = castIfSame (Proxy :: Proxy t) (Proxy :: Proxy u) x

showsTypeRep :: TypeRep -> ShowS
showsTypeRep rep = shows rep

rnfTypeRep :: TypeRep -> ()
rnfTypeRep (TypeRep constructor arguments) = foldr (seq . rnfTypeRep) (rnfTyCon constructor) arguments

rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon home name) = foldr seq () (home ++ name)

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = TypeRep (TyCon [] "->") [from, to]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep (TyCon _ "->") [from, to]) argument | from == argument = Just to
funResultTy _ _ = Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep constructor arguments) = (constructor, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon (TypeRep constructor _) = constructor

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs (TypeRep _ arguments) = arguments
