"""The program's entry point: a command, or else the window."""

import os
import sys

_INTERRUPTED = 130


def main() -> int:
    try:
        from steampilot.properties.backend import load_quickly

        load_quickly()
        from steampilot import cli

        arguments = sys.argv[1:]
        if cli.wants_window(arguments):
            from steampilot.gui.launch import launch

            return launch(arguments[0] if arguments else None)
        status = cli.main(arguments)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        print("steampilot: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants. This keeps Python's last flush quiet.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


if __name__ == "__main__":
    sys.exit(main())
