"""Builds XML by nesting calls."""

import re
from xml.etree.ElementTree import Element, indent, tostring

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def node(tag: str, *content: Element | str, **attributes: str) -> Element:
    """An element that holds other elements, or text. Write ``continue_`` for ``continue``."""
    named = {key.rstrip("_"): _FORBIDDEN.sub("", text) for key, text in attributes.items()}
    element = Element(tag, named)
    element.text = _FORBIDDEN.sub("", "".join(c for c in content if isinstance(c, str)))
    element.extend([child for child in content if isinstance(child, Element)])
    return element


def document(root: Element) -> bytes:
    indent(root, " ")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()
