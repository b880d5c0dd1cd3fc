"""What the pages say, read from their HTML."""

import itertools
import zipfile
from urllib.parse import urlencode

import lxml.html
import polib
import pytest
from cases import FAULTS_EXAMPLE, ROOT, body, link, person, record, topic

import comarca_graph
from comarca_graph.auditing.registry import CHECKS, Check, Fault
from comarca_graph.display import language
from comarca_graph.web import checkup
from comarca_graph.web.pages import front
from tools.messages import FROM_A_TABLE


class Page:
    def __init__(self, response):
        self.status, self.json = response.status_code, response.json
        self.html = lxml.html.fromstring(response.text)

    def texts(self, id, path=""):
        return [" ".join(found.text_content().split()) for found in self.html.xpath(f"//*[@id='{id}']{path}")]

    def links(self, id):
        return {each.text_content(): each.get("href") for each in self.html.xpath(f"//*[@id='{id}']//a")}

    def __contains__(self, text):
        return text in " ".join(self.html.text_content().split())


@pytest.fixture
def site(tmp_path, file, web_client):
    """Takes records or a store, and gives a function that gets a page."""

    def serve(*records, store=None, public=False):
        store = store or comarca_graph.load(file(*records), tmp_path / "store", layers="meaning").store
        client = web_client(store, public=public)
        return lambda path, **headers: Page(client.get(path, headers=headers))

    return serve


def test_a_to_z_is_in_the_order_of_each_alphabet(site):
    latin = ["1848", "Cvet", "Čaj", "Ćup", "Dom", "Đak", "≠The ≠Eagles", "Élan", "Zob", "Žaba"]
    cyrillic = ["Дуб", "Ђак", "Егеј", "Икона", "Јаје", "Лук", "Љубав", "Мед", "Тур", "Ћуп", "Ум", "Чај", "Џеп", "Шум"]
    get = site(*(topic(number, name) for number, name in enumerate(reversed(latin + cyrillic), 1)))
    assert get("/sgc/").texts("names", "//li") == [name.replace("≠", "") for name in latin + cyrillic]
    assert get("/sgc/").texts("letters", "//a") == [*"CDEZ", "0–9", *"ČĆĐŽ", *(name[0] for name in cyrillic)]
    assert [get(f"/sgc/?from={letter}").texts("names", "//li")[0] for letter in "ČЉ"] == ["Čaj", "Љубав"]


def test_a_to_z_has_see_references_and_pages_through_namesakes(site, monkeypatch):
    monkeypatch.setattr(front, "_NAMES_ON_A_PAGE", 2)
    bor = person(1, "Bor", "400 #1 $5f $aPavšič", "400 #1 $2lc $3n1 $aOther")
    get = site(bor, *(person(number, "Novak") for number in (2, 3, 4)), person(5, "Bohr", status="d", by="1"))
    pages = [get("/conor/")]
    while later := pages[-1].links("names").get("Next →"):
        pages.append(get(f"/conor/{later}"))
    assert [page.texts("names", "//li") for page in pages] == [
        ["Bohr See: > Bor", "Bor"],
        ["Novak", "Novak"],
        ["Novak", "Pavšič See under pseudonym: > Bor"],
    ]
    assert get(f"/conor/{pages[2].links('names')['← Previous']}").links("names") == pages[1].links("names")


def test_the_tree_has_top_terms_and_what_hangs_from_a_cycle(site):
    cycle = [topic(3, "Kura", link(4, "g", "Jajce")), topic(4, "Jajce", link(3, "g", "Kura"))]
    get = site(topic(1, "Vrh", link(2, "h", "Pod")), topic(2, "Pod $nb$mb1"), *cycle, topic(5, "Sam"))
    assert get("/sgc/").texts("tree", "//li") == ["Kura 1", "Vrh 1"]
    assert get("/sgc/?open=3&open=4&open=1").texts("tree", "/ul/li") == ["Kura 1 Jajce 1 Kura 1", "Vrh 1 Pod"]
    assert [get(f"/sgc/?list={name}").texts("tree", "//li") for name in ("alone", "b1")] == [["Sam"], ["Pod"]]
    assert get("/sgc/?list=x").status == get("/conor/").status == get("/sgc/?under=9").status == 404


def test_the_exact_heading_comes_first_and_a_hit_says_why(site, tmp_path):
    note = "330 1# $a" + "Dolga opomba. " * 20 + "Tudi vosek. " + "In tako dalje. " * 20
    records = [topic(1, "Čebelji vosek"), topic(2, "Vosek za smuči"), topic(3, "Vosek"), topic(4, "Sveče", note)]
    get = site(*records, topic(5, "Cera", "450 ## $aVosek"), topic(6, "Akt 3"))
    assert [hit.id for hit in comarca_graph.search(tmp_path / "store", "vosek")] == ["3", "2", "5", "1", "4"]
    assert [hit.id for hit in comarca_graph.search(tmp_path / "store", "TN=vos*", limit=2)] == ["3", "2"]
    assert [hit.id for hit in comarca_graph.search(tmp_path / "store", "3")] == ["3", "6"]
    variant, excerpt = get("/?q=vosek").texts("main", "//*[contains(@class, 'reason')]")
    assert variant == "Vosek" and "Tudi vosek" in excerpt and len(excerpt) < 150


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("sege", "sege, ignoring diacritics"), ("nava", "nava*"), ("TN=šege", "TN=šege*"), ("navdae šeg", "navade šege")],
)
def test_no_hit_suggests_another_search(site, comarca, tmp_path, typed, offered):
    get = site(topic(1, "Šege in navade"), topic(2, "Sneg"), topic(3, "Beg"))
    assert list(get(f"/?{urlencode({'q': typed, 'exact': 'on'})}").links("alternatives")) == [offered]
    assert "would find 1 record" in comarca("search", typed, tmp_path / "store").err


def test_suggestions(site):
    get = site(topic(1, "Čas"), topic(2, "Casa"), topic(3, "Ura", "450 ## $aČasomer"), topic(4, "Prosti čas"))
    suggested = [(each["heading"], each["name"]) for each in get("/suggest?q=čas").json]
    assert suggested == [("Čas", ""), ("Ura", "Časomer"), ("Casa", ""), ("Prosti čas", "")]
    assert get("/suggest?q=3").json[0]["address"] == "/sgc/3" and get("/suggest?q=%22(").json == []


@pytest.mark.parametrize(
    "records",
    [[topic(1, "a (b)"), topic(2, "not", link(1, "g", "a (b)"))], [body(1, "Zavod")], [person(1, "Ли $bБо")]],
)
def test_every_example_finds_something(site, records):
    get = site(*records)
    examples = get("/help").links("examples")
    assert len(examples) >= 2 and all(get(address).texts("total") != ["0 records"] for address in examples.values())


def test_a_record_page(site):
    more = [
        "450 ## $2lc $3sh 85014310 $aBirds",
        "856 4# $ujavascript:alert(1)",
        "017 7# $aQ5113$2wikidata",
        "106 ## $a2",
    ]
    links = [link(2, "g", "B"), link(3, "g", "C"), link(5, "z", "E"), link(5, "z", "E"), link(99, "z", "Ni")]
    above = [topic(1, "A"), topic(2, "B", link(1, "g", "A")), topic(3, "C", link(1, "g", "A"), link(4, "h", "D"))]
    others = [topic(5, "E", link(4, "z", "D")), topic(6, "F", link(4, "a", "D")), topic(7, "G", status="d", by="8")]
    get = site(*above, topic(4, "D", *links, *more), *others, topic(8, "H", status="d", by="4"))
    page = get("/sgc/4")
    assert page.texts("broader", "/ol") == ["A B", "A C"]
    assert page.texts("relations") == ["later name F related term E Ni replaces H not in use"]
    assert page.links("elsewhere") == {
        "Q5113": "https://www.wikidata.org/wiki/Q5113",
        "Birds": "http://id.loc.gov/authorities/subjects/sh85014310",
    }
    assert "only a subject" in page and get("/sgc/7").texts("use") == ["This record is deleted. Use D"]


def test_every_record_of_a_finding_shows_it(site):
    get = site(*(topic(number, f"T{number}", link(number % 3 + 1, "g", f"T{number % 3 + 1}")) for number in (1, 2, 3)))
    assert all("hierarchy-cycle" in get(f"/sgc/{number}") for number in (1, 2, 3))


def test_a_family_is_drawn_over_generations(site):
    line = [person(number, f"Rod {number}", link(number - 1, "xxxg", "", "500")) for number in range(2, 10)]
    page = site(person(1, "Rod 1"), *line, person(20, "Žena", link(5, "xxxe", "Rod 5", "500")))("/conor/5")
    drawn = page.texts("main", "//svg[contains(@class, 'narrow')]//title")
    assert sorted(drawn) == [*(f"Rod {number}" for number in range(2, 9)), "Žena"]


@pytest.mark.slow
def test_trees_and_drawings_are_bounded(site, tmp_path):
    sharing = [topic(1, f"Isti {n}", link(1, "g", "Isti"), link(2, "g", "B"), link(2, "h", "B")) for n in range(300)]
    # Each level has two terms under both of the level above: 2 to the 30th paths.
    ladder = [
        topic(100 + place, f"L{place}", *(link(100 + place // 2 * 2 - step, "g", "") for step in (1, 2)))
        for place in range(60)
    ]
    many = [topic(1000 + number, f"N{number}", link(159, "g", "L59")) for number in range(210)]
    get = site(*sharing, topic(2, "B", link(1, "g", "Isti")), *ladder, *many)
    assert comarca_graph.show(tmp_path / "store", 1, tree=True).text.count("[2]") == 2
    page = get("/sgc/159")
    assert len(page.texts("broader", "/ol")) == 12 and "and more paths" in page and "and 10 more" in page
    assert get("/sgc/1").status == 200 and len(get("/sgc/?under=159&page=2").texts("tree", "//li")) == 10


def test_the_findings_page_has_what_check_finds(site, tmp_path):
    store = comarca_graph.load(FAULTS_EXAMPLE, tmp_path / "faults").store
    page = site(store=store)("/findings")
    messages = page.texts("findings", "//*[@class='message']")
    assert sorted(messages) == sorted(each.message for each in comarca_graph.check(store).findings) and messages[10:]
    public = site(store=store, public=True)
    assert public("/findings").status == 404 and "Findings" not in public("/sgc/6")


@pytest.mark.parametrize("path", ["/findings", "/sgc/1"])
def test_a_page_says_that_its_findings_are_not_ready(site, monkeypatch, path):
    monkeypatch.setattr(checkup.Checkup, "_run", lambda *_: None)
    assert "not ready yet" in site(topic(1, "A", link(9, "g", "B")))(path)


@pytest.mark.parametrize("path", ["/findings", "/sgc/1"])
def test_an_error_while_findings_are_worked_out_is_shown(site, monkeypatch, path):
    monkeypatch.setattr(checkup.check, "of_store", lambda *_, **__: 1 / 0)
    page = site(topic(1, "A"))(path)
    assert "could not be worked out" in page and "division by zero" in page


def test_findings_are_kept_for_one_generation_and_one_set_of_checks(site, file, tmp_path, monkeypatch):
    records = [file(person(1, "Kos")), file(topic(1, "A"), topic(2, "B", link(9, "g", "X")))]
    store = comarca_graph.load(records, tmp_path / "kept").store
    assert list(store.glob("*/findings-*")) == []
    comarca_graph.check(store, only="self-link")
    assert site(store=store, public=True)("/sgc/2").status == 200 and list(store.glob("*/findings-*")) == []
    comarca_graph.check(store)
    with monkeypatch.context() as patch:
        patch.setattr(checkup.check, "of_store", lambda *_, **__: pytest.fail("worked out again"))
        get = site(store=store)
        assert "broken-link" in get("/sgc/2") and "broken-link" not in get("/sgc/1")
    new = Check(id="brand-new", severity="warning", name="", explanation="", find=lambda _: [Fault(0, "new")])
    monkeypatch.setitem(CHECKS, "brand-new", new)
    assert "brand-new" in site(store=store)("/sgc/1")
    comarca_graph.load(file(topic(9, "X")), store, update=True)
    assert "broken-link" not in get("/sgc/2")


def test_the_language_of_words_and_headings(site):
    get = site(topic(1, "Žaba", "750 ## $8eng $aFrog", "450 ## $aKrota", "450 ## $9eng $aToad"), topic(2, "Kos"))

    def names(path, **headers):
        return get(path, **headers).texts("names", "//li")

    assert names("/sgc/") == ["Kos", "Krota See: > Žaba", "Toad See: > Žaba", "Žaba"]
    assert names("/sgc/", **{"Accept-Language": "de, en-GB;q=0.8, sl;q=0.5"}) == ["Frog", "Kos", "Toad See: > Frog"]
    assert names("/sgc/?lang=sl", **{"Accept-Language": "en"})[1] == "Krota Glej: > Žaba"
    assert "2 zapisa" in get("/sgc/?lang=sl") and get("/sgc/?lang=sl").links("names")["Kos"] == "/sgc/2?lang=sl"
    assert get("/sgc/1?lang=xx").status == 200


def test_references_in_a_language(comarca, file):
    path = file(topic(1, "Žaba", "750 ## $8eng $aFrog", "450 ## $5a $aKrota"))
    shown = [comarca("show", 1, path, "--references", "--lang", code) for code in ("sl", "en", "xx")]
    assert "Glej pod poznejšim imenom: > Žaba" in shown[0].out and "See under later name: > Frog" in shown[1].out
    assert "use en or sl" in shown[2].err


def test_the_slovene_catalogue_is_whole():
    wanted = {each.msgid for each in polib.pofile(language.CATALOGUES / "messages.pot") if each.comment != FROM_A_TABLE}
    assert {each.msgid for each in polib.pofile(language.CATALOGUES / "sl.po").translated_entries()} == wanted


def test_a_library_adds_its_own_language(site, comarca, file, tmp_path, monkeypatch):
    monkeypatch.setenv("COMARCA_LOCALE", str(tmp_path))
    head = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    file(head, 'msgid "Variants"\nmsgstr "Inačice"\n\nmsgid "topical subject"\nmsgstr "tema"\n', name="hr.po")
    page = site(topic(1, "Žaba", "450 ## $aKrota", "750 ## $8hrv $aŽabac"))("/sgc/1?lang=hr")
    assert page.texts("main", "//h1") == ["Žabac"] and "Inačice" in page and "tema ·" in page
    file(head, 'msgid "and %(number)s more"\nmsgstr "i još %(broj)s"\n', name="bs.po")
    assert "bs.po: is no gettext catalogue" in comarca("show", 1, tmp_path / "store", "--lang", "bs").err


def test_results_link_to_their_records_and_keep_formulas_from_a_spreadsheet(server):
    asked = 'SELECT ?id ?h { VALUES ?id { "77" "241" } [] cm:id ?id ; cm:heading ?h }'
    page = server.ask(f"/query?{urlencode({'query': asked})}")[2]
    assert '<a href="/sgc/77">=1+1</a>' in page and '<a href="/conor/241">Novak, Tinkara, 1962-</a>' in page
    assert "'=1+1" in server.ask(f"/query?{urlencode({'query': asked, 'download': ''})}")[2]


def test_a_store_of_the_first_release_has_all_the_pages(site, tmp_path):
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "store-1.zip") as archive:
        archive.extractall(tmp_path / "old")
    files = {path: path.read_bytes() for path in (tmp_path / "old").glob("*/*.sqlite")}
    assert [hit.heading for hit in comarca_graph.search(tmp_path / "old", "pust*")][:2] == ["Pust", "Pustovanje"]
    get = site(store=tmp_path / "old")
    assert "Kultura" in get("/sgc/") and "stale-heading" in get("/findings") and get("/suggest?q=seg").json
    assert files == {path: path.read_bytes() for path in files}


def test_odd_records_and_addresses_give_no_server_error(site):
    odd = [topic(None, "Brez", link(1, "g", "")), topic(1, "...", link("x", "z", "")), record(2, "215 ## $x", kind="y")]
    get = site(*odd, topic(3, "_", status="r"), topic(4, "cд", "123 ## $dx", "160 ## $azzz"))
    values = ["", "0", "-1", "9" * 30, "%00", "²", "1.1", "%22", "*"]
    for path, name, value in itertools.product(["/", "/sgc/", "/suggest"], ["q", "page", "from", "at", "open"], values):
        assert get(f"{path}?{name}={value}&from=a").status < 500, (path, name, value)
    assert {get(path).status for path in ["/sgc/?open=1", "/findings", *(f"/sgc/{n}" for n in range(1, 5))]} == {200}
