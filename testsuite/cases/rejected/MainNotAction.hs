main = 'x' -- error: type/mismatch
