-- | The type of "Data.Text" and its instances.
module Thunkwise.Text (Text, inhabited) where

import Data.String (IsString (..))
import Text.Printf (PrintfArg (..), formatString)
import Thunkwise.NFData
import Thunkwise.Packed (Packed (..), Slice, sliceOf, unpack)
import qualified Thunkwise.Packed as Packed

newtype Text = Text Slice

instance Packed Text where
  wrap cells = Text cells
  slice (Text cells) = cells
  pack string = Text (sliceOf replaceSurrogate string)

replaceSurrogate :: Char -> Char
replaceSurrogate c = if c >= '\xd800' && c <= '\xdfff' then '\xfffd' else c

inhabited :: String -> Text -> Text
inhabited function t = Packed.inhabited ("Data.Text." ++ function ++ ": empty input") t

instance Eq Text where
  s == t = Packed.equal s t

instance Ord Text where
  compare s t = compare (unpack s) (unpack t)

instance Show Text where
  showsPrec precedence t rest = showsPrec precedence (unpack t) rest

instance Read Text where
  readsPrec precedence input = [(pack string, rest) | (string, rest) <- readsPrec precedence input]

instance IsString Text where
  fromString string = pack string

instance Semigroup Text where
  s <> t = Packed.concat [s, t]

instance Monoid Text where
  mempty = pack []
  mconcat parts = Packed.concat parts

instance NFData Text where
  rnf t = t `seq` ()

instance PrintfArg Text where
  formatArg t = formatString (unpack t)
