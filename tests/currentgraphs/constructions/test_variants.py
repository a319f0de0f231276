from hashlib import sha256

import pytest

import currentgraphs as cg
import heffter
from tests import naive_variants as naive


def is_built_rightly(size, kind):
    array = heffter.build(*size, modular=True, **kind)
    return naive.is_variant(array.to_list(), size, kind, modular=array.modulus is not None)


@pytest.mark.parametrize("side", range(1, 9))
def test_every_small_size_is_built_or_proved_impossible(side):
    for m, n, s, t in naive.sizes(side)[len(naive.sizes(side - 1)) :]:
        size = (m, n, s, t) if (m + s) % 2 else (n, m, t, s)
        for kind in naive.kinds(m * s, 4):
            try:
                assert is_built_rightly(size, kind), (size, kind)
            except cg.Impossible:
                is_excused = kind.get("relative", 1) > 1 or not naive.parity_allows(m * s, kind)
                if kind.get("non_zero_sum"):
                    assert naive.order(m * s, kind) == 2, (size, kind)
                else:
                    assert is_excused or t < 3, (size, kind)


def test_no_obstacle_rules_out_an_array_that_brute_force_finds():
    reasons = set()
    for size in naive.sizes(6):
        cells = size[0] * size[2]
        for kind in naive.kinds(cells, 2 * cells):
            if cells > (12 if kind.get("fold", 1) >= 12 else 9):
                continue
            for modular, simple in (False, False), (True, False), (True, "fold" in kind):
                asked = kind | {"globally_simple": simple}
                if not (plan := cg.explain(*size, modular=modular, **asked)):
                    assert naive.search(size, asked, modular) is None, (size, asked, modular)
                    reasons.add(plan.summary.split(": ")[1])
    for words in (
        *("one cell", "λ must be even", "form cycles", "negatives of each other", "agree mod 3"),
        *("even number of odd entries", "needs an even entry", "1 mod 2", "partial sums"),
    ):
        assert any(words in reason for reason in reasons), words


@pytest.mark.parametrize(
    ("size", "kind"),
    [
        ((3, 3, 3, 3), {"fold": 3, "relative": 3}),
        ((3, 3, 3, 3), {"signed_magic": True}),
        ((2, 2, 2, 2), {"fold": 4}),
        ((3, 3, 2, 2), {"non_zero_sum": True, "globally_simple": True}),
    ],
)
def test_brute_force_finds_what_exists(size, kind):
    assert naive.is_variant(naive.search(size, kind, True), size, kind, modular=True)
    assert is_built_rightly(size, kind)


def test_the_naive_checker_rejects():
    size, magic = (3, 3, 3, 3), [[-1, 4, -3], [-2, 0, 2], [3, -4, 1]]
    assert naive.is_variant(magic, size, {"signed_magic": True})
    assert not naive.is_variant(magic, size, {"fold": 2}, modular=True)
    assert not naive.is_variant([[4, -1, -3], *magic[1:]], size, {"signed_magic": True})
    modular, kind = [[1, 1, -2], [1, 4, 4], [-2, 4, -2]], {"fold": 3, "relative": 3}
    assert naive.is_variant(modular, size, kind, modular=True)
    assert not naive.is_variant(modular, size, kind)
    assert not naive.is_variant(modular, size, kind | {"non_zero_sum": True})


@pytest.mark.parametrize(
    ("size", "kind"),
    [
        ((150, 200, 4, 3), {"fold": 2}),
        ((201, 201, 3, 3), {"signed_magic": True}),
        ((140, 140, 5, 5), {"fold": 4}),
        ((60, 61, 61, 60), {"fold": 3}),
        ((59, 61, 61, 59), {"signed_magic": True}),
        ((30, 30, 30, 30), {"fold": 900, "non_zero_sum": True}),
        ((30, 30, 4, 4), {"fold": 40}),
        ((12, 12, 8, 8), {"fold": 4, "relative": 3, "globally_simple": True}),
        ((12, 12, 8, 8), {"fold": 4, "non_zero_sum": True, "globally_simple": True}),
    ],
)
def test_sizes_that_need_each_kind_of_move(size, kind):
    assert is_built_rightly(size, kind)


@pytest.mark.parametrize("kind", [{"fold": 2}, {"fold": 3}, {"signed_magic": True}])
@pytest.mark.parametrize("n", [1101, 1108])
def test_the_lines_that_the_bands_leave_over_are_balanced(n, kind):
    assert is_built_rightly((3, n, n, 3), kind)


def test_the_same_call_gives_the_same_array_everywhere():
    kinds = {"fold": 2}, {"signed_magic": True}, {"non_zero_sum": True}
    text = "".join(heffter.build(n, 4, **kind).to_csv() for kind in kinds for n in (7, 70))
    assert sha256(text.encode()).hexdigest()[:16] == "30ae0d6a8d704465"


def test_modular_sums_are_given_only_where_no_integer_array_is():
    assert cg.build(5, 3, fold=2, modular=True) == cg.build(5, 3, fold=2)
    with pytest.raises(cg.Impossible, match="may exist mod 9: add modular=True"):
        cg.build(3, 3, fold=3, relative=3)
    with pytest.raises(cg.Impossible, match="λ = 4 does not divide 30"):
        cg.build(5, 3, fold=4)


def test_explain_claims_no_theorem_on_ordinary_arrays_for_a_variant():
    assert cg.explain(8, 4, fold=2).existence == "unknown"
    assert "1701.01649" in cg.explain(10**12 + 1, 5, signed_magic=True).basis
    assert cg.explain(8, 4, fold=2, method="diagonals").status == "unknown"
    assert cg.explain(8, 4, fold=2, shiftable=True).status == "unknown"


@pytest.mark.parametrize("other", ["fold", "relative", "non_zero_sum", "globally_simple"])
def test_signed_magic_combines_with_nothing(other):
    with pytest.raises(cg.BadArgument, match=f"does not take {other}"):
        cg.build(4, 4, signed_magic=True, **{other: 2})
