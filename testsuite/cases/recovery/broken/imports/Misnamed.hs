module Other where

inMisnamed :: Int
inMisnamed = 1
