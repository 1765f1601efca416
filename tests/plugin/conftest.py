import pytest
from qgis.core import QgsProject


@pytest.fixture(autouse=True)
def _plugin_and_empty_project(provider):
    yield
    QgsProject.instance().clear()
