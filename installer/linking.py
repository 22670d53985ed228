"""Reads which DLLs a program's binaries import.

A build machine has the Visual C++ runtime and wine has its own, so only the imports show what a bare Windows lacks.
"""

from collections.abc import Iterable
from pathlib import Path

import pefile

# These are part of every Windows 10, as is each name that starts with API_SETS.
API_SETS = "api-ms-win-"
OF_WINDOWS = {
    f"{name}.dll"
    for line in (
        "advapi32 authz bcrypt bcryptprimitives cabinet comdlg32 crypt32 d3d9 d3d11 d3d12 dnsapi dwmapi dwrite dxgi",
        "gdi32 imm32 iphlpapi kernel32 mpr msi ncrypt netapi32 ntdll ole32 oleaut32 propsys rpcrt4 secur32 setupapi",
        "shell32 shlwapi uiautomationcore user32 userenv uxtheme version winhttp winmm ws2_32 wtsapi32",
    )
    for name in line.split()
} | {"winspool.drv"}


def binaries(folder: Path) -> list[Path]:
    """List the executables, DLLs and extension modules under a folder."""
    return sorted(path for path in folder.rglob("*") if path.suffix.lower() in (".dll", ".exe", ".pyd"))


def imports_of(binary: Path) -> set[str]:
    """Name, in lower case, the DLLs without which a binary does not load."""
    with pefile.PE(str(binary), fast_load=True) as image:
        image.parse_data_directories(
            [pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]], import_dllnames_only=True
        )
        return {entry.dll.decode().lower() for entry in getattr(image, "DIRECTORY_ENTRY_IMPORT", [])}


def needed_by(wanted: Iterable[Path], offered: Iterable[Path]) -> set[Path]:
    """Give those of the `offered` DLLs that the `wanted` binaries import, directly or through each other."""
    unused = {path.name.lower(): path for path in offered}
    needed, waiting = set(), list(wanted)
    while waiting:
        found = [unused.pop(name) for name in imports_of(waiting.pop()) if name in unused]
        needed.update(found)
        waiting += found
    return needed


def missing_imports(program: Path) -> list[str]:
    """Name each import that neither the program's folder nor Windows itself provides."""
    present = binaries(program)
    known = OF_WINDOWS | {path.name.lower() for path in present}
    return [
        f"{binary.relative_to(program)} needs {name}"
        for binary in present
        for name in sorted(imports_of(binary) - known)
        if not name.startswith(API_SETS)
    ]
