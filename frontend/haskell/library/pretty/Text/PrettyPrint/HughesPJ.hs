-- | Hughes's and Peyton Jones's pretty-printing combinators.
module Text.PrettyPrint.HughesPJ
  ( Doc, empty, isEmpty, char, text, ptext, sizedText, zeroWidthText
  , int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
  , (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate
  , Style (..), Mode (..), TextDetails (..), style, render, renderStyle, fullRender
  , first, reduceDoc
  ) where

import Data.String (IsString (..))
import Prelude hiding ((<>))
import qualified Prelude
import Thunkwise.NFData
import Thunkwise.Pretty.Layout
import Thunkwise.Pretty.Render

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | Compositions are kept as they were written, so that a chain nested to the left can be
-- composed from the right, in linear time.
data Doc = Ready Layouts | Beside Doc Gap Doc | Above Doc Gap Doc

layouts :: Doc -> Layouts
layouts (Ready ready) = ready
layouts (Beside left gap right) = row left gap (layouts right)
  where
    row (Beside a inner b) outer rest = row a inner (row b outer rest)
    row doc outer rest = beside outer (layouts doc) rest
layouts (Above top gap bottom) = column top gap (layouts bottom)
  where
    column (Above a inner b) outer rest = column a inner (column b outer rest)
    column doc outer rest = above outer (layouts doc) 0 rest

reduceDoc :: Doc -> Doc
reduceDoc doc = Ready (layouts doc)

-- Single pieces

empty :: Doc
empty = Ready Done

isEmpty :: Doc -> Bool
isEmpty (Ready Done) = True
isEmpty _ = False

char :: Char -> Doc
char c = Ready (Piece (Chr c) 1 Done)

text, ptext, zeroWidthText :: String -> Doc
text s = sizedText (length s) s
ptext s = Ready (Piece (PStr s) (length s) Done)
zeroWidthText s = sizedText 0 s

sizedText :: Int -> String -> Doc
sizedText width s = Ready (Piece (Str s) width Done)

int :: Int -> Doc
int n = text (show n)

integer :: Integer -> Doc
integer n = text (show n)

float :: Float -> Doc
float x = text (show x)

double :: Double -> Doc
double x = text (show x)

rational :: Rational -> Doc
rational x = text (show x)

semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens wanted doc = if wanted then parens doc else doc
maybeBrackets wanted doc = if wanted then brackets doc else doc
maybeBraces wanted doc = if wanted then braces doc else doc
maybeQuotes wanted doc = if wanted then quotes doc else doc
maybeDoubleQuotes wanted doc = if wanted then doubleQuotes doc else doc

-- Composing

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
left <> right = compose Beside left Tight right
left <+> right = compose Beside left Spaced right
top $$ bottom = compose Above top Tight bottom
top $+$ bottom = compose Above top Spaced bottom

compose :: (Doc -> Gap -> Doc -> Doc) -> Doc -> Gap -> Doc -> Doc
compose how one gap other
  | isEmpty other = one
  | isEmpty one = other
  | otherwise = how one gap other

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat docs = reduceDoc (chain Beside Tight docs)
hsep docs = reduceDoc (chain Beside Spaced docs)
vcat docs = chain Above Tight docs
sep docs = Ready (lineOrStack Spaced (map layouts docs))
cat docs = Ready (lineOrStack Tight (map layouts docs))
fsep docs = Ready (fill Spaced (map layouts docs))
fcat docs = Ready (fill Tight (map layouts docs))

-- | Composes a list, of which it reads no more than is rendered. The chain ends in 'empty', so
-- @vcat [a] $+$ b@ regroups as @a $$ (empty $+$ b)@ and may overlap, as it does with GHC.
chain :: (Doc -> Gap -> Doc -> Doc) -> Gap -> [Doc] -> Doc
chain _ _ [] = empty
chain how gap (doc : docs)
  | isEmpty doc = chain how gap docs
  | otherwise = how doc gap (chain how gap docs)

nest :: Int -> Doc -> Doc
nest by doc = Ready (indent by (layouts doc))

hang :: Doc -> Int -> Doc -> Doc
hang heading by body = sep [heading, nest by body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate _ [] = []
punctuate _ [doc] = [doc]
punctuate mark (doc : docs) = (doc <> mark) : punctuate mark docs

-- | The first document that has a layout.
first :: Doc -> Doc -> Doc
first one other = Ready (firstPossible (layouts one) (layouts other))

-- Rendering

data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float} deriving (Eq, Show)

style :: Style
style = Style {mode = PageMode, lineLength = 100, ribbonsPerLine = 1.5}

render :: Doc -> String
render doc = renderOnto style doc ""

renderStyle :: Style -> Doc -> String
renderStyle chosen doc = renderOnto chosen doc ""

renderOnto :: Style -> Doc -> ShowS
renderOnto (Style how width ribbons) doc end = fullRender how width ribbons emit end doc
  where
    emit (Chr c) rest = c : rest
    emit (Str s) rest = s ++ rest
    emit (PStr s) rest = s ++ rest

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = renderLayouts how width ribbons emit end (layouts doc)

instance Show Doc where
  showsPrec _ doc rest = renderOnto style doc rest

instance Eq Doc where
  one == other = render one == render other

instance IsString Doc where
  fromString s = text s

instance Semigroup Doc where
  (<>) left right = compose Beside left Tight right

instance Monoid Doc where
  mempty = empty

instance NFData Doc where
  rnf doc = foldr seq () (render doc)
