"""Relates a station's tables to its point, and lists them in its form."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsAttributeEditorRelation,
    QgsEditFormConfig,
    QgsProject,
    QgsRelation,
    QgsRelationContext,
    QgsVectorLayer,
)

from ...core.columns import monthly_names
from ...core.i18n import tr, translatable

# The output that holds the points, and the outputs related to it, with the name of their tab in its form.
_FAMILIES = {
    "OUTPUT": {
        "SERIES": translatable("Days"),
        "ANNUAL": translatable("Years"),
        "MONTHLY": translatable("Months"),
    },
    "STATIONS": {"RECORDS": translatable("Days")},
}


def relate_family(project: QgsProject, layers: Mapping[str, QgsVectorLayer]) -> None:
    """Relates whichever of a run's layers, by output name, are there so far."""
    for parent, children in _FAMILIES.items():
        if parent in layers:
            present = {tr(title): layers[child] for child, title in children.items() if child in layers}
            relations = [_relate(project, layers[parent], child, title) for title, child in present.items()]
            if relations:
                _lay_out_form(layers[parent], relations)


def _relate(project: QgsProject, points: QgsVectorLayer, table: QgsVectorLayer, title: str) -> QgsRelation:
    relation = QgsRelation(QgsRelationContext(project))
    relation.setId(f"climabr_{table.id()}")
    relation.setName(title)
    relation.setReferencedLayer(points.id())
    relation.setReferencingLayer(table.id())
    relation.addFieldPair("station", "station")
    project.relationManager().addRelation(relation)
    return relation


def _lay_out_form(points: QgsVectorLayer, relations: list[QgsRelation]) -> None:
    """A tab for each table, so that its thousands of rows load only when the user opens it."""
    form = points.editFormConfig()
    form.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    form.clearTabs()
    root = form.invisibleRootContainer()
    names = [name for name in points.fields().names() if name != "fid"]
    monthly = [name for name in names if name in monthly_names("rain")]
    for title, shown in (
        (tr("Station"), [name for name in names if name not in monthly]),
        (tr("Monthly rain"), monthly),
    ):
        if shown:
            tab = QgsAttributeEditorContainer(title, root)
            for name in shown:
                tab.addChildElement(QgsAttributeEditorField(name, points.fields().indexOf(name), tab))
            form.addTab(tab)
    for relation in relations:
        tab = QgsAttributeEditorContainer(relation.name(), root)
        rows = QgsAttributeEditorRelation(relation, tab)
        rows.setShowLabel(False)
        tab.addChildElement(rows)
        form.addTab(tab)
    points.setEditFormConfig(form)
