\section{Doubling}
\begin{code}
double x = x + x
main = print (double (length "abc"))
\end{code}
