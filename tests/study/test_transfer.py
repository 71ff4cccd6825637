"""What HTTP servers may answer, from a scripted one of our own on the loopback address."""

import threading
import zlib
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from motifcut import InputError
from motifcut.study.engine.steps import transfer

TEXT = b"".join(b"%d %d\n" % (node, node * node) for node in range(500))
WRAPPED = zlib.compress(TEXT)
DEFLATE = {"Content-Encoding": "deflate"}
NO_LENGTH = {"Content-Length": None}
CUT = (200, {"Content-Length": len(TEXT)}, TEXT[:100])


def rest(start, end=None, total="*", body=TEXT, **headers):
    end = end or len(body)
    return 206, {"Content-Range": f"bytes {start}-{end - 1}/{total}", **headers}, body[start:end]


class Scripted(BaseHTTPRequestHandler):
    def do_GET(self):
        status, headers, body = self.server.script.pop(0)
        self.send_response_only(status)
        for name, value in ({"ETag": '"a"', "Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)


@pytest.fixture
def fetch(tmp_path, monkeypatch):
    def fetch(*script):
        server.script, target = list(script), tmp_path / "g.txt"
        url = f"http://127.0.0.1:{server.server_port}/g.txt"
        assert transfer.fetch(url, target, lambda *_: None, is_checked=False)
        assert not server.script
        assert list(tmp_path.iterdir()) == [target]
        return target.read_bytes()

    fetch.pauses = []
    monkeypatch.setattr(transfer.time, "sleep", fetch.pauses.append)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Scripted) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield fetch
        server.shutdown()


@pytest.mark.parametrize(
    ("status", "asked", "pause"),
    [
        (429, "40", 40),
        (403, "40", 40),
        (503, "Wed, 21 Oct 2015 07:29:30 GMT", 90),
        (503, "Wed, 21 Oct 2015 07:00:00 GMT", 1),
        (503, "soon", 1),
    ],
)
def test_it_waits_as_long_as_the_server_asks(fetch, status, asked, pause):
    headers = {"Retry-After": asked, "Date": "Wed, 21 Oct 2015 07:28:00 GMT"}
    assert fetch((status, headers, b""), (200, {}, TEXT)) == TEXT
    assert max(fetch.pauses) == pause


@pytest.mark.parametrize(
    ("refusals", "message"),
    [
        ([(403, {}, b"no")], "HTTP 403"),
        ([(522, {}, b"no")] * 4, "HTTP 522"),
        ([(204, {}, b"")], "HTTP 204"),
        ([(202, {}, b"1 2\n")] * 4, "HTTP 202"),
        ([(300, {}, b"1 2\n")], "HTTP 300"),
        ([(429, {"Retry-After": 3600}, b"")], "come back in 60 minutes"),
    ],
)
def test_the_part_outlasts_a_refusal(fetch, refusals, message):
    with pytest.raises(InputError, match=f"{message}.*goes on from byte 100"):
        fetch(CUT, *refusals)
    assert fetch(rest(100, total=len(TEXT))) == TEXT


def test_the_part_of_a_file_that_is_gone_is_removed(fetch, tmp_path):
    with pytest.raises(InputError, match="HTTP 404"):
        fetch(CUT, (404, {}, b""))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("body", [WRAPPED, WRAPPED[2:-4]], ids=["wrapped", "bare"])
@pytest.mark.parametrize("has_length", [True, False])
def test_deflate_is_decoded_even_after_a_cut(fetch, body, has_length):
    headers = DEFLATE | {"Content-Length": len(body) if has_length else None}
    assert fetch((200, headers, body)) == TEXT
    assert fetch((200, headers, body[:50]), rest(50, None, len(body), body, **DEFLATE)) == TEXT


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ([(200, DEFLATE, WRAPPED[:-9])] * 4, "damaged"),
        ([(200, DEFLATE, b"\xff" * 9)] * 4, "damaged"),
        ([(200, DEFLATE, zlib.compress(b"<html>Sign in</html>"))], "HTML page"),
    ],
)
def test_bad_deflate_leaves_no_file(fetch, tmp_path, script, message):
    with pytest.raises(InputError, match=message):
        fetch(*script)
    assert not list(tmp_path.iterdir())


def test_a_range_in_another_encoding_is_not_joined_on(fetch):
    assert fetch(CUT, rest(100, body=WRAPPED, **DEFLATE), (200, {}, TEXT)) == TEXT


def test_a_range_need_not_give_the_whole_length(fetch):
    assert fetch(CUT, rest(100)) == TEXT
    chunked = (200, NO_LENGTH | {"Transfer-Encoding": "chunked"}, b"64\r\n" + TEXT[:100] + b"\r\n")
    assert fetch(chunked, rest(100, 200), rest(200), (416, {}, b"")) == TEXT
