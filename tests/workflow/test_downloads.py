"""Against a server of our own on the loopback address."""

import gzip
import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from motifcut.study.engine.records import read_record
from motifcut.study.engine.steps import download
from motifcut.study.engine.steps.graph import build_graph

DATA = gzip.compress(b"1 2\n2 3\n3 1\n")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        reply = self.server.script.pop(0)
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
    monkeypatch.setattr(download, "FIRST_PAUSE_SECONDS", 0)
    monkeypatch.setattr(download, "STALL_SECONDS", 0.5)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.finished = threading.Event()
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()

    def fetch(*script, **checks):
        server.script = list(script)
        entry = {"url": f"http://127.0.0.1:{server.server_port}/g.txt.gz", "nodes": 3, **checks}
        spec = {"sources": download.sources(entry), "folder": tmp_path / "files", "mirror": None}
        download.download(spec, tmp_path / "download.json")
        build_graph({"entry": entry}, tmp_path / "graph", tmp_path / "download.json")
        assert not server.script
        record = read_record(tmp_path / "graph/graph.provenance.json")
        kept = [path.name for path in tmp_path.glob("files/*")]
        assert kept == (["g.txt.gz"] if record["status"] == "done" else [])
        return record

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
        ([404], "not run", "HTTP 404"),
        ([503] * 4, "not run", "HTTP 503"),
        (["cut"] * 4, "not run", "connection was cut"),
        ([b"<!DOCTYPE html><html>Sign in</html>"], "failed", "HTML page"),
        ([gzip.compress(b"1 2\n")], "failed", "2 nodes, not 3"),
        ([DATA[:-9]], "failed", "cut off"),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_no_file(fetch, script, status, cause):
    record = fetch(*script)
    assert record["status"] == status
    assert cause in record["message"]


def test_the_digest_catches_other_edges_of_the_same_size(fetch):
    assert "another digest" in fetch(200, digest="0" * 64)["message"]


def test_an_archives_member_cannot_leave_its_folder(fetch, tmp_path):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("../escaped.txt", "1 2\n2 3\n3 1\n")
    assert fetch(packed.getvalue())["edges"] == 3
    assert not list(tmp_path.parent.rglob("escaped.txt"))
