"""One ipywidgets input for each kind of control."""

from pathlib import Path
from typing import Any

import ipywidgets as w
import traitlets

from fklib import units
from fklib.report.controls import Choice, Control, File, Number, Slider
from fklib.tables.reader import Upload


def label_of(control: Control, settings: dict[str, Any]) -> str:
    if isinstance(control, Number) and control.quantity:
        return f"{control.label} ({units.system(settings['units']).label(control.quantity)})"
    return control.label


def _labelled(label: str, width: str = "420px") -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "195px"},
        "layout": {"width": width, "max_width": "100%"},
    }


class FileInput(w.VBox):
    """A path, an upload and pasted rows. The one used last counts, and the others are cleared."""

    value = traitlets.Any()

    def __init__(self, label: str, example: Path) -> None:
        self.example = example
        self.path = w.Text(
            placeholder=f"example: {example.name}", continuous_update=False, **_labelled(f"{label}: path")
        )
        self.upload = w.FileUpload(description="or upload", layout={"margin": "2px 2px 2px 205px"})
        self.pasted = w.Textarea(rows=2, continuous_update=False, **_labelled("or paste rows"))
        super().__init__([self.path, self.upload, self.pasted])
        self._clearing = False
        for part in self.children:
            part.observe(self._used, "value")
        self.observe(self._set_from_outside, "value")

    def _used(self, change: dict[str, Any]) -> None:
        if self._clearing:
            return
        owner, new = change["owner"], change["new"]
        self._clear(but=owner)
        if not new:
            self.value = self.example
        elif owner is self.upload:
            self.value = Upload(new[0]["name"], bytes(new[0]["content"]))
        else:
            # Windows puts quotation marks round a copied path.
            self.value = Path(new.strip().strip('"')) if owner is self.path else Upload("pasted rows", new.encode())

    def _set_from_outside(self, change: dict[str, Any]) -> None:
        if change["new"] is self.example:
            self._clear()

    def _clear(self, but: w.Widget | None = None) -> None:
        self._clearing = True
        for part in self.children:
            if part is not but:
                part.value = () if part is self.upload else ""
        self._clearing = False


def input_for(control: Control, settings: dict[str, Any]) -> w.Widget:
    value, look = settings[control.name], _labelled(label_of(control, settings))
    if isinstance(control, File):
        widget = FileInput(control.label, control.default)
        widget.value = value
        return widget
    if isinstance(control, Slider):
        # A setting given in code may lie beyond the slider, and is never clipped to it.
        limits = {"min": min(control.low, value), "max": max(control.high, value), "step": control.step}
        if isinstance(control.step, int) and value == int(value):
            return w.IntSlider(value=value, **limits, **look)
        decimals = max(len(f"{number:g}".partition(".")[2]) for number in (control.step, value))
        return w.FloatSlider(value=value, readout_format=f".{decimals}f", **limits, **look)
    if isinstance(control, Choice):
        options = control.options if value in control.options else (*control.options, value)
        return w.Dropdown(options=options, value=value, **look)
    return (w.FloatText if isinstance(control, Number) else w.Text)(value=value, continuous_update=False, **look)
