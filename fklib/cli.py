"""The command line: fklib lab, fklib figures and fklib check."""

import argparse
import contextlib
import io
import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

from fklib._files import NOTEBOOKS

START = "00_start_here.ipynb"
LAB_OPTIONS = (
    "--allow-root",  # in a container everyone is root
    "--ServerApp.tornado_settings={'websocket_max_message_size': 200_000_000}",  # or an upload over 10 MB vanishes
)


def copy_notebooks(folder: Path) -> list[Path]:
    """Copy the notebooks that the folder lacks, and return those that it has in another form."""
    folder.mkdir(parents=True, exist_ok=True)
    kept = []
    for notebook in sorted(NOTEBOOKS.glob("*.ipynb")):
        try:
            with (folder / notebook.name).open("xb") as copy:
                copy.write(notebook.read_bytes())
        except FileExistsError:
            if (folder / notebook.name).read_bytes() != notebook.read_bytes():
                kept.append(folder / notebook.name)
    return kept


def lab(folder: Path) -> int:
    for path in copy_notebooks(folder):
        print(f"Kept {path}, which differs from the shipped one. Rename it to get a fresh copy.", flush=True)
    from jupyterlab.labapp import LabApp

    with contextlib.chdir(folder):
        LabApp.launch_instance([START, *LAB_OPTIONS])
    return 0


def figures(folder: Path, file_format: str) -> int:
    from tqdm import tqdm

    from fklib import catalogue
    from fklib.report.export import files_of

    count = replaced = 0
    for exhibit in tqdm(catalogue.exhibits(), desc="figures", disable=None):
        for name, content in files_of(exhibit, file_format).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            replaced += (folder / name).exists()
            (folder / name).write_bytes(content)
            count += 1
    print(f"Wrote {count} files in {folder}, {replaced} of them in place of earlier ones")
    return 0


def check() -> int:
    from fklib import scorecard

    for paper, rows in scorecard.claims().groupby("paper", sort=False):
        print(f"\n{paper}")
        for row in rows.itertuples():
            values = f"printed {row.printed}" + (f", ours {row.ours}, tolerance {row.tolerance}" if row.ours else "")
            text = f"{row.verdict:<19}{row.where}: {row.claim}: {values}. {row.explanation}"
            print(textwrap.fill(text, 118, initial_indent="  ", subsequent_indent=" " * 21))
    print(f"\n{scorecard.totals().to_string(index=False)}\n")
    moved = scorecard.moved()
    for row in moved.itertuples():
        print(f"MOVED from {row.recorded} to {row.verdict}: {row.paper}, {row.where}: {row.claim}")
    if moved.empty:
        print("No verdict has moved.")
    return int(not moved.empty)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="fklib", description="Four fracture and fatigue papers, as notebooks.")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, default, purpose in (
        (
            "lab",
            "fracture-notebooks",
            "copy the notebooks to DIR, never over a changed one, and open JupyterLab",
        ),
        ("figures", "figures", "write every figure and table to DIR, replacing earlier copies"),
    ):
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.add_argument(
            "folder", metavar="DIR", nargs="?", type=Path, default=default, help="default: %(default)s"
        )
    command.add_argument("--format", choices=("png", "svg", "pdf"), default="png")
    commands.add_parser("check", help="print the scorecard, and fail if a verdict has moved")
    given = parser.parse_args(arguments)

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows pipe has no Greek letters
    try:
        if given.command == "check":
            return check()
        return lab(given.folder) if given.command == "lab" else figures(given.folder, given.format)
    except OSError as error:
        parser.exit(2, f"fklib: {error}\n")
