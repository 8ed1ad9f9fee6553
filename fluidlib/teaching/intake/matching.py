"""Tell whose each downloaded file is, from the names that the platforms give."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from fluidlib.teaching.course import times
from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.students import Directory, squash
from fluidlib.teaching.intake.downloads import File

_CANVAS = re.compile(
    r"(?P<name>.*?)(?P<late>_late)?_(?P<user>\d+)_"
    r"(?:(?P<upload>\d+)_(?P<file>.+)|(?:text|link)\.html)",
    re.IGNORECASE,
)
_MOODLE = re.compile(r"(?P<name>.+?)_(?P<user>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
_BRIGHTSPACE = re.compile(
    r"(?P<user>\d+)-\d+ ?- (?P<name>.+?) ?- (?P<date>[^-]*\d{4}|\d{4}-\d\d-\d\d),? "
    r"(?P<hour>\d\d?)[:_h.]?(?P<minute>\d\d)(?P<half>\s?[AP]\.?M\.?)?(?: ?- (?P<file>.+))?",
    re.IGNORECASE,
)
_ILIAS = re.compile(r"(?P<head>.*_.*_.+)_(?P<user>\d+)")
_ILIAS_LATE = re.compile(r"(late.submission|versp\w+.(abgabe|einreichung)).-.", re.IGNORECASE)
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
    sent_as: str = ""  # the name of the upload that it is, or is inside
    folders: tuple[str, ...] = ()  # the student's own, down to the file
    doubt: Doubt | None = None


def match_files(
    files: list[File],
    directory: Directory,
    assignment: str,
    participants: Mapping[str, str | None],
    groups: Mapping[str, list[str]],
) -> tuple[dict[str, list[Match]], list[tuple[str, str]]]:
    """Each student's files, and the (name, reason) of every file that is not certainly one's.

    `participants` maps Moodle's participant numbers to logins, or to None for outsiders. What is
    named for one of the `groups` goes to its first member.
    """
    matcher = _Matcher(files, directory, assignment, participants, groups)
    if any(_BRIGHTSPACE.fullmatch(part) for file in files for part in file.parts):
        files = [file for file in files if not _is_brightspace_index(file)]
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


def _is_brightspace_index(file: File) -> bool:
    return file.parts[-1] == "index.html" and not any(map(_BRIGHTSPACE.fullmatch, file.parts))


def _folders(parts: tuple[str, ...]) -> tuple[str, ...]:
    """A zip counts as unpacked where it lies."""
    return tuple(part for part in parts[:-1] if not part.lower().endswith(".zip"))


class _Matcher:
    def __init__(
        self,
        files: list[File],
        directory: Directory,
        assignment: str,
        participants: Mapping[str, str | None],
        groups: Mapping[str, list[str]],
    ) -> None:
        self.groups = {squash(name): {members[0]} for name, members in groups.items()}
        self.directory = directory
        self.assignment = assignment
        self.participants = participants
        parts = {part for file in files for part in file.parts}
        heads = {found["head"] for part in parts if (found := _BLACKBOARD.fullmatch(part))}
        self.titles = Counter(title for head in heads for title in self._splits(head))
        labels = {found["name"] for part in parts if (found := _MOODLE.fullmatch(part))}
        self.all_prefixed = len(labels) > 1 and not any(map(self._person, labels))
        self.ilias_homes = {
            file.parts[:depth]
            for file in files
            for depth, part in enumerate(file.parts[:-1])
            if self._ilias_owners(part) and not self._plain(part)
        }

    def match(self, file: File) -> Match:
        """Read a path from the outside in. Names inside a platform's label are the student's
        own choice, and so say nothing about whose file it is."""
        folders: set[str] = set()
        home = len(file.parts) - 1
        for depth, part in enumerate(file.parts, start=1):
            is_last = depth == len(file.parts)
            is_file = is_last or part.lower().endswith(".zip")
            labelled = self._moodle(file, part) or self._blackboard(file, part)
            labelled = labelled or self._brightspace(file, part)
            if labelled is None and (canvas := self._canvas(file, part)):
                # A date, as in ps04_2027_02_12, has the shape of a Canvas name.
                labelled = canvas if canvas.logins or (is_file and not folders) else None
            if labelled is None and not (is_file or folders):
                labelled = self._ilias(file, depth)
            if labelled:
                # A folder named with a login settles a tie, and contradicts anything else.
                logins = labelled.logins & folders or labelled.logins | folders
                name = labelled.name if is_last or labelled.platform == "ILIAS" else file.parts[-1]
                inside = _folders(file.parts[depth:])
                return replace(labelled, logins=frozenset(logins), name=name, folders=inside)
            if not (is_file and folders):
                named = self._plain(part.rpartition(".")[0] if is_file else part)
                home = depth if named and not folders else home
                folders = folders & named or folders | named
        return Match(file, frozenset(folders), file.parts[-1], folders=_folders(file.parts[home:]))

    def _person(self, text: str) -> set[str]:
        """Whom a platform means by a full name, which some sites begin with a login or number."""
        if logins := self.directory.find("name", text):
            return logins
        first, _, rest = text.partition(" ")
        identified = self.directory.find("login", first) | self.directory.find("number", first)
        return identified & self.directory.find("name", rest)

    def _plain(self, stem: str) -> set[str]:
        """Whom a hand-made name refers to: `jdoe`, `Jane Doe`, `jdoe_ps04_meters (1)`."""
        short = self.assignment.partition("_")[0]
        extras = rf"(?<![^\W_])({re.escape(self.assignment)}|{re.escape(short)})(?![^\W_])"
        bare = re.sub(extras, "", stem, flags=re.IGNORECASE).strip(" _-")
        for text in (stem, bare, RESUBMISSION.sub("", bare).strip(" _-")):
            if logins := self.directory.identify(text) or self.groups.get(squash(text)):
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
            frozenset(logins or self.groups.get(squash(found["name"]), set())),
            found["file"] or "text.html",
            "Canvas",
            found["user"],
            reply=f"{squash(found['name'])}_{found['user']}_{found['upload'] or 'text'}_",
            late=bool(found["late"]),
            upload=int(found["upload"] or 0),
            sent_as=found["file"] or "",
        )

    def _moodle(self, file: File, part: str) -> Match | None:
        if not (found := _MOODLE.fullmatch(part)):
            return None
        name, user = found["file"] or part, found["user"]
        logins, doubt = self._person(found["name"]), None
        if squash(found["name"]) in self.groups:  # and the number is the group's
            logins = self.groups[squash(found["name"])]
        elif user in self.participants:
            logins = set(filter(None, [self.participants[user]]))
        elif not logins:
            logins, doubt = self._after_a_group(found["name"])
        reply = f"{found['name']}_{user}_assignsubmission_file_/"
        return Match(file, frozenset(logins), name, "Moodle", user, reply, doubt=doubt)

    def _after_a_group(self, label: str) -> tuple[set[str], Doubt | None]:
        """Moodle may write "Team 1-Ada Quill". But Mary-Ann Lee is not Ann Lee of a team Mary."""
        for hyphen in re.finditer("-", label):
            group, logins = label[: hyphen.start()], self._person(label[hyphen.end() :])
            known = {self.directory.students[login].group for login in logins} | {*self.groups}
            is_group = squash(group) in map(squash, known) or re.search(
                r"(?i)\d|^(team|gro[ue]p|grup|[eé]quip)", group
            )
            if logins and (is_group or self.all_prefixed):
                return logins, None
            if logins:
                return logins, Doubt("sender", (label, repr(group)))
        return set(), None

    def _brightspace(self, file: File, part: str) -> Match | None:
        if not (found := _BRIGHTSPACE.fullmatch(part)):
            return None
        names = [found["name"], *found["name"].split(" - ")]
        logins = next(filter(None, map(self._person, names)), None)
        logins = logins or self.groups.get(squash(names[1])) or self.directory.identify(names[1])
        half = re.sub(r"[\s.]", "", found["half"] or "")
        time = None
        with suppress(ValueError):
            text = f"{found['date']} {found['hour']}:{found['minute']} {half}".strip()
            time = times.parse_time(text, UTC)  # which leaves it on the platform's clock
        name = found["file"] or part
        return Match(file, frozenset(logins), name, "Brightspace", found["user"], time=time)

    def _ilias(self, file: File, depth: int) -> Match | None:
        """Any folder may have underscores, so it is ILIAS's only among some that name a student."""
        part, name = file.parts[depth - 1], file.parts[-1]
        found = _ILIAS.fullmatch(part)
        if not found or file.parts[: depth - 1] not in self.ilias_homes or self._plain(part):
            return None
        late = any(map(_ILIAS_LATE.match, file.parts[depth:]))
        logins, name = frozenset(self._ilias_owners(part)), _ILIAS_LATE.sub("", name)
        return Match(file, logins, name, "ILIAS", found["user"], late=late)

    def _ilias_owners(self, part: str) -> set[str]:
        """Read Surname_Forename_login_number, where any of the three may hold underscores."""
        words = found["head"].split("_") if (found := _ILIAS.fullmatch(part)) else []
        readings = [
            (
                self.directory.find("name", " ".join(words[:cut])),
                self.directory.find("login", "_".join(words[cut:])),
            )
            for cut in range(2, len(words))
        ]
        surest = [named & login for named, login in readings]
        surest += [login for _, login in readings[:1]] + [named for named, _ in readings]
        return next(filter(None, surest), set())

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
