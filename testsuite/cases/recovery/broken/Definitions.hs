-- Whatever is wrong with a definition, what it mentions is used many times and the rest is judged.
module Main where

byParse = 1 + 2 -- thunkwise: expect byParse many
byString = 1 + 2 -- thunkwise: expect byString many
byScope = 1 + 2 -- thunkwise: expect byScope many
byType = 'a' : [] -- thunkwise: expect byType many
bySignature = 1 + 2 -- thunkwise: expect bySignature many
byDuplicate = 1 + 2 -- thunkwise: expect byDuplicate many
byUnreached = 1 + 2 -- thunkwise: expect byUnreached many
untouched = 1 + 2 -- thunkwise: expect untouched once
unused = 1 + 2 -- thunkwise: expect unused never

parse :: Int
parse = byParse + ) -- error: syntax/parse

string :: Int
string = length "open ++ byString -- error: syntax/lexical

scope :: Int
scope = byScope + missing -- error: scope/not-in-scope

typed :: Int
typed = byType -- error: type/mismatch

signature :: Missing -- error: scope/not-in-scope
signature = bySignature

twice :: Int
twice = 1

unreached = byUnreached + ] -- error: syntax/parse

twice = byDuplicate -- error: scope/duplicate

passOn :: Int -> Int
passOn n = scoped n -- thunkwise: expect n many

scoped :: Int -> Int
scoped _ = absent -- error: scope/not-in-scope

main :: IO ()
main = print (parse + string + scope + typed + twice + untouched + passOn 1) >> (signature `seq` pure ())
