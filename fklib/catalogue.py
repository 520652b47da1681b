"""Every figure and table of the collection, by topic."""

from importlib import import_module

from fklib.report.exhibits import Exhibit

PAPERS = {"newman_raju": "Newman–Raju", "grandt": "Grandt", "manson": "Manson–Hirschberg", "oore": "Oore"}
TOPICS = (*PAPERS, "growth", "fem")


def exhibits(*topics: str) -> list[Exhibit]:
    """Those of the given topics, or of all."""
    return [e for topic in topics or TOPICS for e in import_module(f"fklib.{topic}.figures").gallery.exhibits]
