import Shared.Greeting

main = putStrLn (greet "two")
