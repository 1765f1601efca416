"""Work in the background, of which only the latest request counts."""

from __future__ import annotations

import sqlite3
import traceback
from collections.abc import Callable
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt import sip

from ...core.base.errors import Cancelled, ClimabrError
from ...core.base.feedback import Feedback
from ...core.base.i18n import tr


class TaskFeedback(Feedback):
    def __init__(self) -> None:
        self.cancelled = False
        self.warnings: list[str] = []

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def stopped(self) -> bool:
        return self.cancelled


class _Task(QgsTask):
    def __init__(self, work: Callable[[TaskFeedback], Any], done: Callable[[_Task], None]) -> None:
        # Later versions of QGIS can keep so short a task out of the status bar.
        super().__init__("CLIMABR", QgsTask.Flag.CanCancel | getattr(QgsTask.Flag, "Hidden", QgsTask.Flag.CanCancel))
        self.feedback, self._work, self._done = TaskFeedback(), work, done
        self.result: Any = None
        self.error: str | None = tr("Cancelled.")

    def cancel(self) -> None:
        self.feedback.cancelled = True
        super().cancel()

    def run(self) -> bool:
        try:
            self.result, self.error = self._work(self.feedback), None
        except Cancelled:
            return False
        except ClimabrError as error:
            self.error = str(error)
        except (OSError, sqlite3.Error) as error:
            self.error = tr("The layer cannot be read: {cause}", cause=error)
        except Exception as error:
            QgsMessageLog.logMessage(traceback.format_exc(), "CLIMABR", Qgis.MessageLevel.Critical)
            self.error = tr("The layer cannot be read: {cause}", cause=repr(error))
        return True

    def finished(self, succeeded: bool) -> None:
        self._done(self)


class Background:
    """Runs one piece of work at a time. A new request cancels the one before."""

    def __init__(self, succeeded: Callable[[Any], None], failed: Callable[[str], None]) -> None:
        self._succeeded, self._failed = succeeded, failed
        self._running: list[_Task] = []  # Python would free a task that only QGIS refers to
        self._latest: _Task | None = None

    @property
    def busy(self) -> bool:
        return self._latest is not None

    def start(self, work: Callable[[TaskFeedback], Any]) -> None:
        self.cancel()
        self._latest = _Task(work, self._finish)
        self._running.append(self._latest)
        QgsApplication.taskManager().addTask(self._latest)

    def cancel(self, wait: bool = False) -> None:
        self._latest = None
        for task in list(self._running):
            if not sip.isdeleted(task):
                task.cancel()
                if wait and task.status() == QgsTask.TaskStatus.Running:
                    task.waitForFinished(3000)

    def _finish(self, task: _Task) -> None:
        self._running.remove(task)
        if task is self._latest:
            self._latest = None
            if task.error is None:
                self._succeeded(task.result)
            else:
                self._failed(task.error)
