module SynonymCycle where

type Stream = (Int, Stream) -- error: type/declaration
