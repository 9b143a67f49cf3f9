#define FROM_HEADER 100

included :: Char
included = 'i'
