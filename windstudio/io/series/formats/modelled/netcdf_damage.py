"""Damage that the NetCDF library does not survive: it would crash, or never return."""

import re
import struct

_HEAP_OBJECT = struct.Struct("<H6xQ")  # its index, which is 0 for free space, and its size
_TYPE_BYTES = dict(enumerate((1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8), 1))
_LONGEST_NAME, _MOST_DIMENSIONS = 256, 1024


def check_structure(content: bytes) -> None:
    """Raises ValueError or LookupError."""
    if content.startswith(b"CDF"):
        _ClassicHeader(content).walk()
    else:
        _walk_heaps(content)


def _walk_heaps(content: bytes) -> None:
    """HDF5 steps through a global heap from object to object, and stays for ever on a free space of no length."""
    for heap in re.finditer(rb"GCOL\x01\0\0\0(.{8})", content, re.DOTALL):
        at, end = heap.end(), min(heap.start() + int.from_bytes(heap[1], "little"), len(content))
        while at + _HEAP_OBJECT.size <= end:
            index, size = _HEAP_OBJECT.unpack_from(content, at)
            if not index and not size:
                raise ValueError("an endless heap")
            at += _HEAP_OBJECT.size + (size + 7) // 8 * 8 if index else size


class _ClassicHeader:
    """The lists of dimensions, attributes and variables of NetCDF-3. The library trusts their counts."""

    def __init__(self, content: bytes) -> None:
        self._content, self._at = content, 4
        self._count_bytes, self._offset_bytes = {1: (4, 4), 2: (4, 8), 5: (8, 8)}[content[3]]

    def walk(self) -> None:
        self._take(self._count_bytes)  # the number of records
        for _ in self._list():
            self._name()
            self._take(self._count_bytes)
        self._attributes()
        for _ in self._list():
            self._name()
            self._take(self._count(_MOST_DIMENSIONS) * self._count_bytes)
            self._attributes()
            self._type_bytes()
            self._take(self._count_bytes + self._offset_bytes)

    def _attributes(self) -> None:
        for _ in self._list():
            self._name()
            self._take(self._type_bytes() * self._count(len(self._content)))

    def _list(self) -> range:
        self._take(4)  # its tag
        return range(self._count(len(self._content) // 8))

    def _name(self) -> None:
        if not self._take(self._count(_LONGEST_NAME)):
            raise ValueError("an empty name")

    def _type_bytes(self) -> int:
        return _TYPE_BYTES[int.from_bytes(self._take(4))]

    def _count(self, most: int) -> int:
        if (count := int.from_bytes(self._take(self._count_bytes))) > most:
            raise ValueError("a count beyond reason")
        return count

    def _take(self, size: int) -> bytes:
        """Each entry is padded to four bytes."""
        start, self._at = self._at, self._at + (size + 3) // 4 * 4
        if self._at > len(self._content):
            raise ValueError("a header that is cut short")
        return self._content[start : start + size]
