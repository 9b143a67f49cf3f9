module SuperclassCycle where

class Loop a => Loop a -- error: type/declaration
