{-# LANGUAGE RecordWildCards, NamedFieldPuns #-}

data Config a = Config {name :: String, payload :: a, retries :: !Int} | Missing {name :: String}
  deriving Show

describe Config {..} = name ++ show payload ++ show retries
describe Missing {name} = name

build name = let payload = (); retries = 1 in Config {..}

main = do
  let config = build "a"
  print config {payload = True, retries = 2}
  print (map (\c -> c {name = reverse "ab"}) [config, Missing "m"])
  putStrLn (describe config ++ name Config {name = "partial", retries = 0})
