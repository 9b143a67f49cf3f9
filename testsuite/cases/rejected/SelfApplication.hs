module SelfApplication where

apply f = f f -- error: type/mismatch
