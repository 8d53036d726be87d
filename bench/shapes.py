#!/usr/bin/env python3
"""Print a seeded set of integer points, as rows of `x y`."""
import argparse
import cmath
import math
import sys
from itertools import islice
from random import Random
from typing import Callable, Iterator

SIDE = 10**9


def uniform(random: Random, _: int) -> Iterator[complex]:
    while True:
        yield complex(random.randrange(SIDE), random.randrange(SIDE))


def lognormal(random: Random, _: int) -> Iterator[complex]:
    """Independent coordinates, which span several powers of ten."""
    median, sigma = 1e6, 2.5
    while True:
        yield median * complex(math.exp(random.gauss(0, sigma)), math.exp(random.gauss(0, sigma)))


def cauchy(random: Random, _: int) -> Iterator[complex]:
    """Independent coordinates, with far outliers."""
    scale = 1e5
    while True:
        x, y = (math.tan(math.pi * (random.random() - 0.5)) for _ in "xy")
        yield scale * complex(x, y)


def roads(random: Random, _: int) -> Iterator[complex]:
    """Close to twelve random segments."""
    count, noise = 12, 1e-4
    ends = [complex(random.random(), random.random()) for _ in range(2 * count)]
    segments = list(zip(ends[::2], ends[1::2]))
    while True:
        start, end = random.choice(segments)
        place = start + random.random() * (end - start)
        yield SIDE * (place + complex(random.gauss(0, noise), random.gauss(0, noise)))


def spiral(_: Random, n: int) -> Iterator[complex]:
    """At equal angles along an Archimedean spiral, whatever the seed."""
    radians = 60
    for step in range(1, n + 1):
        angle = radians * step / n
        yield cmath.rect(SIDE / radians * angle, angle)


def annulus(random: Random, _: int) -> Iterator[complex]:
    """In a ring whose width is a hundredth of its radius."""
    while True:
        angle = math.tau * random.random()
        yield cmath.rect(SIDE + SIDE / 100 * random.random(), angle)


def slivers(random: Random, _: int) -> Iterator[complex]:
    """In thin clusters at all angles, whose lengths and widths span four powers of ten."""
    clusters = [(complex(random.random(), random.random()),
                 cmath.rect(10 ** random.uniform(-4, 0), math.tau * random.random()),
                 10 ** random.uniform(-4, -1)) for _ in range(20)]
    while True:
        centre, axis, width = random.choice(clusters)
        yield 1000 * SIDE * (centre + axis * complex(random.gauss(0, 1), random.gauss(0, width)))


def centre(random: Random, _: int) -> Iterator[complex]:
    """Each tenfold of the radius holds as many points as the one before."""
    while True:
        yield cmath.rect(1000 * 10 ** random.uniform(0, 6), math.tau * random.random())


def lattice(random: Random, n: int) -> Iterator[complex]:
    """On a grid with as many places as points, so many repeat."""
    side = math.isqrt(n)
    while True:
        yield complex(random.randrange(side), random.randrange(side))


Shape = Callable[[Random, int], Iterator[complex]]
SHAPES: dict[str, Shape] = {
    "uniform": uniform, "lognormal": lognormal, "cauchy": cauchy, "roads": roads, "spiral": spiral,
    "annulus": annulus}
# No constant of the search was chosen with these in view.
UNTUNED_SHAPES: dict[str, Shape] = {"slivers": slivers, "centre": centre, "lattice": lattice}
ALL_SHAPES = SHAPES | UNTUNED_SHAPES


def shape_text(shape: str, n: int, seed: int = 1) -> str:
    places = islice(ALL_SHAPES[shape](Random(seed), n), n)
    return "".join(f"{int(place.real)} {int(place.imag)}\n" for place in places)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shape", choices=ALL_SHAPES)
    parser.add_argument("n", type=int)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if arguments.n < 1:
        parser.error("n must be at least 1")
    sys.stdout.write(shape_text(arguments.shape, arguments.n, arguments.seed))


if __name__ == "__main__":
    main()
