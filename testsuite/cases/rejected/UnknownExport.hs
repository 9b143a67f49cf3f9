module UnknownExport (absent) where -- error: scope/not-in-scope
