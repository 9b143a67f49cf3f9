{-# LANGUAGE BangPatterns, FlexibleContexts #-}

-- | The parsers from which all others are made.
module Text.Parsec.Prim (module Text.Parsec.Prim, module Parser) where

import Data.Functor.Identity (Identity (..))
import Text.Parsec.Error
import Text.Parsec.Pos
import Thunkwise.Parsec.Parser
import Thunkwise.Parsec.Parser as Parser
  ( Consumed (..), ParsecT, Reply (..), State (..), Stream (..), manyAccum, mkPT, parsecMap, parserBind
  , parserFail, parserPlus, parserReturn, parserZero, runParsecT, unknownError
  )

infixr 1 <|>
infix 0 <?>

type Parsec s u = ParsecT s u Identity

-- Running

runPT, runParserT :: Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runPT p user name input =
  continue p (State input (initialPos name) user) (\_ x _ _ -> return (Right x)) (\_ e -> return (Left e))
runParserT p user name input = runPT p user name input

runP, runParser :: Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runP p user name input = runIdentity (runPT p user name input)
runParser p user name input = runP p user name input

parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse p name input = runP p () name input

parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest p input = either (\e -> putStr "parse error at " >> print e) print (parse p "" input)

-- Choice and errors

(<|>) :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
p <|> q = parserPlus p q

try :: ParsecT s u m a -> ParsecT s u m a
try p = ParsecT (\state ok failed -> continue p state ok (\_ e -> failed False e))

lookAhead :: Stream s m t => ParsecT s u m a -> ParsecT s u m a
lookAhead p = ParsecT (\state ok failed -> continue p state (\_ x _ _ -> ok False x state (unknownError state)) failed)

many :: ParsecT s u m a -> ParsecT s u m [a]
many p = fmap reverse (manyAccum (:) p)

skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany p = () <$ manyAccum (\_ _ -> []) p

unexpected :: Stream s m t => String -> ParsecT s u m a
unexpected what = failWith (UnExpect what)

(<?>), label :: ParsecT s u m a -> String -> ParsecT s u m a
p <?> name = labels p [name]
label p name = labels p [name]

labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels p names = ParsecT $ \state ok failed ->
  continue p state
    (\moved x next e -> ok moved x next (if moved || errorIsUnknown e then e else expecting e))
    (\moved e -> failed moved (if moved then e else expecting e))
  where
    expecting e = foldr (addErrorMessage . Expect) (setErrorMessage (Expect (concat (take 1 names))) e) (drop 1 names)

sysUnExpectError :: String -> SourcePos -> Reply s u a
sysUnExpectError what pos = Error (newErrorMessage (SysUnExpect what) pos)

mergeErrorReply :: ParseError -> Reply s u a -> Reply s u a
mergeErrorReply earlier (Ok x state e) = Ok x state (mergeError earlier e)
mergeErrorReply earlier (Error e) = Error (mergeError earlier e)

-- Tokens

token :: Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token shown posOf test = tokenPrim shown (\_ t rest -> posOf (maybe t fst (runIdentity (uncons rest)))) test

tokenPrim :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a) -> ParsecT s u m a
tokenPrim shown advance test = tokenPrimEx shown advance Nothing test

tokenPrimEx ::
  Stream s m t =>
  (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> Maybe (SourcePos -> t -> s -> u -> u) -> (t -> Maybe a) ->
  ParsecT s u m a
tokenPrimEx shown advance change test = ParsecT $ \(State input pos user) ok failed ->
  uncons input >>= \found -> case found of
    Nothing -> failed False (newErrorMessage (SysUnExpect "") pos)
    Just (t, rest) -> case test t of
      Nothing -> failed False (newErrorMessage (SysUnExpect (shown t)) pos)
      Just x ->
        let !next = State rest (advance pos t rest) (maybe user (\f -> f pos t rest user) change)
         in ok True x next (unknownError next)

tokens :: (Stream s m t, Eq t) => ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t] -> ParsecT s u m [t]
tokens shown advance wanted = ParsecT $ \(State start pos user) ok failed ->
  let refuse moved what = failed moved (setErrorMessage (Expect (shown wanted)) (newErrorMessage (SysUnExpect what) pos))
      match moved [] input = let !next = State input (advance pos wanted) user in ok moved wanted next (unknownError next)
      match moved (t : ts) input = uncons input >>= \found -> case found of
        Nothing -> refuse moved ""
        Just (seen, rest) -> if seen == t then match True ts rest else refuse moved (shown [seen])
   in match False wanted start

-- The state

updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState f = ParsecT (\state ok _ -> let next = f state in ok False next next (unknownError next))

getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = updateParserState id

setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState state = updateParserState (const state)

getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = fmap statePos getParserState

setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition pos = () <$ updateParserState (\state -> state {statePos = pos})

getInput :: Monad m => ParsecT s u m s
getInput = fmap stateInput getParserState

setInput :: Monad m => s -> ParsecT s u m ()
setInput input = () <$ updateParserState (\(State _ pos user) -> State input pos user)

getState :: Monad m => ParsecT s u m u
getState = fmap stateUser getParserState

putState, setState :: Monad m => u -> ParsecT s u m ()
putState user = modifyState (const user)
setState user = putState user

modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState f = () <$ updateParserState (\(State input pos user) -> State input pos (f user))
updateState f = modifyState f
