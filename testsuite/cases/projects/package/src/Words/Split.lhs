> module Words.Split (split) where

> split :: String -> [String]
> split = words . map (\case SEPARATOR -> ' '; other -> other)
