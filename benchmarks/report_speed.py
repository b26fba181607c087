"""CPU time to write a survey's reports and exports, once its results are known.

python -m benchmarks.report_speed SURVEY...
"""

import argparse
import tempfile
import time
from pathlib import Path

import shadesurvey


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("surveys", nargs="+")
    print("| Survey | Reports and exports, CPU seconds |\n|---|---|")
    for path in parser.parse_args().surveys:
        results = shadesurvey.run(path)
        with tempfile.TemporaryDirectory() as out:
            start = time.process_time()
            from shadesurvey.reports.write import write_reports  # a real run pays for this import too

            write_reports(results, Path(out))
            print(f"| `{path}` | {time.process_time() - start:.1f} |", flush=True)


if __name__ == "__main__":
    main()
