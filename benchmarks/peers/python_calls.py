"""Times the installed Python package: its first result, and later ones beside the Java API."""

import statistics
import sys
import time
from collections.abc import Callable

WARM_UP = 150
ROUNDS = 100


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def main() -> int:
    start = time.perf_counter()
    import dgep

    dgep.run("co2-tax").value("co2@2020")
    first = time.perf_counter() - start

    import jpype

    api = jpype.JClass("org.dgep.api.Dgep")
    calls: list[Callable[[], object]] = [
        lambda: dgep.run("co2-tax", set={"carbon.tax": 30}).value("co2@2020"),
        lambda: api.load("co2-tax").set("carbon.tax", 30).solve().value("co2@2020"),
        lambda: dgep.run("co2-tax", set={"carbon.tax": 30}).paths,
    ]
    times = [[seconds(call) for call in calls] for _ in range(WARM_UP + ROUNDS)][WARM_UP:]
    python, java, framed = (statistics.median(column) for column in zip(*times, strict=True))
    print(f"The first result comes {first:.2f} s after the import begins (target: 3 s).")
    print(
        f"Later ones take {1000 * python:.1f} ms: {python / java:.2f} times Java's (target: 1.5),"
    )
    print(f"and {framed / java:.2f} times with the frame of all paths.")
    return 0 if first <= 3 and python <= 1.5 * java else 1


if __name__ == "__main__":
    sys.exit(main())
