"""The pages as a library shows them to its readers."""

import json
from contextlib import ExitStack, closing
from urllib.parse import urlencode

import pytest
from cases import CONOR_EXAMPLE, body, link, person, record, topic
from servers import SCRIPT, serving
from test_pages import Page

import comarca_graph
from comarca_graph.store.folder import Store
from comarca_graph.web.imprint import read_imprint
from comarca_graph.web.server import create_app
from comarca_graph.web.site import Site

LOGO = '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'
SITE = """
title.sl = "Knjižnica Bled"
title.en = "Bled Library"
about = "First.\\n\\nSee https://example.org/about."
logo = "logo.svg"
licence = "CC0, https://creativecommons.org/publicdomain/zero/1.0/"
contact = "info@example.org"
catalogue_url.sl = "https://example.org/sl/{database}?id={id}&q={heading}"
"""


@pytest.fixture
def client(tmp_path, file):
    """Takes records, and perhaps the text of a site file, and gives a client of their pages."""
    with ExitStack() as stack:

        def serve(*records, site=None, public=False, partial=False, **options):
            file(LOGO, name="logo.svg")
            if records:
                comarca_graph.load(file(*records), tmp_path / "store", layers="meaning", public=public, **options)
            served = Site(Store(tmp_path / "store"), public=public, seconds=30, partial=partial)
            stack.enter_context(closing(served))
            imprint = read_imprint(site and file(site, name="site.toml"))
            return create_app(served, loopback=True, imprint=imprint).test_client()

        yield serve


def pages_of(client):
    return lambda path: Page(client.get(path))


def described(page):
    return json.loads(page.html.xpath("//script[@type='application/ld+json']")[0].text)


def test_a_site_file_puts_the_librarys_name_to_the_pages(client):
    served = client(topic("a&b", "Čaj & kava"), topic(2, "Staro", status="d"), site=SITE)
    get = pages_of(served)
    assert [get(f"/?lang={code}").texts("welcome", "/h1") for code in ("sl", "en")] == [
        ["Knjižnica Bled"],
        ["Bled Library"],
    ]
    assert get("/").texts("welcome", "/p")[:2] == ["First.", "See https://example.org/about."]
    assert get("/").links("welcome")["https://example.org/about"] == "https://example.org/about"
    page = get("/sgc/a%26b?lang=en")
    assert page.html.findtext(".//title") == "Čaj & kava - Bled Library"
    assert page.links("footer")["info@example.org"] == "mailto:info@example.org" and "Licence: CC0" in page
    assert page.html.xpath("//*[@id='catalogue']/@href") == [
        "https://example.org/sl/sgc?id=a%26b&q=%C4%8Caj%20%26%20kava"
    ]
    assert get("/sgc/2").texts("catalogue") == []
    logo = served.get(page.html.xpath("//header//img/@src")[0])
    assert (logo.text, logo.mimetype) == (LOGO, "image/svg+xml") and "sandbox" in logo.headers[
        "Content-Security-Policy"
    ]


def test_without_a_site_file_nothing_is_left_empty(client):
    get = pages_of(client(topic(1, "Vrh"), topic(2, "Pod", link(1, "g", "Vrh")), person(1, "Kos")))
    page = get("/?lang=en")
    assert page.texts("welcome", "/h1") == ["Authority records"] and page.texts("footer") == ["How to search"]
    assert page.links("sgc")["Vrh"] == "/sgc/1?lang=en" and page.links("sgc")["K"] == "/sgc/?from=K&lang=en"
    assert len(page.html.xpath("//input[@name='q']")) == 1 and "PN=" not in page and "PN=" in get("/help")
    assert get("/logo").status == 404 and page.html.xpath("//img") == []


def test_all_of_a_site_file_stays_text(client):
    text = json.dumps(f"{SCRIPT} javascript:alert(1) https://a.example/\"onclick='x'")
    get = pages_of(
        client(topic(1, "A"), site="".join(f"{key} = {text}\n" for key in ("title", "about", "licence", "contact")))
    )
    page = get("/")
    assert SCRIPT in page and page.html.xpath("//body//script | //img | //*[@onclick]") == []
    assert not any(address.startswith("javascript") for address in page.html.xpath("//@href"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("title = Bled", "is not TOML: Invalid value (at line 1"),
        ('logo = "C:\\logos\\a.png"', "single quotes"),
        ('license = "CC0"', "did you mean licence?"),
        ("title = 5", "title must be a text"),
        ("[title.sl]\nx = 'y'", "title must be a text"),
        ('title.si = "Bled"', 'no language "si"'),
        ('logo = "none.png"', "none.png cannot be read"),
        ('logo = "site.toml"', "is no PNG"),
        ('logo = "https://example.org/a.png"', "must be a file"),
        ('catalogue_url = "javascript:alert({id})"', "must be a web address"),
        ('catalogue_url = "https://{heading}/"', "must be a web address"),
        ('catalogue_url = "https://example.org/{ID}"', "has {ID}, which is none of"),
        ('catalogue_url = "https://example.org/"', "needs {id} or {heading}"),
        ('title = "Č"'.encode("cp1250"), "UTF-8"),
    ],
)
def test_a_faulty_site_file_gets_a_clear_error(comarca, file, text, said):
    outcome = comarca("serve", "no-such-records.xml", "--port", "0", "--site", file(text, name="site.toml"))
    assert outcome.status == 2 and "site.toml: " in outcome.err and said in outcome.err


@pytest.mark.slow
def test_the_command_passes_on_its_site_and_partial(file):
    site = file('\ufefftitle = "Knjižnica Bled"', name="site.toml")
    with serving(file(topic(1, "A", link(9, "g", "B"))), "--site", site, "--partial") as server:
        while 'id="unfinished"' in (page := server.ask("/sgc/1")[2]):
            pass
    assert "Knjižnica Bled" in page and "not in the given files" in page and "badge error" not in page


def test_a_partial_server_keeps_findings_of_its_own(client):
    def is_red(served):
        page = pages_of(served)("/sgc/1")
        assert "B" in page.texts("relations")[0]
        return bool(page.html.xpath("//mark | //*[@class='badge error']"))

    assert is_red(client(topic(1, "A", link(9, "g", "B")))) and not is_red(client(partial=True)) and is_red(client())


@pytest.mark.parametrize(
    ("base", "address"), [(None, "http://localhost/sgc/1"), ("https://id.example/", "https://id.example/sgc/1")]
)
def test_a_record_shows_its_permanent_address(client, base, address):
    page = pages_of(client(topic(1, "A"), base_iri=base))("/sgc/1?lang=sl")
    assert page.texts("permanent") == [address] and described(page)["@id"] == address


def test_schema_org_data(client):
    fields = ["190 11 $a1800$b12$c03", "191 11 $a1849", "400 #1 $a</script><b>", "017 7# $aQ57218$2wikidata"]
    living = person(2, "Živa", "190 11 $a1980$b05$c06", "120 ## $aa")
    get = pages_of(client(person(1, "Prešeren", *fields), living, public=True))
    assert described(get("/conor/1")) == {
        "@context": "https://schema.org",
        "@type": "Person",
        "@id": "http://localhost/conor/1",
        "identifier": "1",
        "name": "Prešeren",
        "alternateName": ["</script><b>"],
        "sameAs": ["https://www.wikidata.org/wiki/Q57218"],
        "birthDate": "1800-12-03",
        "deathDate": "1849",
    }
    assert "1980-05" not in json.dumps(described(get("/conor/2")))


def test_enter_shows_all_that_the_suggestions_promised(web_client, example_store):
    get = pages_of(web_client(example_store))
    headings = [hit.heading for hit in comarca_graph.search(CONOR_EXAMPLE, "RS=c OR RS=n")]
    typed = ["pti", "preseren", "p", "1070", "Birds of p", "Celjski (ple", *(heading[:-2] for heading in headings)]
    for text in typed:
        promised = {each["address"] for each in get(f"/suggest?{urlencode({'q': text})}").json}
        pages = [get(f"/?{urlencode({'q': text, 'page': number})}") for number in (1, 2, 3)]
        shown = {address for page in pages for address in page.html.xpath("//*[@class='hits']//a/@href")}
        assert promised and promised <= shown, text


def test_a_search_can_still_be_exact(client):
    get = pages_of(client(topic(1, "Čas"), topic(2, "Cas"), topic(3, "Časopis"), topic(4, "Ura")))
    totals = [get(f"/?q={asked}").texts("total") for asked in ("cas", "cas&exact=on", "TN=cas", "čas or ura&exact=on")]
    assert totals == [["3 records"], ["1 record"], ["1 record"], ["2 records"]]
    assert get("/?q=čas").links("main")["Only whole words, as typed"] == "?q=%C4%8Das&exact=on"
    assert get("/?q=čas").texts("main", "//li//a")[0] == "Čas"


def test_the_tree_stands_beside_a_term_opened_at_its_place(client):
    many = [topic(100 + number, f"A{number:02}", link(1, "g", "Vrh")) for number in range(40)]
    line = [topic(1, "Vrh"), topic(2, "Žival", link(1, "g", "Vrh")), topic(3, "Ptica", link(2, "g", "Žival"))]
    get = pages_of(client(*line, topic(4, "Sova", link(3, "g", "Ptica")), topic(5, "Sam"), *many))
    page = get("/sgc/3")
    assert page.texts("tree", "/ul/li")[0].endswith("A29 Žival 1 Ptica 1 Sova and 10 more")
    assert page.texts("tree", "//*[@aria-current]") == ["Ptica"] and page.texts("main", "//svg") == []
    closing_the_top = page.html.xpath("//*[@id='tree']//a[@class='toggle']/@href")[0]
    assert get(f"/sgc/3{closing_the_top}").texts("tree", "/ul/li") == ["Vrh 41"]
    assert get("/sgc/5").texts("tree") == []


@pytest.mark.parametrize("public", [False, True])
def test_housekeeping_is_folded_away_but_for_staff(client, public):
    page = pages_of(client(person(1, "Kos $f1800-1850", "102 ## $asvn", "106 ## $a0"), public=public))("/conor/1")
    assert ("open" in page.html.get_element_by_id("for-cataloguers").attrib) == (not public)
    assert "Slovenia" in page.texts("facts")[0] and "subject" not in page.texts("facts")[0]
    assert "subject" in page.texts("coded")[0] and "$a Kos" in page.texts("for-cataloguers", "/pre")[0]


def test_a_drawing_must_say_more_than_the_lists_and_has_the_whole_above_its_part(client):
    bodies = [body(n, f"Raven {n}", *([link(n - 1, "xxxq", "", "510")] if n > 1 else [])) for n in range(1, 5)]
    couple = [person(8, "Mož", link(9, "xxxe", "Žena", "500"), link(10, "xxxh", "Sin", "500")), person(9, "Žena")]
    get = pages_of(client(*bodies, *couple, person(10, "Sin")))
    assert get("/conor/8").texts("main", "//svg") == [] and "Sin" in get("/conor/8").texts("relations")[0]
    boxes = get("/conor/3").html.xpath("//svg[contains(@class, 'wide')]//g")
    assert [box.findtext("title") for box in boxes] == [f"Raven {n}" for n in range(1, 5)]
    for axis in "xy":
        places = [float(box.find("rect").get(axis)) for box in boxes]
        assert places == sorted(set(places))
    assert [box.findtext("title") for box in boxes if "centre" in box.get("class")] == ["Raven 3"]


def test_a_place_has_its_coordinates_and_its_area_in_the_pages_language(client):
    fields = ["215 ## $aLima", "123 ## $dw0773000 $ew0770000 $fs0120000 $gs0130000", "160 ## $as------"]
    get = pages_of(client(record(1, *fields), record(2, "215 ## $aNikjer", "123 ## $dw0773000")))
    assert "South America" in get("/sgc/1") and "12.5° S, 77.25° W" in get("/sgc/1")
    assert "Južna Amerika" in get("/sgc/1?lang=sl") and "12,5° J, 77,25° Z" in get("/sgc/1?lang=sl")
    address = "https://www.openstreetmap.org/?mlat=-12.50000&mlon=-77.25000#map=8/-12.50000/-77.25000"
    assert get("/sgc/1").links("facts") == {"OpenStreetMap": address} and "OpenStreetMap" not in get("/sgc/2")


def test_variants_show_their_language_and_dates_follow_the_page(client):
    variants = ["400 #1 $9ger $aAmsel", "400 #1 $aMerula"]
    get = pages_of(client(person(1, "Kos", *variants, "190 11 $a1800$b12$c03"), topic(2, "Ptice", "450 ## $aPtiči")))
    assert get("/sgc/2").texts("variants", "//li") == ["Ptiči Slovenian"]
    assert get("/sgc/1?lang=sl").texts("variants", "//li") == ["Amsel nemščina", "Merula"]
    assert "3. 12. 1800" in get("/sgc/1?lang=sl") and "1800-12-03" in get("/sgc/1?lang=en")


def test_the_letter_bar_has_the_languages_alphabet_and_one_entry_for_all_else(client):
    get = pages_of(client(*(topic(n, name) for n, name in enumerate(["1848", "Cvet", "Čaj", "Ωμέγα", "Дуб"], 1))))
    slovene, english = get("/sgc/?lang=sl"), get("/sgc/?lang=en")
    assert "".join(slovene.texts("letters", "/nav/*[not(self::details)]")) == "ABCČDEFGHIJKLMNOPQRSŠTUVWXYZŽ"
    assert slovene.texts("letters", "/nav/a") == ["C", "Č"] and english.texts("letters", "/nav/a") == ["C"]
    assert english.texts("letters", "//details//a") == ["0–9", "Č", "Ω", "Д"]


def test_the_letter_bar_leaves_out_the_letters_of_other_languages(client):
    get = pages_of(client(topic(1, "Žaba", "750 ## $8eng $aFrog", "750 ## $8rus $aЛягушка")))
    assert [get(f"/sgc/?lang={code}").texts("letters", "//a") for code in ("sl", "en")] == [["Ž"], ["F"]]
