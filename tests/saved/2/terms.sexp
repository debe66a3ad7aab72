(+ (s |0|) a)  # a comment
(f# |a b| k)
