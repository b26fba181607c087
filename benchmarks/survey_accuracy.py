"""Run every rendered survey in FOLDER from its photos alone, and compare with the true answers.

    python -m benchmarks.render_sites FOLDER
    python -m benchmarks.survey_accuracy FOLDER [NAME ...]

Errors and widths are in percentage points of a module's annual loss.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial.transform import Rotation


def measure(survey: Path, answers: Path, out: Path) -> dict[str, float]:
    start = time.perf_counter()
    words = [sys.executable, "-m", "shadesurvey", "run", survey, "--out", out, "--no-report"]
    subprocess.run(words, check=True, capture_output=True)
    seconds = time.perf_counter() - start
    ours, true = (
        pd.read_csv(f / "modules.csv", index_col=["array", "row", "column"]) for f in (out, answers)
    )
    poses = json.loads((answers / "cameras.json").read_bytes())
    turns = [
        np.array(photo["camera_to_world"]) @ np.transpose(poses[photo["file"]]["camera_to_world"])
        for photo in json.loads((out / "summary.json").read_bytes())["photos"]
    ]
    return {
        "beam": 100 * (ours.beam_loss - true.beam_loss).abs().mean(),
        "worst module": 100 * (ours.beam_loss - true.beam_loss).abs().max(),
        "one photo": 100 * (true.one_photo_beam_loss - true.beam_loss).abs().mean(),
        "sky": 100 * (ours.sky_loss - true.sky_loss).abs().mean(),
        "pose °": np.degrees(Rotation.from_matrix(turns).magnitude().max()),
        "covered": true.beam_loss.between(ours.beam_loss_low, ours.beam_loss_high).mean(),
        "width": 100 * (ours.beam_loss_high - ours.beam_loss_low).mean(),
        "seconds": seconds,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    args = parser.parse_args()
    rows = {}
    for name in args.names or sorted(path.name for path in (args.folder / "surveys").iterdir()):
        with tempfile.TemporaryDirectory() as out:
            rows[name] = measure(args.folder / "surveys" / name, args.folder / "answers" / name, Path(out))
        print(f"{name}: {rows[name]['beam']:.2f}", file=sys.stderr, flush=True)
    table = pd.DataFrame(rows).T
    table.loc["mean"] = table.mean()
    print(table.round(2).to_string())


if __name__ == "__main__":
    main()
