"""Brightspace, ILIAS, Moodle's languages and groups, and what Canvas does with feedback."""

import io
import zipfile
from datetime import UTC

import nbformat
import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.course.roster import enrolled, import_roster
from fluidlib.teaching.course.students import Student
from fluidlib.teaching.intake.collect import collect
from tests.classroom.helpers import (
    NOTEBOOK,
    handed_in,
    mark_by_hand,
    read_csv,
    stamp,
    write_zip,
    zipped,
)
from tests.grading.helpers import AS_RADIUS, NAME, Work


def table(folder, text):
    (folder / "table.csv").write_text(text, encoding="utf-8")
    return folder / "table.csv"


@pytest.fixture
def empty(new_course, copy_of):
    return copy_of(new_course)


@pytest.mark.parametrize(
    "header",
    [
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse",
        "Vorname,Name,Matrikelnummer,E-Mail",
        "Prénom,Nom de famille,Numéro d’identification,Adresse de courriel",
        "Prénom,Nom,Numéro d'identification,Adresse de courriel",
        "Nombre,Apellido(s),Número de ID,Dirección de correo",
        "Nome,Cognome,Codice identificativo,Indirizzo email",
        "Nome,Sobrenome,Número de identificação,Endereço de email",
        "Voornaam,Achternaam,ID-nummer,E-mailadres",
        "Imię,Nazwisko,Numer ID,E-mail",
    ],
)
def test_moodle_rosters_in_other_languages(empty, tmp_path, header):
    import_roster(empty, table(tmp_path, f"{header}\nBen,Roe,0012,broe@example.org\n"))
    assert enrolled(empty) == [Student("broe", "Ben", "Roe", "broe@example.org", number="0012")]


def test_columns_can_be_named_in_any_language(empty, run, tmp_path):
    path = table(tmp_path, "Etunimi;Sukunimi;Sähköposti\nBen;Roe;broe@example.org\n")
    with pytest.raises(CourseError, match="--column email=HEADER"):
        run(empty, "roster", path)
    with pytest.raises(CourseError, match="no column headed 'Posti'"):
        run(empty, "roster", path, "--column", "email=Posti")
    names = ["first name=Etunimi", "last_name=Sukunimi", "email=Sähköposti"]
    run(empty, "roster", path, *(f"--column={name}" for name in names))
    assert enrolled(empty) == [Student("broe", "Ben", "Roe", "broe@example.org")]


@pytest.mark.parametrize(
    "sheet",
    [
        "ID,Vollständiger Name,Matrikelnummer,Zuletzt geändert (Abgabe)\n"
        'Teilnehmer/in14,Ann Lee,000125,"Mittwoch, 12. Februar 2020, 18:30"\n',
        "Identifiant,Nom complet,Numéro d’identification,Dernière modification (travail remis)\n"
        'Participant14,Ann Lee,000125,"mercredi 12 février 2020, 18:30"\n',
        "Identificador,Nombre completo,Número de ID,Última modificación (entrega)\n"
        'Participante14,Ann Lee,000125,"miércoles, 12 de febrero de 2020, 18:30"\n',
    ],
)
def test_moodle_worksheets_in_other_languages(course, tmp_path, sheet):
    source = write_zip(tmp_path, {f"Ann Lee_14_assignsubmission_file/{NOTEBOOK}": "b"})
    collect(course, NAME, source, worksheet=table(tmp_path, sheet), zone=UTC)
    assert (handed_in(course), stamp(course, "lee")) == ({"lee": "b"}, "2020-02-12 18:30:00")


def test_brightspace_from_roster_to_marks(empty, run, tmp_path):
    header = "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator"
    rows = "#0012,#broe,Roe,Ben,#\n#0013,#aquill,Quill,Ada,#\n"
    run(empty, "roster", table(tmp_path, f"{header}\n{rows}"))
    files = {
        f"41001-52002 - Ada Quill - Oct 5, 2026 919 PM/{NOTEBOOK}": Work(empty).content(),
        f"41001-52002 - Ada Quill - Oct 5, 2026 1119 AM/{NOTEBOOK}": Work(empty).blank,
        "index.html": "Brightspace's own list",
    }
    assert "Not collected" not in run(
        empty, "collect", "ps90", write_zip(tmp_path, files), "--timezone", "UTC"
    )
    assert stamp(empty, "aquill") == "2026-10-05 21:19:00"
    run(empty, "grade", "ps90")
    mark_by_hand(empty, "aquill", 2.5)
    run(empty, "export", "--to", "brightspace", "--output", tmp_path / "marks.csv")
    assert read_csv(tmp_path / "marks.csv") == [
        ["OrgDefinedId", "Username", f"{NAME} Points Grade", "End-of-Line Indicator"],
        ["#0013", "#aquill", "9.5", "#"],
        ["#0012", "#broe", "", "#"],
    ]


@pytest.mark.parametrize(
    ("path", "login", "time"),
    [
        (f"1-2 - Pat O'Brien-Ng - Oct 5, 2026 1205 AM - {NOTEBOOK}", "007", "2026-10-05 00:05"),
        ("1-2 - lee Ann Lee - Oct 5, 2026 0741 PM/my - work.ipynb", "lee", "2026-10-05 19:41"),
        (f"1-2 - 000124 - Ann Lee - 5 October 2026 2119/{NOTEBOOK}", "ann_lee", "2026-10-05 21:19"),
        (f"1-2 - Sample, Sam - 5 oktober 2026 919 PM/{NOTEBOOK}", "sam", "2026-10-05 21:19"),
        (f"Sheet 1/Abgaben/Nunez_Zoe_znunez_7700123/{NOTEBOOK}", "znunez", None),
        (f"Lee_Ann_ann_lee_7700124/{NOTEBOOK}", "ann_lee", None),
        (f"Team 4/O_Brien-Ng_Pat_007_7700125/{NOTEBOOK}", "007", None),
        (f"Team 1-Sam Sample_11_assignsubmission_file_/{NOTEBOOK}", "sam", None),
        (f"Gruppe A-Pat O'Brien-Ng_12_assignsubmission_file/{NOTEBOOK}", "007", None),
    ],
)
def test_download_names_find_their_student(course, tmp_path, path, login, time):
    collect(course, NAME, write_zip(tmp_path, {path: "mine"}), zone=UTC)
    assert handed_in(course) == {login: "mine"}
    assert not time or stamp(course, login).startswith(time)


def test_ilias_outsiders_match_nobody_and_its_late_prefix_is_read(course, tmp_path):
    files = {
        "Sample_Sam_sam_1/Late Submission - work.ipynb": "sam's",
        "Lee_Bruce_bruce_lee_2/znunez.ipynb": "a stranger's",
    }
    result = collect(course, NAME, write_zip(tmp_path, files))
    assert (handed_in(course), result.late, len(result.unmatched)) == ({"sam": "sam's"}, ["sam"], 1)


def test_half_of_a_double_name_is_not_taken_for_a_group_unremarked(course, tmp_path):
    files = {f"Jo-Sam Sample_11_assignsubmission_file/{NOTEBOOK}": ""}
    assert "'Jo' was taken" in collect(course, NAME, write_zip(tmp_path, files)).notes[0][1]


def test_a_moodle_teams_upload_goes_to_the_rosters_group(course, run, tmp_path):
    with pytest.raises(CourseError, match="puts nobody in a group"):
        run(course, "groups", "ps90")
    run(course, "roster", table(tmp_path, "login,Gruppen\nsam,Team 1\nlee,Team 1\n"))
    run(course, "groups", "ps90")
    source = write_zip(tmp_path, {f"Team 1_5_assignsubmission_file/{NOTEBOOK}": "ours"})
    assert "sam" not in collect(course, NAME, source).missing
    assert handed_in(course) == {"lee": "ours"}


def test_canvas_feedback_opens_under_the_name_of_each_upload(course, run, tmp_path):
    work = Work(course, pipe_velocity=AS_RADIUS).content()
    files = {
        "samplesam_105_11_mine-1.ipynb": work,
        "samplesam_105_12_tools.py": "",
        "leeann_103_13_all.zip": zipped({NOTEBOOK: work}),
    }
    run(course, "collect", "ps90", write_zip(tmp_path, files))
    run(course, "grade", "ps90")
    mark_by_hand(course, "sam", 2, "Name the *law*.")
    run(course, "export", "--to", "canvas-feedback", "--output", tmp_path / "feedback.zip")
    with zipfile.ZipFile(tmp_path / "feedback.zip") as archive:
        text = archive.read(f"samplesam_105_11_feedback_{NOTEBOOK}").decode()
        inner = zipfile.ZipFile(io.BytesIO(archive.read(f"leeann_103_13_feedback_{NAME}.zip")))
    assert inner.namelist() == [f"feedback_{NAME}.html"]
    nbformat.validate(notebook := nbformat.reads(text, 4))
    assert "7 / 10" in notebook.cells[0].source and "Name the *law*." in notebook.cells[-1].source
    assert "The diameter was used as a radius." in text


def kept(course):
    folder = course.folder("submitted", NAME, "sam")
    files = (path for path in folder.rglob("*") if path.is_file() and path.stem != "timestamp")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.mark.parametrize("newer", [f"{NAME}_corrected.ipynb", f"{NAME} (1).ipynb"])
def test_every_file_of_an_upload_is_kept_around_its_fullest_notebook(course, tmp_path, newer):
    work = Work(course)
    inside = {NOTEBOOK: work.content(), newer: work.blank, "mine/tools.py": b"1", "a+b.png": b"2"}
    upload = {f"work/{name}": data for name, data in inside.items()} | {"scans/page.jpg": b"3"}
    files = {"samplesam_105_1_work.zip": zipped(upload), "samplesam_105_2_a+b.png": b"4"}
    collect(course, NAME, write_zip(tmp_path, files))
    assert kept(course) == inside | {"scans/page.jpg": b"3", "a+b (2).png": b"4"}


def test_a_later_attempt_with_fewer_answers_is_flagged_and_keeps_the_helper(course, tmp_path):
    work, name = Work(course), "Set_sam_attempt_2020-02-{}-09-00-00_{}".format
    files = {
        name(11, NOTEBOOK): work.content(),
        name(11, "tools.py"): "1",
        name(12, "b.ipynb"): work.blank,
    }
    result = collect(course, NAME, write_zip(tmp_path, files))
    assert kept(course) == {NOTEBOOK: work.blank, "tools.py": b"1"}
    assert "has 0 answers where an earlier one has 4" in result.notes[-1][1]
