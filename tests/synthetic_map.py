"""The relation behind the shipped stage map. `python -m tests.synthetic_map` prints the file."""

import math

GAMMA = 1.3
DESIGN_RATIO = 1.8
PEAK_EFFICIENCY = 0.88
HEADER = """\
# A SYNTHETIC stage map: it comes from these relations, not from a real turbine.
# flow = a converging nozzle's, over its choked flow, times 1 - 0.04 (speed - 1); gamma = 1.3
# efficiency = 0.88 (2 v - v^2), v = speed / spouting velocity, both relative to pressure ratio 1.8
speed,pressure_ratio,flow,efficiency
"""


def nozzle_flow(ratio):
    r = max(1 / ratio, (2 / (GAMMA + 1)) ** (GAMMA / (GAMMA - 1)))
    return math.sqrt(r ** (2 / GAMMA) - r ** ((GAMMA + 1) / GAMMA))


def spouting_velocity(ratio):
    return math.sqrt(1 - ratio ** ((1 - GAMMA) / GAMMA))


def text():
    lines = []
    for speed in (tenths / 10 for tenths in range(6, 14)):
        for ratio in (twentieths / 20 for twentieths in range(26, 61)):
            flow = nozzle_flow(ratio) / nozzle_flow(math.inf) * (1 - 0.04 * (speed - 1))
            v = speed * spouting_velocity(DESIGN_RATIO) / spouting_velocity(ratio)
            lines.append(f"{speed:g},{ratio:g},{flow:.5f},{PEAK_EFFICIENCY * (2 * v - v * v):.5f}\n")
    return HEADER + "".join(lines)


if __name__ == "__main__":
    print(text(), end="")
