import threading
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest


class _Files(BaseHTTPRequestHandler):
    def do_GET(self):
        server, asked = self.server, self.headers.get("Range")
        server.requests.append((self.path, asked))
        body, start = server.files.get(self.path), 0
        if body is None:
            return self.send_error(404)
        tag = f'"{zlib.crc32(body)}"'
        if (
            asked
            and server.ranges
            and (self.headers["If-Range"] == tag or server.ranges == "blind")
        ):
            start = int(asked[6:-1])
        self.send_response(206 if start else 200)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{len(body) - 1}/{len(body)}")
        if server.tags:
            self.send_header("ETag", tag)
        self.send_header("Content-Length", str(len(body) - start))
        self.end_headers()
        self.wfile.write(body[start:][: server.cut(self.path, start, len(body))])
        return server.then()

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    """Serves its `files` on the loopback address. `cut` says how many bytes a reply gets."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), _Files) as server:
        server.files, server.address = {}, f"http://127.0.0.1:{server.server_port}"
        server.requests, server.ranges, server.tags = [], True, True
        server.cut, server.then = lambda path, start, length: None, lambda: None
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
