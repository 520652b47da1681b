"""Draw a chart with matplotlib. A canvas keeps its axes between pictures and redraws only what moved."""

import io
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Polygon
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter, NullLocator
from PIL import Image

from fklib.report.chart import COLOURS, INK, Chart, Curve, Panel

# Labels are plain Unicode. That is quicker than mathtext, and a $ from a user's file stays a $.
STYLE: dict[Any, Any] = {
    **{key: value for key, value in mpl.rcParamsDefault.items() if key.startswith(("figure.", "font.", "savefig."))},
    "font.size": 10,
    "text.parse_math": False,
    "text.usetex": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": "#e6e6e6",
    "svg.hashsalt": "fklib",
}
_WIDTH, _LEGEND_ROW = 8.6, 0.22  # inches
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Label(NamedTuple):
    """A title, or with a `pen` an entry of the legend. The position is in inches."""

    text: str
    x: float
    y: float
    pen: dict[str, Any] | None = None


class Canvas:
    def __init__(self) -> None:
        self._layout: object = None
        self._frame: list[object] = []
        self._steady: list[_Label] | None = None
        self._last_labels: list[_Label] = []
        self._axes: list[Axes] = []

    def png(self, chart: Chart, *, small: bool = False) -> bytes:
        """The chart as a picture. `small` spends time on compression, for a picture that will be kept."""
        with mpl.rc_context(STYLE):
            if self._arrange(chart):
                self._agg.draw()
                self._bare_axes, self._steady = self._agg.copy_from_bbox(self._figure.bbox), None
            # Text is the dearest thing to draw, so labels that were in the last picture join the background.
            labels = self._labels(chart)
            steady = [label for label in labels if label in (self._last_labels or labels)]
            if steady != self._steady:
                self._agg.restore_region(self._bare_axes)
                self._stamp(self._add_labels(steady))
                self._background = self._agg.copy_from_bbox(self._figure.bbox)
            self._steady, self._last_labels = steady, labels
            self._agg.restore_region(self._background)
            self._stamp(self._add_labels([label for label in labels if label not in steady]))
            for axes, panel in zip(self._axes, chart.panels, strict=True):
                self._stamp(_add_content(axes, panel))
        picture = io.BytesIO()
        Image.fromarray(np.asarray(self._agg.buffer_rgba())).convert("RGB").save(
            picture, "png", compress_level=9 if small else 1
        )
        return picture.getvalue()

    def _stamp(self, artists: list[Artist]) -> None:
        for artist in artists:
            self._figure.draw_artist(artist)
            artist.remove()

    def _arrange(self, chart: Chart) -> bool:
        """Bring the axes up to date, and say whether they changed."""
        legend_rows = _legend_rows(_legend_entries(chart))
        layout = (legend_rows, [(p.log, p.drawing, p.ticks) for p in chart.panels])
        if layout != self._layout:
            self._build(chart, legend_rows)
            self._layout, self._frame = layout, [None] * len(chart.panels)
        frame = [(p.xlabel, p.ylabel, _limits(p, 0), _limits(p, 1)) for p in chart.panels]
        changed = False
        for axes, panel, new, old in zip(self._axes, chart.panels, frame, self._frame, strict=True):
            if new != old:
                axes.set(xlabel=new[0], ylabel=new[1], xlim=new[2], ylim=new[3])
                axes.apply_aspect()
                changed |= old is None or not panel.drawing  # a drawing shows no axes
        self._frame = list(frame)
        return changed

    def _build(self, chart: Chart, legend_rows: int) -> None:
        columns = min(2, len(chart.panels))
        rows = -(-len(chart.panels) // columns)
        cell_width, cell_height = _WIDTH / columns, (3.7 if rows == 1 else 2.7 if rows == 2 else 2.2)
        if all(panel.drawing for panel in chart.panels):
            cell_height = min(cell_height, 0.85 * cell_width)
        height = rows * cell_height + _LEGEND_ROW * legend_rows + 0.1
        self._figure = Figure(figsize=(_WIDTH, height), dpi=100, facecolor="white")
        self._agg = FigureCanvasAgg(self._figure)
        self._axes = []
        for i, panel in enumerate(chart.panels):
            # Margins are fixed, because measuring the labels costs more than drawing them.
            left, bottom, right = (0.1, 0.1, 0.1) if panel.drawing else (0.78, 0.52, 0.28)
            x, y = i % columns * cell_width + left, height - (i // columns + 1) * cell_height + bottom
            size = (cell_width - left - right) / _WIDTH, (cell_height - bottom - 0.36) / height
            axes = self._figure.add_axes((x / _WIDTH, y / height, *size))
            _style(axes, panel)
            self._axes.append(axes)

    def _labels(self, chart: Chart) -> list[_Label]:
        """The titles, and a legend on a plain grid, whose entries can be redrawn one at a time."""
        boxes = (axes.get_position(original=True) for axes in self._axes)
        labels = [
            _Label(panel.title, (box.x0 + box.x1) / 2 * _WIDTH, box.y1 * self._figure.get_figheight() + 0.1)
            for panel, box in zip(chart.panels, boxes, strict=True)
        ]
        entries = _legend_entries(chart)
        rows = _legend_rows(entries)
        columns = [entries[i : i + rows] for i in range(0, len(entries), rows or 1)]
        widths = [_entry_width(column) for column in columns]
        for column, x in zip(columns, (_WIDTH - sum(widths)) / 2 + np.cumsum([0.1, *widths]), strict=False):
            labels += [_Label(c.label, x, _LEGEND_ROW * (rows - i - 0.35), _pen(c)) for i, c in enumerate(column)]
        return labels

    def _add_labels(self, labels: list[_Label]) -> list[Artist]:
        artists: list[Artist] = []
        inches = self._figure.dpi_scale_trans
        for text, x, y, pen in labels:
            if pen is None:
                artists.append(self._figure.text(x, y, text, transform=inches, ha="center"))
                continue
            key = [x + 0.15] if "marker" in pen else [x, x + 0.3]
            artists.append(self._figure.add_artist(Line2D(key, [y] * len(key), transform=inches, **pen)))
            artists.append(self._figure.text(x + 0.38, y - 0.045, text, transform=inches, fontsize=9))
        return artists


def render(chart: Chart, file_format: str = "png") -> bytes:
    """A finished file: "png", "svg" or "pdf". The same chart always gives the same bytes."""
    canvas = Canvas()
    if file_format == "png":
        return canvas.png(chart, small=True)
    file = io.BytesIO()
    with mpl.rc_context(STYLE):
        undated = {"CreationDate" if file_format == "pdf" else "Date": None}
        as_matplotlib(chart).savefig(file, format=file_format, metadata=undated)
    return file.getvalue()


def as_matplotlib(chart: Chart) -> Figure:
    """The chart as an ordinary matplotlib figure, to restyle or to add to."""
    canvas = Canvas()
    with mpl.rc_context(STYLE):
        canvas._arrange(chart)
        canvas._add_labels(canvas._labels(chart))
        for axes, panel in zip(canvas._axes, chart.panels, strict=True):
            _add_content(axes, panel)
    return canvas._figure


def _style(axes: Axes, panel: Panel) -> None:
    if panel.drawing:
        axes.set_aspect("equal")
        axes.set_axis_off()
        return
    axes.set(xscale="log" if "x" in panel.log else "linear", yscale="log" if "y" in panel.log else "linear")
    for name, axis, names in zip("xy", (axes.xaxis, axes.yaxis), panel.ticks or ((), ()), strict=True):
        if names:
            axis.set_ticks(range(len(names)), names)
        elif name in panel.log:
            axis.set_major_formatter(FuncFormatter(_power_of_ten))
            axis.set_minor_formatter(NullFormatter())
            axis.set_minor_locator(NullLocator())
        else:
            axis.set_major_locator(_round_ticks())
    axes.tick_params(labelsize=9)
    axes.grid(panel.ticks is None)
    axes.set_axisbelow(True)


def _round_ticks() -> MaxNLocator:
    return MaxNLocator(6, steps=[1, 2, 2.5, 5, 10])


def _power_of_ten(value: float, _: int) -> str:
    power = round(np.log10(value))
    return f"{value:g}" if -3 <= power <= 2 else f"10{str(power).translate(_SUPERSCRIPTS)}"


def _limits(panel: Panel, axis: int) -> tuple[float, float]:
    """Round limits, which hold still while a control moves a little."""
    if given := (panel.xlim, panel.ylim)[axis]:
        return given
    values = np.concatenate([curve.points[axis] for curve in panel.curves])
    if panel.drawing:
        values = np.append(values, [(note.x, note.y)[axis] for note in panel.notes])
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    if panel.drawing:
        return low - 0.08 * (high - low), high + 0.08 * (high - low)
    if "xy"[axis] in panel.log:
        return 10 ** np.floor(np.log10(low) + 1e-9), 10 ** max(
            np.ceil(np.log10(high) - 1e-9), np.floor(np.log10(low)) + 1
        )
    low, high = min(low, 0), max(high, 0) * (1 + 0.02 * axis)
    ticks = _round_ticks().tick_values(low, high if high > low else 1)
    return float(ticks[0]), float(ticks[-1])


def _legend_entries(chart: Chart) -> list[Curve]:
    return list({c.label: c for panel in chart.panels for c in panel.curves if c.legend}.values())


def _entry_width(entries: list[Curve]) -> float:
    return 0.55 + 0.068 * max((len(curve.label) for curve in entries), default=0)


def _legend_rows(entries: list[Curve]) -> int:
    return -(-len(entries) // max(1, int(_WIDTH / _entry_width(entries))))


def _colour(curve: Curve) -> str:
    return curve.colour if isinstance(curve.colour, str) else COLOURS[curve.colour % len(COLOURS)]


def _pen(curve: Curve) -> dict[str, Any]:
    if curve.style[0] in "-:":
        return {"color": _colour(curve), "linestyle": curve.style, "linewidth": curve.width}
    face = "none" if curve.style.endswith("open") else _colour(curve)
    return {
        "color": _colour(curve),
        "linestyle": "",
        "marker": curve.style[0],
        "markersize": 3.2 * curve.width,
        "markerfacecolor": face,
    }


def _add_content(axes: Axes, panel: Panel) -> list[Artist]:
    artists: list[Artist] = []
    for curve in panel.curves:
        if curve.style == "fill":
            artist: Artist = Polygon(curve.points.T, facecolor=_colour(curve), edgecolor=INK, linewidth=curve.width / 2)
        elif curve.values is not None:
            segments = np.stack([curve.points.T[:-1], curve.points.T[1:]], axis=1)
            # Rounded, so that a uniform K is not painted in the colours of its round-off.
            middles = np.round((curve.values[:-1] + curve.values[1:]) / 2 / (np.abs(curve.values).max() or 1), 9)
            artist = LineCollection(list(segments), array=middles, cmap="viridis", linewidths=6, capstyle="round")
        else:
            artist = Line2D(*curve.points, **_pen(curve))
        artists.append(axes.add_artist(artist))
        # A marker on the edge of the axes is drawn whole.
        (left, right), (bottom, top), (x, y) = axes.get_xlim(), axes.get_ylim(), curve.points
        if curve.style[0] in "os^x" and curve.values is None:
            artist.set_clip_on(not ((left <= x) & (x <= right) & (bottom <= y) & (y <= top)).all())
    for note in panel.notes:
        if note.arrow:
            ends = note.arrow[:2], note.arrow[2:]
            arrow = FancyArrowPatch(
                *ends,
                arrowstyle=note.heads,
                mutation_scale=10,
                shrinkA=0,
                shrinkB=0,
                color=note.colour,
                clip_on=False,
            )
            artists.append(axes.add_artist(arrow))
        if note.text:
            artists.append(
                axes.text(note.x, note.y, note.text, ha=note.align, va="center", fontsize=9, color=note.colour)
            )
    for order, artist in enumerate(artists):
        artist.set_zorder(2 + order / 1000)
    return artists
