module DuplicateDefinition where

size = 1

other = 2

size = 3 -- error: scope/duplicate
