{-# LANGUAGE FlexibleInstances, TypeSynonymInstances #-}

class Pretty a where
  pretty :: a -> String

instance Pretty Bool where pretty = show
instance Pretty Char where pretty = show
instance {-# OVERLAPPABLE #-} Pretty a => Pretty [a] where pretty = unwords . map pretty
instance {-# OVERLAPPING #-} Pretty String where pretty = id
instance Pretty (Maybe Bool) where pretty = maybe "?" pretty

main = mapM_ putStrLn [pretty [True, False], pretty ["ab", "c"], pretty (Just True)]
