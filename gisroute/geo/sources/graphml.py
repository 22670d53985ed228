"""Reads and writes the GraphML files of OSMnx."""

from pathlib import Path
from xml.etree.ElementTree import ParseError

import networkx as nx

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.base.writing import whole_file
from gisroute.geo.sources.formats import damaged
from gisroute.geo.sources.graphs import from_graph, to_graph
from gisroute.geo.streets import Streets


def read_graphml(path: Path, source: Path, progress: Progress) -> Streets:
    """Read a map from GraphML. `path` was unpacked from `source`, the file that messages name."""
    progress.report(tr("Reading {file}", file=source.name))

    def node_id(text: str) -> str:
        progress.check()  # NetworkX calls this for every node and edge
        return text

    try:
        graph = nx.read_graphml(path, node_type=node_id, force_multigraph=True)
    except (ParseError, nx.NetworkXError, ValueError, KeyError, LookupError, RecursionError) as error:
        raise damaged(source) from error
    try:
        return from_graph(graph, progress)
    except InputError as error:
        raise InputError(tr("{file}: {cause}", file=source, cause=error)) from error


def write_graphml(streets: Streets, path: Path, *, footpaths: bool = False, progress: Progress | None = None) -> None:
    """Write a map as GraphML that OSMnx can load, whole or not at all."""
    import osmnx

    progress = progress or Progress()
    graph = to_graph(streets, footpaths=footpaths, progress=progress)
    progress.report(tr("Writing {file}", file=path.name))
    with whole_file(path) as scratch:
        osmnx.save_graphml(graph, scratch)
        progress.check()
