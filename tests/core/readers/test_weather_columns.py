"""The weather beside the rain, in INMET's files and in users' tables."""

import numpy as np
import pandas as pd
import pytest

import climabr

HOURLY = (
    "Data;Hora UTC;PRECIPITAÇÃO TOTAL, HORÁRIO (mm);RADIACAO GLOBAL (KJ/m²);"
    "TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);"
    "TEMPERATURA DO PONTO DE ORVALHO (°C);TEMPERATURA MÁXIMA NA HORA ANT. (AUT) (°C);"
    "TEMPERATURA MÍNIMA NA HORA ANT. (AUT) (°C);UMIDADE REL. MAX. NA HORA ANT. (AUT) (%);"
    "UMIDADE RELATIVA DO AR, HORARIA (%);VENTO, RAJADA MAXIMA (m/s);VENTO, VELOCIDADE HORARIA (m/s);\n"
)
NAMES = ["tmax_c", "tmin_c", "rad_mj", "dew_c", "rh_pc", "wind_ms"]


def read(tmp_path, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    return climabr.read_records(tmp_path / "a.csv").records


def test_hours_become_local_days_if_they_are_whole(tmp_path):
    lines = []
    for hour, end in enumerate(pd.date_range("2020-03-01 04:00", periods=72, freq="60min")):
        day, local = divmod(hour, 24)
        sun = "-9999" if hour == 36 else "1500" if 6 <= local < 18 else ""
        air = f"{local - 2 + day};-1,5;{local + day};{local - 3 + day};99;60;9;{'' if hour > 66 else ',5'}"
        lines.append(f"{end:%Y/%m/%d;%H00} UTC;0;{sun};{air};\n")
    days = read(tmp_path, HOURLY + "".join(lines))[NAMES][:3].to_numpy()
    expected = [[23, -3, 18, -1.5, 60, 0.5], [24, -2, np.nan, -1.5, 60, 0.5], [25, -1, 18, -1.5, 60, np.nan]]
    assert days == pytest.approx(np.array(expected), nan_ok=True)


def test_the_old_daily_layout_has_a_days_weather_on_two_rows(tmp_path):
    text = "Estacao;Data;Hora;Precipitacao;TempMaxima;TempMinima;Umidade Relativa Media;Velocidade do Vento Media;\n"
    day = read(tmp_path, text + "1;13/01/1961;0000;;31.4;;81.75;1.5;\n1;13/01/1961;1200;2;;21.5;;;\n").iloc[0]
    assert day[["rain_mm", "tmax_c", "tmin_c", "rh_pc", "wind_ms"]].tolist() == [2, 31.4, 21.5, 81.75, 1.5]


def test_a_users_titles_and_wind_at_two_metres(tmp_path):
    text = "Data;Chuva;Tmáx (°C);Temp. mín. (ºC);UR (%);Radiação solar (MJ/m²);u2 (m/s)\n"
    day = read(tmp_path, text + "13/07/2020;0;12,5;-3,1;70;9,5;2,08\n").iloc[0]
    assert day[NAMES].tolist() == pytest.approx([12.5, -3.1, 9.5, np.nan, 70, 2.78], abs=0.005, nan_ok=True)


@pytest.mark.parametrize("title", ["wind", "u2"])
def test_a_negative_wind_is_missing_and_not_calm(tmp_path, caplog, title):
    rows = "".join(f"2020-01-{day:02},1,{-1 if day == 1 else 2}\n" for day in range(1, 21))
    assert read(tmp_path, f"date,rain,{title}\n" + rows)["wind_ms"].isna().tolist() == [True] + [False] * 19
    assert f'1 values of "{title}" are not between 0 and 25' in caplog.text


def test_a_column_in_another_unit_is_left_out_and_the_rain_is_kept(tmp_path, caplog):
    rows = "".join(f"2020-01-{day:02},{day % 3},{45 + day},0.7,{-999 if day == 1 else 2}\n" for day in range(1, 21))
    days = read(tmp_path, "date,rain,tmax,rh,wind\n" + rows)
    assert days[["rain_mm", "tmax_c", "rh_pc", "wind_ms"]].count().tolist() == [20, 0, 0, 19]
    assert caplog.text.count("Is it in another unit?") == 2


def test_weather_does_not_hide_a_rain_column_of_another_name(tmp_path):
    rows = "".join(f"2020-01-{day:02},{day % 3},30\n" for day in range(1, 29))
    assert read(tmp_path, "date,pp24,tmax\n" + rows).rain_mm.count() == 28
    assert read(tmp_path, "date,tmin,tmax\n" + rows).tmax_c.count() == 28
