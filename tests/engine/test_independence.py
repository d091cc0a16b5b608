"""Branches and IDs are independent where they look most alike: near labels, and IDs a power of 2 apart."""

import itertools
import string

import numpy as np
import pytest
from scipy import stats

from randgen import ARS, default_rng

N = 2**13
ALPHA = 1e-6  # for each family of p-values; there are some 300 families


def bits_of(words):
    return np.unpackbits(words.view(np.uint8)).reshape(-1, 64)


def least_p(first, second):
    """For pairs of words that should be uniform and independent: the least p-value, times their number."""
    n = len(first)
    signs = [2 * bits_of(words).astype(np.float32) - 1 for words in (first, second)]
    # Each bit's balance, and its correlation with each bit of the other word.
    scores = np.append(signs[0].sum(axis=0), signs[0].T @ signs[1]).astype(float) / np.sqrt(n)
    squares = stats.chi2(len(scores)), np.square(scores).sum()
    found = [
        2 * stats.norm.sf(np.abs(scores).max()) * len(scores),
        2 * min(squares[0].cdf(squares[1]), squares[0].sf(squares[1])),
    ]
    for shift in (0, 60):  # the joint law of four low bits, and of four high ones
        cells = (first >> shift & 15) * 16 + (second >> shift & 15)
        found.append(stats.chisquare(np.bincount(cells.astype(int), minlength=256)).pvalue)
    return min(found) * len(found)


def serial_p(words):
    assert len(np.unique(words)) == len(words)
    return least_p(words[:-1].copy(), words[1:].copy())


def words_of(paths):
    """The first two words of each branch."""
    root = ARS(1)
    return np.array([root.branch(*path).random_raw(2) for path in paths]).T.copy()


def one_letter_apart(text):
    """Strings of which each differs from the one before in one letter, at each place in turn."""
    letters, seen, rng = list(text), set(), default_rng(0)
    for place in itertools.cycle(range(len(text))):
        letters[place] = string.ascii_letters[rng.integers(52)]
        if (label := "".join(letters)) not in seen:
            seen.add(label)
            yield (label,)


LABELS = {
    "consecutive": lambda: ((i,) for i in range(N)),
    "through zero": lambda: ((i,) for i in range(-N // 2, N // 2)),
    "either sign": lambda: ((i + wrap,) for i in range(-N // 2, 0) for wrap in (0, 2**64)),
    "high bits": lambda: ((i << 51,) for i in range(N)),
    "first of two": lambda: ((i, "x") for i in range(N)),
    "last of two": lambda: (("x", i) for i in range(N)),
    "swapped": lambda: (path for i in range(1, N // 2 + 1) for path in ((0, i), (i, 0))),
    "number or text": lambda: ((label,) for i in range(N // 2) for label in (i, str(i))),
    "numbered names": lambda: ((f"agent {i:05}",) for i in range(N)),
    "one letter of 9": lambda: one_letter_apart("infection"),
    "one letter of 15": lambda: one_letter_apart("x" * 15),
    "one letter of 40": lambda: one_letter_apart("x" * 40),
    "longer and longer": lambda: (("\0" * i,) for i in range(N)),
}


@pytest.mark.parametrize("name", LABELS)
def test_near_labels_give_independent_streams(name):
    first, second = words_of(itertools.islice(LABELS[name](), N))
    assert serial_p(first) > ALPHA
    assert least_p(first, second) > ALPHA


def test_a_line_of_descendants_is_independent():
    line = itertools.accumulate(range(N), lambda parent, _: parent.branch(0), initial=ARS(1))
    assert serial_p(np.array([each.random_raw() for each in line], np.uint64)) > ALPHA


def test_a_branch_is_independent_of_its_relatives_position_by_position():
    root = ARS(1)
    family = [ARS(1), root.branch(0), root.branch(1), root.branch("a"), root.branch("b"), root.branch(0, 0)]
    family += [root.jumped(), *root.spawn(1), *root.branch(0).spawn(1)]
    for first, second in itertools.combinations([each.words(N) for each in family], 2):
        assert least_p(first, second) > ALPHA


@pytest.mark.parametrize("k", range(64))
def test_ids_a_power_of_two_apart_are_independent(k):
    def words(ids):
        return default_rng(1).at(ids).integers(2**64, dtype=np.uint64)

    steps = np.arange(N, dtype=np.uint64)
    if N << k <= 2**64:
        assert serial_p(words(steps << k)) > ALPHA
    without_bit = (steps >> k << k << 1) | (steps & (2**k - 1))
    assert least_p(words(without_bit), words(without_bit + 2**k)) > ALPHA


@pytest.mark.parametrize("k", [0, 1, 2, 16, 32, 40, 50])
@pytest.mark.parametrize(
    ("draw", "law"),
    [
        (lambda rng: rng.standard_normal(dtype=np.float32), stats.norm()),
        (lambda rng: rng.standard_normal(method="polar"), stats.norm()),
        (lambda rng: rng.gamma(0.5), stats.gamma(0.5)),
    ],
    ids=["half words", "pairs", "retries"],
)
def test_values_at_strided_ids_have_their_law_and_no_correlation(draw, law, k):
    u = law.cdf(draw(default_rng(1).at(np.arange(N) << k)))
    assert stats.kstest(u, "uniform").pvalue > ALPHA
    assert stats.pearsonr(u[:-1], u[1:]).pvalue > ALPHA


def test_the_test_notices_weak_mixing():
    good, other = ARS(1).words(N), ARS(2).words(N)
    assert least_p(good, other) > ALPHA
    one_shared_bit = np.where(np.arange(N) % 8, other, other & ~np.uint64(1 << 40) | (good >> 7 & 1) << 40)
    assert least_p(good, one_shared_bit) < ALPHA
    multiplied = np.arange(N, dtype=np.uint64) * 0x9E3779B97F4A7C15
    assert serial_p(multiplied ^ multiplied >> 32) < ALPHA
