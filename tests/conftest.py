import gc
import logging
import sys
from types import SimpleNamespace

import pytest
from hypothesis import settings

from heffter.cli.running import run

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


def pytest_collection_finish():
    """Spare the garbage collector from walking every library and test, again and again."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Run `heffter` in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*words):
        # pytest takes over logging, so the notes need their way to standard error restored.
        logger, handler = logging.getLogger("currentgraphs"), logging.StreamHandler(sys.stderr)
        logger.addHandler(handler)
        try:
            status = run([str(word) for word in words])
        finally:
            logger.removeHandler(handler)
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return call


@pytest.fixture
def saved(tmp_path):
    """Write text or bytes to a file, and return its path."""

    def save(content, name="input.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save
