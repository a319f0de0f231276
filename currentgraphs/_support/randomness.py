"""Random choices that are the same on every platform and version."""

import numpy as np
from numpy.typing import NDArray

from .vectors import Ints

_BLOCK = 256


class RandomGenerator:
    """Seeded random numbers from PCG64's raw stream. NumPy's `Generator` may vary by version."""

    def __init__(self, seed: int) -> None:
        self._bits = np.random.PCG64(seed)
        self._drawn: list[int] = []

    def integers(self, count: int, bound: int) -> Ints:
        return (self._bits.random_raw(count) >> np.uint64(1)).astype(np.int64) % bound

    def octets(self, count: int) -> NDArray[np.uint8]:
        """Numbers below 256, which are eight times as quick to draw as `integers`."""
        return self._bits.random_raw(count // 8 + 1).astype("<u8").view(np.uint8)[:count]

    def below(self, bound: int) -> int:
        if not self._drawn:
            self._drawn = self._bits.random_raw(_BLOCK).tolist()
        return self._drawn.pop() % bound

    def one_in(self, odds: int) -> bool:
        return self.below(odds) == 0

    def permutation(self, count: int) -> Ints:
        return self.permutations(1, count).ravel()

    def permutations(self, height: int, count: int) -> Ints:
        # No two keys are equal, so every sorting algorithm gives the same order.
        keys = self.integers(height * count, 1 << 31).reshape(height, count) << 32 | np.arange(
            count
        )
        keys.sort(axis=1)
        return keys & 0xFFFFFFFF
