"""GDAL's failures as exceptions, without changing the setting that every plugin shares."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from osgeo import gdal


@contextmanager
def raising_ogr_errors() -> Iterator[list[str]]:
    """Raises OSError if GDAL reports a failure in the block. Gives the failures so far, to stop early on."""
    failures: list[str] = []

    def collect(level: int, number: int, message: str) -> None:
        # Where SQLite has ICU, GDAL says this of every table with an accent, and then finds it.
        is_false_alarm = message.startswith("Cannot find table") and not message.isascii()
        if level >= gdal.CE_Failure and not is_false_alarm:
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        with (
            gdal.ExceptionMgr(useExceptions=False) if hasattr(gdal, "ExceptionMgr") else nullcontext()
        ):  # from GDAL 3.7
            yield failures
    except RuntimeError as error:  # another plugin has turned GDAL's exceptions on
        failures.append(str(error))
    except (AttributeError, TypeError):  # a failed call returned None
        if not failures:
            raise
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise OSError(failures[0])


@contextmanager
def quiet_ogr() -> Iterator[None]:
    """For QGIS's own calls, which report their failures. Another plugin's handler could raise in the midst of them."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


@contextmanager
def closing_dataset(dataset: Any) -> Iterator[Any]:
    """Closes it even if an error's traceback still refers to it. A failed open gives None."""
    try:
        yield dataset
    finally:
        if hasattr(dataset, "Close"):  # from GDAL 3.8
            dataset.Close()
        elif hasattr(dataset, "Destroy"):
            dataset.Destroy()
