-- | Parsers of expressions, from a table of operators that has the tightest first.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec

data Assoc = AssocNone | AssocLeft | AssocRight

data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

type OperatorTable s u m a = [[Operator s u m a]]

buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table atom = foldl level atom table

-- | The expressions whose operators are those of one row.
level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter row = operand >>= \x -> rightward x <|> leftward x <|> single x <|> return x <?> "operator"
  where
    right = choice [p | Infix p AssocRight <- row]
    left = choice [p | Infix p AssocLeft <- row]
    neither = choice [p | Infix p AssocNone <- row]
    unary parsers = option id (choice parsers <?> "")
    operand = do
      before <- unary [p | Prefix p <- row]
      x <- tighter
      after <- unary [p | Postfix p <- row]
      return (after (before x))
    refuse kind operator = try (operator >> fail ("ambiguous use of a " ++ kind ++ " associative operator"))
    rightward x =
      (right >>= \f -> operand >>= \y -> fmap (f x) (option y (rightward y)))
        <|> refuse "left" left <|> refuse "non" neither
    leftward x =
      (left >>= \f -> operand >>= \y -> let z = f x y in option z (leftward z))
        <|> refuse "right" right <|> refuse "non" neither
    single x = neither >>= \f -> operand >>= \y ->
      refuse "right" right <|> refuse "left" left <|> refuse "non" neither <|> return (f x y)
