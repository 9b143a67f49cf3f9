{-# LANGUAGE FlexibleInstances, FunctionalDependencies, RankNTypes, UndecidableInstances #-}

-- | The parser monad of "Text.Parsec", and its streams.
module Thunkwise.Parsec.Parser where

import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.Reader.Class (MonadReader (..))
import Control.Monad.State.Class (MonadState (get, put))
import Control.Monad.Trans (MonadIO (..), MonadTrans (..))
import Text.Parsec.Error
import Text.Parsec.Pos
import Thunkwise.ByteString (ByteString)
import Thunkwise.Monad (Alternative (..), Applicative (..), MonadPlus)
import qualified Thunkwise.Packed as Packed
import Thunkwise.Text (Text)

data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

-- | A parser goes on to a success or a failure, and tells either whether it has consumed input.
-- A success carries what else would have been accepted there.
newtype ParsecT s u m a = ParsecT
  { continue :: forall r.
      State s u -> (Bool -> a -> State s u -> ParseError -> m r) -> (Bool -> ParseError -> m r) -> m r
  }

data Consumed a = Consumed a | Empty !a

data Reply s u a = Ok a !(State s u) ParseError | Error ParseError

class Monad m => Stream s m t | s -> t where
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [tok] m tok where
  uncons [] = return Nothing
  uncons (t : ts) = return (Just (t, ts))

instance Monad m => Stream Text m Char where
  uncons t = return $! Packed.uncons t

instance Monad m => Stream ByteString m Char where
  uncons s = return $! Packed.uncons s

unknownError :: State s u -> ParseError
unknownError state = newErrorUnknown (statePos state)

runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT p state = continue p state (\moved x next e -> report moved (Ok x next e)) (\moved -> report moved . Error)
  where report moved reply = return ((if moved then Consumed else Empty) (return reply))

mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT run = ParsecT $ \state ok failed ->
  let resume moved (Ok x next e) = ok moved x next e
      resume moved (Error e) = failed moved e
   in run state >>= \outcome -> case outcome of
        Consumed reply -> reply >>= resume True
        Empty reply -> reply >>= resume False

parserReturn :: a -> ParsecT s u m a
parserReturn x = ParsecT (\state ok _ -> ok False x state (unknownError state))

parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap f p = ParsecT (\state ok failed -> continue p state (\moved x next e -> ok moved (f x) next e) failed)

-- | Runs a parser after one that left this error, which still holds if nothing more is consumed.
following :: Bool -> ParseError -> ParsecT s u m a -> ParsecT s u m a
following before earlier p = ParsecT $ \state ok failed ->
  continue p state
    (\moved x next e -> if moved then ok True x next e else ok before x next (mergeError earlier e))
    (\moved e -> if moved then failed True e else failed before (mergeError earlier e))

parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind p k = ParsecT $ \state ok failed ->
  continue p state (\moved x next e -> continue (following moved e (k x)) next ok failed) failed

parserPlus :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
parserPlus p q = ParsecT $ \state ok failed ->
  continue p state ok (\moved e -> if moved then failed True e else continue (following False e q) state ok failed)

parserZero :: ParsecT s u m a
parserZero = ParsecT (\state _ failed -> failed False (unknownError state))

failWith :: Message -> ParsecT s u m a
failWith message = ParsecT (\state _ failed -> failed False (newErrorMessage message (statePos state)))

parserFail :: String -> ParsecT s u m a
parserFail message = failWith (Message message)

manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add p = ParsecT $ \start ok failed ->
  let again before found state =
        continue p state
          (\moved x next _ -> if moved then again True (add x found) next else acceptsNothing)
          (\moved e -> if moved then failed True e else ok before found state e)
   in again False [] start
  where
    acceptsNothing = error
      "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser that accepts an empty string."

instance Functor Consumed where
  fmap f (Consumed x) = Consumed (f x)
  fmap f (Empty x) = Empty (f x)

instance Functor (Reply s u) where
  fmap f (Ok x state e) = Ok (f x) state e
  fmap _ (Error e) = Error e

instance Functor (ParsecT s u m) where
  fmap f p = parsecMap f p

instance Applicative (ParsecT s u m) where
  pure x = parserReturn x
  liftA2 f p q = parserBind p (\x -> parsecMap (f x) q)
  p *> q = parserBind p (\_ -> q)

instance Monad (ParsecT s u m) where
  p >>= k = parserBind p k

instance MonadFail (ParsecT s u m) where
  fail message = parserFail message

instance Alternative (ParsecT s u m) where
  empty = parserZero
  p <|> q = parserPlus p q

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  p <> q = liftA2 (<>) p q

instance Monoid a => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT (\state ok _ -> action >>= \x -> ok False x state (unknownError state))

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO action = lift (liftIO action)

instance MonadState t m => MonadState t (ParsecT s u m) where
  get = lift get
  put t = lift (put t)

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local f p = mkPT (\state -> local f (runParsecT p state))

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError e = lift (throwError e)
  catchError p handler = mkPT (\state -> catchError (runParsecT p state) (\e -> runParsecT (handler e) state))
