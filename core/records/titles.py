"""What users call their columns, in English and Portuguese, as `column_key` spells it. Likeliest first."""

import re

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
    *("datetimeutc", "datahorautc", "timestamputc", "dia", "day", "time", "timeutc"),
)
CLOCK = ("time", "hora", "hour", "horario", "timeutc", "horautc", "hourutc")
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
SHORT_RAIN = ("pmm", "p", "pmmdia", "pmmday")  # P may also be the pressure
# A title that begins as rain's do, and names no other unit, span or statistic.
LIKE_RAIN = re.compile(
    r"(?!.*(acum|cumul|cm$|(?<!ra)in$|inch|pol$|poleg|mmh$|mensal|anual|month|annual|mes(mm)?$|ano(mm)?$|dias|days"
    r"|media|mean|max|flag|status|intens|prob|dura))"
    r"(altura|lamina|total|indice|daily)?(de|da)?(chuva|precip|pluvios|pluviometri|rain|ppt).*"
)
EVAPORATION = ("evapmm", "evap", "evaporation", "evaporationmm", "evaporacao", "evaporacaomm")
FLOW = ("flowm3s", "flow", "vazao", "vazaom3s")
FLAG = ("flag",)
_ANGLES = ("", "graus", "grausdecimais", "decimal", "deg", "dd", "gms", "g", "grau")
LATITUDE = tuple(name + unit for name in ("latitude", "lat", "y") for unit in (*_ANGLES, "s", "sul"))
LONGITUDE = tuple(
    name + unit for name in ("longitude", "lon", "long", "lng", "x") for unit in (*_ANGLES, "w", "o", "oeste")
)
ALTITUDE = tuple(name + unit for name in ("altitude", "alt", "elevation", "elev", "cota") for unit in ("", "m"))
