"""Replaces a file whole or not at all."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield an empty scratch file beside `path`, which takes its place if the block ends well."""
    scratch = path.parent / f".part-{secrets.token_hex(4)}{path.suffix}"
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        scratch.replace(path)
    except OSError as error:
        raise InputError(
            tr(
                "{file} cannot be written: {cause}. Close it if another program has it open, or choose another place.",
                file=path,
                cause=error.strerror or error,
            )
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()
