import Data.Version (showVersion)
import Paths_word_count (version)
import Words.Count

main :: IO ()
main = case tally "to-be or not to be" of Tally {..} -> print (showVersion version, total, distinct)
