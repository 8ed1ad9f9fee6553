"""Tell whose each downloaded file is, from the names that Canvas, Moodle and Blackboard give."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from fluidlib.grading.classroom.downloads import File
from fluidlib.grading.classroom.students import Directory, squash

_CANVAS = re.compile(
    r"(?P<name>.*?)(?P<late>_late)?_(?P<user>\d+)_"
    r"(?:(?P<upload>\d+)_(?P<file>.+)|(?:text|link)\.html)",
    re.IGNORECASE,
)
_MOODLE = re.compile(r"(?P<name>.+?)_(?P<user>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
_BLACKBOARD = re.compile(
    r"(?P<head>.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|(?P<receipt>\.txt))?"
)
# What browsers and platforms add to a name that is taken: "name (1)", "name-2".
RESUBMISSION = re.compile(r"(?:\s*\((\d+)\)|-(\d{1,2}))$")


@dataclass(frozen=True)
class Match:
    """What a file's path says about it."""

    file: File
    logins: frozenset[str]  # everyone it could belong to
    name: str  # as the student named it
    platform: str = ""
    account: str = ""  # the platform's number for whoever sent it
    reply: str = ""  # how a file's name must begin for the platform to return it to them
    late: bool = False
    time: datetime | None = None  # on the platform's clock
    upload: int = 0  # rises with each file that Canvas receives
    receipt: bool = False  # written by the platform, not by the student


def match_files(
    files: list[File], directory: Directory, assignment: str, participants: Mapping[str, str | None]
) -> tuple[dict[str, list[Match]], list[tuple[str, str]]]:
    """Each student's files, and the (name, reason) of every file that is not certainly one's.

    `participants` maps Moodle's participant numbers to logins, or to None for outsiders.
    """
    matcher = _Matcher(files, directory, assignment, participants)
    owned: defaultdict[str, list[Match]] = defaultdict(list)
    unmatched = []
    for match in map(matcher.match, files):
        if len(match.logins) == 1:
            owned[min(match.logins)].append(match)
        elif match.logins:
            unmatched.append((str(match.file), f"could be {' or '.join(sorted(match.logins))}"))
        else:
            unmatched.append((str(match.file), "matches nobody on the roster"))
    for login, matches in list(owned.items()):
        accounts = {(match.platform, match.account) for match in matches if match.account}
        if len(accounts) > len({platform for platform, _ in accounts}):
            reason = f"two people in the download have the name of {login}"
            unmatched += [(str(match.file), reason) for match in owned.pop(login)]
    return dict(owned), unmatched


class _Matcher:
    def __init__(
        self,
        files: list[File],
        directory: Directory,
        assignment: str,
        participants: Mapping[str, str | None],
    ) -> None:
        self.directory = directory
        self.assignment = assignment
        self.participants = participants
        parts = {part for file in files for part in file.parts}
        heads = {found["head"] for part in parts if (found := _BLACKBOARD.fullmatch(part))}
        self.titles = Counter(title for head in heads for title in self._splits(head))

    def match(self, file: File) -> Match:
        """Read a path from the outside in. Names inside a platform's label are the student's
        own choice, and so say nothing about whose file it is."""
        folders: set[str] = set()
        for depth, part in enumerate(file.parts, start=1):
            is_last = depth == len(file.parts)
            is_file = is_last or part.lower().endswith(".zip")
            labelled = self._moodle(file, part) or self._blackboard(file, part)
            if labelled is None and (canvas := self._canvas(file, part)):
                # A date, as in ps04_2027_02_12, has the shape of a Canvas name.
                labelled = canvas if canvas.logins or (is_file and not folders) else None
            if labelled:
                # A folder named with a login settles a tie, and contradicts anything else.
                logins = labelled.logins & folders or labelled.logins | folders
                name = labelled.name if is_last else file.parts[-1]
                return replace(labelled, logins=frozenset(logins), name=name)
            if not (is_file and folders):
                named = self._plain(part.rpartition(".")[0] if is_file else part)
                folders = folders & named or folders | named
        return Match(file, frozenset(folders), file.parts[-1])

    def _plain(self, stem: str) -> set[str]:
        """Whom a hand-made name refers to: `jdoe`, `Jane Doe`, `jdoe_ps04_meters (1)`."""
        short = self.assignment.partition("_")[0]
        extras = rf"(?<![^\W_])({re.escape(self.assignment)}|{re.escape(short)})(?![^\W_])"
        bare = re.sub(extras, "", stem, flags=re.IGNORECASE).strip(" _-")
        for text in (stem, bare, RESUBMISSION.sub("", bare).strip(" _-")):
            if logins := self.directory.identify(text):
                return logins
        return set()

    def _canvas(self, file: File, part: str) -> Match | None:
        if not (found := _CANVAS.fullmatch(part)):
            return None
        namesakes = self.directory.find("name", found["name"])
        # A namesake whose Canvas id is known, and is not this one, is somebody else.
        logins = self.directory.find("canvas", found["user"]) or {
            login for login in namesakes if not self.directory.students[login].canvas_id
        }
        return Match(
            file,
            frozenset(logins),
            found["file"] or "text.html",
            "Canvas",
            found["user"],
            reply=f"{squash(found['name'])}_{found['user']}_{found['upload'] or 'text'}_",
            late=bool(found["late"]),
            upload=int(found["upload"] or 0),
        )

    def _moodle(self, file: File, part: str) -> Match | None:
        if not (found := _MOODLE.fullmatch(part)):
            return None
        name, user = found["file"] or part, found["user"]
        logins = self.directory.find("name", found["name"])
        if user in self.participants:
            logins = set(filter(None, [self.participants[user]]))
        reply = f"{found['name']}_{user}_assignsubmission_file_/"
        return Match(file, frozenset(logins), name, "Moodle", user, reply)

    def _blackboard(self, file: File, part: str) -> Match | None:
        if not (found := _BLACKBOARD.fullmatch(part)):
            return None
        # Titles and logins can both hold underscores: is "PS_ann_lee" from ann_lee, or from lee?
        # The title is the one that most files in the download agree on.
        head = found["head"]
        support = {
            title: (count, title == self.assignment)
            for title, count in self.titles.items()
            if head.startswith(f"{title}_")
        }
        best = max(support.values(), default=None)
        splits = self._splits(head)
        logins = {login for title in splits if support[title] == best for login in splits[title]}
        time = None
        with suppress(ValueError):
            time = datetime.strptime(found["time"], "%Y-%m-%d-%H-%M-%S")
        name, receipt = found["file"] or part, bool(found["receipt"])
        return Match(file, frozenset(logins), name, "Blackboard", time=time, receipt=receipt)

    def _splits(self, head: str) -> dict[str, set[str]]:
        """Every reading of `head` as title_login, by title."""
        cuts = [index for index, letter in enumerate(head) if letter == "_"]
        readings = {head[:cut]: self.directory.find("login", head[cut + 1 :]) for cut in cuts}
        return {title: logins for title, logins in readings.items() if logins}
