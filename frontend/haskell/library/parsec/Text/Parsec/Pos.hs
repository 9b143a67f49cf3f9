-- | Positions in a parser's input.
module Text.Parsec.Pos
  ( SourceName, Line, Column, SourcePos, sourceName, sourceLine, sourceColumn, newPos, initialPos
  , setSourceName, setSourceLine, setSourceColumn, incSourceLine, incSourceColumn, updatePosChar, updatePosString
  ) where

import Data.Foldable (foldl')

type SourceName = String
type Line = Int
type Column = Int

data SourcePos = SourcePos {sourceName :: SourceName, sourceLine :: !Line, sourceColumn :: !Column}
  deriving (Eq, Ord)

instance Show SourcePos where
  show (SourcePos name line column) = quoted ++ "(line " ++ show line ++ ", column " ++ show column ++ ")"
    where quoted = if null name then "" else '"' : name ++ "\" "

newPos :: SourceName -> Line -> Column -> SourcePos
newPos name line column = SourcePos name line column

initialPos :: SourceName -> SourcePos
initialPos name = SourcePos name 1 1

setSourceName :: SourcePos -> SourceName -> SourcePos
setSourceName pos name = pos {sourceName = name}

setSourceLine, setSourceColumn, incSourceLine, incSourceColumn :: SourcePos -> Int -> SourcePos
setSourceLine pos line = pos {sourceLine = line}
setSourceColumn pos column = pos {sourceColumn = column}
incSourceLine (SourcePos name line column) lines' = SourcePos name (line + lines') column
incSourceColumn (SourcePos name line column) columns = SourcePos name line (column + columns)

updatePosChar :: SourcePos -> Char -> SourcePos
updatePosChar (SourcePos name line column) c = case c of
  '\n' -> SourcePos name (line + 1) 1
  '\t' -> SourcePos name line ((column + 7) `div` 8 * 8 + 1)
  _ -> SourcePos name line (column + 1)

updatePosString :: SourcePos -> String -> SourcePos
updatePosString pos string = foldl' updatePosChar pos string
