"""Running CP-SAT so that a seed fixes the answer, the clock is kept and Ctrl-C works."""

from __future__ import annotations

import time
from dataclasses import dataclass
from random import Random
from typing import Any

from ..errors import MissingDependency, OutOfTime
from ..kirchhoff import least_residues


@dataclass(frozen=True)
class Rules:
    """What the currents must satisfy. `sizes` are the absolute values to use, each once."""

    sizes: list[int]
    modulus: int | None
    shiftable: bool

    def reduced(self, value: int) -> int:
        return least_residues(value, self.modulus) if self.modulus else value


class Infeasible(Exception):
    """A model has no solution. What that proves depends on the model."""


class Search:
    """Effort is counted in CP-SAT's deterministic time, so only the deadline feels the clock."""

    def __init__(self, seed: int, time_limit: float) -> None:
        try:
            from ortools.sat.python import cp_model
        except ImportError:
            raise MissingDependency(
                "Searching needs OR-Tools, the optional extra `solve`. Install it with "
                "`pip install ortools`, or `pip install '.[solve]'` in a clone of currentgraphs."
            ) from None
        self.cp: Any = cp_model
        self.random = Random(seed)
        self.time_limit = time_limit
        self._deadline = time.monotonic() + time_limit

    def seconds_left(self) -> float:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise OutOfTime(
                f"No answer in {self.time_limit:g} s, and no proof that there is none. "
                "Try a longer --time-limit or another --seed."
            )
        return left

    def require_zero_sum(self, model: Any, total: Any, terms: int, rules: Rules) -> None:
        if rules.modulus:
            model.add(total == rules.modulus * model.new_int_var(-terms // 2, terms // 2, ""))
        else:
            model.add(total == 0)

    def run(self, model: Any, effort: float, presolve: bool = False) -> Any:
        """The solver, holding a solution; None if the effort ran out; or raise Infeasible."""
        from concurrent.futures import ThreadPoolExecutor, wait

        solver = self.cp.CpSolver()
        settings = solver.parameters
        settings.num_workers = 1
        settings.random_seed = self.random.randrange(2**31)
        settings.max_deterministic_time = effort
        settings.max_time_in_seconds = self.seconds_left()
        settings.catch_sigint_signal = False
        # These cost more than they save on equations with no objective.
        settings.cp_model_presolve = presolve
        settings.linearization_level = settings.cp_model_probing_level = settings.symmetry_level = 0
        # Python sees Ctrl-C only while its main thread is outside the solver.
        with ThreadPoolExecutor(1) as pool:
            outcome = pool.submit(solver.solve, model)
            try:
                status = outcome.result()
            finally:
                while not outcome.done():
                    solver.stop_search()
                    wait([outcome], 0.05)
        if status == self.cp.INFEASIBLE:
            raise Infeasible
        if status in (self.cp.OPTIMAL, self.cp.FEASIBLE):
            return solver
        self.seconds_left()
        return None
