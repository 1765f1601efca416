"""Rain written in each agency's layout, and saved again as users would."""

import csv
import io
from dataclasses import dataclass

import numpy as np
import pandas as pd
from hypothesis import strategies as st


@dataclass(frozen=True)
class Form:
    separator: str = ";"
    mark: str = ","
    date: str = "%d/%m/%Y"
    encoding: str = "cp1252"
    newline: str = "\n"
    upper: bool = False
    blank_rows: bool = False
    backwards: bool = False

    def saved(self, preamble, header, rows):
        def cell(value):
            if isinstance(value, pd.Timestamp):
                return value.strftime(self.date)
            return (
                ("" if np.isnan(value) else repr(float(value)).replace(".", self.mark))
                if isinstance(value, float)
                else value
            )

        text = io.StringIO()
        writer = csv.writer(text, delimiter=self.separator, lineterminator=self.newline)
        writer.writerows([map(cell, row) for row in preamble])
        writer.writerow([title.upper() if self.upper else title for title in header])
        for row in rows[:: -1 if self.backwards else 1]:
            writer.writerows([map(cell, row), *[[""] * len(row)] * self.blank_rows])
        return text.getvalue().encode(self.encoding)


FORMS = st.builds(
    Form,
    st.sampled_from(";,\t"),
    st.sampled_from(",."),
    st.sampled_from(["%d/%m/%Y", "%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d-%b-%Y"]),
    st.sampled_from(["cp1252", "utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["\n", "\r\n"]),
    st.booleans(),
    st.booleans(),
    st.booleans(),
)


def _months(rain, missing=np.nan, no_such_day=np.nan):
    for first, days in rain.fillna(missing).groupby(pd.Grouper(freq="MS")):
        yield first, [*days, *[no_such_day] * (31 - len(days))]


def ana(rain):
    days = [f"Chuva{day:02}" for day in range(1, 32)]
    header = ["EstacaoCodigo", "NivelConsistencia", "Data", *days, *(f"{day}Status" for day in days)]
    rows = [["2141003", "1", first, *values, *["1"] * 31] for first, values in _months(rain)]
    return [["Série de chuvas"], []], header, rows


def funceme(rain):
    header = ["Municipios", "Postos", "Latitude", "Longitude", "Anos", "Meses", "Total"]
    rows = [
        ["Vila", "SERROTE", -4.5, -39.25, str(first.year), str(first.month), 0.0, *values]
        for first, values in _months(rain, 999.0, 888.0)
    ]
    return [], [*header, *(f"Dia{day}" for day in range(1, 32))], rows


def inmet_daily(rain):
    preamble = [["Nome: VILA NOVA"], ["Codigo Estacao: 83999"], ["Latitude: -4.5"], ["Longitude: -39.25"], []]
    header = ["Data Medicao", "TEMPERATURA MAXIMA, DIARIA(°C)", "PRECIPITACAO TOTAL, DIARIO(mm)"]
    return preamble, header, [[day, 31.5, "null" if np.isnan(mm) else mm] for day, mm in rain.items()]


def inmet_old_daily(rain):
    preamble = [["BDMEP - INMET"], ["Estação  : VILA NOVA - CE (OMM: 83999)"], ["Latitude  (graus) : -4.5"]]
    header = ["Estacao", "Data", "Hora", "Precipitacao", "TempMaxima", "Evaporacao Piche"]
    rows = [
        row
        for day, mm in rain.items()
        for row in (["83999", day, "0000", "", 31.5, 4.5], ["83999", day, "1200", mm, "", ""])
    ]
    return [*preamble, ["Longitude (graus) : -39.25"]], header, rows


def inmet_hourly(rain):
    preamble = [["ESTAÇÃO:", "VILA NOVA"], ["CODIGO (WMO):", "A999"], ["LATITUDE:", -4.5], ["LONGITUDE:", -39.25]]
    ends_in_utc = rain.index + pd.Timedelta(hours=4)
    rows = [[end, f"{end:%H%M} UTC", mm] for end, mm in zip(ends_in_utc, rain)]
    return preamble, ["Data", "Hora UTC", "PRECIPITAÇÃO TOTAL, HORÁRIO (mm)"], rows


def alerta_rio(rain):
    ends_in_summer = rain.index + pd.Timedelta(minutes=75)
    rows = [[end, f"{end:%H:%M:%S}", "HBV", "ND" if np.isnan(mm) else mm, 9.5] for end, mm in zip(ends_in_summer, rain)]
    return [["Relatório da Estação: Morro Alto"], []], ["Dia", "Hora", "HBV", "15 min", "01 h"], rows


def cemaden(rain):
    header = ["municipio", "codEstacao", "uf", "nomeEstacao", "latitude", "longitude", "datahora", "valorMedida"]
    ends_in_utc = rain.index + pd.Timedelta(minutes=190)
    rows = [
        ["SÃO JOSÉ", "230000001A", "CE", "Centro", -4.5, -39.25, f"{end}.0", mm] for end, mm in zip(ends_in_utc, rain)
    ]
    return [], header, rows


def plain_steps(rain):
    return [], ["Estação", "Data", "Hora", "Chuva (mm)"], [["007", at, f"{at:%H:%M}", mm] for at, mm in rain.items()]


DAILY = (ana, funceme, inmet_daily, inmet_old_daily)
STEP_MINUTES = {inmet_hourly: 60, alerta_rio: 15, cemaden: 10, plain_steps: 5}


def random_rain(seed, start, count, step):
    """A series by the start of each step, with wet, dry and missing ones."""
    rng = np.random.default_rng(seed)
    rain_mm = rng.gamma(0.7, 6, count).round(1) * rng.choice([0, 1, np.nan], count, p=[0.5, 0.4, 0.1])
    return pd.Series(rain_mm, pd.date_range(start, periods=count, freq=step))
