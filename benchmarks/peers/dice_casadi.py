"""Solves DICE-2016R with CasADi and Ipopt, and prints the objective and the best warm time."""

import math
import time

import casadi

PERIODS = 100
STATES = {"K": 223.0, "M1": 851.0, "M2": 460.0, "M3": 1740.0, "T": 0.85, "O": 0.0068}
UPWELLING = 0.007 * 360 / 1720
LAST_SAVING = 0.3 * 0.104 / (0.1 + 0.004 * 1.45 + 0.015)


def givens() -> list[tuple[float, float, float]]:
    """Population, productivity and carbon intensity in each period."""
    rows = [(7403.0, 5.115, 35.85 / (105.5 * 0.97))]
    for n in range(PERIODS - 1):
        people, productivity, intensity = rows[-1]
        rows.append(
            (
                people * (11500 / people) ** 0.134,
                productivity / (1 - 0.076 * math.exp(-0.025 * n)),
                intensity * math.exp(-0.076 * 0.999 ** (5 * n)),
            )
        )
    return rows


def advance(n: int, given: tuple[float, float, float], x: casadi.SX) -> tuple[casadi.SX, casadi.SX]:
    """The next states and the discounted utility, from this period's states and controls."""
    people, productivity, intensity = given
    k, m1, m2, m3, air, ocean, control, saving = casadi.vertsplit(x)
    gross = productivity * (people / 1000) ** 0.7 * k**0.3
    cost = 550 * 0.975**n * intensity * control**2.6 / 2600
    output = gross * (1 - 0.00236 * air**2 - cost)
    emissions = intensity * gross * (1 - control) + 2.6 * 0.885**n
    carbon = 0.88 * m1 + 0.196 * m2 + 5 * emissions / 3.666
    forcing = 3.6813 * casadi.log(carbon / 588) / math.log(2) + 0.5 + 0.5 * min(n + 1, 17) / 17
    states = casadi.vertcat(
        0.9**5 * k + 5 * saving * output,
        carbon,
        0.12 * m1 + 0.797 * m2 + UPWELLING * m3,
        0.007 * m2 + (1 - UPWELLING) * m3,
        air + 0.1005 * (forcing - 3.6813 * air / 3.1 - 0.088 * (air - ocean)),
        ocean + 0.025 * (air - ocean),
    )
    per_head = 1000 * (1 - saving) * output / people
    utility = people * ((per_head**-0.45 - 1) / -0.45 - 1)
    return states, 5 * 0.0302455265681763 * 1.015 ** (-5 * n) * utility


def main() -> None:
    x = casadi.SX.sym("x", len(STATES) + 2, PERIODS)
    objective, gaps = -10993.704, []
    guess: list[float] = []
    lower: list[float] = []
    upper: list[float] = []
    states = list(STATES.values())
    for n, given in enumerate(givens()):
        following, utility = advance(n, given, x[:, n])
        objective += utility
        if n + 1 < PERIODS:
            gaps.append(x[: len(STATES), n + 1] - following)
        control = {0: (0.03, 0.03), PERIODS - 1: (0, 0)}.get(n, (0, 1 if n < 29 else 1.2))
        saving = (LAST_SAVING, LAST_SAVING) if n >= PERIODS - 10 else (-math.inf, math.inf)
        lower += [*(states if n == 0 else [-math.inf] * 6), control[0], saving[0]]
        upper += [*(states if n == 0 else [math.inf] * 4 + [12, math.inf]), control[1], saving[1]]
        # The start is dgep's: the path on which the controls stay at their guesses.
        point = [*states, min(max(0.8, control[0]), control[1]), max(0.25, saving[0])]
        guess += point
        states = advance(n, given, casadi.DM(point))[0].elements()
    solver = casadi.nlpsol(
        "dice",
        "ipopt",
        {"x": casadi.vec(x), "f": -objective, "g": casadi.vertcat(*gaps)},
        {"print_time": False, "ipopt": {"print_level": 0, "sb": "yes", "tol": 1e-10}},
    )
    seconds = []
    for _ in range(10):
        start = time.perf_counter()
        answer = solver(x0=guess, lbx=lower, ubx=upper, lbg=0, ubg=0)
        seconds.append(time.perf_counter() - start)
    print(-float(answer["f"]), min(seconds))


if __name__ == "__main__":
    main()
