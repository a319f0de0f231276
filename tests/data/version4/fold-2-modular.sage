[ # Heffter array over Z_13; variant: 2-fold
 [1, 2, 0, -3],
 [5, -4, -1, 0],
 [0, 2, 5, 6],
 [-6, 0, -4, -3]]
