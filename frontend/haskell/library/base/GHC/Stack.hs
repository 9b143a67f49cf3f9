{-# LANGUAGE MultiParamTypeClasses #-}

-- | Call stacks. No call pushes a frame, so 'callStack' is always empty.
module GHC.Stack
  ( HasCallStack, CallStack, callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, pushCallStack, prettyCallStack, withFrozenCallStack, SrcLoc (..), prettySrcLoc
  , currentCallStack, whoCreated, renderStack, errorWithStackTrace
  ) where

import Data.List (intercalate)

class HasCallStack

instance HasCallStack

data CallStack = CallStack {isFrozen :: Bool, getCallStack :: [(String, SrcLoc)]}

instance Show CallStack where
  show stack = show (getCallStack stack)

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack :: CallStack
callStack = emptyCallStack

emptyCallStack :: CallStack
emptyCallStack = fromCallSiteList []

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList sites = CallStack False sites

freezeCallStack :: CallStack -> CallStack
freezeCallStack stack = stack {isFrozen = True}

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack site stack = if isFrozen stack then stack else fromCallSiteList (site : getCallStack stack)

popCallStack :: CallStack -> CallStack
popCallStack stack = if isFrozen stack then stack else fromCallSiteList (drop 1 (getCallStack stack))

withFrozenCallStack :: a -> a
withFrozenCallStack x = x

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package name file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", name]

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> []
  sites ->
    intercalate "\n  " ("CallStack (from HasCallStack):" : [f ++ ", called at " ++ prettySrcLoc at | (f, at) <- sites])

currentCallStack :: IO [String]
currentCallStack = return []

whoCreated :: a -> IO [String]
whoCreated _ = return []

renderStack :: [String] -> String
renderStack frames = intercalate "\n  " ("CallStack (from -prof):" : reverse frames)

errorWithStackTrace :: String -> a
errorWithStackTrace message = error message
