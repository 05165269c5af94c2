from pathlib import Path

import pytest

from exchange_sim.model.errors import InputError
from exchange_sim.model.text_files import create_file, read_text

TEXT = "name: café € “x”\nsteps: []\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_and_line_ending_gives_the_same_text(tmp_path, encoding, ending):
    (path := tmp_path / "f").write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path, 100) == TEXT


def test_the_size_limit_is_exact(tmp_path):
    (path := tmp_path / "f").write_text("x" * 10)
    assert read_text(path, 10) == "x" * 10
    with pytest.raises(InputError, match="longer than the limit of 9 characters"):
        read_text(path, 9)


def test_what_cannot_be_read_is_named(tmp_path):
    with pytest.raises(InputError, match="missing: cannot be read: No such file"):
        read_text(tmp_path / "missing", 10)
    with pytest.raises(InputError, match="cannot be read: Is a directory"):
        read_text(tmp_path, 10)
    with pytest.raises(InputError, match="is not a file's name"):
        read_text(Path("a\0b"), 10)


def test_a_new_file_gets_its_folders_or_a_clear_error(tmp_path):
    with create_file(tmp_path / "a" / "b" / "f") as file:
        file.write(b"x")
    assert (tmp_path / "a/b/f").read_bytes() == b"x"
    with (
        pytest.raises(InputError, match="cannot be written: Not a directory"),
        create_file(tmp_path / "a/b/f/g"),
    ):
        pass
