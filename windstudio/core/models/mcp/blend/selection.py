"""Choosing which parts of the blend to use, and how far, by their errors on held-out blocks of time.

The regression is a ridge regression (Hoerl and Kennard 1970) with a penalty for each part. It is solved from each
block's sums of products, so holding a block out is a subtraction. The limits are judgement.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.mcp.blend.terms import Part

_FEWEST_BLOCKS, _MOST_BLOCKS = 8, 24
_PENALTIES = (100.0, 1000.0, 10000.0)  # in hours of records that say the part does nothing
_EXACT = 1e-6  # of the mean speed: a smaller error is rounding


class Shrinkage(NamedTuple):
    """How far a part is held back: its ridge penalty, and the weight from 0 to 1 on what is then fitted."""

    penalty: float
    weight: float = 1.0


Choice = dict[Part, Shrinkage]
_LINE = Shrinkage(1e-9)  # just enough to solve for a reference that is constant outside one block


class HeldOutErrors(NamedTuple):
    """For each block, the mean square error of its records, and the square of its mean error."""

    records: Floats
    means: Floats


class Step(NamedTuple):
    """A part as it was tried, on top of those that were used before it. One with no weight is not used."""

    part: Part
    weight: float
    errors: HeldOutErrors


class BlockRegression:
    """Of `site` on the rows of `design`, whose first two are the straight line and go unpenalised.

    `parts` names the part of each further row. A record counts as `record_hours`. The blocks are unbroken
    runs of about a month, and at least eight: neighbouring hours are too alike to test one another.
    """

    def __init__(self, design: Floats, parts: Sequence[Part], site: Floats, record_hours: float, months: float) -> None:
        count = int(np.clip(round(months), _FEWEST_BLOCKS, _MOST_BLOCKS))
        edges = np.linspace(0, len(site), count + 1).astype(int)
        self.blocks = [slice(first, end) for first, end in pairwise(edges)]
        self._parts = parts
        rows = (np.vstack([design[:, each], site[each]]) for each in self.blocks)
        self._products = record_hours * np.array([each @ each.T for each in rows])
        self._whole = self._products.sum(axis=0)
        self._others = self._whole - self._products

    def coefficients(self, choice: Choice) -> Floats:
        """From all blocks. A part that is not chosen has zeros."""
        return self._solved(self._whole[None], choice)[0]

    def held_out_coefficients(self, choice: Choice) -> Floats:
        """For each block, from all the others."""
        return self._solved(self._others, choice)

    def errors(self, choice: Choice) -> HeldOutErrors:
        to_residual = np.column_stack([self.held_out_coefficients(choice), -np.ones(len(self.blocks))])
        sums = np.einsum("kij,kj->ki", self._products, to_residual)
        hours = self._products[:, 0, 0]
        return HeldOutErrors(
            *np.maximum([(sums * to_residual).sum(axis=1) / hours, (sums[:, 0] / hours) ** 2], _EXACT**2)
        )

    def _solved(self, products: Floats, choice: Choice) -> Floats:
        of_rows = [_LINE, _LINE, *(choice.get(part) for part in self._parts)]
        used = [row for row, each in enumerate(of_rows) if each]
        penalties, weights = np.array([each for each in of_rows if each]).T
        normal = products.take(used, axis=1).take(used, axis=2) + np.diag(penalties)
        coefficients = np.zeros((len(products), len(of_rows)))
        coefficients[:, used] = weights * np.linalg.solve(normal, products[:, used, -1:])[..., 0]
        return coefficients


def select(
    regression: BlockRegression, parts: Sequence[Part], weight_of_means: float
) -> tuple[Choice, HeldOutErrors, list[Step]]:
    """The parts to use, the errors of the straight line, and each part's trial.

    A block's loss is its records' square error plus `weight_of_means` times its mean's, each over the straight
    line's. The AEP rests on long means, which a part may spoil while it sharpens the hours. Each part in turn takes
    its best penalty, and the weight that `support` gives to the logarithms of its gains, which no one block can sway.
    """
    choice: Choice = {}
    line = so_far = regression.errors(choice)
    usual_records, usual_means = (float(each.mean()) for each in line)

    def loss(errors: HeldOutErrors) -> Floats:
        return errors.records / usual_records + weight_of_means * errors.means / usual_means

    steps = []
    for part in parts:
        tried = {penalty: regression.errors(choice | {part: Shrinkage(penalty)}) for penalty in _PENALTIES}
        penalty, errors = min(tried.items(), key=lambda each: loss(each[1]).mean())
        weight = support(np.log(loss(so_far) / loss(errors)))
        if weight:
            choice[part] = Shrinkage(penalty, weight)
            so_far = errors = regression.errors(choice)
        steps.append(Step(part, weight, errors))
    return choice, line, steps


def support(gains: Floats) -> float:
    """1 − 1/t², where t is the blocks' mean gain over its standard error; zero up to t = 1.

    It is the share of the squared gain that is not noise. A part so enters by degrees as the evidence grows.
    """
    gain, noise = float(gains.mean()), float(gains.var(ddof=1)) / len(gains)
    return 1 - noise / gain**2 if gain > np.sqrt(noise) else 0.0
