"""What a programmer would write in place of `calc --input`. It trusts every cell."""

import csv
import sys
from pathlib import Path

from benchmarks.package import generated
from benchmarks.price_limit import FUNCTION


def main(path: Path) -> None:
    limit, writer = generated(FUNCTION), csv.writer(sys.stdout)
    with path.open(encoding="utf-8", newline="") as file:
        reader = csv.reader(file)
        writer.writerow([*next(reader), "result", "error"])
        for price, day in reader:
            writer.writerow((price, day, limit(price, on=day), ""))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
