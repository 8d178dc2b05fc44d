"""Cut and garbled copies of a file, for checking that a reader fails only in words."""

import hashlib
import json
import random

from windstudio.core.base.errors import InputError

_JUNK = [b"", b"\n", b",", b'"', b"-", b"nan", b"1e999", b"99999999999", b"\0", b"\xff", b"x", b"0", b" ", b"[", b"<"]


def damaged(content, count, seed=0):
    rng = random.Random(seed)
    for _ in range(count):
        at = rng.randrange(len(content))
        yield rng.choice([
            content[:at],
            content[:at] + rng.choice(_JUNK) + content[at + rng.randrange(8) :],
            content[:at] + rng.randbytes(1) + content[at + 1 :],
            content[:at] + content[rng.randrange(at, len(content)) :],
        ])  # fmt: skip


def sealed(members):
    """The members of a project file, with checksums that fit them."""
    checksums = {name: hashlib.sha256(content).hexdigest() for name, content in members.items()}
    return members | {"checksums.json": json.dumps(checksums)}


def refusals(reader, path, count):
    """How many damaged copies of the file are refused. Any exception but InputError fails the test."""
    refused = 0
    for content in damaged(path.read_bytes(), count):
        path.write_bytes(content)
        try:
            reader(path)
        except InputError as error:
            assert path.stem in str(error)
            refused += 1
    return refused
