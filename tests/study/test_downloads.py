"""Against a server of our own on the loopback address."""

import gzip
import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from motifcut.study.engine.machine import this_machine
from motifcut.study.engine.records import read_record
from motifcut.study.engine.sources import sources
from motifcut.study.engine.steps import download, graph, transfer

DATA = gzip.compress(b"1 2\n2 3\n3 1\n")


class Unmeasured(bytes):
    """A body that is sent without its length."""


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        reply = self.server.script.pop(0)
        if isinstance(reply, Unmeasured):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(reply)
            return
        body = reply if isinstance(reply, bytes) else DATA
        self.send_response(reply if isinstance(reply, int) else 200)
        self.send_header("Location", "/moved.txt.gz")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:10] if reply in ("cut", "stall") else body)
        if reply == "stall":
            self.server.finished.wait(5)

    def log_message(self, *_):
        pass


@pytest.fixture
def fetch(tmp_path, monkeypatch):
    monkeypatch.setattr(transfer, "FIRST_PAUSE_SECONDS", 0)
    monkeypatch.setattr(transfer, "STALL_SECONDS", 0.5)
    monkeypatch.setattr(download, "_unwind_on_signals", lambda: None)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.finished = threading.Event()
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()

    def fetch(*script, folder="", **checks):
        server.script = list(script)
        entry = {
            "url": f"http://127.0.0.1:{server.server_port}{folder}/g.txt.gz",
            "nodes": 3,
            **checks,
        }
        work = {"sources": sources(entry), "folder": str(tmp_path / "files"), "mirror": None}
        fetched = str(tmp_path / "download.json")
        download.run({"work": work, "has_digest": "digest" in entry}, fetched)
        conditions = {"limits": {}, "machine": vars(this_machine())}
        spec = {"work": {"entry": entry}, "download": fetched, "conditions": conditions}
        graph.run(spec | {"threads": 1}, tmp_path / "graph/graph.provenance.json")
        assert not server.script
        record = read_record(tmp_path / "graph/graph.provenance.json")
        kept = [path.name for path in tmp_path.glob("files/*") if path.suffix != ".json"]
        assert kept == (["g.txt.gz"] if record["status"] == "done" else [])
        return record if record["status"] != "not run" else read_record(fetched)

    yield fetch
    server.finished.set()
    server.shutdown()
    server.server_close()


@pytest.mark.parametrize("fault", [503, 302, "cut", "stall"])
def test_a_passing_fault_is_overcome(fetch, fault):
    assert fetch(fault, 200)["edges"] == 3


@pytest.mark.parametrize(
    ("script", "status", "cause"),
    [
        ([404], "failed", "HTTP 404"),
        ([503] * 4, "failed", "HTTP 503"),
        (["cut"] * 4, "failed", "connection was cut"),
        ([b"<!DOCTYPE html><html>Sign in</html>"], "failed", "HTML page"),
        ([gzip.compress(b"1 2\n")], "failed", "2 nodes, not 3"),
        ([DATA[:-9]], "failed", "cut off"),
        ([Unmeasured(DATA[:-9])], "failed", "cut off"),
        ([Unmeasured(b"1 2\n2 3\n3 1")] * 4, "failed", "seems cut short"),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_no_file(fetch, script, status, cause):
    record = fetch(*script)
    assert record["status"] == status
    assert cause in record["message"]


def test_text_without_a_length_must_arrive_twice_alike(fetch):
    half, whole = Unmeasured(b"1 2\n2 3\n"), Unmeasured(b"1 2\n2 3\n3 1\n")
    record = fetch(half, whole, whole)
    assert record["edges"] == 3
    assert record["provenance"]["inputs"][0]["end_is_certain"] is False


def test_another_address_with_the_same_file_name_is_fetched(fetch):
    assert fetch(200)["edges"] == fetch()["edges"] == 3
    assert fetch(gzip.compress(b"1 2\n2 3\n"), folder="/new")["edges"] == 2


def test_the_digest_catches_other_edges_of_the_same_size(fetch):
    assert "another digest" in fetch(200, digest="0" * 64)["message"]


def test_an_archives_member_cannot_leave_its_folder(fetch, tmp_path):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("../escaped.txt", "1 2\n2 3\n3 1\n")
    assert fetch(packed.getvalue())["edges"] == 3
    assert not list(tmp_path.parent.rglob("escaped.txt"))
