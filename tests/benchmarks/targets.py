"""Prints measured figures beside their targets."""

import time

_missed = []


def seconds(work):
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def show(name, value, unit, *, under=None, over=None):
    met = value < under if over is None else value >= over
    target = f"under {under}" if over is None else f"at least {over}"
    print(f"{name:58}{value:9.3g} {unit:3} {target}{'' if met else '  MISSED'}", flush=True)
    if not met:
        _missed.append(name)


def exit_status():
    return int(bool(_missed))
