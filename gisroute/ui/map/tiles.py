"""Background tiles from a web server. Only those in view are asked for, and their headers decide what is cached."""

import math
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QRectF, QTimer, QUrl, Signal
from PySide6.QtGui import QColor, QImage, QImageReader, QTransform
from PySide6.QtNetwork import QNetworkAccessManager, QNetworkDiskCache, QNetworkReply, QNetworkRequest

from gisroute.base.errors import InputError
from gisroute.base.folders import cache_folder
from gisroute.base.language import tr
from gisroute.base.version import VERSION
from gisroute.drawing.canvas import Canvas
from gisroute.drawing.viewport import Viewport
from gisroute.ui.map.scene import Layer, Scene
from gisroute.ui.map.surface import MapSurface

TILE_PX = 256
EQUATOR_M = 40_075_016
DEEPEST_ZOOM = 19
LARGEST_TILE_BYTES = 2_000_000
LARGEST_TILE_PX = 1_024
TILES_KEPT = 400
MOST_IN_VIEW = 300
TIMEOUT_MS = 15_000
AFTER_MOVING_MS = 150
ZOOMS_BORROWED = 3  # while a tile loads, a coarser one stands in


class Tile(NamedTuple):
    zoom: int
    x: int
    y: int

    def corner(self, right: int, down: int) -> tuple[float, float]:
        """Longitude and latitude, in web Mercator."""
        count = 2**self.zoom
        latitude = math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * (self.y + down) / count))))
        return 360 * (self.x + right) / count - 180, latitude

    def coarser(self, steps: int) -> "Tile":
        return Tile(self.zoom - steps, self.x >> steps, self.y >> steps)


def tiles_in(viewport: Viewport) -> list[Tile]:
    across_m = EQUATOR_M * math.cos(math.radians(viewport.frame.centre.lat))
    zoom = min(max(round(math.log2(across_m / (TILE_PX * viewport.metres_per_px))), 0), DEEPEST_ZOOM)
    count = 2**zoom
    corners = [viewport.place_at(x, y) for x in (0, viewport.width) for y in (0, viewport.height)]
    xs = [int(count * (lon + 180) / 360) for lon, _ in corners]
    ys = [int(count * (1 - math.asinh(math.tan(math.radians(lat))) / math.pi) / 2) for _, lat in corners]
    columns, rows = (range(max(min(some), 0), min(max(some) + 1, count)) for some in (xs, ys))
    return [Tile(zoom, x, y) for y in rows for x in columns] if len(rows) * len(columns) <= MOST_IN_VIEW else []


def require_tile_address(address: str) -> None:
    if QUrl(_filled(address, Tile(0, 0, 0))).scheme() not in ("http", "https") or not all(
        field in address for field in ("{z}", "{x}", "{y}")
    ):
        raise InputError(tr("The address must start with https:// and hold {fields}.", fields="{z}, {x}, {y}"))


def _filled(address: str, tile: Tile) -> str:
    return address.replace("{z}", str(tile.zoom)).replace("{x}", str(tile.x)).replace("{y}", str(tile.y))


class Tiles(QObject):
    failed = Signal(str)

    def __init__(self, view: MapSurface, address: str, credit: str) -> None:
        super().__init__(view)
        self._view, self._address = view, address
        self.images: dict[Tile, QImage] = {}
        self._loading: dict[Tile, QNetworkReply] = {}
        self._refused: set[Tile] = set()
        self._web = QNetworkAccessManager(self)
        cache = QNetworkDiskCache(self)
        cache.setCacheDirectory(str(cache_folder() / "tiles"))
        self._web.setCache(cache)
        self._web.setTransferTimeout(TIMEOUT_MS)
        self._pause = QTimer(self, singleShot=True, interval=AFTER_MOVING_MS)
        self._pause.timeout.connect(self._load)
        view.moved.connect(self._pause.start)
        view.set_background(Layer("tiles", "", partial(_paint, self.images), 0), credit)
        self._load()

    def remove(self) -> None:
        self._pause.blockSignals(True)
        self._abort(set(self._loading))
        self._view.set_background(None)
        self.setParent(None)
        self.deleteLater()

    def _load(self) -> None:
        wanted = tiles_in(self._view.viewport)
        self._abort(self._loading.keys() - set(wanted))
        for tile in wanted:
            if tile in self.images:
                self.images[tile] = self.images.pop(tile)  # now the last to be forgotten
            elif tile not in self._loading and tile not in self._refused:
                request = QNetworkRequest(QUrl(_filled(self._address, tile)))
                request.setHeader(QNetworkRequest.KnownHeaders.UserAgentHeader, f"gisroute/{VERSION}")
                reply = self._loading[tile] = self._web.get(request)
                reply.downloadProgress.connect(partial(_stop_if_huge, reply))
                reply.finished.connect(partial(self._receive, tile, reply))

    def _abort(self, tiles: set[Tile]) -> None:
        for tile in tiles:
            self._loading.pop(tile).abort()

    def _receive(self, tile: Tile, reply: QNetworkReply) -> None:
        reply.deleteLater()
        if self._loading.pop(tile, None) is None:
            return
        arrived = reply.error() is QNetworkReply.NetworkError.NoError
        image = _decoded(reply) if arrived else QImage()
        if image.isNull():
            self._refused.add(tile)
            cause = tr("its answer is not a map tile") if arrived else reply.errorString()
            self.failed.emit(tr("The tile server gave no picture: {cause}", cause=cause))
            return
        self.images[tile] = image
        if len(self.images) > TILES_KEPT:
            del self.images[next(iter(self.images))]
        self._view.redraw()


def _stop_if_huge(reply: QNetworkReply, received: int, total: int) -> None:
    if max(received, total) > LARGEST_TILE_BYTES:
        reply.abort()


def _decoded(reply: QNetworkReply) -> QImage:
    reader = QImageReader(reply)
    size = reader.size()
    known = bytes(reader.format().data()) in (b"png", b"jpeg", b"jpg", b"webp")
    return reader.read() if known and max(size.width(), size.height()) <= LARGEST_TILE_PX else QImage()


def _paint(images: dict[Tile, QImage], canvas: Canvas, scene: Scene) -> None:
    painter, viewport, wanted = canvas.painter, canvas.viewport, tiles_in(canvas.viewport)
    stand_ins = {tile.coarser(steps) for tile in wanted if tile not in images for steps in range(1, ZOOMS_BORROWED + 1)}
    for tile in [*sorted(stand_ins), *wanted]:
        if image := images.get(tile):
            (x, y), right, down = (viewport.px_of(tile.corner(*corner)) for corner in ((0, 0), (1, 0), (0, 1)))
            painter.save()
            painter.setRenderHint(painter.RenderHint.Antialiasing, False)
            painter.setTransform(QTransform(right[0] - x, right[1] - y, down[0] - x, down[1] - y, x, y), True)
            painter.drawImage(QRectF(0, 0, 1.002, 1.002), image)  # a hair's overlap hides the seams
            painter.restore()
    veil = QColor(canvas.style.ground)
    veil.setAlphaF(0.3 if veil.lightnessF() > 0.5 else 0.7)
    painter.fillRect(QRectF(0, 0, viewport.width, viewport.height), veil)
