"""A message may end in advice that names both a panel and an option. Each reader gets the part that it can act on."""

import re

_OPTIONS = re.compile(r",? or with --[a-z-]+(?: or --[a-z-]+)*")
_ADVICE = re.compile(r" Give [^.]* panel[^.]*\.|: give it in the \w+ panel|, which the Results panel uses")


def for_the_window(message: str) -> str:
    return _OPTIONS.sub("", message)


def for_a_reader(message: str) -> str:
    """The finding alone, for a report that is read without the program."""
    return _ADVICE.sub("", for_the_window(message))
