{-# LANGUAGE BangPatterns #-}

-- | Sets of layouts and the ways to compose them, after Hughes, "The design of a pretty-printing
-- library". A set is a lazy tree that is read from left to right, so that choosing among
-- exponentially many layouts looks no further than the end of the line.
module Thunkwise.Pretty.Layout where

data TextDetails = Chr !Char | Str String | PStr String deriving (Eq, Show)

data Layouts
  = -- | The end of the text. Alone, it is the empty document.
    Done
  | -- | Text of some width. Indentation after it counts from its end.
    Piece !TextDetails !Int Layouts
  | Newline Layouts
  | -- | Moves the margin of all that follows.
    Indent !Int Layouts
  | -- | Every first line on the left is longer than every first line on the right.
    Choice Layouts Layouts
  | -- | No layout at all: a candidate for one line turned out to need several.
    Failed

-- | Whether a space, or a forced line break, separates two documents.
data Gap = Tight | Spaced

gapWidth :: Gap -> Int
gapWidth Tight = 0
gapWidth Spaced = 1

indent :: Int -> Layouts -> Layouts
indent !by layouts = case layouts of
  Indent more rest -> indent (by + more) rest
  Done -> Done
  Failed -> Failed
  _ -> if by == 0 then layouts else Indent by layouts

choice :: Layouts -> Layouts -> Layouts
choice Done _ = Done
choice wide narrow = Choice wide narrow

-- | The second document continues the last line of the first.
beside :: Gap -> Layouts -> Layouts -> Layouts
beside gap left right = case left of
  Done -> right
  Piece text width rest -> Piece text width $ case rest of
    Done -> continueLine gap right
    _ -> beside gap rest right
  Newline rest -> Newline (beside gap rest right)
  Indent by rest -> Indent by (beside gap rest right)
  Choice wide narrow -> Choice (beside gap wide right) (beside gap narrow right)
  Failed -> Failed

-- | A document as the rest of a line, where its own indentation no longer counts.
continueLine :: Gap -> Layouts -> Layouts
continueLine _ Done = Done
continueLine gap (Indent _ rest) = continueLine gap rest
continueLine Tight layouts = layouts
continueLine Spaced layouts = Piece (Chr ' ') 1 layouts

-- | The second document, moved by some columns, goes under the first.
above :: Gap -> Layouts -> Int -> Layouts -> Layouts
above gap top !by bottom = case top of
  Done -> indent by bottom
  Piece text width rest -> Piece text width $ case rest of
    Done -> nextLine gap (by - width) bottom
    _ -> above gap rest (by - width) bottom
  Newline rest -> Newline (above gap rest by bottom)
  Indent more rest -> Indent more (above gap rest (by - more) bottom)
  Choice wide narrow -> Choice (above gap wide by bottom) (above gap narrow by bottom)
  Failed -> Failed

-- | A document that starts some columns from the end of a line. When it starts past the end, a
-- tight gap lets it share that line.
nextLine :: Gap -> Int -> Layouts -> Layouts
nextLine gap !by layouts = case layouts of
  Done -> Done
  Indent more rest -> nextLine gap (by + more) rest
  _ | Tight <- gap, by > 0 -> Piece (Str (replicate by ' ')) by layouts
    | otherwise -> Newline (indent by layouts)

-- | The layouts that take a single line.
singleLine :: Layouts -> Layouts
singleLine layouts = case layouts of
  Piece text width rest -> Piece text width (singleLine rest)
  Indent by rest -> Indent by (singleLine rest)
  Choice wide _ -> singleLine wide
  Newline _ -> Failed
  _ -> layouts

stack :: [Layouts] -> Layouts
stack items = foldr (\top bottom -> above Tight top 0 bottom) Done items

-- | All on one line, or all one under another.
lineOrStack :: Gap -> [Layouts] -> Layouts
lineOrStack _ [] = Done
lineOrStack gap (first : others) = start 0 first
  where
    start !by layouts = case layouts of
      Done -> indent by (lineOrStack gap others)
      Piece text width rest -> Piece text width (afterText (by - width) rest)
      Newline rest -> Newline (above Tight rest by stacked)
      Indent more rest -> Indent more (start (by - more) rest)
      Choice wide narrow -> Choice (start by wide) (above Tight narrow by stacked)
      Failed -> Failed
    afterText !by layouts = case layouts of
      Done -> choice (singleLine (continueLine gap inLine)) (nextLine Tight by stacked)
      Indent _ rest -> afterText by rest
      _ -> start by layouts
    inLine = foldr (beside gap) Done others
    stacked = stack others

-- | As many on each line as fit.
fill :: Gap -> [Layouts] -> Layouts
fill _ [] = Done
fill gap (first : others) = fillFrom gap 0 first others

-- | Fills after a first document. New lines start some columns from its margin.
fillFrom :: Gap -> Int -> Layouts -> [Layouts] -> Layouts
fillFrom gap !by layouts others = case layouts of
  Done -> indent by (fill gap others)
  Piece text width rest -> Piece text width (fillAfterText gap (by - width) rest others)
  Newline rest -> Newline (above Tight rest by (fill gap others))
  Indent more rest -> Indent more (fillFrom gap (by - more) rest others)
  Choice wide narrow ->
    Choice (fillFrom gap by wide others) (above Tight narrow by (fill gap others))
  Failed -> Failed

fillAfterText :: Gap -> Int -> Layouts -> [Layouts] -> Layouts
fillAfterText gap !by layouts others = case layouts of
  Indent _ rest -> fillAfterText gap by rest others
  Done -> case others of
    [] -> Done
    Done : later -> fillAfterText gap by Done later
    next : later ->
      choice
        (continueLine gap (fillFrom gap (by - gapWidth gap) (unindented (singleLine next)) later))
        (nextLine Tight by (fill gap others))
  _ -> fillFrom gap by layouts others
  where
    unindented (Indent _ rest) = unindented rest
    unindented rest = rest
