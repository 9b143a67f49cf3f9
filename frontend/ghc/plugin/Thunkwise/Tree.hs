-- | The trees in which Core travels to the analyser. @src/unit.rs@ lists their forms.
module Thunkwise.Tree (Tree (..), render) where

import Data.ByteString.Builder (Builder, byteString, char7, intDec, string7, stringUtf8, toLazyByteString)
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Lazy as Lazy
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import Data.List (foldl')

data Tree
  = Form String [Tree]
  | Number !Int
  | Text String
  | Bytes ByteString
  | -- | The key of a data type or an import, and its declaration, which is told whether it may
    -- include an unfolding.
    Link !Int (Bool -> Tree)

-- | The trees, followed by the declaration of everything that they link to.
render :: [Tree] -> Builder
render = go (0 :: Int) IntSet.empty
  where
    go _ _ [] = mempty
    go depth declared trees =
      foldMap (\tree -> write tree <> char7 '\n') trees
        <> go (depth + 1) (declared <> IntMap.keysSet new) (map ($ mayUnfold) (IntMap.elems new))
      where
        new = foldl' links IntMap.empty trees `IntMap.withoutKeys` declared
        -- Unfoldings lead on to much of every library.
        mayUnfold = depth < 6 && IntSet.size declared < 3000

links :: IntMap.IntMap (Bool -> Tree) -> Tree -> IntMap.IntMap (Bool -> Tree)
links found (Form _ parts) = foldl' links found parts
links found (Link key declaration) | IntMap.notMember key found = IntMap.insert key declaration found
links found _ = found

write :: Tree -> Builder
write (Form name parts) = char7 '(' <> string7 name <> foldMap (\part -> char7 ' ' <> write part) parts <> char7 ')'
write (Number number) = intDec number
write (Text text) = write (Bytes (Lazy.toStrict (toLazyByteString (stringUtf8 text))))
write (Bytes bytes) = intDec (Bytes.length bytes) <> char7 ':' <> byteString bytes
write (Link key _) = intDec key
