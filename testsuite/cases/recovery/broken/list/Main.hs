import Shared (shared, =) -- error: syntax/parse
import qualified Shared as Once

main = print (twice + Once.shared)

twice = shared + shared
