"""Prints the table of docs/performance.md. `./run bench` calls it with the build folder, on a display of its own."""
import os
import random
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Callable

BUILD = Path(sys.argv[1]).resolve()
OPTISKOP, PROGRAMS = str(BUILD / "src/optiskop"), BUILD / "tests/bench"
MATPLOTLIB = [sys.executable, str(Path(__file__).resolve().parent / "landscape.py")]
GNUPLOT = """set terminal pdfcairo size 20in,11.25in; set output 'g.pdf'; set view map; set contour; unset surface
set cntrparam levels 13; set samples 120; set isosamples 120,68; set pm3d; unset key
splot [-0.6:1.8][-0.1:1.2] x**2 + 2*y**2 + (x + y < 1 ? (1 - x - y)**2 : 0)"""


def row(work: str, measured: str, target: str, met: bool | None) -> None:
    print(f"| {work} | {measured} | {target} | {'' if met is None else 'met' if met else 'missed'} |", flush=True)


def run_once(command: list[str]) -> tuple[float, float]:
    """Milliseconds and peak megabytes of a whole process."""
    began = time.perf_counter()
    subprocess.run(["/usr/bin/time", "-f%M", "-opeak", *command], stdout=subprocess.DEVNULL, check=True)
    return 1000 * (time.perf_counter() - began), int(Path("peak").read_text()) / 1024


def timed(command: list[str], repeats: int = 9) -> float:
    return statistics.median(run_once(command)[0] for _ in range(repeats))


def moving_mu() -> None:
    """The two take turns, so that a busy moment on the machine favours neither."""
    rounds = [(float(subprocess.check_output([PROGRAMS / "frames", "mu"]).split()[1]),
               float(subprocess.check_output(MATPLOTLIB))) for _ in range(5)]
    ours, theirs = (statistics.median(times) for times in zip(*rounds))
    row("moving μ", f"{ours:.1f} ms; matplotlib {theirs:.0f} ms: {theirs / ours:.1f}×", "12×", theirs >= 12 * ours)


def frames() -> None:
    moving_mu()
    times: dict[str, list[tuple[float, str]]] = {}
    for line in subprocess.check_output([PROGRAMS / "frames"], text=True).splitlines():
        work, example, value = line.replace(":", " ").split()
        times.setdefault(work, []).append((float(value), example))
    for work, name, limit in [("start", "drag of the start", 16), ("pan", "pan", 16), ("turn", "turn", 16),
                              ("u", "move of u", 16), ("play", "frame of playback", 4)]:
        values = [value for value, _ in times[work]]
        worst, example = max(times[work])
        row(f"{name}, {len(values)} examples",
            f"median {statistics.median(values):.1f} ms; worst {worst:.1f} ms (`{example}`); "
            f"{sum(value > limit for value in values)} over", f"{limit} ms", worst <= limit)


def export() -> None:
    own = [OPTISKOP, "export", "--example", "penalty", "--set", "mu=1", "--size", "1920x1080", "-o", "o.pdf"]
    for name, command, target in [("matplotlib", MATPLOTLIB + ["m.pdf"], 15),
                                  ("gnuplot", ["gnuplot", "-e", GNUPLOT.replace("\n", "; ")], 1.5)]:
        rounds = [(timed(own, 1), timed(command, 1)) for _ in range(9)]
        ours, theirs = (statistics.median(times) for times in zip(*rounds))
        row("landscape to PDF", f"{ours:.0f} ms; {name} {theirs:.0f} ms: {theirs / ours:.1f}×", f"{target}×",
            theirs >= target * ours)


class Window:
    """A program that has drawn its first frame."""

    def __init__(self, name: str, *arguments: str) -> None:
        os.environ["XDG_STATE_HOME"] = tempfile.mkdtemp(dir=".")  # nothing to recover
        began = time.perf_counter()
        self.process = subprocess.Popen([PROGRAMS / name, *arguments], stdout=subprocess.PIPE, text=True)
        assert self.process.stdout
        words = self.process.stdout.readline().split()
        self.place, self.figure_size = [int(word) for word in words[1:3]], words[3:]
        self.startup = 1000 * (time.perf_counter() - began)
        self.lines: list[str] = []
        threading.Thread(target=self.lines.extend, args=[self.process.stdout], daemon=True).start()
        time.sleep(1)

    def field(self, file: str, index: int) -> int:
        return int(Path(f"/proc/{self.process.pid}/{file}").read_text().split()[index])

    def megabytes(self) -> float:
        return self.field("statm", 1) * os.sysconf("SC_PAGESIZE") / 2**20

    def ticks(self) -> int:
        return self.field("stat", 13) + self.field("stat", 14)

    def drag(self, moves: int, pause: float) -> None:
        x, y = self.place
        script = "".join(f"mousemove {x + 40 + k * 37 % 200} {y - k * 23 % 150}\nsleep {pause}\n" for k in range(moves))
        subprocess.run(["xdotool", "-"], text=True, check=True,
                       input=f"mousemove {x + 5} {y + 5}\nsleep 0.3\nmousedown 1\n{script}mousemove {x + 5} {y + 5}\n"
                             "sleep 0.3\nmouseup 1\nsleep 0.5\n")

    def close(self) -> None:
        self.process.kill()
        self.process.wait()


def starting(name: str) -> tuple[float, float]:
    measures = []
    for _ in range(7):
        window = Window(name)
        measures.append((window.startup, window.megabytes()))
        window.close()
    return statistics.median(m[0] for m in measures), statistics.median(m[1] for m in measures)


def latency(window: Window) -> float:
    """The hand makes 25 moves a second, so that the panels follow it meanwhile."""
    window.drag(100, 0.04)
    window.close()
    return statistics.median(int(line.split()[1]) for line in window.lines) / 1000


def drag() -> None:
    rounds = []
    for _ in range(3):
        window = Window("window")
        rounds.append((latency(window), latency(Window("bare", *window.figure_size))))
    ours, bare = (statistics.median(times) for times in zip(*rounds))
    row("real drag, from the pointer's event to the frame", f"{ours:.1f} ms; bare window {bare:.1f} ms: {ours / bare:.1f}×",
        "at most 1.5×", ours <= 1.5 * bare)


def windows() -> None:
    (empty_time, empty_memory), (own_time, own_memory) = starting("empty"), starting("window")
    row("start to first figure", f"{own_time:.0f} ms; empty window {empty_time:.0f} ms", "+150 ms",
        own_time <= empty_time + 150)
    row("memory", f"{own_memory:.0f} MB; empty window {empty_memory:.0f} MB", "+60 MB", own_memory <= empty_memory + 60)
    window = Window("window")
    window.drag(1000, 0.015)
    before = window.megabytes()
    window.drag(10000, 0.015)
    row("memory over 10,000 moves", f"from {before:.0f} to {window.megabytes():.0f} MB", "flat",
        window.megabytes() <= 1.05 * before)
    time.sleep(3)
    ticks = window.ticks()
    time.sleep(5)
    row("idle for 5 s", f"{window.ticks() - ticks} clock ticks", "0", window.ticks() == ticks)
    window.close()


def dense() -> None:
    """Both programs read the same LP file, and both prove their answer in exact arithmetic."""
    numbers = random.Random(1)

    def terms() -> str:
        return " + ".join(f"{numbers.randint(1, 99)} x{j + 1}" for j in range(100))

    objective = terms()
    rows = "".join(f" c{i + 1}: {terms()} >= {numbers.randint(100, 999)}\n" for i in range(100))
    Path("dense.lp").write_text(f"Minimize\n z: {objective}\nSubject To\n{rows}End\n")
    ours, theirs = timed([OPTISKOP, "solve", "dense.lp"], 3), timed(["glpsol", "--xcheck", "--lp", "dense.lp"], 3)
    row("dense 100 × 100 LP with ≥ rows, every pivot shown", f"{ours:.0f} ms; `glpsol --xcheck` {theirs:.0f} ms",
        "3,000 ms", ours <= 3000)


def knapsack(seed: int, is_hard: bool) -> str:
    """A 0/1 problem with 30 variables and 5 rows. In a hard one the values follow the weights (Chu and Beasley)."""
    draw = random.Random(seed).randint
    rows = [[draw(1, 1000) for _ in range(30)] for _ in range(5)]
    values = [sum(weights) // 5 + draw(0, 500) if is_hard else draw(1, 1000) for weights in zip(*rows)]
    objective, *sums = (" + ".join(f"{a} x{j + 1}" for j, a in enumerate(terms)) for terms in [values, *rows])
    limits = "".join(f" r{i}: {sums[i]} <= {sum(weights) // 2}\n" for i, weights in enumerate(rows))
    names = " ".join(f"x{j + 1}" for j in range(30))
    return f"Maximize\n z: {objective}\nSubject To\n{limits}Binary\n{names}\nEnd\n"


def integers() -> None:
    for name, is_hard in [("0/1 problem", False), ("hard knapsack", True)]:
        times = []
        for seed in range(1, 11):
            Path("p.lp").write_text(knapsack(seed, is_hard))
            times.append((timed([OPTISKOP, "solve", "p.lp", "--format", "json"], 3), timed(["glpsol", "--lp", "p.lp"], 3)))
        ours, theirs = zip(*times)
        row(f"{name}, 30 variables and 5 rows, 10 seeds",
            f"median {statistics.median(ours):.0f} ms, worst {max(ours):.0f} ms; "
            f"glpsol {statistics.median(theirs):.0f} and {max(theirs):.0f} ms", "1000 ms", max(ours) <= 1000)


def polygon(count: int) -> str:
    return "max x + 2y\nx, y >= 0\n" + "".join(f"{2 * k}x + y <= {k * k + 300000}\n" for k in range(count))


def zigzag(count: int) -> str:
    return f"min x^2 + 100000y^2\nmethod: steepest-descent\nstart: (100000, 1)\niterations: {count}\n"


def decay(count: int) -> str:
    return "fit y = a*exp(-k*t)\nstart: (1, 0.5)\ndata:\nt y\n" + "".join(
        f"{5 * k / count:.5f} {2 * 0.5 ** (5 * k / count) + k * 7 % 11 / 500:.5f}\n" for k in range(count))


def growth(name: str, text: Callable[[int], str], small: int) -> None:
    measures = []
    for count in (small, 10 * small):
        Path("p.opt").write_text(text(count))
        measures.append(min(run_once([OPTISKOP, "export", "p.opt", "-o", "p.pdf"]) for _ in range(3)))
    (time_1, memory_1), (time_10, memory_10) = measures
    row(f"{small:,} and {10 * small:,} {name}",
        f"{time_1:.0f} and {time_10:.0f} ms; {memory_1:.0f} and {memory_10:.0f} MB", "at most 10×",
        time_10 <= 10 * time_1 and memory_10 <= 10 * memory_1)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    os.environ.update(XDG_CONFIG_HOME=folder, GTK_A11Y="none", GSETTINGS_BACKEND="memory", ADW_DISABLE_PORTAL="1",
                      DBUS_SESSION_BUS_ADDRESS="disabled:", GDK_BACKEND="x11", LANGUAGE="en")
    print("| Work | Measured | Target | |\n| --- | --- | --- | --- |")
    parts = sys.argv[2:] or ["frames", "export", "drag", "windows", "dense", "integers", "growth"]
    for part in (frames, export, drag, windows, dense, integers):
        if part.__name__ in parts:
            part()
    if "growth" in parts:
        growth("constraints", polygon, 50)
        growth("iterations", zigzag, 1000)
        growth("data rows", decay, 1000)
