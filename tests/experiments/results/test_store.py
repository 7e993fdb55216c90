import errno
import os

import pytest

from planarlab.experiments.results.store import replace_file


def failing(number):
    def fsync(_):
        raise OSError(number, os.strerror(number))

    return fsync


def test_a_replaced_file_keeps_its_link_and_its_permissions(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.touch(0o600)
    link.symlink_to(file)
    replace_file(link, "é\r\n\udc80", "utf-8-sig")
    assert file.read_bytes() == "\ufeffé\r\n\\udc80".encode()
    assert (link.is_symlink(), file.stat().st_mode & 0o777) == (True, 0o600)


def test_a_file_that_does_not_reach_the_disk_replaces_nothing(tmp_path, monkeypatch):
    file = tmp_path / "file"
    monkeypatch.setattr(os, "fsync", failing(errno.EINVAL))
    replace_file(file, "old")
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(OSError, match=r"cannot write .*file: No space"):
        replace_file(file, "new")
    assert (list(tmp_path.iterdir()), file.read_text()) == ([file], "old")
