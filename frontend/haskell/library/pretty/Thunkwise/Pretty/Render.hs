{-# LANGUAGE BangPatterns #-}

-- | Chooses one layout from a set, and folds over its text.
module Thunkwise.Pretty.Render (Mode (..), renderLayouts, firstPossible) where

import Thunkwise.Pretty.Layout

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Eq, Show)

renderLayouts :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Layouts -> a
renderLayouts mode pageWidth ribbons emit end layouts = case mode of
  OneLineMode -> unindented ' ' (\_ narrow -> narrow) layouts
  LeftMode -> unindented '\n' firstPossible layouts
  PageMode -> startLine 0 (best pageWidth ribbon layouts)
  ZigZagMode -> startLine 0 (best maxBound ribbon layouts)
  where
    ribbon = round (fromIntegral pageWidth / ribbons)

    unindented separator pick chosen = case chosen of
      Piece text _ rest -> emit text (unindented separator pick rest)
      Newline rest -> emit (Chr separator) (unindented separator pick rest)
      Indent _ rest -> unindented separator pick rest
      Choice wide narrow -> unindented separator pick (pick wide narrow)
      _ -> finish chosen

    startLine !column chosen = case chosen of
      Indent by rest -> startLine (column + by) rest
      Newline rest -> newline (startLine column rest)
      Piece {}
        | ZigZagMode <- mode, column >= slack -> jump '/' (margin (column - shift) chosen)
        | ZigZagMode <- mode, column < 0 -> jump '\\' (margin (column + shift) chosen)
        | otherwise -> margin column chosen
      _ -> finish chosen
    margin column chosen = emit (Str (replicate column ' ')) (inLine column chosen)
    inLine !column chosen = case chosen of
      Piece text width rest -> emit text (inLine (column + width) rest)
      Newline rest -> newline (startLine column rest)
      Indent _ rest -> inLine column rest
      _ -> finish chosen

    slack = pageWidth - ribbon
    shift = slack `quot` 2
    jump mark rest = newline (emit (Str (replicate shift mark)) (newline rest))
    newline rest = emit (Chr '\n') rest
    finish Done = end
    finish _ = error "Text.PrettyPrint: a document without a layout"

firstPossible :: Layouts -> Layouts -> Layouts
firstPossible wide narrow = if possible wide then wide else narrow
  where
    possible Failed = False
    possible (Piece _ _ rest) = possible rest
    possible (Indent _ rest) = possible rest
    possible _ = True

-- | Settles each choice for the wide side if its first line fits both the page and the ribbon,
-- which is the room for a line without its indentation.
best :: Int -> Int -> Layouts -> Layouts
best pageWidth ribbon whole = startLine pageWidth whole
  where
    startLine !room layouts = case layouts of
      Indent by rest -> Indent by (startLine (room - by) rest)
      Choice wide narrow -> prefer room 0 (startLine room wide) (startLine room narrow)
      _ -> inLine room 0 layouts
    inLine !room !used layouts = case layouts of
      Piece text width rest -> Piece text width (inLine room (used + width) rest)
      Newline rest -> Newline (startLine (room - used) rest)
      Indent _ rest -> inLine room used rest
      Choice wide narrow -> prefer room used (inLine room used wide) (inLine room used narrow)
      _ -> layouts
    prefer room used wide narrow = if fits (min room ribbon - used) wide then wide else narrow

fits :: Int -> Layouts -> Bool
fits room layouts =
  room >= 0 && case layouts of
    Piece _ width rest -> let !left = room - width in fits left rest
    Failed -> False
    _ -> True
