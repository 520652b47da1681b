"""Build the README, the notebooks and the manual into build/site. Any warning is an error."""

import shutil
from pathlib import Path

from sphinx.cmd.build import build_main

ROOT = Path(__file__).resolve().parent.parent
MANUAL = ("install", "library", "accuracy", "files", "speed", "development", "api")


def _contents(caption: str, pages: list[str]) -> str:
    return f"\n```{{toctree}}\n:caption: {caption}\n:hidden:\n\n" + "\n".join(pages) + "\n```\n"


def main() -> int:
    source, site = ROOT / "build" / "site-source", ROOT / "build" / "site"
    for folder in (source, site):
        shutil.rmtree(folder, ignore_errors=True)
    # The same layout as the repository, so that a link works in both.
    for folder_name in ("docs", "notebooks", "figures"):
        shutil.copytree(ROOT / folder_name, source / folder_name, ignore=shutil.ignore_patterns(".*", "results"))
    (source / "data").mkdir()
    shutil.copy(ROOT / "data" / "README.md", source / "data")

    notebooks = [f"notebooks/{path.stem}" for path in sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))]
    contents = _contents("Notebooks", notebooks) + _contents("Manual", [*(f"docs/{p}" for p in MANUAL), "data/README"])
    (source / "index.md").write_text((ROOT / "README.md").read_text("utf-8") + contents, "utf-8")
    options = ["-W", "--keep-going", "-q", "-c", str(ROOT / "docs"), "-d", str(source / ".doctrees")]
    status = build_main([*options, str(source), str(site)])
    if status == 0:
        print("Open build/site/index.html")
    return status


if __name__ == "__main__":
    raise SystemExit(main())
