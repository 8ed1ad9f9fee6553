"""Hatch calls this to fill a wheel or an sdist, by the rule for what reaches students."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ForStudents(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # which reads the clone or the bundle where it lies
            return
        sys.path.insert(0, self.root)
        from fluidlib.teaching.course import for_students, material

        root = Path(self.root)
        # With these an installed fluidlib can make a student's bundle.
        course = {name: root / name for name in (*material.SET_UP_FILES, *material.STUDENT_PAGES)}
        course |= for_students.stock_material(root)
        inside = "fluidlib/_course/" if self.target_name == "wheel" else ""
        package = for_students.package_files(root / "fluidlib")
        del package["__init__.py"]  # pyproject.toml lists it, since Hatch must be given one file
        for top, files in ((inside, course), ("fluidlib/", package)):
            build_data["force_include"] |= {str(path): top + name for name, path in files.items()}
