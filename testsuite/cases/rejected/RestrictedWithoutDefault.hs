module RestrictedWithoutDefault where

render = show -- error: type/ambiguous
