import Shared.Greeting

main = putStrLn (greet "one")
