-- | Paths as text, by POSIX's rules.
module System.FilePath.Posix (module System.FilePath.Posix, FilePath) where

import Data.Bifunctor (first)
import Data.List (dropWhileEnd, isSuffixOf, stripPrefix)
import Data.Maybe (fromMaybe)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

-- Separators

pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

pathSeparators :: [Char]
pathSeparators = [pathSeparator]

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator c = c == pathSeparator
isSearchPathSeparator c = c == searchPathSeparator
isExtSeparator c = c == extSeparator

splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break isSearchPathSeparator text of
  (folder, rest) -> (if null folder then "." else folder) : if null rest then [] else splitSearchPath (tail rest)

getSearchPath :: IO [FilePath]
getSearchPath = fmap splitSearchPath (getEnv "PATH")

-- Extensions

splitExtension, splitExtensions :: FilePath -> (FilePath, String)
splitExtension path = case break (\c -> isExtSeparator c || isPathSeparator c) (reverse path) of
  (suffix, '.' : stem) -> (reverse stem, '.' : reverse suffix)
  _ -> (path, "")
splitExtensions path = first (dropWhileEnd (/= '/') path ++) (break isExtSeparator (takeFileName path))

takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension path = snd (splitExtension path)
takeExtensions path = snd (splitExtensions path)
dropExtension path = fst (splitExtension path)
dropExtensions path = fst (splitExtensions path)

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path extension = path ++ ['.' | c : _ <- [extension], c /= '.'] ++ extension
path <.> extension = addExtension path extension
replaceExtension path extension = dropExtension path <.> extension
path -<.> extension = replaceExtension path extension
replaceExtensions path extension = dropExtensions path <.> extension

hasExtension :: FilePath -> Bool
hasExtension path = any isExtSeparator (takeFileName path)

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = (if null extension then "." else "" <.> extension) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension path = fmap reverse (stripPrefix (reverse ("" <.> extension)) (reverse path))

-- Files and folders

splitFileName :: FilePath -> (String, String)
splitFileName path = (if null folder then "./" else folder, drop (length folder) path)
  where folder = dropWhileEnd (/= '/') path

takeFileName, dropFileName, takeBaseName, takeDirectory :: FilePath -> FilePath
takeFileName path = snd (splitFileName path)
dropFileName path = fst (splitFileName path)
takeBaseName path = dropExtension (takeFileName path)
takeDirectory path = dropTrailingPathSeparator (dropFileName path)

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>) :: FilePath -> String -> FilePath
replaceFileName path name = dropWhileEnd (/= '/') path </> name
replaceBaseName path name = dropWhileEnd (/= '/') path ++ (name <.> takeExtension path)
replaceDirectory path folder = folder </> takeFileName path
combine folder path = if isAbsolute path then path else joinDrive folder path
folder </> path = combine folder path

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath [] = []
splitPath path = case break isPathSeparator path of
  (name, rest) -> case span isPathSeparator rest of (slashes, others) -> (name ++ slashes) : splitPath others
splitDirectories path = map dropTrailingPathSeparator (splitPath path)

joinPath :: [FilePath] -> FilePath
joinPath parts = foldr combine "" parts

-- The root

splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive path = span isPathSeparator path

joinDrive :: FilePath -> FilePath -> FilePath
joinDrive start path = start ++ ['/' | not (null start || null path || hasTrailingPathSeparator start)] ++ path

takeDrive, dropDrive :: FilePath -> FilePath
takeDrive path = fst (splitDrive path)
dropDrive path = snd (splitDrive path)

hasDrive, isDrive, isAbsolute, isRelative :: FilePath -> Bool
hasDrive path = take 1 path == "/"
isDrive path = hasDrive path && null (dropDrive path)
isAbsolute path = hasDrive path
isRelative path = not (hasDrive path)

-- Whole paths

hasTrailingPathSeparator, isValid :: FilePath -> Bool
hasTrailingPathSeparator path = "/" `isSuffixOf` path
isValid path = not (null path) && '\0' `notElem` path

addTrailingPathSeparator, dropTrailingPathSeparator, normalise, makeValid :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd isPathSeparator path
normalise path = if hasTrailingPathSeparator path || "/." `isSuffixOf` path then addTrailingPathSeparator plain else plain
  where
    plain = case joinPath (["/" | isAbsolute path] ++ filter (/= ".") (splitDirectories (dropDrive path))) of
      "" -> "."
      joined -> joined
makeValid path = if null path then "_" else map (\c -> if c == '\0' then '_' else c) path

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath a b = dropTrailingPathSeparator (normalise a) == dropTrailingPathSeparator (normalise b)

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | takeDrive root /= takeDrive path = path
  | otherwise = fromMaybe path (below (splitPath (dropDrive root)) (splitPath (dropDrive path)))
  where
    below [] parts = Just (concat parts)
    below (folder : folders) (part : parts) | equalFilePath folder part = below folders parts
    below _ _ = Nothing
