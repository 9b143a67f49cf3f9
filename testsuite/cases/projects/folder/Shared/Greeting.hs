module Shared.Greeting where

greet name = "hello " ++ name
