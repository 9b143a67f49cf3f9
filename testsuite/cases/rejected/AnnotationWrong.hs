module AnnotationWrong where

letter = (True :: Char) -- error: type/mismatch
