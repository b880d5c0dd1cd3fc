"""With --lang sl, all that an editor reads is Slovene."""

import ast
import datetime
import json
import pickle
import random
import re

import openpyxl
import polib
import pytest
import test_audit
import test_namesakes
import test_rules
from cases import FAULTS_EXAMPLE, ROOT, SGC_EXAMPLE, person, topic
from test_fix_properties import Database

import comarca_graph
from comarca_graph.auditing.run import CHECKS
from comarca_graph.display.language import CATALOGUES, Language
from comarca_graph.findings import READING_CHECKS, severity_counted
from comarca_graph.format.codes import code_list, terms
from comarca_graph.format.fields import FIELDS
from comarca_graph.jobs import check as check_job
from comarca_graph.messages import Label, Message, as_json, from_json, joined, say
from comarca_graph.reports.check_words import all_words
from comarca_graph.validation import shapes, wording

SLOVENE = Language.named("sl")
CATALOGUE = {entry.msgid: entry for entry in polib.pofile(CATALOGUES / "sl.po").translated_entries()}
PLACEHOLDER = re.compile(r"%\((\w+)\)s")
ENGLISH_WORDS = re.compile(r"\b(the|is|has|of|and|with|record|records|finding|findings|cure|error|warning|line)\b")
# Besides those of the records: names that are the same in every language.
NEUTRAL = {*CHECKS, *shapes.load().checks, *code_list("relationship"), "SGC", "CONOR", "ISNI", "ORCID", "sgc", "conor"}


def untranslated(value, own_text=None):
    """The parts of a message that would stay English. Plain text must come from `own_text`, if that is given."""
    if isinstance(value, Message):
        needs_words = re.search("[A-Za-z]", PLACEHOLDER.sub("", value.template))
        missing = [value.template] if needs_words and value.template not in CATALOGUE else []
        return missing + [part for argument in value.arguments.values() for part in untranslated(argument, own_text)]
    if isinstance(value, Label):
        return [] if value.sl else [value.en]
    if isinstance(value, str) and own_text is not None and value not in NEUTRAL:
        return [word for word in re.findall("[a-z]{2,}", value) if word not in own_text and word not in NEUTRAL]
    return []


def test_every_translation_has_the_arguments_of_its_english_and_four_plural_forms():
    for entry in CATALOGUE.values():
        forms = list(entry.msgstr_plural.values()) if entry.msgid_plural else [entry.msgstr]
        assert len(forms) == (4 if entry.msgid_plural else 1), entry.msgid
        for form in forms:
            assert set(PLACEHOLDER.findall(form)) == set(PLACEHOLDER.findall(entry.msgid)), entry.msgid


def test_every_message_in_the_code_is_translated_and_is_given_its_arguments():
    calls = 0
    for path in [*(ROOT / "comarca_graph").rglob("*.py"), ROOT / "tools" / "table_shapes.py"]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func) in ("say", "counting"):
                template = ast.literal_eval(node.args[0])
                given = {keyword.arg for keyword in node.keywords} | ({"number"} if node.args[1:] else set())
                assert template in CATALOGUE, f"{path}: {template}"
                assert None in given or given == set(PLACEHOLDER.findall(template)), f"{path}: {template}"
                calls += 1
    assert calls > 400


def test_every_shape_and_every_check_has_its_slovene():
    rules = shapes.load().rules.values()
    messages = [wording._message_of(rule) for rule in rules] + [text for words in all_words() for text in words]
    assert len(rules) > 1000 and all(isinstance(message, Message) for message in messages)
    assert [part for message in messages for part in untranslated(message)] == []
    assert [wording._message_of(rule) for rule in rules] == [rule.message for rule in rules]
    names = [SLOVENE.words(words.name) for words in all_words()]
    assert len(set(names)) == len(names)


def files_for_every_check():
    """Each is a text of records, and its database if that is not to be told from them."""
    for _, records, _, _ in test_audit.CASES:
        yield "".join(records), None
    for case in test_namesakes.MISTAKABLE.values():
        yield "".join(case[0]), None
    for database in ("sgc", "conor"):
        breaches = [test_rules.typed(base, breach) for base, breach, _, _ in test_rules.BREACHES if base[0] == database]
        yield "\n\n".join(breaches), database
        for seed in range(12):
            yield "".join(Database(random.Random(seed), database).records()), database
    odd = ["019 ## $ax", "101 ## $axyz $qx", "152 ## $aXY", "190 55 $a12", "356 ## $ax", "400 #1 $aA $aB $gC"]
    yield person(1, "Bor $9slv $9eng", "100 ## $ba", *odd, "810 ## $ax"), "conor"
    yield "=000  \\\\$x1\n=001  \\\\$an$bx$ca\n=200  \\1$aKos\n=300  1\\\n", "conor"
    yield topic(1, "Pust", "686 ## $a1 $2x", "750 ## $aA", "750 ## $aB") + "000 ## $x2\n001 ## $an $bx $cj\n", "sgc"
    yield (
        "=000  \\\\$x1\n=001  \\\\$an $bx$ca\n=200  \\1$aKos\n\n=001  \\\\$an$bx$ca\n=200  \\1$аKos\n\n"
        + "=200  Kos, Ana\n",
        None,
    )


def test_every_check_and_shape_speaks_slovene(file, monkeypatch):
    monkeypatch.setattr(check_job, "worded", lambda finding, _: finding)  # so that the messages stay data
    seen = set()
    for text, database in files_for_every_check():
        path = file(text)
        for finding in comarca_graph.check(path, database=database).findings:
            seen.add(finding.check)
            for message in filter(None, (finding.message, finding.suggestion)):
                assert isinstance(message, Message), message
                assert untranslated(message, f"{text} {path}") == [], message
                assert not ENGLISH_WORDS.search(SLOVENE.words(message).replace(str(path), "")), message
    assert seen == {*CHECKS, *READING_CHECKS, *shapes.load().checks}


def test_that_test_would_see_english_that_slipped_into_an_argument():
    assert untranslated(say("add to %(record)s: %(field)s", record="the other one", field="550"), "550") != []
    assert untranslated(joined([say("nobody has translated this")])) == ["nobody has translated this"]


@pytest.mark.parametrize(
    ("count", "words"),
    [(0, "0 napak"), (1, "1 napaka"), (2, "2 napaki"), (4, "4 napake"), (5, "5 napak"), (1102, "1.102 napaki")],
)
def test_plurals_and_numbers(count, words):
    assert SLOVENE.words(severity_counted("error", count)) == words


@pytest.mark.parametrize(
    ("part", "whole", "words"), [(1, 8, "12,5 %"), (0, 8, "0 %"), (8, 8, "100 %"), (9999, 10000, "99,9 %")]
)
def test_a_share(part, whole, words):
    assert SLOVENE.percent(part, whole) == words


def test_a_date_in_a_finding_is_local_and_a_year_is_no_count(file):
    born = "190 11 $a1950 $b02 $c03"
    path = file(person(1, "Kovačič $bAna", born, "191 11 $a2001"), person(2, "Kovacic $bAna", born, "191 11 $a2001"))
    (finding,) = comarca_graph.audit(path, lang="sl").findings
    assert finding.message.endswith("imata datum rojstva 3. 2. 1950 in leto smrti 2001")


def test_a_message_survives_a_worker_and_a_store():
    message = say("the date of birth %(day)s", day=joined([datetime.date(1950, 2, 3), Label("a", "b"), 1000, "%s"]))
    for copy in (pickle.loads(pickle.dumps(message)), from_json(json.loads(json.dumps(as_json(message))))):
        assert copy == message and SLOVENE.words(copy) == "datum rojstva 3. 2. 1950, b, 1.000, %s"


def test_only_the_words_depend_on_the_language(comarca, monkeypatch):
    english = comarca("check", FAULTS_EXAMPLE, "--format", "json")
    slovene = comarca("check", FAULTS_EXAMPLE, "--format", "json", "--lang", "sl")
    assert slovene.status == english.status == 1 and slovene.json["summary"] == english.json["summary"] | {"lang": "sl"}
    for one, other in zip(english.json["findings"], slovene.json["findings"], strict=True):
        assert {key for key in one if one[key] != other[key]} in ({"message"}, {"message", "suggestion"})
    monkeypatch.setenv("COMARCA_LANG", "sl_SI.UTF-8")
    assert comarca("check", FAULTS_EXAMPLE, "--format", "json") == slovene
    assert comarca("check", FAULTS_EXAMPLE, "--format", "json", "--lang", "en") == english
    assert {type(finding.message) for finding in comarca_graph.check(FAULTS_EXAMPLE).findings} == {str}
    monkeypatch.setenv("COMARCA_LANG", "xx")
    assert 'COMARCA_LANG: there is no language "xx"' in comarca("check", FAULTS_EXAMPLE).err


def readable_text(path):
    if path.suffix == ".xlsx":
        *sheets, last = openpyxl.load_workbook(path).worksheets
        if last.title != "Ugotovitve":  # that one has the keys of the CSV report
            sheets.append(last)
        return str([(sheet.title, list(sheet.values)) for sheet in sheets])
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".html":
        data = re.findall(r'"findings":(.*),"records":.*"words":(.*)', text)
        strings = re.sub(r'"\w+":|"(error|warning)"|<[^>]*>|\\u003c[^>]*>', "", " ".join(*data) if data else "")
        return strings + re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", text)
    return text


@pytest.mark.parametrize("form", ["txt", "html", "xlsx"])
def test_no_report_or_list_has_english_in_it(comarca, tmp_path, monkeypatch, form):
    monkeypatch.setenv("COMARCA_LANG", "sl")
    folder, known, fixed = tmp_path / "lists", tmp_path / "known.json", tmp_path / "fixed.xml"
    folder.mkdir()
    report, repairs, resolved, changes, loaded = (folder / f"{number}.{form}" for number in range(5))
    comarca("check", FAULTS_EXAMPLE, "--lang", "en", "-o", known)
    said = comarca("check", FAULTS_EXAMPLE, "-o", report).err
    said += comarca("fix", FAULTS_EXAMPLE, "-o", fixed, "--report", repairs).out
    said += comarca("check", fixed, "--baseline", known, "--resolved", resolved).out
    said += comarca("diff", SGC_EXAMPLE, FAULTS_EXAMPLE, "-o", changes).err
    said += comarca("check", "--list-checks", "--lang", "sl").out
    comarca("load", FAULTS_EXAMPLE, "--store", tmp_path / "store", "--report", loaded)
    for text in [said, *map(readable_text, (report, repairs, resolved, changes, loaded))]:
        # The examples have English headings, and the checks' IDs are English.
        text = re.sub(r"\$a [^$\n]*|\"Manners and customs|[\w]+(-\w+)+|/\S*", "", text)
        assert len(text) > 100 and ENGLISH_WORDS.findall(text) == []
    (folder / "records.xml").write_bytes(SGC_EXAMPLE.read_bytes())
    assert comarca("audit", folder).status == 0  # our own lists are passed over in any language


def test_the_pages_say_a_stores_findings_in_each_visitors_language(web_client):
    client = web_client(FAULTS_EXAMPLE)
    for path in ("/findings", "/sgc/8"):
        assert "kaže na izbrisan zapis" in client.get(f"{path}?lang=sl").text
        assert "names a deleted record" in client.get(f"{path}?lang=en").text
    assert "Krofi" in client.get("/findings?lang=sl&text=IZBRISAN").text


def test_a_librarys_own_shape_may_have_a_slovene_message(file):
    own = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix cm: <https://w3id.org/comarca/vocab#> .
    [] sh:targetClass cm:Person ;
       sh:property [ sh:path cm:f102 ; sh:minCount 1 ; sh:message "manjka 102"@sl, "100% need 102"@en ] ."""
    options = {"shapes": file(own, name="own.ttl"), "only": "local-rule"}
    for lang, message in (("sl", "manjka 102"), ("en", "100% need 102")):
        assert comarca_graph.validate(file(person(1, "Bor")), lang=lang, **options).findings[0].message == message


def test_every_field_and_subfield_has_a_slovene_name():
    assert all(field.sl and all(each.sl for each in field.subfields.values()) for field in FIELDS.values())


def test_izums_terms_are_the_only_ones():
    relations = code_list("relationship")
    assert [relations[code].sl for code in ("a", "i", "xxxj", "xxxt")] == [
        "zgodnejše ime",
        "versko ime",
        "brat/sestra",
        "lastnina",
    ]
    texts = [label.sl for label in (*terms().values(), *code_list("entity-type").values())]
    texts += [entry.msgstr for entry in CATALOGUE.values()]
    others = "občni pojem|srečanj|akter|tematsk|prejšnj. ime|razvezan|redovn|sorojen|gesl[oua]|variantn. oblik"
    assert [text for text in texts if re.search(others, text, re.IGNORECASE)] == []
