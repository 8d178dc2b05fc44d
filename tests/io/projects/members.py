"""Changing the members of a project file."""

import json
import zipfile

from tests.io.damage import sealed


def members_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(path, members, compression=zipfile.ZIP_STORED):
    with zipfile.ZipFile(path, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def rewrite(path, change, member="project.json", seal=sealed):
    members = members_of(path)
    value = json.loads(members[member])
    change(value)
    pack(path, seal(members | {member: json.dumps(value).encode()}))


def cached(path):
    """The name of each cached stage's JSON member."""
    entries = {name: text for name, text in members_of(path).items() if name.startswith("cache/")}
    return {json.loads(text)["stage"]: name for name, text in entries.items() if name.endswith(".json")}


def garble(path, wanted):
    """Flip a byte of each wanted member where it lies, so that the zip's own CRC fails. Returns how many."""
    content = bytearray(path.read_bytes())
    with zipfile.ZipFile(path) as archive:
        members = [member for member in archive.infolist() if wanted(member.filename)]
    for member in members:
        header = 30 + len(member.filename.encode()) + len(member.extra)
        content[member.header_offset + header + member.compress_size // 2] ^= 0xFF
    path.write_bytes(content)
    return len(members)
