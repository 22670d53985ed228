"""Parses the command line, runs one command, and turns its errors into an exit status."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.base.locales import follow_user
from gisroute.base.version import VERSION
from gisroute.cli.commands import COMMANDS

BAD_INPUT = 2
INTERRUPTED = 130
READER_GONE = 141


def main(argv: Sequence[str] | None = None, *, console: bool = True) -> int:
    """Run a command and give its exit status. With no `console`, an error is also logged and shown in the window."""
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack a letter of someone's name
    follow_user()
    args = _parser(words[0] if words else None).parse_args(words)
    if argv is None and sys.stdout and getattr(args, "json", False):
        keep_output_to_python()
    try:
        _warm_up(args.kernels)
        return int(args.run(args))
    except GisrouteError as error:
        print(f"gisroute: {error}", file=sys.stderr)
        if not console:
            from gisroute.ui.launch import complain

            complain(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # as after `| head`; Python's last flush would raise it again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return READER_GONE


def keep_output_to_python() -> None:
    """Keep C libraries off standard output, as HiGHS now and then prints there, which would spoil the JSON."""
    shared = sys.stdout.fileno()
    sys.stdout = os.fdopen(os.dup(shared), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_WRONLY), shared)


def window() -> int:
    """Start from a desktop shortcut or a file association, with no console and at most a project to open."""
    from gisroute.ui.launch import without_console

    with without_console():
        return main(["open", *sys.argv[1:]] if sys.argv[1:] else [], console=False)


def _warm_up(groups: Sequence[str]) -> None:
    if groups:
        from gisroute.base.warm_up import WARM_UP, KernelGroup

        WARM_UP.start(KernelGroup[name] for name in groups)


def _parser(wanted: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gisroute", description=tr("Plan an employer's charter-bus lines. With no command, open the window.")
    )
    parser.add_argument("--version", action="version", version=f"gisroute {VERSION}")
    parser.set_defaults(run=_start_screen, kernels=())
    commands = parser.add_subparsers(title=tr("commands"), metavar="COMMAND")
    for command in COMMANDS:
        options = commands.add_parser(command.name, help=tr(command.summary), description=tr(command.summary))
        if command.name == wanted:
            module = import_module(f"gisroute.cli.{command.module}")
            module.add_arguments(options)
            options.set_defaults(run=module.run, kernels=command.kernels)
    return parser


def _start_screen(args: argparse.Namespace) -> int:
    from gisroute.cli.open import show

    return show(None)
