"""The rare days of fitted gauges, with their own tail and pooled with the region's."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from gauges import fitted, network
from left_out import atlas_without

from climabr.core.atlas.store import Atlas
from climabr.core.base.settings import RunSettings
from climabr.core.generation import SiteRun
from climabr.core.tables.parameters import Parameters
from climabr.core.tables.yearly import summarise_years

FITTED_YEARS, DRAWS = 15, 3
CHANCES = 1 - 1 / np.array([10, 100])


def wettest_mm(site: Parameters, years: int, pooled: bool) -> np.ndarray:
    site = site if pooled else replace(site, optional={k: v for k, v in site.optional.items() if k != "growth"})
    blocks = SiteRun(site, RunSettings(years=years)).rain()
    return np.concatenate([np.maximum.reduceat(rain_mm, block.year_edges[:-1]) for block, rain_mm in blocks])


def thousand_year_days(region: str) -> None:
    for pooled, title in ((False, "own tail"), (True, "pooled")):
        runs = [wettest_mm(site, 20_000, pooled) for _, site in network(region)]
        ratios = [np.quantile(run, 0.999) / run.mean() for run in runs]
        spread = " | ".join(f"{value:.2f}" for value in np.quantile(ratios, [0, 0.5, 1]))
        print(f"| {region}, {title} | {spread} | {max(run[:10_000].max() for run in runs):,.0f} |")


def from_few_years(region: str, atlas: Atlas) -> None:
    """The atlas has never seen these gauges. The peer's growth curve is of the network's fitted years."""
    rng, scores = np.random.default_rng(1), {"own tail": [], "pooled": [], "peer": []}
    for _ in range(DRAWS):
        cases = []
        for record, whole in network(region):
            years = summarise_years(record.calendar, record.usable_mm, 0.2)
            drawn = np.isin(years.year, rng.choice(years.year, FITTED_YEARS, replace=False))
            kept = record.calendar.by_day(np.isin(record.calendar.year_numbers, years.year[drawn])[:, None])
            site = fitted(whole.station, replace(record, rain_mm=np.where(kept, record.rain_mm, np.nan)), atlas=atlas)
            cases.append((site, years.rx1_mm[drawn], years.rx1_mm[~drawn]))
        curve = np.quantile(np.concatenate([seen / seen.mean() for _, seen, _ in cases]), CHANCES)
        for site, seen, unseen in cases:
            ours = [np.quantile(wettest_mm(site, 5000, pooled), CHANCES) for pooled in (False, True)]
            for score, levels in zip(scores.values(), [*ours, seen.mean() * curve]):
                over = unseen[:, None] - levels
                score.append(np.column_stack([over * (CHANCES - (over < 0)), over[:, 1] > 0]))
    peer = np.vstack(scores.pop("peer")).mean(axis=0)
    for title, score in scores.items():
        ten, hundred, passed = np.vstack(score).mean(axis=0)
        print(f"| {region}, {title} | {ten / peer[0]:.3f} | {hundred / peer[1]:.3f} | {100 * passed:.2f} |")


if __name__ == "__main__":
    print(
        "| 1,000-year day ÷ mean wettest day (2.1 to 3.9 in Rio) | Least | Median | Most | "
        "Wettest day of any gauge's 10,000 years, mm |\n|" + " --- |" * 5
    )
    for name in ("Rio", "Ceará"):
        thousand_year_days(name)
    print(
        "\n| From 15 years | Loss ÷ the peer's at 10 years (1.01) | At 100 years (1.01) | "
        "100-year day passed in a century (1.6) |\n|" + " --- |" * 4
    )
    stranger = atlas_without([site.station for name in ("Rio", "Ceará") for _, site in network(name)])
    for name in ("Rio", "Ceará"):
        from_few_years(name, stranger)
