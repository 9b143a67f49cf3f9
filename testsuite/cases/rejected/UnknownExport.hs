module UnknownExport (absent) where -- error: 
