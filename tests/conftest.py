import os
import sys
from pathlib import Path

import pytest
from hypothesis import settings
from samples import Log

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture
def log():
    return Log()


@pytest.fixture(scope="session")
def data():
    folder = Path(os.environ.get("CLIMABR_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip(f"no real records at {folder}: set CLIMABR_DATA")
    return folder


@pytest.fixture(scope="session")
def provider(qgis_app):
    from qgis.core import QgsApplication

    import climabr
    from climabr.climabr_plugin.translation import use_language

    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
    plugin = climabr.classFactory(None)
    use_language("en")
    plugin.initProcessing()
    yield QgsApplication.processingRegistry().providerById("climabr")
    plugin.unload()
