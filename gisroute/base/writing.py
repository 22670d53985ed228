"""Replaces a file whole or not at all."""

import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr

PAUSES_S = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield an empty scratch file beside `path`, which takes its place if the block ends well."""
    scratch = path.parent / f".part-{secrets.token_hex(4)}{path.suffix}"
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        _replace(scratch, path)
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


def _replace(scratch: Path, path: Path) -> None:
    """Try for some seconds: on Windows a virus scanner or an indexer holds a fresh file for a moment."""
    for pause_s in PAUSES_S:
        with suppress(PermissionError):
            scratch.replace(path)
            return
        time.sleep(pause_s)
    scratch.replace(path)
