"""The benchmark's landscape in matplotlib: `landscape.py FILE.pdf`, or with no argument the milliseconds of a redraw."""
import statistics
import sys
import time

import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes


def draw(axes: Axes, mu: float) -> None:
    """Optiskop's picture while μ moves: 13 shaded levels on its 192 × 108 grid, the constraint and x(μ)."""
    x, y = np.meshgrid(np.linspace(-0.6, 1.8, 192), np.linspace(-0.1, 1.2, 108))
    z = x**2 + 2 * y**2 + mu * np.maximum(0, 1 - x - y) ** 2
    levels = np.quantile(z, (np.arange(14) / 13.6) ** 1.9)
    for artist in [*axes.collections, *axes.lines]:
        artist.remove()
    axes.contourf(x, y, z, levels, cmap="Blues_r")
    axes.contour(x, y, z, levels, colors="grey", linewidths=1)
    axes.plot([-0.2, 1.1], [1.2, -0.1], [2 * mu / (2 + 3 * mu)], [mu / (2 + 3 * mu)], "o")


def main() -> None:
    figure, axes = plt.subplots(figsize=(19.2, 10.8), dpi=100)
    if len(sys.argv) > 1:
        draw(axes, 1)
        figure.savefig(sys.argv[1])
        return
    times = []
    for mu in np.logspace(-1, 2, 40):
        began = time.perf_counter()
        draw(axes, mu)
        figure.canvas.draw()
        times.append(1000 * (time.perf_counter() - began))
    print(statistics.median(times))


main()
