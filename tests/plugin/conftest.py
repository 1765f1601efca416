from unittest.mock import Mock

import pytest
from qgis.core import QgsProject


@pytest.fixture(autouse=True)
def _plugin_and_empty_project(provider):
    yield
    QgsProject.instance().clear()


@pytest.fixture(autouse=True)
def _no_error_in_a_slot(monkeypatch):
    """Qt hands an exception in a slot or a paint to this hook, where it would not fail the test."""
    errors = []
    monkeypatch.setattr("sys.excepthook", lambda kind, error, trace: errors.append(error))
    yield
    if errors:
        raise errors[0]


@pytest.fixture(autouse=True)
def _layer_tree_view(qgis_iface, monkeypatch):
    """QGIS 3.40 asks for it when it loads results, and pytest-qgis has none."""
    view = Mock(**{"currentNode.return_value": None})
    monkeypatch.setattr(qgis_iface, "layerTreeView", lambda: view, raising=False)
