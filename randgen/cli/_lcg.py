"""`randgen lcg`: the period and the lattice of a congruential generator."""

import math
from collections.abc import Iterator

import click

from randgen import lcg as theory
from randgen.cli._values import TakesNumbers, Whole
from randgen.lcg._parameters import parameters, pretty
from randgen.lcg._primes import is_prime
from randgen.lcg._spectral import MAX_DIM, spectral_tests


@click.command(cls=TakesNumbers)
@click.argument("generator", nargs=-1, required=True, metavar="M A [C] | PRESET")
@click.option("-s", "--seed", type=Whole(), default=1, show_default=True, help="The state to start from.")
@click.option(
    "--max-dim", type=click.IntRange(2, MAX_DIM), default=MAX_DIM, help="The last dimension tested."
)
@click.option("--search", is_flag=True, help="Take M [C], and look for good multipliers.")
def lcg(generator: tuple[str, ...], seed: int, max_dim: int, search: bool) -> None:
    """Report on x' = (A x + C) mod M.

    It gives the conditions for full period, the period and the spectral test. C is 0 if left out. The
    presets are randu, minstd, glibc and mmix.

    \b
      randgen lcg 256 135 123 --seed 13
      randgen lcg 2^31-1 16807
      randgen lcg --search 2**32
    """
    name = generator[0].lower()
    if len(generator) == 1 and name in theory.PRESETS and not search:
        numbers = list(theory.PRESETS[name])
    elif search and len(generator) > 2:
        raise click.UsageError(f"--search takes M [C], got {' '.join(generator)}")
    elif not search and len(generator) not in (2, 3):
        presets = ", ".join(theory.PRESETS)
        raise click.UsageError(f"give M A [C] or one of {presets}, got {' '.join(generator)}")
    else:
        numbers = [Whole().convert(word, None, None) for word in generator]
    if search:
        lines = list(_search(numbers[0], numbers[1] if numbers[1:] else None, max_dim))
    else:
        m, a, c = parameters(*[*numbers, 0][:3])
        lines = [*_period(m, a, c, seed), "", *_lattice(m, a, c, max_dim)]
    click.echo("\n".join(lines))


def _period(m: int, a: int, c: int, seed: int) -> Iterator[str]:
    yield str(theory.check_full_period(m, a, c))
    if c == 0 and is_prime(m):
        if theory.is_primitive_root(a, m):
            yield f"m is prime and {a} is a primitive root: every seed but 0 has period m - 1."
        else:
            yield f"m is prime, but {a} is not a primitive root."
    length, tail = theory.period(m, a, c, seed), theory.tail_length(m, a, c, seed)
    also = "" if pretty(length) == str(length) else f" = {pretty(length)}"
    lead_in = "" if math.gcd(a, m) == 1 else f", after a tail of length {tail}"
    yield f"Period from seed {seed}: {length}{also}{lead_in}."


def _lattice(m: int, a: int, c: int, max_dim: int) -> Iterator[str]:
    results = list(spectral_tests(m, a, c, max_dim))
    yield "Spectral test" + (":" if results[0].lattice_modulus == m else ", modulo m / 4 for odd seeds:")
    rows = [("dim", "nu^2", "planes", "bound", "merit", "shortest vector")]
    rows += [
        (
            str(r.dim),
            str(r.nu_squared),
            str(r.planes),
            str(r.marsaglia_bound),
            f"{r.merit:.4f}",
            str(r.vector),
        )
        for r in results
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for *figures, vector in rows:
        yield "  " + "  ".join([*map(str.rjust, figures, widths), vector])
    worst = min(results, key=lambda result: result.merit)
    yield f"Weakest in {worst.dim} dimensions, where the tuples lie on {worst.planes} planes."


def _search(m: int, c: int | None, max_dim: int) -> Iterator[str]:
    found = theory.search_multipliers(m, c, max_dim=max_dim)
    yield f"The best multipliers found for m = {pretty(m)}, by worst merit in 2 to {max_dim} dimensions:"
    for multiplier in found:
        yield f"  a = {multiplier.a}, c = {multiplier.c}: {multiplier.merit:.4f}"
