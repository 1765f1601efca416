"""Builds the atlas from the records in CLIMABR_DATA, and from any more gauges."""

from __future__ import annotations

import argparse
import csv
import os
from collections import Counter
from pathlib import Path

from climabr.core.api.frames.rasters import RasterFile
from climabr.core.atlas.store import PATH, Atlas
from climabr.core.base.feedback import Feedback
from climabr.core.jobs import build_atlas
from climabr.core.readers.coordinates import read_positions

ROOT = Path(__file__).resolve().parents[1]
FOLDER = Path(os.environ.get("CLIMABR_DATA", ROOT.parent / "shared" / "data")) / "brazil"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gauges", nargs="*", type=Path, help="more files or folders that importrecords can read")
    parser.add_argument("--coordinates", type=Path, help="a table of their positions")
    parser.add_argument("--output", type=Path, default=PATH)
    parser.add_argument("--dropped", type=Path, default=ROOT / "build" / "atlas-dropped.csv")
    asked, feedback = parser.parse_args(), Feedback()
    if not FOLDER.is_dir():
        raise SystemExit(f"No records at {FOLDER}. Set CLIMABR_DATA.")
    positions = read_positions(asked.coordinates, feedback) if asked.coordinates else []
    settings = build_atlas.Settings(
        FOLDER, FOLDER.parents[1] / "reference" / "recorder-idf.csv", asked.gauges, positions
    )
    content, dropped = build_atlas.run(settings, RasterFile(FOLDER / "elevation.tif"), feedback)
    asked.output.write_bytes(content)
    asked.dropped.parent.mkdir(exist_ok=True)
    with asked.dropped.open("w", newline="", encoding="utf-8") as file:
        rows = [(one.kind.name.lower(), one.station, one.what, one.why) for one in dropped]
        csv.writer(file).writerows([("source", "station", "what", "why"), *rows])
    atlas, whole = Atlas(content), Counter(source for source, _, what, _ in rows if what == "all")
    print(f"Atlas {atlas.version}, {len(content) / 1e6:.1f} MB: {asked.output}")
    for source, count in atlas.text("about")["sources"].items():
        print(f"  {source}: {count} used, {whole[source]} dropped")
    print(
        f"Those, and {len(rows) - sum(whole.values())} parts of records, are listed with the reason in {asked.dropped}"
    )


if __name__ == "__main__":
    main()
