"""EPANET itself as the oracle for a file, and made-up files that use everything in the format."""

import ctypes
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from tests.physics.network_cases import load_wntr

FLOW_UNITS = {"CFS": 28.317, "GPM": 0.06309, "MGD": 43.81, "IMGD": 52.62, "AFD": 14.276}
FLOW_UNITS |= {"LPS": 1, "LPM": 1 / 60, "MLD": 11.574, "CMH": 1 / 3.6, "CMD": 1 / 86.4, "CMS": 1000}
PER_METRE = {"PSI": 1.422, "KPA": 9.8, "METERS": 1.0, "BAR": 0.098, "FEET": 3.281}


def shipped(name):
    return Path(load_wntr().__file__).parent / "library" / "networks" / f"{name}.inp"


@cache
def library(version):
    """EPANET's C library: 2.2 as WNTR ships it, and 2.3 as EPyT does."""
    if version == "2.2":
        return load_wntr().epanet.toolkit.ENepanet().ENlib
    files = {"linux": "glnx/libepanet2.so", "win32": "win/epanet2.dll"}
    if sys.platform not in files or (package := find_spec("epyt")) is None:
        pytest.skip("EPyT is not installed on this system or Python")
    return ctypes.CDLL(str(Path(package.origin).parent / "libraries" / files[sys.platform]))


def epanet_state(path, folder, version="2.3"):
    """At time 0, by EPANET's own reader and solver: heads (m), outflows (m^3/s), its warning."""
    epanet, project = library(version), ctypes.c_void_p()

    def asked(function, kind, *given):
        assert getattr(epanet, function)(project, *given, ctypes.byref(answer := kind())) == 0
        return answer.value

    epanet.EN_createproject(ctypes.byref(project))
    try:
        assert epanet.EN_open(project, bytes(path), bytes(folder / "report.txt"), b"") == 0
        assert epanet.EN_openH(project) == epanet.EN_initH(project, 0) == 0
        warning = epanet.EN_runH(project, ctypes.byref(ctypes.c_long()))
        units = asked("EN_getflowunits", ctypes.c_int)
        metres, flow = 0.3048 if units < 5 else 1, list(FLOW_UNITS.values())[units] / 1000
        heads, outflows = {}, {}
        for node in range(1, asked("EN_getcount", ctypes.c_int, 0) + 1):
            name = asked("EN_getnodeid", ctypes.c_char * 32, node).decode()
            heads[name] = asked("EN_getnodevalue", ctypes.c_double, node, 10) * metres
            outflows[name] = asked("EN_getnodevalue", ctypes.c_double, node, 9) * flow
        return heads, outflows, warning
    finally:
        epanet.EN_closeH(project), epanet.EN_close(project), epanet.EN_deleteproject(project)


def random_file(seed, units="LPS", formula="H-W", version="2.3", side=4, valves=0.25):
    """A grid of streets with valves, pumps, tanks, controls, emitters and leaks of each kind."""
    random = np.random.default_rng(seed)
    between, pick = random.uniform, lambda *options: options[random.integers(len(options))]
    customary = list(FLOW_UNITS).index(units) < 5
    litres = 1 / FLOW_UNITS[units]
    metres, millimetres = (3.281, 1 / 25.4) if customary else (1, 1)
    is_new = version == "2.3"
    pressure_unit = pick(*list(PER_METRE)[: 5 if is_new else 3])
    old_unit = "PSI" if customary else pressure_unit.replace("PSI", "METERS")
    pressure = PER_METRE[pressure_unit if is_new else old_unit]
    sections = {}

    def add(section, *words):
        words = (f"{word:.6g}" if isinstance(word, float) else str(word) for word in words)
        sections.setdefault(section, []).append(" ".join(words))

    def pipe(name, start, end, status=""):
        wall = {"H-W": between(80, 140), "D-W": between(0.05, 1), "C-M": between(0.01, 0.015)}
        sizes = between(100, 600) * metres, pick(150.0, 200.0, 300.0) * millimetres, wall[formula]
        add("PIPES", name, start, end, *sizes, between(0, 3), status)

    def junction(name, demand=0.0):
        add("JUNCTIONS", name, between(0, 20) * metres, demand * litres, pick("", "night"))

    def street(name, start, end):
        if random.random() > valves:
            pipe(name, start, end, pick("", "", "", "", "Open", "Open", "CV"))
            if not sections["PIPES"][-1].endswith("CV") and random.random() < 0.15:
                when = pick(
                    "AT TIME 0", "AT TIME 2", "AT CLOCKTIME 6:30 PM", "AT CLOCKTIME 6:30 AM"
                )
                level = f"IF NODE tank {pick('ABOVE', 'BELOW')} {between(0, 6) * metres}"
                add("CONTROLS", "LINK", name, "CLOSED", pick(when, level))
            return
        junction(name + "a"), junction(name + "b", pick(0.0, 2.0))
        pipe(name + "in", start, name + "a"), pipe(name + "out", name + "b", end)
        kinds = {"PRV": 10 * pressure, "PSV": 8 * pressure, "PBV": 0.3 * pressure, "FCV": litres}
        kinds |= {"TCV": 20, "GPV": None} | ({"PCV": 12} if is_new else {})
        kind = pick(*kinds)
        settings = [between(2, 9) * kinds[kind] if kinds[kind] else name for _ in range(2)]
        curve = pick("", name) if kind == "PCV" else ""
        sizes = 150.0 * millimetres, kind, settings[0], pick(0, 2, 30), curve
        add("VALVES", name, name + "a", name + "b", *sizes)
        for point in range(3) if kind == "GPV" else ():
            add("CURVES", name, 8.0 * point * litres, between(1, 2) * point**2 * metres)
        for opening in (30, 50, 80) if curve else ():
            add("CURVES", name, opening, between(0.9, 1.1) * opening**2 / 100)
        if random.random() < 0.3:
            add("STATUS", name, pick("Open", "Closed", "Open" if kind == "GPV" else settings[1]))

    places = [f"j{row}_{column}" for row, column in np.ndindex(side, side)]
    emitters, exponent = pick(0, 0.3), pick(0.5, 0.5, 1.0, 1.2)
    emitter_pressure = PER_METRE["PSI" if customary else "METERS"] if is_new else pressure
    for number, here in enumerate(places):
        junction(here, between(0, 6))
        for _ in range(pick(0, 0, 1, 2)):
            add("DEMANDS", here, between(0, 3) * litres, pick("", "night"))
        if random.random() < emitters:
            add("EMITTERS", here, between(1, 4) * litres / (40 * emitter_pressure) ** exponent)
        if number >= side:
            street(f"v{number}", *random.permutation([here, places[number - side]]))
        if number % side:
            street(f"h{number}", *random.permutation([here, places[number - 1]]))
    add("RESERVOIRS", "lake", between(70, 80) * metres, pick("", "night"))
    add("RESERVOIRS", "well", between(10, 30) * metres)
    add("TANKS", "tank", between(60, 85) * metres, pick(0, 3, 6) * metres, 0, 6 * metres, 20, 0)
    (
        pipe("intake", "lake", pick(*places)),
        pipe("riser", *random.permutation(["tank", pick(*places)])),
    )
    points = [(0, 90), (20, 86), (40, 72), (70, 35), (90, 5)]
    for flow, head in pick(points[2:3], points[::2], points, points[::4]):
        add("CURVES", "maker", float(flow * litres), float(head * metres))
    # EPANET 2.3.5 converts kilowatts twice.
    power = [f"POWER {between(5, 20)}"] if customary or not is_new else []
    drive = pick("HEAD maker", "HEAD maker", *power)
    add("PUMPS", "pump", "well", pick(*places), drive, pick("", "SPEED 0.9", "PATTERN night"))
    if random.random() < 0.3:
        add("STATUS", "pump", pick("Closed", "Open", 1.1))
    add("PATTERNS", "usual", 0.5, 0.7), add("PATTERNS", "usual", 1.3)
    add("PATTERNS", "night", 1.05, 0.95)
    add("TIMES", "Pattern Timestep", pick("1:30", "2", "45 MIN"))
    add("TIMES", "Pattern Start", pick("0", "3:00", "7.5")), add("TIMES", "Start Clocktime 18:30")
    options = {"Units": units, "Headloss": formula, "Pattern": "usual", "Accuracy": 1e-5}
    options |= {"Demand Multiplier": between(0.5, 1.5), "Specific Gravity": pick(1.0, 0.9)}
    options |= {
        "Viscosity": pick(1.0, 1.5),
        "Pressure": pressure_unit,
        "Emitter Exponent": exponent,
    }
    if random.random() < 0.5:
        least = pick(0.0, between(0, 45))
        options |= {"Demand Model": "PDA", "Minimum Pressure": least * pressure}
        options["Required Pressure"] = (least + between(2, 70)) * pressure
        options["Pressure Exponent"] = pick(0.5, 0.5, 0.8, 1.5)
    if is_new:
        options["Backflow Allowed"] = pick("Yes", "No")
        for line in sections["PIPES"][:: pick(3, 100)]:
            add("LEAKAGE", line.split()[0], between(0, 9) / metres, pick(0.0, 0.1) / metres)
    for option in options.items():
        add("OPTIONS", *option)
    order = ["JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES"]
    names = order + [name for name in sections if name not in order]
    return "".join(f"[{name}]\n" + "\n".join([*sections.get(name, []), ""]) for name in names)
