[ # Heffter array over Z; variant: signed magic
 [-1, 4, -3],
 [-2, 0, 2],
 [3, -4, 1]]
