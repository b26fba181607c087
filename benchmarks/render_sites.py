"""Render seeded test sites with their true answers, as FOLDER/surveys/<name> and FOLDER/answers/<name>.

    python -m benchmarks.render_sites FOLDER [NAME ...] [--scale 0.25]

A name is a kind of site and a seed, such as garden-7. The name decides the lens, the sky and the place.
"""

import argparse
import time
from pathlib import Path

from tests.rendering.layouts import KINDS
from tests.rendering.lenses import LENSES
from tests.rendering.site import write_site
from tests.rendering.truth import GREENSBORO, NAIROBI, SAND_POINT, SYDNEY

SKIES = ("broken", "clear", "overcast")
PLACES = (GREENSBORO, SYDNEY, GREENSBORO, SAND_POINT, GREENSBORO, SYDNEY, NAIROBI)
USUAL = [f"{kind}-11" for kind in KINDS] + ["flat-12", "garden-12", "house-12", "towers-12", "house-13"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", default=USUAL, help=f"kinds: {', '.join(KINDS)}")
    parser.add_argument("--scale", type=float, default=1.0, help="photo size; 1 is 6 to 8 megapixels")
    args = parser.parse_args()
    for name in args.names:
        kind, number = name.rsplit("-", 1)
        seed, turn = int(number), list(KINDS).index(kind) + int(number)
        lens, sky, place = LENSES[turn % 3], SKIES[(turn // 3 + seed) % 3], PLACES[(turn + seed) % 7]
        start = time.process_time()
        write_site(args.folder, kind, seed, lens, sky, place, args.scale)
        print(
            f"{name}: {lens}, {sky}, {place.timezone}, {time.process_time() - start:.1f} s of CPU", flush=True
        )


if __name__ == "__main__":
    main()
