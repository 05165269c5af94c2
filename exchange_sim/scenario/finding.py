"""Finds the scenario files that the command line names."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from exchange_sim.model.errors import InputError
from exchange_sim.model.text_files import printable

SUFFIXES = (".yaml", ".yml")


def find_files(paths: Iterable[Path]) -> dict[Path, Path]:
    """Each file once, with its place below the folder that holds all the paths."""
    files: dict[Path, Path] = {}
    folders = []
    for path in paths:
        is_folder = path.is_dir()
        if not (found := list(_walk(path)) if is_folder else [path]):
            raise InputError(printable(f"{path}: has no .yaml or .yml file in it"))
        folders.append(_absolute(path if is_folder else path.parent))
        for each in found:
            files.setdefault(_absolute(each), each)
    top = os.path.commonpath(folders)
    return {path: absolute.relative_to(top) for absolute, path in files.items()}


def _absolute(path: Path) -> Path:
    return Path(os.path.normpath(path.absolute()))  # not `resolve`: a link keeps the name it was given


def _walk(top: Path) -> Iterator[Path]:
    for folder, folders, names in os.walk(top, onerror=_refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            if name.lower().endswith(SUFFIXES) and not name.startswith("."):
                yield Path(folder, name)


def _refuse(error: OSError) -> None:
    raise InputError(printable(f"{error.filename}: cannot be read: {error.strerror}"))
