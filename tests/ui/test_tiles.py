import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage

from gisroute.ui.app import settle
from gisroute.ui.features.view.tiles import TileServerDialog
from gisroute.ui.map.tiles import Tiles, tiles_in
from tests.towns import at


def green_tile():
    image, file = QImage(256, 256, QImage.Format.Format_RGB32), QBuffer()
    image.fill(0xFF00FF00)
    image.save(file, "PNG")
    return bytes(file.data())


@pytest.fixture
def server(qapp, tmp_path, monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            mock.asked.append((self.path, self.headers["User-Agent"]))
            self.send_response(200)
            self.send_header("Cache-Control", "max-age=600")
            self.send_header("Content-Length", str(len(mock.body)))
            self.end_headers()
            self.wfile.write(mock.body)

        def log_message(self, *_):
            pass

    monkeypatch.setattr("gisroute.ui.map.tiles.cache_folder", lambda: tmp_path)
    mock = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    mock.asked, mock.body = [], green_tile()
    threading.Thread(target=mock.serve_forever, args=(0.01,)).start()
    yield mock
    mock.shutdown()
    mock.server_close()


def enter(user, address):
    user.trigger("tile_server")
    dialog = user.window.findChild(TileServerDialog)
    dialog.address.setText(address)
    dialog.credit.setText("Mock tiles")
    dialog.accept()
    return dialog


def address_of(server):
    return f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}.png"


def test_only_tiles_in_view_are_fetched_and_only_once(user, server, qtbot):
    assert user.map.findChild(Tiles) is None
    wanted = tiles_in(user.map.viewport)
    enter(user, address_of(server))
    for _ in range(2):
        qtbot.waitUntil(lambda: len(user.map.findChild(Tiles).images) == len(wanted))
        settle()
        ground = user.map.grab().toImage().pixelColor(user.pixel(at(700, 700)))
        assert ground.green() > 2 * ground.red()
        assert "Mock tiles" in user.map.credit()
        user.trigger("tiles")
        assert "Mock tiles" not in user.map.credit()
        user.trigger("tiles")
    assert sorted(path for path, _ in server.asked) == sorted(f"/{zoom}/{x}/{y}.png" for zoom, x, y in wanted)
    assert all(agent.startswith("gisroute/") for _, agent in server.asked)


def test_an_answer_that_is_no_picture_is_reported(user, server, qtbot):
    server.body = b"<html>Sign in first</html>"
    enter(user, address_of(server))
    qtbot.waitUntil(lambda: "not a map tile" in user.window.status.label.text())


def test_an_address_without_the_fields_is_refused(user):
    assert "{z}" in enter(user, "tiles.png").problem.text()
    assert user.map.findChild(Tiles) is None
