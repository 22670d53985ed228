"""Times the loading of a register of addresses as large as a metropolis's, in the layout of IBGE's CNEFE 2022.

    python benchmarks/register.py FOLDER --make STREETS [--rows 3000000]
    python benchmarks/register.py FOLDER

The first writes invented houses along the named streets of a map, some with several flats. The second reads them into
a project on that map, places 100 homes and saves it. They are apart so that the peak memory is the second's own.
Linux and macOS only.
"""

import argparse
import io
import resource
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np

from gisroute.files.address_points import load_address_points
from gisroute.files.store.project_file import read_project, write_project
from gisroute.geo.sources.reader import read_streets
from gisroute.model.project import new_project
from gisroute.model.staff import Employee
from gisroute.planning.staff.homes import add_address_points
from gisroute.planning.staff.importing import import_staff

HEADER = (
    "COD_UNICO_ENDERECO;COD_UF;COD_MUNICIPIO;COD_DISTRITO;COD_SUBDISTRITO;COD_SETOR;NUM_QUADRA;NUM_FACE;CEP;"
    "DSC_LOCALIDADE;NOM_TIPO_SEGLOGR;NOM_TITULO_SEGLOGR;NOM_SEGLOGR;NUM_ENDERECO;DSC_MODIFICADOR;"
    + "".join(f"NOM_COMP_ELEM{rank};VAL_COMP_ELEM{rank};" for rank in range(1, 6))
    + "LATITUDE;LONGITUDE;NV_GEO_COORD;COD_ESPECIE;DSC_ESTABELECIMENTO;COD_INDICADOR_ESTAB_ENDERECO;"
    "COD_INDICADOR_CONST_ENDERECO;COD_INDICADOR_FINALIDADE_CONST;COD_TIPO_ESPECI\n"
)
ROWS_A_HOUSE = 2


def invented_rows(streets, count):
    """Yield rows segment by segment. A house's number is its metres from the first point of its street's name."""
    random, starts = np.random.default_rng(1), {}
    named = np.array([" " in name for name in streets.names]) * streets.metres
    row = 0
    for segment, rows in enumerate(random.multinomial(count, named / named.sum()).tolist()):
        kind, _, name = streets.names[segment].upper().replace(";", " ").partition(" ")
        first, last = streets.offsets[segment], streets.offsets[segment + 1] - 1
        shares = random.choice(random.random(1 + rows // ROWS_A_HOUSE), rows)[:, None]
        xy, places = (ends[first] + shares * (ends[last] - ends[first]) for ends in (streets.xy, streets.points))
        numbers = 1 + np.hypot(*(xy - starts.setdefault((kind, name), streets.xy[first])).T).astype(int)
        district = int(streets.xy[first, 0] // 1_000 % 100 * 100 + streets.xy[first, 1] // 1_000 % 100)
        for number, (lon, lat) in zip(numbers.tolist(), places.tolist(), strict=True):
            row += 1
            yield (
                f"{row};35;3550308;355030801;35503080100;355030801{segment:06}P;1;2;{district:05}{len(name):03};"
                f"BAIRRO {district};{kind};;{name};{number};;APARTAMENTO;{row % 90};;;;;;;;;"
                f"{lat:.6f};{lon:.6f};1;1;;;;;103\n"
            )


def timed(label, work):
    """Run a step, and print its seconds and the process's peak memory so far."""
    wall, cpu = time.perf_counter(), time.process_time()
    result = work()
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{label}: {time.perf_counter() - wall:.1f} s, CPU {time.process_time() - cpu:.1f} s, peak {peak_mb:.0f} MB")
    return result


def make(streets_file, folder, rows):
    """Write the register, and a project with the map alone."""
    streets = read_streets(streets_file)
    folder.mkdir(parents=True, exist_ok=True)
    write_project(folder / "map.gpkg", new_project("Register", streets))
    with (
        zipfile.ZipFile(folder / "cnefe.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("3550308_METROPOLE.csv", "w", force_zip64=True) as member,
        io.TextIOWrapper(member, "utf-8") as text,
    ):
        text.write(HEADER)
        text.writelines(invented_rows(streets, rows))


def load(folder):
    """Time each step of using the register."""
    empty = timed("Opening the project", lambda: read_project(folder / "map.gpkg"))
    points, messages = timed("Reading", lambda: load_address_points([folder / "cnefe.zip"], empty.streets))
    print(*messages, sep="\n")
    some = points[:: 1 + len(points) // 100]
    staff = [Employee(str(key), address=f"{one.street}, {one.number}") for key, one in enumerate(some)]
    project = timed("Placing the homes", lambda: import_staff(add_address_points(empty, points).after, staff)[0].after)
    with tempfile.TemporaryDirectory() as scratch:
        timed("Saving", lambda: write_project(Path(scratch) / "project.gpkg", project))


def main():
    """Make the register, or time its loading."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--make", type=Path, metavar="STREETS")
    parser.add_argument("--rows", type=int, default=3_000_000)
    args = parser.parse_args()
    if args.make:
        make(args.make, args.folder, args.rows)
    else:
        load(args.folder)


if __name__ == "__main__":
    main()
