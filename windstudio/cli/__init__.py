"""The command line. `main` is public; the modules beside it are not."""

import json
import os
import sys

from windstudio.core.errors import InputError

__all__ = ["main"]

_BAD_INPUT = 2
_INTERRUPTED = 130


def main(argv: list[str] | None = None) -> int:
    """Run a command, or open the window. Returns the exit status: 0 done, 2 bad input."""
    from windstudio.cli.arguments import parse

    try:
        options = parse(sys.argv[1:] if argv is None else argv)
        if options.command is None:
            from windstudio.cli.display import check_display

            check_display()
            from windstudio.gui.app import run

            return run(options.project, options.example)
        from windstudio.cli.commands import run_command

        output = run_command(options)
        _print(json.dumps(output.data, allow_nan=False) if options.json else output.text)
    except InputError as error:
        print(f"windstudio: {error}", file=sys.stderr)
        return _BAD_INPUT
    except SystemExit as stop:  # argparse, after --help or --version
        return int(stop.code or 0)
    except BrokenPipeError:  # the reader, such as head, has seen enough; Python would complain again on exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 0


def _print(text: str) -> None:
    """A console's legacy code page may lack a sign, which is no reason to lose the result."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(text.encode(encoding, errors="replace").decode(encoding), flush=True)
