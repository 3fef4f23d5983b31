a*b
