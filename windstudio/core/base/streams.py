"""Random streams, split from one seed by fixed keys: never by labels, and never by threads."""

import os
from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

T = TypeVar("T")


def fixed_stream(key: int = 0) -> np.random.Generator:
    """The same numbers in every run, whatever the project's seed.

    For draws that are no part of the uncertainty, such as breaking ties or picking a sample to plot.
    """
    return np.random.default_rng(key)


def random_chunks(
    work: Callable[[int, np.random.Generator], T],
    total: int,
    size: int,
    seed: int,
    threads: int | None = None,
) -> Generator[T, None, None]:
    """Yield `work(count, rng)` in order, for counts of `size` that sum to `total`.

    Each chunk has its own stream, split from the seed. Leaving the loop early drops the chunks not yet begun.
    """

    def chunk(start: int) -> T:
        stream = np.random.SeedSequence(seed, spawn_key=(start // size,))
        return work(min(size, total - start), np.random.Generator(np.random.SFC64(stream)))

    threads = threads or min(os.cpu_count() or 1, 8)
    if threads == 1:  # on the caller's thread, which can then give way between chunks
        yield from map(chunk, range(0, total, size))
        return
    batch = 4 * threads * size  # bounds both the wait on cancel and the results held at once
    with ThreadPoolExecutor(threads) as pool:
        for first in range(0, total, batch):
            yield from pool.map(chunk, range(first, min(first + batch, total), size))
