"""A figure with its controls, in a notebook.

The controls, the picture and the caption are three separate outputs. The picture is a plain PNG, replaced
through a display handle, so it stays in the saved notebook and on a static page, and never flickers.
"""

import base64
import html
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets as w
from IPython.display import display, update_display

from fklib import units
from fklib._checks import RangeWarning
from fklib.report.canvas import Canvas
from fklib.report.chart import Chart
from fklib.report.controls import File, Number
from fklib.report.exhibits import Figure
from fklib.report.export import save
from fklib.report.inputs import input_for, label_of

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_BORDERS = {"Error": "#c62828", "Warning": "#e69f00", "Saved": "#009e73", "Working": "#0072b2"}


def paragraphs(css_class: str, lines: list[str], style: str = "") -> dict[str, str]:
    """Text as HTML and as plain text. It may come from a user's file, so it is escaped and kept from MathJax."""
    body = "".join(f'<p style="margin:0.2em 0">{html.escape(line)}</p>' for line in lines)
    wrapped = f'<div class="{css_class} tex2jax_ignore mathjax_ignore" style="max-width:860px;{style}">{body}</div>'
    return {"text/html": wrapped.replace("$", "<span>$</span>"), "text/plain": "\n".join(lines)}


class LiveFigure:
    def __init__(self, figure: Figure, **changes: Any) -> None:
        self.figure, self._opening = figure, figure.settings(**changes)
        self.inputs = {control.name: input_for(control, self._opening) for control in figure.controls}
        self.message = w.HTML()
        self._canvas, self._paused, self._failed = Canvas(), False, False
        # A fault in the opening settings is raised, so that it stops the notebook and nbval sees it.
        self.chart, self._warnings = self._compute(self._opening)
        self._ids = [f"{self.message.model_id}-{part}" for part in ("picture", "caption")]
        self._shown_caption = self._caption()
        self._relabel()
        self._say("Warning", self._warnings)
        for name, widget in self.inputs.items():
            widget.observe(self._switch_units if name == "units" else self._changed, "value")

    @property
    def settings(self) -> dict[str, Any]:
        # A slider's steps add up to 0.30000000000000004.
        sliders = {name: round(x.value, 10) for name, x in self.inputs.items() if isinstance(x, w.FloatSlider)}
        return {name: widget.value for name, widget in self.inputs.items()} | sliders

    def display(self) -> None:
        if self.inputs:
            box = w.VBox(
                [
                    w.Box(list(self.inputs.values()), layout={"flex_flow": "row wrap", "max_width": "860px"}),
                    self._buttons(),
                    self.message,
                ]
            )
            display({**self._fallback(), WIDGET_VIEW: box._repr_mimebundle_()[WIDGET_VIEW]}, raw=True)
        display(self._picture(self.chart, small=True), metadata=self._alt_text(), raw=True, display_id=self._ids[0])
        display(self._shown_caption, raw=True, display_id=self._ids[1])

    def refresh(self, _: object = None) -> None:
        """Redraw for the present settings. On a fault, keep the last good picture and say why."""
        if self.figure.on_request:
            self._say("Working", ["solving, which takes some seconds."])
        try:
            chart, warned = self._compute(self.settings)
            picture = self._picture(chart)
        except Exception as error:  # an error in a callback is otherwise seen by nobody
            cause = str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
            self._failed = True
            self._say("Error", [f"{cause.rstrip('.')}. The picture is from the last settings that worked."])
            return
        self.chart, self._failed, self._warnings = chart, False, warned
        update_display(picture, metadata=self._alt_text(), raw=True, display_id=self._ids[0])
        self._say("Warning", warned)
        if (caption := self._caption()) != self._shown_caption:
            update_display(caption, raw=True, display_id=self._ids[1])
            self._shown_caption = caption

    def reset(self, _: object = None) -> None:
        with self._pause():
            for name, value in self.figure.settings().items():
                self.inputs[name].value = value
        self._changed()

    def save(self, _: object = None) -> None:
        if self._failed:
            self._say("Error", ["nothing was saved, because these settings give no result."])
            return
        try:
            paths = save(self.chart, self.figure.name, notes=[*self._listed(self.settings), *self._warning_lines()])
        except OSError as error:
            self._say("Error", [f"nothing was saved: {error}"])
        else:
            written = ", ".join(path.as_posix() for path in paths)
            self._say("Saved", [f"{written}, beside this notebook.", *self._warning_lines()])

    def _compute(self, settings: dict[str, Any]) -> tuple[Chart, list[str]]:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            chart = self.figure.compute(**settings)
        return chart, list(dict.fromkeys(str(warning.message) for warning in caught))[:4]

    def _changed(self, _: object = None) -> None:
        if not self._paused:
            self._relabel()
            if not self.figure.on_request:
                self.refresh()

    def _switch_units(self, change: dict[str, Any]) -> None:
        """Convert every typed value, so that the part stays the same."""
        if self._paused:
            return
        old, new = units.system(change["old"]), units.system(change["new"])
        exponent = min(abs(self.settings.get("exponent", 1.0)), 100)
        with self._pause():
            for control in self.figure.controls:
                if isinstance(control, Number) and control.quantity:
                    factor = old.size(control.quantity, exponent) / new.size(control.quantity, exponent)
                    converted = self.inputs[control.name].value * factor
                    # Nine digits keep the answer; a value that came from a round one returns to it.
                    short = float(f"{converted:.5g}")
                    tidy = short if abs(short - converted) < 2e-8 * abs(converted) else float(f"{converted:.9g}")
                    self.inputs[control.name].value = tidy
        self._changed()

    @contextmanager
    def _pause(self) -> Iterator[None]:
        self._paused = True
        try:
            yield
        finally:
            self._paused = False

    def _relabel(self) -> None:
        settings = self.settings
        for control in self.figure.controls:
            widget = self.inputs[control.name]
            widget.layout.display = None if control.applies(settings) else "none"
            if not isinstance(control, File):
                widget.description = label_of(control, settings)

    def _say(self, level: str, lines: list[str]) -> None:
        style = f"border-left:4px solid {_BORDERS[level]};padding-left:0.6em;line-height:1.4"
        said = [f"{level}: {lines[0]}", *lines[1:]] if lines else []
        self.message.value = paragraphs(f"fk-{level.lower()}", said, style)["text/html"] if lines else ""

    def _buttons(self) -> w.HBox:
        actions = {"Solve": self.refresh} if self.figure.on_request else {}
        actions["Back to the paper's values" if self.figure.label else "Back to the example"] = self.reset
        if self.figure.saves:
            actions["Save CSV and PNG"] = self.save
        buttons = [w.Button(description=text, layout={"width": "auto"}) for text in actions]
        for button, action in zip(buttons, actions.values(), strict=True):
            button.on_click(action)
        return w.HBox(buttons)

    def _listed(self, settings: dict[str, Any]) -> list[str]:
        def shown(value: Any) -> str:
            return f"{value:.9g}" if isinstance(value, float) else str(getattr(value, "name", value))

        return [
            f"{label_of(control, settings)} = {shown(settings[control.name])}"
            for control in self.figure.controls
            if control.applies(settings) and settings[control.name] != ""
        ]

    def _warning_lines(self) -> list[str]:
        return [f"Warning: {text}" for text in self._warnings]

    def _fallback(self) -> dict[str, str]:
        """What stands in for the controls where no kernel is running."""
        listed = f"Controls, live once the notebook is run: {'; '.join(self._listed(self._opening))}."
        return paragraphs("fk-settings", [listed, *self._warning_lines()], "font-size:0.85em;opacity:0.8")

    def _picture(self, chart: Chart, small: bool = False) -> dict[str, str]:
        png = self._canvas.png(chart, small=small)
        return {"image/png": base64.b64encode(png).decode(), "text/plain": chart.digest()}

    def _alt_text(self) -> dict[str, Any]:
        return {"image/png": {"alt": f"{self.figure.title}. {self.figure.description}"}}

    def _caption(self) -> dict[str, str]:
        remarks = paragraphs("fk-result", self.chart.remarks, "font-weight:500")
        moved = self.figure.kind and self.settings != self.figure.settings()
        note = " The controls have moved: this caption describes the opening values." if moved else ""
        caption = paragraphs("fk-caption", [self.figure.caption + note], "font-size:0.9em")
        return {key: f"{remarks[key]}\n{caption[key]}" for key in caption} if self.chart.remarks else caption
