"""Gaussian noise that persists, made by colouring white noise in the frequency domain."""

import numpy as np

from windstudio.core.base.model import Floats


class Noise:
    """Series of one length. A spectrum gives the power at each of `frequencies`, in cycles a step."""

    def __init__(self, rng: np.random.Generator, length: int, margin: int = 0) -> None:
        """An FFT joins a series' end to its start: `margin` spare steps keep the two apart."""
        self._rng, self._length = rng, length
        # Few prime factors make the FFT fast.
        self._size = min(odd * 2 ** ((length + margin) // odd).bit_length() for odd in (1, 3, 5, 9, 15))
        self.frequencies = np.fft.rfftfreq(self._size)

    def red(self, steps: float) -> Floats:
        """The spectrum of a first-order process whose autocorrelation falls to 1/e in so many steps."""
        return 1 / (1 + (2 * np.pi * steps * self.frequencies) ** 2)

    def draw(self, spectrum: Floats) -> Floats:
        """A series of expected mean 0 and variance 1."""
        white = np.fft.rfft(self._rng.standard_normal(self._size))
        return np.fft.irfft(white * np.sqrt(spectrum / _mean_power(spectrum)), self._size)[: self._length]

    def spread_of_means(self, spectrum: Floats, steps: int) -> float:
        """The standard deviation of a drawn series' means over so many steps."""
        return (_mean_power(spectrum * np.sinc(self.frequencies * steps) ** 2) / _mean_power(spectrum)) ** 0.5


def _mean_power(spectrum: Floats) -> float:
    """Over both signs of frequency, in which the two ends of a one-sided spectrum occur once."""
    return float(np.trapezoid(spectrum)) / (len(spectrum) - 1)
