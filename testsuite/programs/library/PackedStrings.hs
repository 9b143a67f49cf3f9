{-# LANGUAGE OverloadedStrings #-}
import qualified Data.ByteString as W
import qualified Data.ByteString.Char8 as B
import Data.Char
import qualified Data.Text as T
import qualified Data.Text.IO as T
import qualified Data.Text.Read as T
import Partial
import Probe (forces)
import Text.Printf

samples :: [String]
samples = ["", "a", "aaa", " ab  cA, b\n", "x\n\ny z", "-12abab", "+7.5e2,", "stra\223e \955"]

main = do
  let texts = map T.pack samples
      bytes = map B.pack samples
      counts = [-1, 0, 1, 2, 9, 40]
      tests = [isSpace, isLower, (== 'a')]
      needles = ["a", "ab", "aa", ", "]
  table "text ends" [(T.uncons t, T.unsnoc t, T.length t, T.null t, T.cons 'x' t, T.snoc t 'y') | t <- texts]
  table "text partial" [(T.head t, T.last t, T.tail t, T.init t, T.maximum t, T.index t 0) | t <- tail texts]
  table "text whole" [map ($ t) [T.reverse, T.toUpper, T.toLower, T.toTitle, T.toCaseFold, T.strip, T.stripStart, T.stripEnd] | t <- texts]
  table "text lists" [map ($ t) [T.lines, T.words, T.group, T.inits, T.tails] | t <- texts]
  table "text counts" [(map (\f -> f n t) [T.take, T.drop, T.takeEnd, T.dropEnd], T.splitAt n t, T.chunksOf n t) | t <- texts, n <- counts]
  table "text pads" [(T.justifyLeft n '.' t, T.justifyRight n '.' t, T.center n '.' t, T.replicate (min 3 n) t) | t <- texts, n <- counts]
  table "text tests" [(map (\f -> f p t) [T.takeWhile, T.dropWhile, T.takeWhileEnd, T.dropWhileEnd, T.dropAround, T.filter], T.span p t, T.break p t, T.partition p t, T.split p t, T.find p t, T.findIndex p t) | t <- texts, p <- tests]
  table "text search" [(T.splitOn n t, T.breakOn n t, T.breakOnEnd n t, T.breakOnAll n t, T.count n t, T.replace n "_" t) | t <- texts, n <- map T.pack needles]
  table "text pairs" [(compare s t, s == t, T.isInfixOf s t, T.stripPrefix s t, T.stripSuffix s t, T.commonPrefixes s t, T.zipWith max s t, s <> t) | s <- texts, t <- texts]
  table "text folds" [(T.foldl (flip (:)) [] t, T.scanl max 'b' t, T.scanr1 min t, T.mapAccumR (\n c -> (n + 1, succ c)) 0 t) | t <- texts]
  table "text numbers" [(T.signed T.decimal t :: Either String (Int, T.Text), T.hexadecimal t :: Either String (Int, T.Text), T.double t) | t <- texts]
  say (T.unwords texts, T.intercalate "|" (T.transpose texts), T.unfoldrN 3 (\c -> Just (c, succ c)) 'a', read "\"q\"" :: T.Text)
  printf "%5s|\n" ("ab" :: T.Text) >> T.putStrLn (T.unlines ["one", "two"])
  table "bytes ends" [(B.uncons s, W.unsnoc s, B.length s, W.unpack s, W.cons 200 s, B.readInt s, B.readInteger s) | s <- bytes]
  table "bytes whole" [(map ($ s) [B.reverse, B.sort, B.strip, W.map (+ 200)], map ($ s) [B.lines, B.words, B.group, B.tails, B.split 'a']) | s <- bytes]
  table "bytes counts" [(B.splitAt n s, B.replicate n 'z', B.unfoldrN n (\c -> Just (c, succ c)) 'a') | s <- bytes, n <- take 5 counts]
  table "bytes tests" [(B.span p s, B.spanEnd p s, B.breakEnd p s, B.splitWith p s, B.findIndices p s, B.dropWhileEnd p s) | s <- bytes, p <- tests]
  table "bytes search" [(B.breakSubstring n s, B.isSuffixOf n s, B.elemIndexEnd 'a' s, W.count 97 s, compare n s) | s <- bytes, n <- map B.pack needles]
  B.putStrLn (B.unwords ["as", "bytes"])
  B.writeFile "bytes.tmp" (W.pack [0, 10, 200, 255]) >> B.readFile "bytes.tmp" >>= print
  forces "pack" (T.pack ['a', undefined])
  forces "map" (B.map (const undefined) "a")
  forces "head" (T.head "")
  forces "foldr" (T.foldr const undefined "a")
