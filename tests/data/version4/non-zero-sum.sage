[ # Heffter array over Z_19; variant: non-zero-sum
 [1, -2, 3],
 [-4, 5, -6],
 [7, -8, 9]]
