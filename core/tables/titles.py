"""What users call their columns, in English and Portuguese, as `column_key` spells it. Likeliest first."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

STATION = (
    *(
        "station",
        "stationid",
        "stationcode",
        "estacaocodigo",
        "codigoestacao",
        "codigodaestacao",
        "codestacao",
    ),
    *("codigoana", "codana", "codigoposto", "codigodoposto", "codposto", "prefixo", "codigo", "code", "cod"),
    *("estacao", "posto", "postos", "pluviometro", "gauge", "site", "id"),
)
VAGUE_STATION = ("codigo", "code", "cod", "id")  # these may also number the rows, or grade them
NAME = (
    *("name", "stationname", "nome", "nomeestacao", "nomedaestacao", "estacaonome", "nomedoposto", "nomeposto"),
    *("estacao", "posto"),
)
PLACE = ("local", "localidade", "fazenda", "municipio", "cidade")
DATE = (
    *("date", "data", "datamedicao", "datetime", "datahora", "timestamp", "dataehora", "datadaleitura"),
    *("datautc", "dateutc", "datetimeutc", "datahorautc", "timestamputc", "dia", "day", "time", "timeutc"),
)
CLOCK = ("time", "hora", "hour", "horario", "horalocal", "timeutc", "horautc", "hourutc")
MINUTES = ("minutes", "minutos")
MINUTE_OF_HOUR = ("minute", "minuto", "min", *MINUTES)
YEAR = ("year", "ano")
MONTH = ("month", "mes")
MONTH_OF_YEAR = ("mesano", "anomes", "yearmonth", "date", "data", *MONTH)
DAY = ("day", "dia")
RAIN = tuple(
    name + unit
    for name in (
        *("rain", "rainfall", "chuva", "precipitacao", "precipitation", "precip", "prec", "prcp", "pcp"),
        *("chuvadiaria", "precipitacaodiaria", "precipitacaototal"),
    )
    for unit in ("mm", "", "mmdia", "mmday")
)
SHORT_RAIN = ("pmm", "pmmdia", "pmmday", "p")
# Other words for the same. Any further word may name a place, a unit or a running total.
LIKE_RAIN = re.compile(
    r"(altura|lamina|total|indice)?(de|da)?(chuvas?|precipitac(ao|oes)|precip|pluviosidade|pluviometri(a|c[ao])|rain|ppt)"
    r"(total|diari[ao]|observada|medida|pluviometrica|pluvial|(em|de)?24(h|hs|horas)|(do|no)?dia|(em)?mm)*"
)
OF_RAIN = ("chuva", "precip", "pluvios", "rain")  # how titles begin
EVAPORATION = ("evapmm", "evap", "evaporation", "evaporationmm", "evaporacao", "evaporacaomm")
FLOW = ("flowm3s", "flow", "vazao", "vazaom3s")
FLAG = ("flag",)
_ANGLES = ("", "grausdecimais", "decimal", "dd", "graus", "deg", "gms", "g", "grau")
LATITUDE = tuple(name + unit for name in ("latitude", "lat", "y") for unit in (*_ANGLES, "s", "sul"))
LONGITUDE = tuple(
    name + unit for name in ("longitude", "lon", "long", "lng", "x") for unit in (*_ANGLES, "w", "o", "oeste")
)
ALTITUDE = tuple(name + unit for name in ("altitude", "alt", "elevation", "elev", "cota") for unit in ("", "m"))


def column_key(title: str) -> str:
    """A column's title without case, accents, spaces or punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", title).lower())


def find_column(keys: Sequence[str], names: Iterable[str]) -> int | None:
    """The column of the first of `names` that there is."""
    return next((keys.index(name) for name in names if name in keys), None)
