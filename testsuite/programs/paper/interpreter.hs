-- A byte code interpreter for a stack machine, running a loop that sums squares.
module Main (main) where

import System.Environment (getArgs)

data Instruction = Push Int | Pop | Dup | Over | Swap | Add | Sub | Mul | Jump Int | JumpIfZero Int | Halt

run :: [Instruction] -> [Int] -> [Int]
run program = step program
  where
    goto address = step (drop address program)
    step (Push n : next) stack = step next (n : stack)
    step (Pop : next) (_ : stack) = step next stack
    step (Dup : next) (a : stack) = step next (a : a : stack)
    step (Over : next) (a : b : stack) = step next (b : a : b : stack)
    step (Swap : next) (a : b : stack) = step next (b : a : stack)
    step (Add : next) (a : b : stack) = step next (b + a : stack)
    step (Sub : next) (a : b : stack) = step next (b - a : stack)
    step (Mul : next) (a : b : stack) = step next (b * a : stack)
    step (Jump address : _) stack = goto address stack
    step (JumpIfZero address : next) (a : stack)
      | a == 0 = goto address stack
      | otherwise = step next stack
    step (Halt : _) stack = stack
    step _ _ = error "bad program"

-- Expects a counter on top of a total.
sumOfSquares :: [Instruction]
sumOfSquares =
  [Dup, JumpIfZero 11, Swap, Over, Dup, Mul, Add, Swap, Push 1, Sub, Jump 0, Pop, Halt]

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 300
  print (run sumOfSquares [size, 0])
