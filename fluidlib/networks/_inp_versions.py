"""Which EPANET a file is for. It never says, but each version has words that the other lacks."""

from collections.abc import Mapping

from fluidlib.networks._inp import Line

VERSIONS = ("2.2", "2.3")
_CURVE_KINDS = ("VOLUME", "PUMP", "EFFIC", "HEADLOSS", "GENERIC", "VALVE")


def version_shown(sections: Mapping[str, list[Line]]) -> str | None:
    """The only version that could have written these lines, or None if either could."""
    options = [(line.keyword(0)[:4], line.keyword(1)) for line in sections["OPTIONS"]]
    if (
        "LEAKAGE" in sections  # 2.3 writes the heading even with nothing under it
        or any(first == "BACK" for first, _ in options)
        or any(a == "UNIT" and b.startswith("CMS") for a, b in options)
        or any(a == "PRES" and b.startswith(("BAR", "FEET")) for a, b in options)
        or any(line.starts(4, "PCV") for line in sections["VALVES"])
        or any(line.starts(3, *_CURVE_KINDS) for line in sections["CURVES"])
        or any(is_disabled(line) for line in sections["CONTROLS"])
        or any(line.starts(0, "DISABLED") for line in sections["RULES"])
    ):
        return "2.3"
    return "2.2" if multiply_lines(sections) else None


def is_disabled(line: Line) -> bool:
    return bool(line.starts(len(line.words) - 1, "DISABLED"))


def multiply_lines(sections: Mapping[str, list[Line]]) -> list[Line]:
    """The lines of [DEMANDS] that scale every demand, as 2.2 allows. A node's own name does not."""
    lines = [line for line in sections["DEMANDS"] if line.starts(0, "MULT")]
    nodes = ("JUNCTIONS", "RESERVOIRS", "TANKS") if lines else ()
    names = {line.words[0] for section in nodes for line in sections[section]}
    # A misspelt node such as Multon is not taken for the keyword.
    return [
        line
        for line in lines
        if line.words[0] not in names
        and ("MULTIPLY".startswith(word := line.keyword(0)) or "MULTIPLIER".startswith(word))
    ]
