"""climabr:generate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from ...core.base.settings import RunSettings
from ...core.tables.reference import thesis_stations
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Generate(Algorithm):
    ID = "generate"
    TITLE = translatable("Generate series")
    GROUP = SERIES
    HELP = (
        translatable(
            "Generates years of daily storms at each station of a parameter layer, and maps their statistics."
        ),
        translatable(
            "Each wet day has a depth (mm), a duration (h), a time to peak and a peak intensity (mm/h). Open a "
            "station's form to list its days, and use the action on a day to draw its storm. To keep the results "
            "with your project, save them to files."
        ),
        translatable(
            "The multiscale model reproduces droughts and wet years, and is the one to use. It alone generates "
            "correlated sites, which a basin's floods need. CLIMABR 2003 (Oliveira 2003; Zanetti 2003) makes years "
            "too much alike. The transition matrix follows Gontijo (2007)."
        ),
        translatable(
            "A change table gives a climate scenario. It has the columns month and total, and perhaps station, "
            "wet_days and sd. Each is a ratio: 0.8 is 20% less."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        sites = [tr("Independent"), tr("Correlated"), tr("Same random numbers")]
        storms = [tr("From the layer, else the model's default"), tr("General values of 2003")]
        storms += [f"{station['name']} ({station['station']})" for station in thesis_stations()]
        corrections = [tr("No correction"), tr("Boughton's factor"), tr("Monthly and annual nesting")]
        return [
            declare.table("INPUT", tr("Parameters")),
            declare.model(),
            declare.years(),
            declare.start_year(),
            declare.seed(),
            declare.explained(
                declare.choice("SITES", tr("Sites"), sites),
                tr("With the same random numbers, sites differ by their climate alone."),
            ),
            declare.explained(
                declare.choice("STORMS", tr("Storms"), storms),
                tr("Your own values go in the layer's columns alpha, beta, delta, coef_a, coef_b and tp_01 to tp_12."),
            ),
            declare.change(),
            declare.scenario(),
            declare.advanced(
                declare.choice("TAIL", tr("Transition matrix: top class"), [tr("Gamma"), tr("Generalised Pareto")])
            ),
            declare.advanced(
                declare.choice("CORRECTION", tr("Transition matrix: correction"), corrections, RunSettings.correction)
            ),
            declare.points_output("OUTPUT", tr("Statistics")),
            declare.table_output("SERIES", tr("Daily series"), optional=True),
            declare.table_output("ANNUAL", tr("Annual totals"), optional=True),
            declare.table_output("MONTHLY", tr("Monthly totals"), optional=True),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import generate as job

        job.run(
            run.settings(job.Settings),
            run.source("INPUT"),
            run.change(),
            run.feedback,
            output=run.output(),
            series=run.optional_output("SERIES"),
            annual=run.optional_output("ANNUAL"),
            monthly=run.optional_output("MONTHLY"),
            report=run.report(),
        )
