"""The inputs of the speed benchmark, at the usual size and at ten times it. Each is made once, on first use."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
from gauges import DATA, RIO, recorders

import climabr

CAMARGOS = str(DATA / "catchments" / "camargos.csv")


@dataclass(frozen=True)
class Inputs:
    folder: Path
    processing: Any

    def _made(self, name: str, make: Callable[[str], object]) -> str:
        if not (path := self.folder / name).exists():
            make(str(path))
        return str(path)

    def _output(
        self, name: str, algorithm: str, values: Callable[[], dict[str, object]], output: str = "OUTPUT"
    ) -> str:
        def make(path: str) -> None:
            self.processing.run(f"climabr:{algorithm}", {"OUTPUT": "memory:", **values(), output: path})

        return self._made(f"{name}.gpkg", make)

    def files(self, copies: int) -> str:
        """The 82 Rio files, each under so many codes."""

        def make(path: str) -> None:
            Path(path).mkdir()
            for file in (RIO / "records").iterdir():
                for copy in range(copies):
                    content = re.sub(rb"(?m)^0?(\d{7};)", rb"%d\1" % copy, file.read_bytes())
                    (Path(path) / f"{copy}{file.name}").write_bytes(content)

        return self._made(f"files{copies}", make)

    def imported(self, copies: int) -> dict[str, str]:
        """The stations and records of those files."""
        outputs = {name: str(self.folder / f"{name.lower()}{copies}.gpkg") for name in ("STATIONS", "RECORDS")}

        def make(_: str) -> None:
            listing = pd.read_csv(RIO / "stations.csv", dtype=str)
            codes = listing.iloc[:, 0].str[-7:]
            moved = (listing.assign(**{codes.name: f"{copy}" + codes}) for copy in range(copies))
            pd.concat(moved).to_csv(places := str(self.folder / f"places{copies}.csv"), index=False)
            self.processing.run(
                "climabr:importrecords", {"INPUT": [self.files(copies)], "COORDINATES": places, **outputs}
            )

        self._made(f"records{copies}.gpkg", make)
        return outputs

    def steps(self, years: int) -> str:
        """Camargos's generated rain, in steps of 5 minutes."""
        return self._output(f"steps5min{years}", "disaggregate", lambda: {"SERIES": self.rain(years), "STEP": 5})

    def rain(self, years: int) -> str:
        basin = self._output("basin", "fit", lambda: {"STATIONS": self.runoff(), "RECORDS": CAMARGOS})
        return self._output(f"rain{years}", "generate", lambda: {"INPUT": basin, "YEARS": years}, "SERIES")

    def town(self) -> str:
        return self._output("town", "atlas", lambda: {"TOWN": "Sinop, MT"})

    def town_series(self, years: int) -> str:
        return self._output(f"town{years}", "generate", lambda: {"INPUT": self.town(), "YEARS": years}, "SERIES")

    def gauges(self) -> str:
        """The parameters of the 71 gauges with 30 complete years."""

        def values() -> dict[str, object]:
            files = {"INPUT": [str(RIO / "records")], "COORDINATES": str(RIO / "stations.csv")}
            outputs = {"STATIONS": "memory:", "RECORDS": "TEMPORARY_OUTPUT"}
            return {**self.processing.run("climabr:importrecords", {**files, **outputs}), "MIN_YEARS": 30}

        return self._output("gauges", "fit", values)

    def sites(self, count: int) -> str:
        def make(path: str) -> None:
            points = np.random.default_rng(1).uniform((-44.5, -23), (-41, -21), (count, 2)).tolist()
            features = [{"type": "Feature", "geometry": {"type": "Point", "coordinates": point}} for point in points]
            Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": features}))

        def values() -> dict[str, object]:
            return {"INPUT": self._made(f"sites{count}.geojson", make)}

        return self._made(
            f"sites{count}.gpkg", lambda path: self.processing.run("native:savefeatures", {**values(), "OUTPUT": path})
        )

    def towns(self, every: int) -> str:
        def make(path: str) -> None:
            towns = pd.read_csv(DATA / "brazil" / "towns.csv")[::every]
            geopandas.GeoSeries.from_xy(towns["lon"], towns["lat"], crs=4326).to_file(path, driver="GPKG")

        return self._made(f"towns{every}.gpkg", make)

    def inventory(self, count: int) -> str:
        """The atlas's parameters at so many of ANA's gauges, with a tenth of noise in their rain."""

        def make(path: str) -> None:
            places = pd.read_csv(DATA / "ana-inventory.csv")[["longitude", "latitude"]].sample(count, random_state=1)
            sites = climabr.atlas(places).drop(columns=["annual_se", "nearest_km", "outside"])
            depths = sites.filter(regex="^(mean|sd)_")
            sites[depths.columns] = depths * np.random.default_rng(1).lognormal(0, 0.1, (len(sites), 1))
            sites.to_file(path, driver="GPKG")

        return self._made(f"inventory{count}.gpkg", make)

    def intervals(self, copies: int) -> str:
        """Tijuca's 15-minute rain, under so many ids."""

        def make(path: str) -> None:
            steps = pd.DataFrame(recorders()[-1].intervals.columns())
            pd.concat([steps.assign(station=copy) for copy in range(copies)]).to_csv(path, index=False)

        def values() -> dict[str, object]:
            return {"INPUT": [self._made(f"steps{copies}.csv", make)], "STATIONS": "memory:"}

        return self._output(f"steps{copies}", "importrecords", values, "INTERVALS")

    def runoff(self) -> str:
        return self._output("runoff", "calibraterunoff", lambda: {"RECORDS": CAMARGOS, "AREA_KM2": 6279})

    def forcing(self, years: int) -> str:
        """Rain and evaporation for Camargos."""
        rain = self.rain(years)
        return self._output(f"forcing{years}", "generateevaporation", lambda: {"RECORDS": CAMARGOS, "SERIES": rain})
