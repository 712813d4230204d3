"""Puts GLPK in a Partita comparison. It needs glpsol on the PATH.

    partita compare examples/lot-sizes.csv -n 137 --solver glpk='python3 examples/glpk_solver.py' --tolerance 1e-6
"""

import json
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

# A field that this script does not know could change the problem, so it must not be passed over.
FIELDS = {"formatVersion", "name", "total", "sense", "maximize", "minParts", "maxParts", "items"}
ITEM_FIELDS = {"size", "cost", "minCount", "maxCount", "name"}
SIGNS = {"exactly": "=", "at-most": "<=", "at-least": ">="}


def program(problem):
    """The one-row integer program, in the LP format."""
    items = list(enumerate(problem["items"]))
    lines = ["Maximize" if problem.get("maximize") else "Minimize"]
    lines += [f"{item['cost']:+} x{i}" for i, item in items]
    lines += ["Subject To"] + [f"+{item['size']} x{i}" for i, item in items]
    lines += [f"{SIGNS[problem.get('sense', 'exactly')]} {problem['total']}"]
    for limit, sign in (("minParts", ">="), ("maxParts", "<=")):
        if limit in problem:
            lines += [f"+{min(item['size'], 1)} x{i}" for i, item in items] + [f"{sign} {problem[limit]}"]
    lines += ["Bounds"] + [f"{item.get('minCount', 0)} <= x{i} <= {item.get('maxCount', '+inf')}" for i, item in items]
    return "\n".join(lines + ["General"] + [f"x{i}" for i, _ in items] + ["End", ""])


def solve(problem, folder):
    items = problem["items"]
    if set(problem) - FIELDS or any(set(item) - ITEM_FIELDS for item in items) or not items:
        return {"status": "unsupported"}
    (folder / "in.lp").write_text(program(problem))
    subprocess.run(["glpsol", "--lp", "in.lp", "-w", "out.txt"], cwd=folder, stdout=sys.stderr, check=True)
    # The line "s" has the status, and each line "j" has a column's value.
    rows = [line.split() for line in (folder / "out.txt").read_text().splitlines()]
    status = next(row[4] for row in rows if row[0] == "s")
    if status != "o":
        return {"status": "infeasible" if status == "n" else "failed"}
    counts = Counter()
    for item, row in zip(items, (row for row in rows if row[0] == "j")):
        counts[item["size"]] += round(float(row[2]))
    # An item of size 0 is no part.
    return {"status": "optimal", "parts": [{"size": size, "count": n} for size, n in counts.items() if size and n]}


# The lines are UTF-8 both ways, whatever the locale is.
sys.stdin.reconfigure(encoding="utf-8")
sys.stdout.reconfigure(encoding="utf-8")
# At a time limit Partita asks the program to terminate, and leaving by an exception removes the folder.
signal.signal(signal.SIGTERM, lambda *_: sys.exit())
with tempfile.TemporaryDirectory() as scratch:
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line), Path(scratch))), flush=True)
