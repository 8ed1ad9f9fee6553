"""A lecturer's own problems, whose answers a test can work out from their printed words."""

import re

SOURCE = '''
from fluidlib.drills import Choice, Part, Problem, Sketch, drill

FORMULAS = {"Filling <b>time</b>": "t = V/Q_in #1 $"}


@drill
def bucket(d):
    """A bucket / a <tap> & ]]> #more."""
    volume, time = d.pick("5..60 by 1 L", "2..15 by 0.25 gal"), d.pick("20..90 by 1 s")
    flow = volume / time
    s = Sketch('A "bucket" & <its> tap.')
    s.tank((0, 0), (60, 60), 40)
    s.label((64, 30), f"{volume} <&>", "right")
    return Problem(
        f"A tap fills {volume} in {time}. <script>#x *y* $z$ // @w",
        parts=[
            Part("What is the flow?", flow, d.unit("m³/s"), ["Divide."],
                 {"Twice ~{it}.": 2 * flow}),
            Part("How much comes in 200 s?", lambda a: 200 * a, d.unit("L"), ["Multiply."],
                 marks=3),
            Choice("Is a < b?", "Yes & no", {"<i>Never": "It <is>."}, ["Look."]),
        ],
        sketch=s,
        minutes=4,
    )
'''


def add(course, source=SOURCE, name="04_meters.py"):
    path = course.root / "problems" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(source, encoding="utf-8")
    return path


def litres_a_second(text):
    litres, seconds = re.search(r"fills (\d+) L in (\d+) s", text).groups()
    return int(litres) / int(seconds)
