"""What the first cell of a notebook that stands alone does, once it has unpacked the library."""

import os
import shutil
import sys
from pathlib import Path


def settle_in(folder: Path) -> None:
    """Make use of `folder`, which has the notebook's files in beside/ and others' in packages/."""
    beside = folder / "beside"
    sys.path.insert(0, str(beside))
    sys.path.append(str(folder / "packages"))  # last, as the host's own have their documentation
    from fluidlib.checks import cases, check

    if (beside / cases.FILE_NAME).is_file():
        # Notebooks share a folder such as Downloads, so each keeps its cases to itself.
        check.__defaults__ = (beside,)
    data = (path for path in beside.rglob("*") if path.is_file() and path.suffix != ".py")
    _lay_out(beside, sorted(set(data) - {beside / cases.FILE_NAME}))


def _lay_out(beside: Path, files: list[Path]) -> None:
    """Put data where the notebook's code looks for it. A file that is there already is kept."""
    try:
        for file in files:
            if not (place := file.relative_to(beside)).exists():
                place.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, place)
            elif place.read_bytes() != file.read_bytes():
                print(
                    f"Your own {place} is used, which differs from this notebook's. "
                    "For the notebook's, rename yours and run this cell again."
                )
    except OSError:
        os.chdir(beside)
        print(f"The notebook's files cannot be put beside it, so it works in {beside} for now.")
