"""Times the package against C++. Usage: bench.py SORT_FROM_CPP"""
import gc
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import dilator

RUNS = 7
SORTED = 100_000
TARGET = 1.2

# Does the work once, on an order of its own, and returns its seconds and its answer.
Timed = Callable[[], tuple[float, object]]


def timed(work: Callable[[], object]) -> tuple[float, object]:
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def fresh(text: str) -> dilator.Order:
    gc.collect()
    return dilator.order(text)


def sort_here(text: str, lines: list[str]) -> tuple[float, object]:
    order = fresh(text)
    elements = list(map(order, lines))
    start = time.perf_counter()
    ascending = order.sort(elements)
    return time.perf_counter() - start, list(map(str, ascending))


def sort_in_cpp(text: str, lines: list[str]) -> tuple[float, object]:
    seconds, *ascending = subprocess.run([sys.argv[1], text], input="\n".join(lines), text=True,
                                         capture_output=True, check=True).stdout.splitlines()
    return float(seconds), ascending


def parse(text: str, lines: list[str]) -> tuple[float, object]:
    order = fresh(text)
    return timed(lambda: len(set(map(order, lines))))


def count(text: str, size: int) -> tuple[float, object]:
    order = fresh(text)
    return timed(lambda: order.count(size))


def check(text: str) -> tuple[float, object]:
    return timed(lambda: dilator.check(text, jobs=1).passed)


def report(name: str, product: Timed, baseline: Timed, target: float | None = None) -> None:
    times = []
    for _ in range(RUNS):
        (ours, answer), (theirs, expected) = product(), baseline()
        if answer != expected:
            sys.exit(f"{name}: the answers differ")
        times.append((ours, theirs))
    ours, theirs = map(statistics.median, zip(*times))
    verdict = f", target {target}{' MISSED' * (ours > target * theirs)}" if target else ""
    print(f"{name:40} {1000 * ours:9.2f} ms against {1000 * theirs:8.2f} ms: "
          f"ratio {ours / theirs:6.2f}{verdict}", flush=True)


def against_twin(name: str, text: str, work: Callable[[str], tuple[float, object]]) -> None:
    report(f"plugin in Python/{name}", partial(work, text.format("Twin")),
           partial(work, text.format("Pairs")))


def tree(generator: random.Random, nodes: int) -> str:
    children = []
    while nodes > 1:
        share = generator.randint(1, nodes - 1)
        children.append(tree(generator, share))
        nodes -= share
    return f"[{', '.join(children)}]"


def main() -> None:
    print(f"\nPython, medians of {RUNS} runs:")
    dilator.load(Path(__file__).parents[3] / "docs/examples/twin.py")
    # This comes first, since the checker forks, which is slow in a large process.
    against_twin("check", "{}", check)
    against_twin("count", "bh({})(3)", partial(count, size=16))

    generator = random.Random(1)
    pairs = [str(tuple(sorted(generator.sample(range(1000), 2)))) for _ in range(SORTED)]
    against_twin("parse", "{}(1000)", partial(parse, lines=pairs))
    against_twin("sort", "{}(1000)", partial(sort_here, lines=pairs))

    trees = [tree(generator, 30) for _ in range(SORTED)]
    for name, text, lines in [("trees", "bh(Seq)(0)", trees), ("pairs", "Pairs(1000)", pairs)]:
        report(f"sort from Python/{name}", partial(sort_here, text, lines),
               partial(sort_in_cpp, text, lines), TARGET)


if __name__ == "__main__":
    main()
