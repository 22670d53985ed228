"""Asks a busy public server for something: with progress, a prompt cancel and a few retries."""

import ssl
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from gisroute.base.errors import GisrouteError, InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.base.version import VERSION

RETRY_WAITS_S = (5.0, 15.0, 30.0)
MAX_WAIT_S = 90.0
TOO_MANY_WAIT_S = 30.0  # after status 429, as the operators of the public Overpass server ask
TIMEOUTS_S = (15.0, 330.0)  # to connect, and between bytes
POLL_S = 0.1
BUSY_STATUSES = (429, 500, 502, 503, 504)
Result = TypeVar("Result")


class TryAgainError(GisrouteError):
    """The server failed in a way that may pass."""

    def __init__(self, cause: str, wait_s: float = 0.0) -> None:
        super().__init__(cause)
        self.wait_s = wait_s


def post_with_retries(
    server: str, form: Mapping[str, str], read: Callable[[bytearray], Result], limit_bytes: int, progress: Progress
) -> Result:
    """Post a form until it is answered. `read` makes the result from an answer, or raises TryAgainError."""
    if not server.lower().startswith(("http://", "https://")):
        raise InputError(tr('"{server}" is not a server\'s address. It must start with https://.', server=server))
    waits_s = list(RETRY_WAITS_S)
    while True:
        try:
            return read(_Request(server, form, limit_bytes).answer(progress))
        except TryAgainError as failure:
            if not waits_s:
                raise InputError(
                    tr(
                        "{server} failed {count} times ({cause}). Try later, or with a smaller area or another server.",
                        server=server,
                        count=len(RETRY_WAITS_S) + 1,
                        cause=failure,
                    )
                ) from failure
            _wait(min(max(waits_s.pop(0), failure.wait_s), MAX_WAIT_S), failure, progress)


def _wait(seconds: float, failure: TryAgainError, progress: Progress) -> None:
    until = time.monotonic() + seconds
    while (left_s := until - time.monotonic()) > 0:
        progress.report(tr("The server failed ({cause}). Trying again shortly", cause=failure), 1 - left_s / seconds)
        progress.check()
        time.sleep(min(POLL_S, left_s))


def _session() -> Any:
    """A session that also trusts the system's certificates, among which an employer puts that of its proxy."""
    import requests
    import truststore

    class Trusting(requests.adapters.HTTPAdapter):
        def build_connection_pool_key_attributes(self, *args: Any, **kwargs: Any) -> Any:
            host, pool = super().build_connection_pool_key_attributes(*args, **kwargs)
            return host, {**pool, "ssl_context": truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}

    session = requests.Session()
    session.mount("https://", Trusting())
    return session


class _Request(threading.Thread):
    """A server may be silent for minutes, so it is waited for on a thread that a cancel can leave behind."""

    def __init__(self, server: str, form: Mapping[str, str], limit_bytes: int) -> None:
        super().__init__(daemon=True)
        self._server, self._form, self._limit_bytes = server, form, limit_bytes
        self._received = bytearray()
        self._failure: GisrouteError | None = None
        self._wanted = True

    def answer(self, progress: Progress) -> bytearray:
        self.start()
        try:
            while self.is_alive():
                size = number(len(self._received) / 2**20, 1)
                progress.report(tr("Downloading: {size} MB", size=size) if self._received else tr("Asking the server"))
                progress.check()
                self.join(POLL_S)
        finally:
            self._wanted = False
        if self._failure:
            raise self._failure
        return self._received

    def run(self) -> None:
        import requests

        try:
            with (
                _session() as session,
                session.post(
                    self._server,
                    data=self._form,
                    headers={"User-Agent": f"gisroute/{VERSION}"},
                    timeout=TIMEOUTS_S,
                    stream=True,
                    allow_redirects=False,
                ) as response,
            ):
                self._require_success(response.status_code, response.headers.get("Retry-After", ""))
                for block in response.iter_content(1 << 16):
                    if not self._wanted:
                        return
                    self._received += block
                    if len(self._received) > self._limit_bytes:
                        raise InputError(tr("The server's answer is too large. Ask for a smaller area."))
        except requests.exceptions.SSLError:
            self._failure = InputError(
                tr(
                    "This computer does not trust the certificate of {server}. Check the computer's date, and ask "
                    "whoever runs your network whether it inspects secure connections. Or load the map from a file.",
                    server=self._server,
                )
            )
        except (requests.RequestException, ValueError):
            self._failure = TryAgainError(tr("no connection"))
        except GisrouteError as error:
            self._failure = error

    def _require_success(self, status: int, retry_after: str) -> None:
        if status in BUSY_STATUSES:
            wait_s = float(retry_after) if retry_after.isdecimal() else 0.0
            wait_s = max(wait_s, TOO_MANY_WAIT_S) if status == 429 else wait_s
            raise TryAgainError(tr("it is busy, status {status}", status=status), wait_s)
        if status != 200:
            raise InputError(
                tr("{server} refused with status {status}. Check its address.", server=self._server, status=status)
            )
