from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.course.roster import import_roster
from fluidlib.teaching.intake.collect import collect
from fluidlib.teaching.marks import deadlines
from tests.classroom.helpers import NOTEBOOK, handed_in, stamp, write_folder, write_zip, zipped
from tests.grading.helpers import NAME, Work

DUE = datetime(2020, 2, 12, 17)


def blackboard(login, time, name=NOTEBOOK):
    return f"Problem_set 9_{login}_attempt_2020-02-{time}-00-00_{name}"


def moodle(name, number, file=NOTEBOOK):
    return f"{name}_{number}_assignsubmission_file/{file}"


DOWNLOADS = {
    "canvas": {
        f"núñezzoë_101_5001_{NOTEBOOK}": "zoe",
        f"leeann_LATE_102_5002_{NAME}-1.ipynb": "ann",
        "obrienngpat_104_5004_my work.zip": zipped({f"work/{NOTEBOOK}": "pat"}),
    },
    "blackboard": {
        blackboard("znunez", "11-09"): "an earlier attempt",
        blackboard("znunez", "12-09", "final.ipynb.txt"): Work,
        "Problem_set 9_znunez_attempt_2020-02-12-09-00-00.txt": "Name: Zoë Núñez (znunez)",
        blackboard("ann_lee", "12-09"): "ann",
        blackboard("007", "12-09", "work.zip"): zipped({NOTEBOOK: "pat"}),
    },
    "folders": {
        f"Week 3/ZNunez/{NOTEBOOK}": "an earlier attempt",
        f"Week 3/ZNunez/{NAME} (2).ipynb": "zoe",
        f"Week 3/ZNunez/{NAME} (1).ipynb": "another",
        f"Week 3/ann_lee_{NAME} (1).ipynb": "ann",
        "Week 3/000126/ps90_2020_02_12.ipynb": "pat",
    },
}


@pytest.mark.parametrize("write", [write_zip, write_folder])
@pytest.mark.parametrize("platform", DOWNLOADS)
def test_each_student_gets_their_own_latest_notebook(course, tmp_path, platform, write):
    whole = Work(course).content()  # known by its cells, whatever it is called
    files = {name: whole if text is Work else text for name, text in DOWNLOADS[platform].items()}
    result = collect(course, "ps90", write(tmp_path, files))
    zoe = whole.decode() if platform == "blackboard" else "zoe"
    assert handed_in(course) == {"znunez": zoe, "ann_lee": "ann", "007": "pat"}
    assert (result.unmatched, sorted(result.missing)) == ([], ["lee", "sam"])


def test_moodle_names_match_in_every_layout_and_namesakes_are_not_guessed(course, tmp_path):
    files = {
        moodle("Zoe\u0308 Nu\u0301n\u0303ez", 11): "zoe",
        f"Pat OBrien-Ng_12_assignsubmission_file_{NOTEBOOK}": "pat",
        f"Sam Sample_13_assignsubmission_file_/{NOTEBOOK}": "sam",
        moodle("Ann Lee", 14): "one of two",
        moodle("Not Enrolled", 15, "sam.ipynb"): "a stranger",
        "notes.txt": "",
    }
    result = collect(course, NAME, write_zip(tmp_path, files))
    assert handed_in(course) == {"znunez": "zoe", "007": "pat", "sam": "sam"}
    assert result.unmatched == [
        (moodle("Ann Lee", 14), "could be ann_lee or lee"),
        (moodle("Not Enrolled", 15, "sam.ipynb"), "matches nobody on the roster"),
        ("notes.txt", "matches nobody on the roster"),
    ]


def test_moodle_worksheet_tells_namesakes_apart_and_gives_times(course, tmp_path):
    (tmp_path / "emails.csv").write_text("login,email\nlee,b@example.org\n", encoding="utf-8")
    import_roster(course, tmp_path / "emails.csv")
    (tmp_path / "sheet.csv").write_text(
        'Identifier,"Full name","Email address",Status,"Last modified (submission)"\n'
        '"Participant 14","Ann Lee",b@example.org,Sent,"Wednesday, 12 February 2020, 6:30 PM"\n'
        '"Participant 15","Sam Sample",outsider@example.org,"No submission",-\n',
        encoding="utf-8",
    )
    source = write_zip(tmp_path, {moodle("Ann Lee", 14): "b", moodle("Sam Sample", 15): "other"})
    collect(course, NAME, source, worksheet=tmp_path / "sheet.csv", zone=ZoneInfo("Europe/Paris"))
    assert handed_in(course) == {"lee": "b"}
    assert stamp(course, "lee") == "2020-02-12 17:30:00"


@pytest.mark.parametrize(
    "files",
    [
        {moodle("Sam Sample", 1): "", moodle("Sam Sample", 2): ""},
        {f"samplesam_555_1_{NOTEBOOK}": ""},
        {f"sam/lee/{NOTEBOOK}": ""},
        {f"sam/leeann_102_1_{NOTEBOOK}": ""},
        {"sam_smith_ps90.ipynb": ""},
        {f"Set_ann_lee_attempt_2020-02-12-09-00-00_{NOTEBOOK}": ""},
        {"stranger_555_1_work.zip": zipped({f"sam/{NOTEBOOK}": ""})},
    ],
)
def test_doubtful_files_are_listed_and_given_to_nobody(course, tmp_path, files):
    result = collect(course, NAME, write_zip(tmp_path, files))
    assert handed_in(course) == {}
    assert len(result.unmatched) == len(files)


def test_blackboard_outsider_is_not_taken_for_a_login_that_ends_theirs(course, tmp_path):
    files = {blackboard(login, "12-09"): login for login in ("sam", "007", "bruce_lee")}
    collect(course, NAME, write_zip(tmp_path, files))
    assert handed_in(course) == {"sam": "sam", "007": "007"}


def test_names_inside_a_students_upload_cannot_speak_for_them_or_a_classmate(course, tmp_path):
    inner = {
        f"leeann_102_9_{NOTEBOOK}": "sam's",
        "timestamp.txt": "1999-01-01 00:00:00 UTC",
        "helper.py": "x = 1",
    }
    source = write_zip(tmp_path, {blackboard("sam", "13-09", "a.zip"): zipped(inner)})
    collect(course, NAME, source, zone=UTC)
    assert handed_in(course) == {"sam": "sam's"}
    assert stamp(course, "sam") == "2020-02-13 09:00:00"
    assert (course.folder("submitted", NAME, "sam") / "helper.py").is_file()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_assignment_is_picked_out_of_a_whole_work_folder(course, tmp_path, encoding):
    mine = Work(course).content().decode().encode(encoding)
    work = {"exercises/final.ipynb": mine, "notebooks/99_lesson-2.ipynb": "a lesson"}
    result = collect(course, NAME, write_zip(tmp_path, {"sam.zip": zipped(work)}))
    assert (course.folder("submitted", NAME, "sam") / NOTEBOOK).read_bytes() == mine
    assert "Took sam.zip/exercises/final.ipynb" in result.notes[0][1]


def test_an_upload_with_no_notebook_is_kept_for_grading_to_explain(course, tmp_path):
    result = collect(course, NAME, write_zip(tmp_path, {"samplesam_105_1_work.pdf": "%PDF"}))
    assert (course.folder("submitted", NAME, "sam") / "work.pdf").read_bytes() == b"%PDF"
    assert result.notes == [("sam", "Sent no notebook, only work.pdf.")]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (f"samplesam_105_99_{NOTEBOOK}", f"samplesam_105_100_{NOTEBOOK}"),
        (blackboard("sam", "11-09"), blackboard("sam", "12-09")),
        (moodle("Sam Sample", 1), moodle("Sam Sample", 1)),
    ],
)
def test_later_attempt_replaces_an_earlier_one_which_is_kept(course, tmp_path, first, second):
    def take(name, text, **options):
        return collect(course, NAME, write_zip(tmp_path, {name: text}), **options)

    assert take(first, "first").new == ["sam"]
    assert take(first, "first").unchanged == ["sam"]
    assert take(second, "second").replaced == ["sam"]
    kept = course.root / "replaced" / "sam" / NAME / "1" / "submitted" / NOTEBOOK
    assert kept.read_bytes() == b"first"
    assert "older" in take(first, "first").notes[0][1]
    assert handed_in(course) == {"sam": "second"}
    take(first, "first", force=True)
    assert handed_in(course) == {"sam": "first"}


def test_no_time_is_made_up_and_canvas_s_late_marker_is_kept(course, tmp_path):
    files = {f"samplesam_LATE_105_1_{NOTEBOOK}": "", f"leeann_103_2_{NOTEBOOK}": "", "007/a": ""}
    source = write_zip(tmp_path, files)
    collect(course, NAME, source)
    deadlines.set_due_date(course, NAME, DUE)
    assert not list(course.root.glob("submitted/*/*/timestamp.txt"))
    result = collect(course, NAME, source)
    assert (result.late, result.untimed) == (["sam"], ["007"])


def test_a_timestamp_corrected_by_hand_is_left_alone(course, tmp_path):
    source = write_zip(tmp_path, {f"samplesam_LATE_105_1_{NOTEBOOK}": ""})
    collect(course, NAME, source)
    path = course.folder("submitted", NAME, "sam") / "timestamp.txt"
    path.write_text("2020-02-15 08:00:00 UTC", encoding="utf-8")
    deadlines.set_due_date(course, NAME, DUE)
    collect(course, NAME, source)
    assert stamp(course, "sam") == "2020-02-15 08:00:00"


def test_another_assignments_download_is_refused(course, tmp_path):
    other = course.folder("source", "ps91_other")
    other.mkdir()
    (other / "ps91_other.ipynb").touch()
    with pytest.raises(CourseError, match="another assignment's"):
        collect(course, NAME, write_zip(tmp_path, {"sam/ps91_other.ipynb": ""}))
    assert handed_in(course) == {}


def test_command_lists_what_it_could_not_match(course, tmp_path, run):
    files = {f"sam/{NOTEBOOK}": "", "who\x1b[2J.ipynb": ""}
    printed = run(course, "collect", "ps90", write_zip(tmp_path, files))
    assert "1 new" in printed
    assert "who?[2J.ipynb: matches nobody on the roster" in printed
    with pytest.raises(CourseError, match="Nothing in .* could be collected"):
        run(course, "collect", "ps90", write_zip(tmp_path, {"who.ipynb": ""}))


def test_collecting_needs_a_roster(new_course, copy_of, tmp_path):
    with pytest.raises(CourseError, match="fluidlib roster"):
        collect(copy_of(new_course), NAME, write_zip(tmp_path, {f"sam/{NOTEBOOK}": ""}))
