-- Hindley-Milner type inference over a stack of monad transformers.
module Main (main) where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Data.List (nub)
import qualified Data.Map as Map
import qualified Data.Set as Set
import System.Environment (getArgs)

data Expr
  = Var String
  | App Expr Expr
  | Lam String Expr
  | Let String Expr Expr
  | Number Integer
  | If Expr Expr Expr

data Type = TVar Int | TCon String | Type :-> Type | TList Type deriving (Eq)

infixr 5 :->

data Scheme = Forall [Int] Type

data TypeError = Unbound String | Mismatch Type Type | Infinite Int Type

instance Show Type where
  showsPrec _ (TVar n) = showChar 't' . shows n
  showsPrec _ (TCon name) = showString name
  showsPrec _ (TList t) = showChar '[' . shows t . showChar ']'
  showsPrec p (a :-> b) = showParen (p > 0) $ showsPrec 1 a . showString " -> " . shows b

instance Show TypeError where
  show (Unbound name) = "unbound variable " ++ name
  show (Mismatch a b) = "cannot match " ++ show a ++ " with " ++ show b
  show (Infinite n t) = "infinite type " ++ show (TVar n) ++ " = " ++ show t

data Supply = Supply {next :: !Int, solution :: Map.Map Int Type}

type Env = Map.Map String Scheme

type Infer = ReaderT Env (StateT Supply (Except TypeError))

variables :: Type -> [Int]
variables (TVar n) = [n]
variables (TCon _) = []
variables (TList t) = variables t
variables (a :-> b) = variables a ++ variables b

substitute :: (Int -> Type) -> Type -> Type
substitute f (TVar n) = f n
substitute f (TList t) = TList (substitute f t)
substitute f (a :-> b) = substitute f a :-> substitute f b
substitute _ t = t

fresh :: Infer Type
fresh = do
  supply <- get
  put supply {next = next supply + 1}
  return (TVar (next supply))

resolve :: Type -> Infer Type
resolve t = gets (\supply -> go (solution supply) t)
  where
    go known = substitute (\n -> maybe (TVar n) (go known) (Map.lookup n known))

unify :: Type -> Type -> Infer ()
unify left right = join (match <$> resolve left <*> resolve right)
  where
    match a b | a == b = return ()
    match (TVar n) t = bind n t
    match t (TVar n) = bind n t
    match (TList a) (TList b) = unify a b
    match (a :-> b) (c :-> d) = unify a c >> unify b d
    match a b = throwError (Mismatch a b)
    bind :: Int -> Type -> Infer ()
    bind n t
      | n `elem` variables t = throwError (Infinite n t)
      | otherwise = modify $ \supply -> supply {solution = Map.insert n t (solution supply)}

generalise :: Type -> Infer Scheme
generalise t = do
  t' <- resolve t
  schemes <- asks Map.elems
  monomorphic <- mapM resolve [TVar n | Forall ns s <- schemes, n <- variables s, n `notElem` ns]
  let fixed = Set.fromList (concatMap variables monomorphic)
  return (Forall (filter (`Set.notMember` fixed) (nub (variables t'))) t')

instantiate :: Scheme -> Infer Type
instantiate (Forall ns t) = do
  renaming <- Map.fromList . zip ns <$> mapM (const fresh) ns
  return (substitute (\n -> Map.findWithDefault (TVar n) n renaming) t)

infer :: Expr -> Infer Type
infer (Number _) = pure (TCon "Int")
infer (Var name) = asks (Map.lookup name) >>= maybe (throwError (Unbound name)) instantiate
infer (Lam name body) = do
  argument <- fresh
  result <- local (Map.insert name (Forall [] argument)) (infer body)
  return (argument :-> result)
infer (App f x) = do
  function <- infer f
  argument <- infer x
  result <- fresh
  unify function (argument :-> result)
  return result
infer (Let name value body) = do
  scheme <- infer value >>= generalise
  local (Map.insert name scheme) (infer body)
infer (If condition yes no) = do
  infer condition >>= unify (TCon "Bool")
  t <- infer yes
  infer no >>= unify t
  return t

builtins :: Env
builtins =
  Map.fromList
    [ ("nil", Forall [0] (TList a))
    , ("cons", Forall [0] (a :-> TList a :-> TList a))
    , ("null", Forall [0] (TList a :-> TCon "Bool"))
    , ("head", Forall [0] (TList a :-> a))
    , ("tail", Forall [0] (TList a :-> TList a))
    , ("fix", Forall [0] ((a :-> a) :-> a))
    ]
  where
    a = TVar 0

typeOf :: Expr -> String
typeOf e = either show (show . tidy) . runExcept $ evalStateT (runReaderT checked builtins) start
  where
    checked = infer e >>= resolve
    start = Supply {next = 1, solution = Map.empty}
    tidy t = substitute (Map.fromList (zip (nub (variables t)) (map TVar [0 ..])) Map.!) t

call :: String -> [Expr] -> Expr
call name = foldl App (Var name)

mapper :: Expr
mapper = call "fix" [foldr Lam body ["map", "f", "xs"]]
  where
    body = If (call "null" [xs]) (Var "nil") (call "cons" [first, rest])
    first = call "f" [call "head" [xs]]
    rest = call "map" [Var "f", call "tail" [xs]]
    xs = Var "xs"

-- Each definition uses the one before it twice.
tower :: Int -> Expr
tower height = Let (name 0) mapper (foldr storey (Var (name height)) [1 .. height])
  where
    name i = 'm' : show i
    storey i = Let (name i) (Lam "g" (Lam "ys" (below [Var "g", below [Lam "x" (Var "x"), Var "ys"]])))
      where
        below = call (name (i - 1))

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 12
  mapM_ (putStrLn . typeOf) $
    [mapper, tower size, Lam "x" (call "x" [Var "x"]), call "head" [Number 1], Var "missing"]
