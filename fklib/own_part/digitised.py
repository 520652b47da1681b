"""Points that the reader took from a printed figure, laid over ours."""

from functools import cache

from fklib import catalogue
from fklib.own_part import columns
from fklib.own_part.common import EXAMPLES, YOURS, gallery
from fklib.report.chart import Chart
from fklib.report.controls import Choice, File, Text
from fklib.report.exhibits import SCHEMATIC, Figure
from fklib.report.points import overlay
from fklib.tables.reader import Source, load

_FIGURES = {
    f"{paper}, {figure.label}": figure
    for topic, paper in catalogue.PAPERS.items()
    for figure in catalogue.exhibits(topic)
    if isinstance(figure, Figure) and figure.label and figure.kind != SCHEMATIC
}


@cache
def _chart(name: str) -> Chart:
    return _FIGURES[name].chart()


@gallery.figure(
    "points",
    "Your points over our figure",
    YOURS,
    "The figure at the paper's values, with your points as crosses. The example is one column of Newman and "
    "Raju's Table 2, over their Fig. 8.",
    Choice("figure", "Figure", "Newman–Raju, Fig. 8", tuple(_FIGURES)),
    Choice("panel", "Panel", 3, tuple(range(1, 11))),
    Text("series", "Curve, if not the nearest", ""),
    File("file", "x, y", EXAMPLES / "points.csv"),
    saves=True,
)
def points(figure: str, panel: int, series: str, file: Source) -> Chart:
    table = load(file)
    names = [name.casefold() for name in table.frame]
    if len(names) == 2 and not {"x", "y"} & set(names):
        x, y = (table.numbers(name) for name in table.frame)
    else:
        x, y = (column.values for column in columns.find(table, {"x": r"^x\b", "y": r"^y\b"}).values())
    return overlay(_chart(figure), x, y, panel=panel, series=series.strip(), label=table.name.lstrip("_")[:50])
