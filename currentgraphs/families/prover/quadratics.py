"""Sums of products of two forms. A line whose length grows with the parameters has such a sum."""

from collections.abc import Iterable

from ...symbolic.forms import Form, Point

# The coefficient of each product of two terms of a form. Term 0 is the constant 1.
Quadratic = dict[tuple[int, int], int]


def sum_of_products(pairs: Iterable[tuple[Form, Form]]) -> Quadratic:
    total: Quadratic = {}
    for left, right in pairs:
        for i, a in enumerate(left.terms):
            for j, b in enumerate(right.terms if a else ()):
                key = min(i, j), max(i, j)
                total[key] = total.get(key, 0) + a * b
    return {key: x for key, x in total.items() if x}


def quotient(dividend: Quadratic, divisor: Form, sample: Point) -> Form | None:
    """The form whose product with the divisor is the dividend, if there is one."""
    if not dividend:
        return divisor * 0

    def ratio(point: Point) -> int:
        terms = 1, *point
        value = sum(x * terms[i] * terms[j] for (i, j), x in dividend.items())
        return value // (divisor.at(point) or 1)

    # Guess the quotient from its values near the sample, then check it by multiplying.
    near = ([x + (i == j) for i, x in enumerate(sample)] for j in range(len(sample)))
    guess = Form((0, *(ratio(point) - ratio(sample) for point in near)))
    guess += ratio(sample) - guess.at(sample)
    return guess if sum_of_products([(guess, divisor)]) == dividend else None
