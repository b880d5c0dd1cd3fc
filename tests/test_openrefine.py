"""The steps of docs/matching.md, in the real OpenRefine."""

import json
import shutil

import pytest
from cases import person
from servers import running_openrefine, serving

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not shutil.which("openrefine"), reason="OpenRefine is not installed"),
]

ISNI = "0000 0001 2103 5067"
PEOPLE = [
    person(1, "Novak $bJanez $f1901-1980"),
    person(2, "Novak $bJanez $f1950-", f"010 ## $a{ISNI}"),
    person(3, "Đorđević $bMilica $f1931-2019"),
    person(4, "Pajsli $bIvo $cml."),
]
# A cell, the year beside it, and the record that OpenRefine is to link it to
ROWS = [
    ("Janez Novak", "1901", "1"),
    ("Janez Novak", "", None),
    ("Milica Đorđević", "", "3"),
    ("Milica Đorđević", "1975", None),
    ("Pajsli, Ivo, st.", "", None),
    (ISNI, "", "2"),
    ("https://example.org/conor/4", "", "4"),
]


def test_a_column_is_reconciled_and_extended(file, tmp_path):
    (tmp_path / "refine").mkdir()
    with serving(file(*PEOPLE)) as server, running_openrefine(tmp_path / "refine") as refine:
        service = f"{server.url}/reconcile/conor"
        manifest = json.loads(server.ask("/reconcile/conor")[2])
        spaces = {name: manifest[name] for name in ("identifierSpace", "schemaSpace")}
        project = refine.new_project("name,born\n" + "".join(f'"{name}",{year}\n' for name, year, _ in ROWS))
        settings = {
            "mode": "standard-service",
            "service": service,
            "type": {"id": "Person", "name": "personal name"},
            "autoMatch": True,
            "columnDetails": [{"column": "born", "propertyName": "birthyear", "propertyID": "birthyear"}],
            "limit": 0,
        }
        refine.run("reconcile", project, columnName="name", config=json.dumps(settings | spaces))
        extension = json.dumps({"properties": [{"id": "deathYear", "name": "died"}]})
        refine.run(
            "extend-data",
            project,
            baseColumnName="name",
            columnInsertIndex=1,
            endpoint=service,
            extension=extension,
            **spaces,
        )
        answer = refine.get("get-rows", project=project, start=0, limit=50)
    names = [answer["pool"]["recons"][row["cells"][0]["r"]] for row in answer["rows"]]
    assert [name.get("m", {}).get("id") for name in names] == [record_id for _, _, record_id in ROWS]
    assert [candidate["id"] for candidate in names[1]["c"]] == ["1", "2"]
    added = [cell["v"] for row in answer["rows"] for cell in row["cells"][2:] if cell]
    assert added == [1980, 2019]
