{-# LANGUAGE DeriveTraversable, FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, RankNTypes #-}
{-# LANGUAGE StandaloneDeriving, TypeOperators, UndecidableInstances, ExistentialQuantification #-}

newtype Fix f = Fix {unFix :: f (Fix f)}

deriving instance Show (f (Fix f)) => Show (Fix f)
deriving instance Eq (f (Fix f)) => Eq (Fix f)
deriving instance Ord (f (Fix f)) => Ord (Fix f)

data ListF a r = Nil | Cons a r deriving (Show, Eq, Ord, Functor, Foldable, Traversable)
data Free f a = Pure a | Free (f (Free f a)) deriving (Functor, Foldable)
data Rose a = Rose a [Rose a] deriving (Show, Functor, Foldable, Traversable)
data (f :+: g) e = Inl (f e) | Inr (g e) deriving (Functor)
newtype Compose f g a = Compose (f (g a)) deriving (Functor, Foldable, Traversable)
newtype Cont r a = Cont ((a -> r) -> r) deriving (Functor)
data Coyoneda f a = forall b. Coyoneda (b -> a) (f b)
newtype Codensity m a = Codensity {runCodensity :: forall b. (a -> m b) -> m b} deriving (Functor)
type f ~> g = forall x. f x -> g x

deriving instance Functor (Coyoneda f)
deriving instance (Show a, Show (f (Free f a))) => Show (Free f a)

infixr 6 :+:

instance Functor f => Applicative (Free f) where
  pure = Pure
  f <*> x = f >>= (<$> x)

instance Functor f => Monad (Free f) where
  Pure a >>= k = k a
  Free m >>= k = Free (fmap (>>= k) m)

class (Functor sub, Functor sup) => sub :<: sup where
  inject :: sub a -> sup a

instance Functor f => f :<: f where inject = id
instance {-# OVERLAPPING #-} (Functor f, Functor g) => f :<: (f :+: g) where inject = Inl
instance {-# OVERLAPPABLE #-} (Functor h, f :<: g) => f :<: (h :+: g) where inject = Inr . inject

newtype Val e = Val Int deriving (Functor)
data Add e = Add e e deriving (Functor)

class Functor f => Eval f where evalStep :: f Int -> Int
instance Eval Val where evalStep (Val n) = n
instance Eval Add where evalStep (Add a b) = a + b
instance (Eval f, Eval g) => Eval (f :+: g) where
  evalStep (Inl e) = evalStep e
  evalStep (Inr e) = evalStep e

cata step = step . fmap (cata step) . unFix
val n = Fix (inject (Val n))
add a b = Fix (inject (Add a b))

interpret :: Monad m => (f ~> m) -> Free f ~> m
interpret _ (Pure a) = return a
interpret run (Free m) = run m >>= interpret run

lower (Coyoneda f x) = fmap f x

main = do
  let list = foldr (\a r -> Fix (Cons a r)) (Fix Nil)
  print (list "ab", list [1] == list [1], compare (list [1, 2]) (list [1, 3]))
  print (cata evalStep (add (val 1) (add (val 2) (val 3)) :: Fix (Val :+: Add)))
  print (Free [Pure 1, Free [Pure 2]], sum (Free (Just (Pure 4))))
  interpret (\(text, a) -> a <$ putStrLn text) (Free ("hello", Pure 1)) >>= print
  print (traverse (\x -> [x, -x]) (Rose 1 [Rose 2 []]), length (Compose [Just 1, Nothing]))
  print (lower (fmap show (Coyoneda succ [1, 2])), runCodensity (succ <$> Codensity ($ 1)) Just)
