"""Passes `core`'s feedback on to Processing."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback

from ..core.base.feedback import Feedback


class ProcessingFeedback(Feedback):
    def __init__(self, qgis: QgsProcessingFeedback) -> None:
        self.qgis = qgis

    def info(self, message: str) -> None:
        self.qgis.pushInfo(message)

    def warn(self, message: str) -> None:
        self.qgis.pushWarning(message)

    def progress(self, fraction: float) -> None:
        self.qgis.setProgress(100 * fraction)

    def stopped(self) -> bool:
        return bool(self.qgis.isCanceled())
