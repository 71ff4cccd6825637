"""Downloads that are cut, against a server of our own on the loopback address."""

import os
import random
import signal
import subprocess
import sys
import threading
import time

import pytest

from motifcut import InputError
from motifcut.study.engine.steps import download, transfer

BODY, OTHER = random.Random(0).randbytes(1000), random.Random(1).randbytes(1000)


@pytest.fixture
def get(server, tmp_path, monkeypatch):
    monkeypatch.setattr(transfer, "FIRST_PAUSE_SECONDS", 0)
    server.files["/g"] = BODY

    def get(**keywords):
        path = download.obtain({"url": f"{server.address}/g"}, tmp_path, None, **keywords)
        assert not list(tmp_path.glob("*part*"))
        return path.read_bytes()

    return get


def test_each_try_goes_on_from_the_last_and_shows_it(server, get, monkeypatch):
    monkeypatch.setattr(download, "_SECONDS_A_LINE", 0)
    server.cut, (screen, writer) = lambda *_: 100, os.pipe()
    assert get(screen=writer) == BODY
    assert [asked for _, asked in server.requests] == [
        None,
        *(f"bytes={100 * n}-" for n in range(1, 10)),
    ]
    assert os.read(screen, 1000).startswith(b"motifcut: g: 0 of 0 MB\n")


def test_the_next_run_goes_on_too(server, get):
    server.cut = lambda _, start, __: 0 if start else 300
    with pytest.raises(InputError, match="the next run goes on from byte 300"):
        get()
    server.cut = lambda *_: None
    assert (get(), server.requests[-1][1]) == (BODY, "bytes=300-")


@pytest.mark.parametrize("ranges", [True, False, "blind"])
@pytest.mark.parametrize("later", [BODY, OTHER], ids=["same", "changed"])
def test_the_file_is_whole_whatever_the_server_makes_of_a_range(server, get, ranges, later):
    server.ranges, server.cut = ranges, lambda *_: 300 if len(server.requests) == 1 else None
    server.then = lambda: server.files.update({"/g": later})
    assert get() == later


def test_a_part_that_cannot_be_resumed_is_removed(server, get, tmp_path):
    server.tags, server.cut = False, lambda *_: 300
    with pytest.raises(InputError, match=r"the connection was cut$"):
        get()
    assert (list(tmp_path.iterdir()), {asked for _, asked in server.requests}) == ([], {None})


@pytest.mark.skipif(
    not os.access("/dev/full", os.W_OK), reason="needs a device that is always full"
)
def test_a_full_disk_is_named_and_what_came_is_kept(server, get, tmp_path, monkeypatch):
    server.cut = lambda _, start, __: 0 if start else 300
    with pytest.raises(InputError):
        get()
    server.cut, real = lambda *_: None, type(tmp_path).open
    with monkeypatch.context() as patch:
        patch.setattr(
            type(tmp_path),
            "open",
            lambda path, mode="r", **more: real(
                type(path)("/dev/full") if mode == "ab" else path, mode, **more
            ),
        )
        with pytest.raises(InputError, match="No space left on device"):
            get()
    assert (get(), server.requests[-1][1]) == (BODY, "bytes=300-")


@pytest.mark.parametrize(("number", "tags"), [(signal.SIGTERM, True), (signal.SIGHUP, False)])
def test_after_a_signal_the_part_is_resumable_or_gone(server, tmp_path, number, tags):
    server.files["/g"], server.tags, ended = BODY, tags, threading.Event()
    server.cut, server.then = lambda *_: 300, lambda: ended.wait(60)
    work = {"sources": {"graph": {"url": f"{server.address}/g"}}, "folder": ".", "mirror": None}
    script = f"""import signal; signal.signal(signal.SIGHUP, signal.SIG_DFL)
from motifcut.study.engine.steps.download import run
run({{"work": {work!r}, "has_digest": False}}, "record.json")"""
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path) as process:
        while not (tmp_path / "g.part").exists() and process.poll() is None:
            time.sleep(0.05)
        time.sleep(0.5)
        process.send_signal(number)
    ended.set()
    assert process.returncode == 128 + number
    assert [path.stat().st_size for path in tmp_path.glob("*.part")] == [300] * tags
