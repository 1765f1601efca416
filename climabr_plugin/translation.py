"""Speaks QGIS's language, where we have it."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QLocale, QTranslator
from qgis.PyQt.QtXml import QDomDocument

from ..core.base.i18n import set_translator

FOLDER = Path(__file__).parent / "i18n"
CONTEXT = "climabr"


def use_language(locale: str | None = None) -> None:
    """Installs the translation for `locale`, by default QGIS's. Any Portuguese gets the Brazilian one."""
    locale = locale or QgsSettings().value("locale/userLocale") or QLocale().name()
    files = sorted(FOLDER.glob(f"climabr_{str(locale)[:2].lower()}*"))
    set_translator(_translator(files[0]) if files else str)


def _translator(source: Path) -> Callable[[str], str]:
    compiled = QTranslator()
    if source.suffix == ".qm" and compiled.load(str(source)):
        return lambda text: compiled.translate(CONTEXT, text.encode()) or text
    # A checkout has no compiled file.
    document = QDomDocument()
    document.setContent(source.read_bytes())
    messages = document.elementsByTagName("message")
    texts = {
        message.firstChildElement("source").text(): message.firstChildElement("translation").text()
        for message in map(messages.at, range(messages.count()))
    }
    return lambda text: texts.get(text) or text
