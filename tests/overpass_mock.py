"""An Overpass server on loopback that gives scripted answers."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

from gisroute.geo.sources import fetching

SILENCE = object()
MAP = """<?xml version="1.0"?><osm version="0.6">
<node id="1" lat="-22.82" lon="-47.06"/><node id="2" lat="-22.82" lon="-47.058"/>
<node id="3" lat="-22.818" lon="-47.06"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="highway" v="residential"/>
<tag k="name" v="Rua São João"/></way>
</osm>"""


def places(*names):
    bounds = {"minlat": -23.0, "minlon": -47.2, "maxlat": -22.7, "maxlon": -46.9}
    return json.dumps({"elements": [{"tags": {"name": name}, "bounds": bounds} for name in names]})


@contextmanager
def overpass(monkeypatch, *answers):
    """An answer is a body, a status or SILENCE, and the last is repeated. Yields the address and the queries."""
    queries, closing = [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            answer = answers[min(len(queries), len(answers) - 1)]
            queries.append(parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["data"][0])
            if answer is SILENCE:
                closing.wait(10)
                return
            with suppress(ConnectionError):
                self.send_response(answer if isinstance(answer, int) else 200)
                self.end_headers()
                self.wfile.write(b"" if isinstance(answer, int) else answer.encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        address = f"http://127.0.0.1:{server.server_port}/api/interpreter"
        monkeypatch.setenv("GISROUTE_OVERPASS", address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(fetching, "RETRY_WAITS_S", (0.01, 0.01, 0.01))
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield address, queries
        finally:
            closing.set()
            server.shutdown()
