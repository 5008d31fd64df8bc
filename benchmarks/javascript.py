"""Times one call of a rule in the JavaScript package, against the same call in Python."""

import json
import shutil
import subprocess
from decimal import Decimal

from benchmarks.calls import PASSES_A_ROUND, PRICES, Score, race, wrong
from benchmarks.package import generated
from benchmarks.price_limit import DAY, FUNCTION
from benchmarks.processes import ROOT, printed
from benchmarks.report import Row

_MEASURE, _TARGET = "JavaScript call ÷ Python call", "at most 3"


def javascript_rows(rounds: int) -> list[Row]:
    if not (node := shutil.which("node")):
        return [Row(_MEASURE, "not measured", _TARGET, "Node is not on PATH")]
    limit, question = generated(FUNCTION), json.dumps({"prices": list(map(str, PRICES)), "on": str(DAY)})
    python, javascript = list[Score](), list[Score]()
    command = [node, str(ROOT / "benchmarks/javascript_passes.js")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process:
        assert process.stdin and process.stdout
        for _ in range(rounds * PASSES_A_ROUND):
            python += race([lambda: [limit(price, on=DAY) for price in PRICES]], 1)
            print(question, file=process.stdin, flush=True)
            seconds, limits = json.loads(process.stdout.readline())
            javascript.append(Score(seconds / len(PRICES), wrong(list(map(Decimal, limits)))))
    ours, base = Score(min(javascript).seconds, max(each.wrong for each in javascript)), min(python)
    detail = f"{ours}; Node {printed([node, '--version']).strip()}; Python {base.seconds * 1e6:.2f} µs"
    return [Row(_MEASURE, f"{ours.seconds / base.seconds:.1f}×", _TARGET, detail)]
