{-# LANGUAGE NoImplicitPrelude #-}

-- | The module that every other imports unless it says otherwise.
module Prelude
  ( Bool (..), (&&), (||), not, otherwise, Maybe (..), maybe, Either (..), either, Ordering (..)
  , Char, String, fst, snd, curry, uncurry
  , Eq (..), Ord (..), Enum (..), Bounded (..)
  , Int, Integer, Float, Double, Rational, Word
  , Num ((+), (-), (*), negate, abs, signum, fromInteger)
  , Real (..), Integral (quot, rem, div, mod, quotRem, divMod, toInteger), Fractional (..)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh)
  , RealFrac (..), RealFloat (..), subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
  , Semigroup ((<>)), Monoid (..)
  , Functor (..), (<$>), Applicative (pure, (<*>), (*>), (<*)), Monad (..), MonadFail (..), mapM_, sequence_, (=<<)
  , Foldable (elem, foldMap, foldr, foldl, foldr1, foldl1, maximum, minimum, product, sum, null, length)
  , Traversable (traverse, sequenceA, mapM, sequence)
  , id, const, (.), flip, ($), until, asTypeOf, error, errorWithoutStackTrace, undefined, seq, ($!)
  , map, (++), filter, head, last, tail, init, (!!), reverse, and, or, any, all, concat, concatMap
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, takeWhile, dropWhile, span, break, splitAt, notElem, lookup
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
  , ShowS, Show (..), shows, showChar, showString, showParen
  , ReadS, Read (readsPrec, readList), reads, readParen, read, lex
  , IO, putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , FilePath, readFile, writeFile, appendFile, readIO, readLn, IOError, ioError, userError
  ) where

import Data.Foldable
import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.Floating
import Thunkwise.Handle
import Thunkwise.IO (IO)
import Thunkwise.IOError (FilePath, IOError, ioError, userError)
import Thunkwise.List hiding (all, and, any, concat, concatMap, elem, foldl, foldl', foldl1, foldr, foldr1, length, null, or)
import Thunkwise.Monad
import Thunkwise.Monoid
import Thunkwise.Numbers
import Thunkwise.Prim (Bool (..), Char, Double, Float, Int, Integer, seq)
import Thunkwise.Read
import Thunkwise.Show
import Thunkwise.Traversable
import Thunkwise.Tuples ()
import Thunkwise.Word (Word)
