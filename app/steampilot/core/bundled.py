"""Finds the files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def bundled(*parts: str) -> Path:
    # A wheel carries these folders inside the package; a checkout has them at its root.
    installed = _PACKAGE / "bundled"
    return (installed if installed.is_dir() else _PACKAGE.parent.parent).joinpath(*parts)
