%alphabet a b
(ε ∪ [^b]+)·b | a{2,3}b | ∅
