-- | Prints what GHC's own libraries export from the modules named in the arguments.
--
-- Each line is a record with tabs between its fields:
--
-- > name      MODULE  type|value  NAME  ORIGIN  PARENT  FIXITY  TYPE-ARGUMENTS  TYPE
-- > instance  ORPHANAGE  CONTEXT  CLASS  ARGUMENT...
--
-- An origin identifies an entity through all its exports. Types are Haskell, with every type
-- constructor written @{ORIGIN}@. The type of a synonym is that of the identity function from it to
-- its meaning. An orphanage is the module to import for an instance that neither its class nor its
-- type brings.
module Main (main) where

import Control.Monad (forM_)
import Control.Monad.IO.Class (liftIO)
import Data.List (intercalate, nub)
import GHC hiding (typeKind)
import GHC.Builtin.Names (ipClassKey)
import GHC.Core.ConLike (ConLike (..))
import GHC.Core.Class (classTyCon)
import GHC.Core.InstEnv (ClsInst (is_orphan), instEnvElts, instanceSig)
import GHC.Core.TyCo.Rep (Type (..))
import GHC.Driver.Types (ExternalPackageState (..), hscEPS)
import GHC.Plugins hiding ((<>))
import System.Environment (getArgs)

main :: IO ()
main = do
  libraryFolder : modules <- getArgs
  runGhc (Just libraryFolder) $ do
    _ <- getSessionDynFlags >>= setSessionDynFlags
    forM_ modules describeModule
    packages <- getSession >>= liftIO . hscEPS
    forM_ (instEnvElts (eps_inst_env packages)) (record . describeInstance)

record :: [String] -> Ghc ()
record fields = liftIO (putStrLn (intercalate "\t" fields))

describeModule :: String -> Ghc ()
describeModule title = do
  ~(Just info) <- findModule (mkModuleName title) Nothing >>= getModuleInfo
  forM_ (nub (modInfoExportsWithSelectors info)) $ \name -> do
    ~(Just (thing, fixity, _, _, _)) <- getInfo False name
    let namespace = if isTyConName name then "type" else "value"
        parent = maybe "" getOccString (owner thing)
    record (["name", title, namespace, getOccString name, origin name, parent, showFixity fixity] ++ signature thing)

-- | The type or class that a constructor, field or method belongs to.
owner :: TyThing -> Maybe TyThing
owner (ATyCon _) = Nothing
owner thing = tyThingParent_maybe thing

origin :: Name -> String
origin name = home name ++ " " ++ getOccString name

home :: Name -> String
home name = moduleNameString (moduleName (nameModule name))

showFixity :: Fixity -> String
showFixity (Fixity _ precedence direction) = keyword ++ " " ++ show precedence
  where keyword = case direction of InfixL -> "infixl"; InfixR -> "infixr"; InfixN -> "infix"

signature :: TyThing -> [String]
signature (AnId variable) = valueSignature (idType variable)
signature (AConLike (RealDataCon constructor)) = valueSignature (dataConWrapperType constructor)
signature (ATyCon synonym)
  | Just (variables, meaning) <- synTyConDefn_maybe synonym, (wanted, result) <- splitFunTys (typeKind meaning)
  , tcIsLiftedTypeKind result =
      let names = [getOccString v | (v, binder) <- zip variables (tyConBinders synonym), isVisibleTyConBinder binder]
          extra = ["extra" ++ show n | n <- [1 .. length wanted]]
       in ["", applied (constructorName synonym) (names ++ extra) ++ " -> " ++ applied (showType meaning) extra]
signature _ = ["", ""]

-- | The type arguments are those that @TypeApplications@ can give, unless some of them are kinds.
valueSignature :: Type -> [String]
valueSignature untidy = [if any (isKindVariable ty) specified then "" else arguments, showType ty]
  where
    ty = tidyTopType untidy
    specified = [variable | Bndr variable Specified <- fst (prenex ty)]
    arguments = unwords ['@' : getOccString variable | variable <- specified]

-- | The variables and the rest of a type, with the quantifiers after a method's class moved in front.
prenex :: Type -> ([TyVarBinder], Type)
prenex (ForAllTy binder body) = let (others, rest) = prenex body in (binder : others, rest)
prenex ty@FunTy {ft_af = InvisArg} = let (binders, rest) = prenex (ft_res ty) in (binders, ty {ft_res = rest})
prenex ty = ([], ty)

isKindVariable :: Type -> TyVar -> Bool
isKindVariable ty variable =
  isMultiplicityVar variable || any (elemVarSet variable . tyCoVarsOfType . varType . binderVar) (fst (prenex ty))

showType :: Type -> String
showType ty = case expandTypeSynonyms ty of
  TyVarTy variable -> getOccString variable
  AppTy function argument -> applied (showType function) [showType argument]
  FunTy {ft_af = VisArg, ft_arg = from, ft_res = to} -> "((" ++ showType from ++ ") -> " ++ showType to ++ ")"
  TyConApp constructor arguments ->
    applied (constructorName constructor) (map showType (filterOutInvisibleTypes constructor arguments))
  LitTy _ -> "{literal}"
  CastTy inner _ -> showType inner
  CoercionTy _ -> "{coercion}"
  quantified -> quantifier ++ showContext context ++ showType body
    where
      (binders, qualified) = prenex quantified
      variables = [getOccString v | v <- binderVars binders, not (isKindVariable quantified v)]
      quantifier = if null variables then "" else "forall " ++ unwords variables ++ ". "
      (context, body) = splitContext qualified

splitContext :: Type -> ([Type], Type)
splitContext FunTy {ft_af = InvisArg, ft_arg = first, ft_res = rest} =
  let (others, body) = splitContext rest in (first : others, body)
splitContext body = ([], body)

-- | Call stacks are left out: they ask nothing of a caller.
showContext :: [Type] -> String
showContext context = case filter (not . isCallStack) context of
  [] -> ""
  constraints -> "(" ++ intercalate ", " (map showType constraints) ++ ") => "
  where isCallStack constraint = fmap getUnique (tyConAppTyCon_maybe constraint) == Just ipClassKey

constructorName :: TyCon -> String
constructorName constructor
  | constructor == listTyCon = "[]"
  | constructor == funTyCon || constructor == unrestrictedFunTyCon = "(->)"
  | isBoxedTupleTyCon constructor && tyConArity constructor /= 1 =
      "(" ++ replicate (tyConArity constructor - 1) ',' ++ ")"
  | otherwise = "{" ++ origin (getName constructor) ++ "}"

applied :: String -> [String] -> String
applied function [] = function
applied "(->)" (_multiplicity : arguments) = "(" ++ unwords ("(->)" : arguments) ++ ")"
applied function arguments = "(" ++ unwords (function : arguments) ++ ")"

describeInstance :: ClsInst -> [String]
describeInstance found =
  ["instance", orphanage, showContext context, constructorName constructor]
    ++ map showType (filterOutInvisibleTypes constructor arguments)
  where
    (_, context, class_, arguments) = instanceSig found
    constructor = classTyCon class_
    orphanage = if isOrphan (is_orphan found) then home (getName found) else ""
