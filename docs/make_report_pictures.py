"""Makes the pictures of reports.md from a planned demo.

python docs/make_report_pictures.py gisroute-demo/project.gpkg
"""

import sys
from pathlib import Path

from PIL import ImageQt
from PySide6.QtCore import QSize

from gisroute.files.store.project_file import read_project
from gisroute.reports.catalogue import make_report
from gisroute.reports.request import ReportRequest

PAGES = {"passengers": 0, "routes": 1, "stops": 0}

if __name__ == "__main__":
    project = read_project(Path(sys.argv[1]))
    for kind, page in PAGES.items():
        picture = make_report(kind, project, ReportRequest()).picture(page, QSize(794, 1123))
        few_colours = ImageQt.fromqimage(picture).convert("RGB").quantize(64)
        few_colours.save(Path(__file__).parent / "images" / f"report-{kind}.png", optimize=True)
