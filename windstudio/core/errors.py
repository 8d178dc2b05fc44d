"""The two ways in which work ends early."""


class InputError(ValueError):
    """Bad input. The message names the cause in the engineer's words and is shown as it is."""


class IncompleteError(InputError):
    """Nothing is wrong yet, but an input is missing. The message says what to do next."""


class CancelledError(Exception):
    """The caller asked for the work to stop."""
