{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeFamilies #-}

-- | All that touches GHC's API. It copies Core out and marks in; the analyser makes the decisions.
module Thunkwise.Ghc
  ( Plugin, Passes (..), pluginFrom, ghcVersion,
    Compiled, nameOf, way, isProgram, dependencies, otherModules, treesOf, importedSummaries, warn,
    Code, unmarked, carryOut, generateAgain,
  )
where

import Control.Monad (forM, void)
import Control.Monad.Trans.State.Strict (evalState, state)
import Data.ByteString (ByteString)
import Data.Data (Data, Typeable, cast, gmapQ, gmapT)
import Data.Foldable (toList)
import Data.Graph (SCC (..), stronglyConnComp)
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import Data.List (elemIndex, partition)
import qualified Data.Map.Strict as Map
import Data.Maybe (catMaybes, fromMaybe, isJust, mapMaybe)
import GHC.Builtin.Names (rootMainKey)
import GHC.Core.Class (classAllSelIds, classTyCon)
import GHC.Core.Multiplicity (scaledThing)
import GHC.Core.Opt.Arity (manifestArity)
import GHC.Core.Predicate (isDictId)
import GHC.Core.Stats (exprSize)
import GHC.Core.TyCo.Rep (Type (..))
import GHC.CoreToStg.Prep (corePrepPgm)
import GHC.Data.OrdList (fromOL)
import GHC.Driver.Hooks (Hooks (runPhaseHook))
import GHC.Driver.Phases (Phase (StopLn), eqPhase)
import GHC.Driver.Pipeline (runPhase)
import GHC.Driver.Pipeline.Monad
import GHC.Hs
import GHC.HsToCore.Binds (dsEvBinds, dsTopLHsBinds)
import GHC.HsToCore.Coverage (addTicksToBinds)
import GHC.HsToCore.Foreign.Decl (dsForeigns)
import GHC.HsToCore.Monad (initDs)
import GHC.Iface.Syntax (IfaceAnnotation (..))
import GHC.Plugins hiding (count, errorMsg)
import GHC.Settings.Config (cProjectVersion)
import GHC.Tc.Types (TcGblEnv (..))
import GHC.Tc.Utils.Monad (getTopEnv)
import GHC.Types.Avail (availsToNameSet)
import GHC.Types.Demand
import GHC.Types.RepType (isVoidTy)
import GHC.Types.Unique (getKey, hasKey)
import GHC.Utils.Error (errorMsg)
import GHC.Utils.Fingerprint (fingerprintByteString, fingerprintString)
import GHC.Utils.Panic (GhcException (CmdLineError), throwGhcExceptionIO)
import System.Directory (makeAbsolute)
import Thunkwise.Analyser (Copy (..), Plan)
import Thunkwise.Tree

ghcVersion :: String
ghcVersion = cProjectVersion

-- * The plugin

data Passes
  = -- | Whether a module's code depends on its importers, and what gives the code and the summary.
    Optimise Bool (Compiled -> IO (Code, Maybe ByteString))
  | -- | What takes a module's unoptimised Core.
    Report ([Tree] -> IO ())

pluginFrom :: ([String] -> Either String Passes) -> Plugin
pluginFrom choose =
  defaultPlugin
    { dynflagsPlugin = \options flags -> with options $ \passes ->
        pure flags {hooks = (hooks flags) {runPhaseHook = Just (hook passes (hooks flags))}},
      typeCheckResultAction = \options summary checked -> do
        session <- getTopEnv
        liftIO . with options $ \case
          Report save | not (isHsBootOrSig (tcg_src checked)) -> desugar session summary checked >>= mapM_ save
          _ -> pure ()
        pure checked,
      pluginRecompile = \options -> with options $ \case
        Optimise True _ -> pure ForceRecompile
        _ -> pure (MaybeRecompile (fingerprintString (unwords ("thunkwise" : options))))
    }
  where
    with :: [String] -> (Passes -> IO a) -> IO a
    with options action = either (throwGhcExceptionIO . CmdLineError . ("thunkwise: " ++)) action (choose options)

-- Note [The last pass]
--
-- The pass runs when the interface is made, on Core that it first puts through CorePrep. So no
-- unfolding or rule carries a mark or changes size, all that importers can reach has an external
-- name, and every thunk is a @let@. GHC then runs CorePrep again, which finds nothing to do.

-- | A module that is ready for code generation. See Note [The last pass].
data Compiled = Compiled
  { guts :: CgGuts,
    interface :: PartialModIface,
    phaseFor :: CgGuts -> PartialModIface -> PhasePlus,
    environment :: PipeEnv,
    progress :: PipeState
  }

newtype Code = Code CoreProgram

hook :: Passes -> Hooks -> PhasePlus -> FilePath -> DynFlags -> CompPipeline (PhasePlus, FilePath)
hook passes earlier phase input flags = case phase of
  HscOut source name status@HscRecomp {hscs_guts = tidied, hscs_mod_location = location} -> do
    (unchanging, before) <- (,) <$> getPipeEnv <*> getPipeState
    let partial = withoutPlugin flags (hscs_partial_iface status)
        again new newInterface = HscOut source name status {hscs_guts = new, hscs_partial_iface = newInterface}
    changed <- liftIO $ case passes of
      Report _ -> pure (again tidied partial)
      Optimise _ pass -> do
        (prepared, _) <- corePrepPgm (hsc_env before) (cg_module tidied) location (cg_binds tidied) []
        (Code code, summary) <- pass (Compiled tidied {cg_binds = prepared} partial again unchanging before)
        again tidied {cg_binds = code} <$> maybe pure (saveSummary (externals prepared)) summary partial
    next changed input flags
  _ -> next phase input flags
  where
    next = fromMaybe runPhase (runPhaseHook earlier)

-- | GHC would link the plugin, and with it the compiler, into the program.
withoutPlugin :: DynFlags -> PartialModIface -> PartialModIface
withoutPlugin flags partial = partial {mi_deps = needs {dep_pkgs = filter ((`notElem` units) . fst) (dep_pkgs needs)}}
  where
    needs = mi_deps partial
    loaded = map (mi_module . lpModule) (cachedPlugins flags)
    units = [toUnitId unit | Module unit name <- loaded, name == mkModuleName "Thunkwise.Plugin"]

-- | Replaces the object file of a module that is already compiled.
generateAgain :: Compiled -> Code -> IO ()
generateAgain this (Code code) = void (evalP (run first "") (environment this) (progress this))
  where
    first = phaseFor this (guts this) {cg_binds = code} (interface this)
    run (RealPhase phase) _ | phase `eqPhase` StopLn || phase `eqPhase` stop_phase (environment this) = pure ()
    run phase input = do
      flags <- getDynFlags
      (next, output) <- runPhase phase input flags
      setDynFlags (gopt_unset flags Opt_BuildDynamicToo)
      run next output

flagsOf :: Compiled -> DynFlags
flagsOf = pipeStateDynFlags . progress

warn :: Compiled -> String -> IO ()
warn this message = errorMsg (flagsOf this) (text ("thunkwise: warning: in " ++ nameOf this ++ ": " ++ message))

nameOf, way :: Compiled -> String
nameOf = moduleNameString . moduleName . cg_module . guts
way = objectSuf . flagsOf

isProgram :: Compiled -> Bool
isProgram = any isEntry . bindersOfBinds . cg_binds . guts

isEntry :: Id -> Bool
isEntry = (`hasKey` rootMainKey)

-- | The home modules that it imports, however indirectly, other than through a boot file.
dependencies :: Compiled -> [String]
dependencies this = [moduleNameString name | GWIB name NotBoot <- dep_mods (mi_deps (interface this))]

-- | Every other home module that is known to be in the build.
otherModules :: Compiled -> [String]
otherModules this = filter (/= nameOf this) (map moduleNameString (nubSort (needed ++ listed)))
  where
    needed = map gwib_mod (dep_mods (mi_deps (interface this)))
    listed = map ms_mod_name (mgModSummaries (hsc_mod_graph (hsc_env (progress this))))

externals :: CoreProgram -> [Id]
externals = filter (isExternalName . idName) . bindersOfBinds

-- * Summaries

newtype Digest = Digest String

-- | The digest on each export makes GHC compile its users again when the summary changes.
saveSummary :: [Id] -> ByteString -> PartialModIface -> IO PartialModIface
saveSummary exports summary partial = do
  fields <- writeField "thunkwise" summary (mi_ext_fields partial)
  let bytes (Digest digest) = map (fromIntegral . fromEnum) digest
      payload = toSerialized bytes (Digest (show (fingerprintByteString summary)))
      annotations = [IfaceAnnotation (NamedTarget (getOccName it)) payload | it <- exports, not (isEntry it)]
  pure partial {mi_ext_fields = fields, mi_anns = annotations ++ mi_anns partial}

-- | The summaries of the other modules that these mention. The first imports the rest.
importedSummaries :: [Compiled] -> IO [ByteString]
importedSummaries [] = pure []
importedSummaries group@(this : _) = do
  let session = hsc_env (progress this)
      used = exprsSomeFreeVarsList isGlobalId (map snd (concatMap (flattenBinds . cg_binds . guts) group))
      -- Behind a boot file, there may be an interface from an earlier build.
      isCurrent other@(Module unit name) =
        other `notElem` map (cg_module . guts) group
          && (unit /= moduleUnit (cg_module (guts this)) || moduleNameString name `elem` dependencies this)
      modules = filter isCurrent (nubSort (mapMaybe (nameModule_maybe . idName) used))
  packages <- eps_PIT <$> hscEPS session
  catMaybes <$> mapM (readIfaceField "thunkwise") (mapMaybe (lookupIfaceByModule (hsc_HPT session) packages) modules)

-- * Marking

unmarked :: Compiled -> Code
unmarked = rewrite False mempty mempty

-- | Gives the code of each of these modules. The flag marks every thunk, right or wrong.
carryOut :: Bool -> Plan -> [Compiled] -> IO (Compiled -> Code)
carryOut marksAll plan group = do
  let binders = concatMap (bindersOfBinds . cg_binds . guts) group
      wanted = [(it, copy) | it <- binders, copy <- [1 .. length (IntMap.findWithDefault [] (keyOf it) plan) - 1]]
      rename (binder, copy) unique = ((keyOf binder, copy), setVarName binder (copyName (idName binder) copy unique))
      copyName name copy unique = case nameModule_maybe name of
        Just home -> mkExternalName unique home (mkVarOcc (getOccString name ++ "$copy" ++ show copy)) noSrcSpan
        Nothing -> setNameUnique name unique
  rewrite marksAll plan . Map.fromList . zipWith rename wanted . uniqsFromSupply <$> mkSplitUniqSupply 's'

rewrite :: Bool -> Plan -> Map.Map (Int, Int) Id -> Compiled -> Code
rewrite marksAll plan names = Code . concatMap top . cg_binds . guts
  where
    top (NonRec binder value) = map (uncurry NonRec) (copies (binder, value))
    top (Rec pairs) = [Rec (concatMap copies pairs)]
    copies (binder, value) =
      [ (withArity value (Map.findWithDefault binder (keyOf binder, number) names), evalState (walk copy value) 0)
        | (number, copy) <- zip [0 ..] (IntMap.findWithDefault [Copy mempty mempty] (keyOf binder) plan)
      ]
    walk copy = \case
      Var variable -> state $ \count -> let next = count + 1 in next `seq` (Var (target copy count variable), next)
      App function argument -> App <$> walk copy function <*> walk copy argument
      Lam binder body -> Lam binder <$> walk copy body
      Let (NonRec binder value) body -> Let . uncurry NonRec <$> bind copy (binder, value) <*> walk copy body
      Let (Rec pairs) body -> Let . Rec <$> mapM (bind copy) pairs <*> walk copy body
      Case scrutinee binder ty alternatives ->
        (\new -> Case new binder ty) <$> walk copy scrutinee
          <*> forM alternatives (\(constructor, fields, body) -> (,,) constructor fields <$> walk copy body)
      Cast inner coercion -> (`Cast` coercion) <$> walk copy inner
      Tick tick inner -> Tick tick <$> walk copy inner
      leaf -> pure leaf
    target copy count variable = case IntMap.lookup count (calls copy) of
      Nothing -> variable
      Just wanted@(original, _) | original == keyOf variable, Just name <- Map.lookup wanted names -> name
      _ -> pprPanic "thunkwise: the plan does not fit" (ppr variable)
    bind copy (binder, value)
      | not (isId binder) || isJoinId binder = (,) binder <$> walk copy value
      | otherwise = (,) (withArity value binder `setIdDemandInfo` demand) <$> walk copy value
      where
        old = idDemandInfo binder
        -- A strict binding that CorePrep left alone must survive its second run too.
        lazy = if isStrictDmd old && not (exprIsHNF value) then topDmd else old
        isMarked = keyOf binder `IntSet.member` marks copy || marksAll && isCandidate binder value
        demand = if isMarked || isUsedOnce old then oneifyDmd lazy else lazy
    -- CorePrep gives no arity to the functions that it names, but expects one.
    withArity value binder = binder `setIdArity` max (idArity binder) (manifestArity value)

-- | Whether a thunk would gain from a mark. The collector evaluates only updatable selectors.
isCandidate :: Id -> CoreExpr -> Bool
isCandidate binder value = not (isJoinId binder || isUsedOnce (idDemandInfo binder) || isSelector value)
  where
    isSelector = \case
      Case scrutinee _ _ [(DataAlt _, fields, body)] ->
        exprIsTrivial scrutinee && any (`elem` fields) (getIdFromTrivialExpr_maybe body)
      Cast inner _ -> isSelector inner
      Tick _ inner -> isSelector inner
      Lam variable inner -> isTyVar variable && isSelector inner
      _ -> False

-- * Core as trees

data Scope = Scope
  { own :: VarSet,
    -- | Top-level names for dictionaries, which are written out where they are used.
    evidence :: VarEnv CoreExpr,
    -- | The source file, if the Core is unoptimised.
    sourceFile :: Maybe FastString
  }

treesOf :: Compiled -> [Tree]
treesOf Compiled {guts = this} =
  definitions (Scope (mkVarSet (bindersOfBinds binds)) emptyVarEnv Nothing) (flattenBinds binds)
    ++ [Form (if isCalledFromC then "root" else "export") [key binder] | binder <- externals binds]
  where
    binds = cg_binds this
    isCalledFromC = not (null (cg_spt_entries this)) || case cg_foreign this of NoStubs -> False; _ -> True

definitions :: Scope -> [(Id, CoreExpr)] -> [Tree]
definitions scope pairs =
  [Form "define" [key it, qualified (idName it), typ (idType it), term scope value] | (it, value) <- pairs]
    ++ [Form "entry" [key binder] | (binder, _) <- pairs, isEntry binder]

keyOf :: Uniquable a => a -> Int
keyOf = getKey . getUnique

key :: Uniquable a => a -> Tree
key = Number . keyOf

keys :: [Var] -> Tree
keys = Form "keys" . map key

qualified :: Name -> Tree
qualified name = Text $ case nameModule_maybe name of
  Just home -> unitString (moduleUnit home) ++ ":" ++ moduleNameString (moduleName home) ++ "." ++ getOccString name
  Nothing -> "main:" ++ getOccString name ++ "_" ++ show (keyOf name)

-- | Each variable of the expression is written exactly once, from left to right.
term :: Scope -> CoreExpr -> Tree
term scope = \case
  Lam binder body -> Form (if isTyVar binder then "generic" else "lambda") [key binder, go body]
  Let (NonRec binder (Type ty)) body -> Form "let-type" [key binder, typ ty, go body]
  Let (NonRec binder value) body
    | Just arity <- isJoinId_maybe binder -> Form "join" [Number arity, binding (binder, value), go body]
    | otherwise -> Form "let" [binding (binder, value), go body]
  Let (Rec pairs) body -> Form "letrec" (map binding pairs ++ [go body])
  Case scrutinee binder _ alternatives ->
    Form "case" (go scrutinee : key binder : typ (idType binder) : map alternative alternatives)
  Cast inner _ | (Var _, _) <- collectArgs inner -> go inner
  Cast inner coercion -> Form "typed" [typ (coercionLKind coercion), go inner]
  Tick (SourceNote place _) inner | sourceFile scope == Just (srcSpanFile place) -> Form "at" [position place, go inner]
  Tick _ inner -> go inner
  Var variable | Just value <- lookupVarEnv (evidence scope) variable -> go value
  Var variable | not (isGlobalId variable) -> reference variable
  Lit _ -> Form "literal" []
  Coercion _ -> Form "literal" []
  Type ty -> Form "type" [typ ty]
  application -> case collectArgsTicks (const True) application of
    (Var function, arguments, _)
      | isJust (lookupVarEnv (evidence scope) function) -> Form "apply" (typed (Var function) : map go arguments)
      | appIsDeadEnd (idStrictness function) (valArgCount arguments) -> Form "diverge" [call]
      | otherwise -> call
      where
        call = if null arguments then reference function else Form "apply" (reference function : map go arguments)
    (function, arguments, _) -> Form "apply" (typed function : map go arguments)
  where
    go = term scope
    typed value = Form "typed" [typ (exprType value), go value]
    reference variable
      | variable `elemVarSet` own scope = Form "global" [key variable]
      | isGlobalId variable = Form "global" [Link (keyOf variable) (imported variable . (&& isJust (sourceFile scope)))]
      | otherwise = Form "local" [key variable]
    binding (binder, value) =
      Form (if isCandidate binder value then "candidate" else "bind") [key binder, typ (idType binder), go value]
    alternative (DataAlt constructor, binders, body) =
      let (types, fields) = partition isTyVar binders
       in Form "match" (constructorOf constructor ++ [keys types, keys fields, go body])
    alternative (_, _, body) = Form "other" [go body]

imported :: Id -> Bool -> Tree
imported variable mayUnfold = Form "import" [key variable, qualified (idName variable), typ (idType variable), meaning]
  where
    unfolding = realIdUnfolding variable
    (demands, divergence) = splitStrictSig (idStrictness variable)
    meaning
      | Just constructor <- isDataConId_maybe variable,
        isDataConWorkId variable || isClassTyCon (dataConTyCon constructor) =
        Form "constructor" (constructorOf constructor)
      | Just owner <- isClassOpId_maybe variable, Just index <- elemIndex variable (classAllSelIds owner) =
        Form "method" [dataType (classTyCon owner), Number index]
      | isDeadEndDiv divergence = Form "demands" []
      | mayUnfold, Just value <- maybeUnfoldingTemplate unfolding, exprSize value < 2000 =
        Form (if isWrapper then "wrapper" else "unfolding") [term (Scope emptyVarSet emptyVarEnv (Just nilFS)) value]
      | otherwise = Form "demands" [Text (demand it) | length demands <= idArity variable, it <- demands]
    isWrapper = case unfolding of CoreUnfolding {uf_guidance = UnfWhen {}} -> True; _ -> False
    demand it = count (useCount (getUseDmd it)) ++ maybe "" contents (cleanUseDmd_maybe it)
    count it = if it == useCount (getUseDmd absDmd) then "once" else "many"
    contents UHead = " shallow"
    contents (UCall times result) = " called " ++ count times ++ contents result
    contents _ = ""

typ :: Type -> Tree
typ = go (24 :: Int)
  where
    -- Written out, a type can be exponentially larger than it is in memory.
    go 0 _ = unknown
    go depth ty | Just expanded <- coreView ty = go depth expanded
    go depth ty = case ty of
      FunTy {ft_arg = from, ft_res = to} -> Form "function" [inner from, go depth to]
      ForAllTy (Bndr variable _) body
        | isTyVar variable -> Form "forall" [key variable, go depth body]
        | otherwise -> Form "function" [Form "void" [], go depth body]
      TyConApp constructor arguments
        | isFunTyCon constructor -> Form "arrow" (map inner (drop 3 arguments))
        | isJust (tyConDataCons_maybe constructor) -> Form "data" (dataType constructor : map inner arguments)
        | isPrimTyCon constructor && isUnliftedTyCon constructor,
          arguments `lengthIs` tyConArity constructor && isVoidTy ty ->
          Form "void" []
        | isPrimTyCon constructor && null arguments -> Form "plain" []
      TyVarTy variable -> Form "variable" [key variable]
      AppTy {} | (TyVarTy variable, arguments) <- splitAppTys ty -> Form "variable" (key variable : map inner arguments)
      CastTy plain _ -> go depth plain
      _ -> unknown
      where
        inner = go (depth - 1)
    unknown = Form "any" []

constructorOf :: DataCon -> [Tree]
constructorOf it = [dataType (dataConTyCon it), Number (dataConTagZ it)]

dataType :: TyCon -> Tree
dataType owner = Link (keyOf owner) $ \_ ->
  Form kind $
    key owner : qualified (tyConName owner) : Number (tyConArity owner) : map constructor (tyConDataCons owner)
  where
    kind | isClassTyCon owner = "class" | isNewTyCon owner = "newtype" | otherwise = "data"
    constructor it =
      let (hidden, equalities) = partition isTyVar (dataConExTyCoVars it)
          fields = map varType equalities ++ map scaledThing (dataConRepArgTys it)
       in Form "constructor" (Text (getOccString it) : keys (dataConUnivTyVars it) : keys hidden : map typ fields)

position :: RealSrcSpan -> Tree
position place =
  Form "span" (map (Number . ($ place)) [srcSpanStartLine, srcSpanStartCol, srcSpanEndLine, srcSpanEndCol])

-- * Unoptimised Core

-- | A plugin's first Core pass comes after GHC has inlined what is used once, and dropped what is
-- not used. This runs the desugarer without that.
desugar :: HscEnv -> ModSummary -> TcGblEnv -> IO (Maybe [Tree])
desugar session summary checked = do
  let flags = (hsc_dflags session) {debugLevel = 1} `gopt_unset` Opt_Hpc
      file = fromMaybe "" (ml_hs_file (ms_location summary))
      source = everywhere withoutParentheses (everywhere separateVariables (tcg_binds checked))
  (ticked, _, _) <-
    addTicksToBinds session {hsc_dflags = flags} (tcg_mod checked) (ms_location summary) emptyNameSet [] source
  (_, result) <- initDs session checked $
    (,,) <$> dsEvBinds (tcg_ev_binds checked) <*> dsTopLHsBinds ticked <*> dsForeigns (tcg_fords checked)
  path <- makeAbsolute file
  forM result $ \(dictionaries, values, (_, foreigns)) -> do
    let pairs = flattenBinds dictionaries ++ fromOL values ++ fromOL foreigns
        aliases = [(binder, value) | NonRec binder value <- dictionaries, isDictId binder]
        scope = Scope (mkVarSet (map fst pairs)) (mkVarEnv aliases) (Just (mkFastString file))
        isCalledFromC = not (null [() | L _ ForeignExport {} <- tcg_fords checked])
        isExported binder = isExportedId binder || idName binder `elemNameSet` availsToNameSet (tcg_exports checked)
    pure $
      Form "source" [Text path] : definitions scope (map (fmap untangle) pairs)
        ++ [Form "export" [key binder] | (binder, _) <- pairs, isExported binder]
        ++ [Form "root" [key binder] | isCalledFromC, (binder, _) <- fromOL foreigns]
        ++ sites (mkFastString file) (tcg_binds checked)

withoutParentheses :: LHsExpr GhcTc -> LHsExpr GhcTc
withoutParentheses (L _ (HsPar _ inner)) = inner
withoutParentheses other = other

-- | The desugarer names an argument after the first equation's variable, which then has the uses
-- of all equations. It does not look under a signature.
separateVariables :: Match GhcTc (LHsExpr GhcTc) -> Match GhcTc (LHsExpr GhcTc)
separateVariables match = match {m_pats = everywhere hide (m_pats match)}
  where
    hide :: Pat GhcTc -> Pat GhcTc
    hide it = maybe it (\(L _ variable) -> SigPat (idType variable) (noLoc it) wildcard) (boundBy it)
    wildcard = HsPS (HsPSRn [] []) (noLoc (HsWildCardTy noExtField))

boundBy :: Pat GhcTc -> Maybe (Located Id)
boundBy = \case
  VarPat _ variable -> Just variable
  AsPat _ variable _ -> Just variable
  NPlusKPat _ variable _ _ _ _ -> Just variable
  _ -> Nothing

-- | Where each variable is bound, and which variables are other names for them.
sites :: Data a => FastString -> a -> [Tree]
sites file node
  | isType node = []
  | Just (AbsBinds {abs_exports = [it]} :: HsBind GhcTc) <- cast node, isRecordSelector (abe_poly it) = []
  | otherwise = here ++ concat (gmapQ (sites file) node)
  where
    here
      | Just (FunBind {fun_id = variable} :: HsBind GhcTc) <- cast node = site "let" variable
      | Just (it :: ABExport GhcTc) <- cast node = [Form "same" [key (abe_poly it), key (abe_mono it)]]
      | Just (match :: Match GhcTc (LHsExpr GhcTc)) <- cast node, takesParameters (m_ctxt match) =
        concatMap (parameter . unLoc) (m_pats match)
      | Just (it :: Pat GhcTc) <- cast node = concatMap (site "pattern") (toList (boundBy it))
      | otherwise = []
    takesParameters = \case FunRhs {} -> True; LambdaExpr -> True; _ -> False
    parameter :: Pat GhcTc -> [Tree]
    parameter = \case
      ParPat _ inner -> parameter (unLoc inner)
      BangPat _ inner -> parameter (unLoc inner)
      SigPat _ inner _ -> parameter (unLoc inner)
      XPat CoPat {co_pat_inner = inner} -> parameter inner
      VarPat _ variable -> site "parameter" variable
      _ -> []
    site kind (L (RealSrcSpan place _) variable)
      | srcSpanFile place == file =
        [Form "site" [key (variable :: Id), Text kind, Text (getOccString variable), position place]]
    site _ _ = []

isType :: Typeable a => a -> Bool
isType node = isJust (cast node :: Maybe Type) || isJust (cast node :: Maybe Coercion)

everywhere :: forall a b. (Typeable b, Data a) => (b -> b) -> a -> a
everywhere change node
  | isType node = node
  | otherwise = fromMaybe id (cast change) (gmapT (everywhere change) node)

-- | Takes off what the desugarer wraps things in: a recursive @let@ around a binding without a
-- signature, and lambdas around a constructor.
untangle :: CoreExpr -> CoreExpr
untangle = \case
  Let (Rec pairs) body -> foldr group (untangle body) (stronglyConnComp (map node pairs))
  Let (NonRec binder value) body -> Let (NonRec binder (untangle value)) (untangle body)
  App function argument -> App (untangle function) (untangle argument)
  Lam binder body -> case untangle body of
    App function argument
      | (Var constructor, _) <- collectArgs function,
        isJust (isDataConId_maybe constructor),
        argument `cheapEqExpr` varToCoreExpr binder && not (binder `elemVarSet` exprFreeVars function) ->
        function
    inner -> Lam binder inner
  Case scrutinee binder ty alternatives ->
    Case (untangle scrutinee) binder ty [(it, fields, untangle body) | (it, fields, body) <- alternatives]
  Cast inner coercion -> Cast (untangle inner) coercion
  Tick tick inner -> Tick tick (untangle inner)
  leaf -> leaf
  where
    node (binder, value) = ((binder, untangle value), keyOf binder, map keyOf (exprFreeIdsList value))
    group (AcyclicSCC (binder, value)) (Var result) | binder == result = value
    group (AcyclicSCC (binder, value)) body = Let (NonRec binder value) body
    -- As a function, it keeps its polymorphism.
    group (CyclicSCC [(binder, value)]) (Var result)
      | binder == result, Lam first _ <- stripTicksTopE (const True) value, isId first =
        let parameter = mkTemplateLocal 0 (idType first)
         in Lam parameter (Let (Rec [(binder, value)]) (App (Var binder) (Var parameter)))
    group (CyclicSCC pairs) body = Let (Rec pairs) body
