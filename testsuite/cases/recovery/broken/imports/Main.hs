import Absent -- error: module/not-found
import Misnamed -- error: module/wrong-name
import Partly (listed, hidden) -- error: scope/not-exported
import qualified Absent as A

main = print (fromAbsent + A.other + listed + hidden + forgotten + inMisnamed, sound 1)

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
