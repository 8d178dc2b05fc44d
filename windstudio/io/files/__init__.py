"""Bytes in and out, whatever they hold: unpacking, decoding, checksums and safe writing."""
