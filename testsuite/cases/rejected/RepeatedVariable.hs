module RepeatedVariable where

same x x = True -- error: scope/duplicate
