"""Which column of a class list holds what, from its header in any of several languages."""

from collections.abc import Iterable, Mapping

from fluidlib.errors import CourseError
from fluidlib.teaching.course.students import squash

# When Moodle's grading worksheet says that work came in.
_WORKSHEET = """lastmodifiedsubmission zuletztgeandertabgabe dernieremodificationtravailremis
    ultimamodificacionentrega ultimamodificaconsegna ultimaatualizacaosubmissao
    ultimamodificacaoenvio laatstgewijzigdinzending ostatniamodyfikacjazadanie"""
# Its participant's column, which is otherwise taken to be the first.
_PARTICIPANT = "identifier id identifiant identificador identificativo"
# These are the whole name when they stand alone, and otherwise whichever half is missing.
_BARE_NAMES = "name nom nombre nome naam"
# Squashed, and the most telling first.
_HEADERS = {
    "login": """sisloginid login loginid username netid anmeldename benutzername nomdutilisateur
        nombredeusuario nomeutente nomedeutilizador identificacaodeusuario gebruikersnaam
        nazwauzytkownika user userid logins""",
    "first_name": """firstname givenname givennames forename first vorname prenom nombres voornaam
        imie""",
    "last_name": """lastname surname familyname last nachname nomdefamille apellidos apellido
        cognome apelido sobrenome achternaam nazwisko""",
    "name": f"""fullname vollstandigername nomcomplet nombrecompleto nomecompleto volledigenaam
        imieinazwisko {_BARE_NAMES} studentname student names students""",
    "email": """email emailaddress mail studentemail emailadresse adressedecourriel courriel
        direcciondecorreo direcciondecorreoelectronico direccionemail correoelectronico
        indirizzoemail enderecodeemail emailadres adresemail""",
    "number": """sisuserid orgdefinedid idnumber studentid studentnumber studentno matrikelnummer
        idnummer numerodidentification numerodetudiant numerodeid numeroid numerodeidentificacion
        codiceidentificativo matricola numerodeidentificacao numerid""",
    "id": "id",
    "canvas_id": "lmsuserid canvasid canvasuserid",
    "section": "section sections",
    "group": """group groupname groups team teamname gruppe gruppen groupe groupes grupo grupos
        gruppo gruppi groep groepen grupa grupy""",
    "participant": "identifier",
    "submitted": f"{_WORKSHEET} submitted submittedat timestamp time",
}
FIELDS = [field for field in _HEADERS if field != "id"]


def named_columns(choices: Iterable[str], login: str | None = None) -> dict[str, str]:
    """Headers by field, from options such as `email=Sähköposti`."""
    named = {"login": login} if login else {}
    for choice in choices:
        key, _, header = choice.partition("=")
        field = next((field for field in FIELDS if squash(field) == squash(key)), None)
        if not (field and squash(header)):
            raise CourseError(
                f"--column takes FIELD=HEADER, and not {choice!r}. "
                f"The fields are {', '.join(FIELDS)}."
            )
        named[field] = header
    return named


def is_name_header(cell: str) -> bool:
    return squash(cell) in _HEADERS["name"].split()


def find_columns(cells: Iterable[str], named: Mapping[str, str]) -> dict[str, int]:
    """The place of each field among a row's cells. `named` overrules the known headers."""
    headers = [squash(cell) for cell in cells]
    columns = {
        field: headers.index(squash(header))
        for field, header in named.items()
        if squash(header) in headers
    }
    if set(headers) & set(_WORKSHEET.split()):
        places = [place for place, text in enumerate(headers) if text in _PARTICIPANT.split()]
        first_is_known = any(headers[0] in names.split() for names in _HEADERS.values())
        if places or not first_is_known or headers[0] == "numerodeidentificacao":  # Portuguese
            columns.setdefault("participant", min(places, default=0))
    free = ["" if place in columns.values() else text for place, text in enumerate(headers)]
    for field, names in _HEADERS.items():
        found = [free.index(name) for name in names.split() if name in free]
        if found and field not in named:
            columns.setdefault(field, found[0])
    halves = {"first_name", "last_name"} - columns.keys()
    if len(halves) == 1 and "name" in columns and free[columns["name"]] in _BARE_NAMES.split():
        columns[halves.pop()] = columns.pop("name")
    if "id" in columns:
        # Canvas means its own user number by "ID". Elsewhere it is the login, if nothing else is.
        is_canvas = "sisloginid" in headers or {"student", "id", "section"} <= set(headers)
        role = "canvas_id" if is_canvas else "number" if "login" in columns else "login"
        if role not in named:
            columns.setdefault(role, columns["id"])
    return columns
