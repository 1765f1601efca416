"""GDAL's failures as exceptions, without changing the setting that every plugin shares."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import gdal


@contextmanager
def raising_ogr_errors() -> Iterator[list[str]]:
    """Raises OSError if GDAL reports a failure in the block. Gives the failures so far, to stop early on."""
    failures: list[str] = []

    def collect(level: int, number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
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
