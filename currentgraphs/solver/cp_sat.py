"""Running CP-SAT so that a seed fixes the answer, the clock is kept and Ctrl-C works."""

from __future__ import annotations

from random import Random
from typing import Any

from .._support.progress import report
from ..errors import FailedCheck, MissingDependency
from .conditions import Conditions, Infeasible


class CpSat:
    """A seeded CP-SAT solver. Its effort is in deterministic time, so every run is the same."""

    def __init__(self, seed: int) -> None:
        try:
            from ortools.sat.python import cp_model
        except ImportError:
            raise MissingDependency(
                "Searching needs OR-Tools, the optional extra `solve`. Install it with "
                "`pip install ortools`, or `pip install '.[solve]'` in a clone of currentgraphs."
            ) from None
        self.cp: Any = cp_model
        self.random = Random(seed)

    def require_zero_sum(self, model: Any, total: Any, terms: int, conditions: Conditions) -> None:
        if conditions.modulus:
            model.add(total == conditions.modulus * model.new_int_var(-terms // 2, terms // 2, ""))
        else:
            model.add(total == 0)

    def run(self, model: Any, effort: float, presolve: bool = False) -> Any:
        """Return the solver with a solution, or None if effort ran out. May raise Infeasible."""
        from concurrent.futures import ThreadPoolExecutor, wait

        report("Searching with CP-SAT")
        solver = self.cp.CpSolver()
        settings = solver.parameters
        settings.num_workers = 1
        settings.random_seed = self.random.randrange(2**31)
        settings.max_deterministic_time = effort
        settings.catch_sigint_signal = False
        # These cost more than they save on equations with no objective.
        settings.cp_model_presolve = presolve
        settings.linearization_level = settings.cp_model_probing_level = settings.symmetry_level = 0
        # Python sees Ctrl-C only while its main thread is outside the solver.
        with ThreadPoolExecutor(1) as pool:
            outcome = pool.submit(solver.solve, model)
            try:
                # On Windows, Ctrl-C cannot interrupt a wait that has no timeout.
                while not outcome.done():
                    report()
                    wait([outcome], 0.05)
                status = outcome.result()
            finally:
                while not outcome.done():
                    solver.stop_search()
                    wait([outcome], 0.05)
        if status == self.cp.MODEL_INVALID:
            raise FailedCheck(f"CP-SAT rejects the model that it was given: {model.validate()}")
        if status == self.cp.INFEASIBLE:
            raise Infeasible
        if status in (self.cp.OPTIMAL, self.cp.FEASIBLE):
            return solver
        return None
