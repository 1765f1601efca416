"""What users call their columns, in English and Portuguese, as `column_key` spells it. Likeliest first."""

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
    *("codigoana", "codana", "codigo", "code", "cod", "estacao", "posto", "postos", "gauge", "site", "id"),
)
NAME = ("name", "stationname", "nome", "nomeestacao", "nomedaestacao", "estacaonome", "estacao", "posto")
DATE = ("date", "data", "datamedicao", "datetime", "datahora", "timestamp", "dataehora", "dia", "day", "time")
CLOCK = ("time", "hora", "hour", "horario")
MINUTES = ("minutes", "minutos")
YEAR = ("year", "ano")
MONTH = ("month", "mes")
DAY = ("day", "dia")
RAIN = tuple(
    name + unit
    for name in (
        *("rain", "rainfall", "chuva", "precipitacao", "precipitation", "precip", "prec", "prcp", "pcp"),
        *("chuvadiaria", "precipitacaodiaria", "precipitacaototal", "p"),
    )
    for unit in ("mm", "", "mmdia", "mmday")
)
EVAPORATION = ("evapmm", "evap", "evaporation", "evaporationmm", "evaporacao", "evaporacaomm")
FLOW = ("flowm3s", "flow", "vazao", "vazaom3s")
FLAG = ("flag",)
LATITUDE = tuple(name + unit for name in ("latitude", "lat", "y") for unit in ("", "graus", "deg", "dd", "s"))
LONGITUDE = tuple(
    name + unit for name in ("longitude", "lon", "long", "lng", "x") for unit in ("", "graus", "deg", "dd", "w", "o")
)
ALTITUDE = tuple(name + unit for name in ("altitude", "alt", "elevation", "elev", "cota") for unit in ("", "m"))
